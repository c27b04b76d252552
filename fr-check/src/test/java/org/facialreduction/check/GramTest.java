package org.facialreduction.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.facialreduction.check.Handmade.TOOLS;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The sparse and the dense factor prove the same bounds, whatever the order of elimination. */
class GramTest {
    private static final int ROWS = 150;

    enum Method {
        DENSE,
        IN_ORDER,
        SHUFFLED,
        BORDERED
    }

    /** Borders cost a small share of the bound. */
    @Test
    void aBorderedFactorProvesNearlyAsMuch() {
        Gram gram = new Gram(tools(Method.BORDERED), edges(ROWS + 1));
        double least = 1 - Math.cos(Math.PI / (ROWS + 1));
        assertThat(gram.exceeds(least)).isFalse();
        assertThat(gram.exceeds(0.98 * least)).isTrue();
        assertThat(gram.exceeds(1e-8)).isTrue();
        for (double bound = 1e-16; bound < 1; bound *= 10) {
            assertThat(new Gram(tools(Method.BORDERED), edges(ROWS)).exceeds(bound))
                    .isFalse();
        }
    }

    /** The edges of a path have the least eigenvalue 1 − cos(π/(m + 1)). */
    @ParameterizedTest
    @EnumSource(names = "BORDERED", mode = EnumSource.Mode.EXCLUDE)
    void theBoundIsSharpAndTheFactorSolves(Method method) {
        Equations path = edges(ROWS + 1);
        Gram gram = new Gram(tools(method), path);
        double least = 1 - Math.cos(Math.PI / (ROWS + 1));
        assertThat(gram.exceeds(least * (1 + 1e-10))).isFalse();
        assertThat(gram.exceeds(least * (1 - 1e-6))).isTrue();
        assertThat(gram.exceeds(0)).isTrue();
        assertThat(gram.estimate()).isBetween(least * 0.99, least * 4);
        // G has 1 on its diagonal and −1/2 beside it, and so takes this parabola to ones.
        double[] parabola = Dense.vector(ROWS, i -> (i + 1.0) * (ROWS - i));
        assertThat(gram.solve(Dense.vector(ROWS, i -> 1))).containsExactly(parabola, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void theEdgesOfACycleAreDependent(Method method) {
        assertThat(new Gram(tools(method), edges(ROWS)).exceeds(0)).isFalse();
    }

    private static Equations edges(int nodes) {
        int[][] columns = new int[ROWS][];
        double[][] values = new double[ROWS][];
        Arrays.setAll(columns, i -> i + 1 < nodes ? new int[] {i, i + 1} : new int[] {0, i});
        Arrays.setAll(values, i -> new double[] {Math.sqrt(0.5), -Math.sqrt(0.5)});
        return new Equations(columns, values, new double[ROWS], nodes);
    }

    private static Tools tools(Method method) {
        int stride = method == Method.IN_ORDER ? 1 : 37;
        return method == Method.DENSE
                ? TOOLS
                : new Tools(
                        TOOLS.backend(),
                        (order, cliques, columns) -> {
                            int wide = method == Method.BORDERED ? 1 : order;
                            int size =
                                    Sparsity.of(order, cliques, columns, wide).size();
                            return Optional.of(new Tools.Order(
                                    wide,
                                    IntStream.range(0, size)
                                            .map(i -> i * stride % size)
                                            .toArray()));
                        },
                        () -> {});
    }
}

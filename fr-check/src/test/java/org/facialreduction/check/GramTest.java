package org.facialreduction.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.facialreduction.check.Handmade.TOOLS;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The sparse and the dense factor prove the same bounds, whatever the order of elimination. */
class GramTest {
    private static final int ROWS = 150;

    enum Method {
        DENSE,
        IN_ORDER,
        SHUFFLED
    }

    /** The edges of a path have the least eigenvalue 1 − cos(π/(m + 1)). */
    @ParameterizedTest
    @EnumSource(Method.class)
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
        int stride = method == Method.SHUFFLED ? 37 : 1;
        return method == Method.DENSE
                ? TOOLS
                : new Tools(
                        TOOLS.backend(),
                        (order, cliques) -> Optional.of(IntStream.range(0, order)
                                .map(i -> i * stride % order)
                                .toArray()),
                        () -> {});
    }
}

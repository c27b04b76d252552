package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.junit.jupiter.api.Test;

/** Sums of squares of even polynomials, on either side of the boundary of their cone and on it. */
class SignSymmetryTest {
    private static final int N = 5;

    @Test
    void theHornFormLiesOnAFaceOfRankTen() {
        Reduction reduction = Tiny.reduce(horn(0), Side.PRIMAL);
        assertThat(reduction.status()).isEqualTo(Status.REDUCED);
        assertThat(reduction.face().ranks()).containsExactly(10);
        assertThat(reduction.verification().exact()).isTrue();
    }

    @Test
    void justInsideTheConeThePointSatisfiesEveryConstraint() {
        Problem problem = horn(1e-3);
        Reduction reduction = Tiny.reduce(problem, Side.PRIMAL);
        assertThat(reduction.status()).isEqualTo(Status.STRICTLY_FEASIBLE);
        assertThat(problem.apply(reduction.relativeInteriorPoint().orElseThrow()))
                .containsExactly(problem.rightHandSide(), within(1e-10));
    }

    @Test
    void justOutsideThereIsNoPoint() {
        assertThat(Tiny.reduce(horn(-1e-3), Side.PRIMAL).status()).isEqualTo(Status.INFEASIBLE);
    }

    /** Returns the Gram matrices of (Σ xₖ²)(Σ Hᵢⱼ xᵢ²xⱼ²), for Horn's matrix H with a shifted diagonal. */
    private static Problem horn(double shift) {
        List<List<Integer>> cubics = new ArrayList<>();
        Map<List<Integer>, Double> coefficients = new LinkedHashMap<>();
        for (int code = 0; code < N * N * N; code++) {
            int i = code % N;
            int j = code / N % N;
            List<Integer> monomial = List.of(i, j, code / (N * N));
            double entry = i == j ? 1 + shift : (i + 1) % N == j || (j + 1) % N == i ? -1 : 1;
            coefficients.merge(product(monomial, monomial), entry, Double::sum);
            if (monomial.equals(product(monomial, List.of()))) {
                cubics.add(monomial);
            }
        }
        Problem.Builder builder = Problem.builder(Block.semidefinite(cubics.size()));
        Map<List<Integer>, BlockMatrix.Builder> rows = new LinkedHashMap<>();
        IntStream.range(0, cubics.size()).forEach(i -> IntStream.rangeClosed(0, i)
                .forEach(j -> rows.computeIfAbsent(product(cubics.get(i), cubics.get(j)), key -> builder.matrix())
                        .add(0, j, i, 1)));
        rows.forEach((monomial, row) -> builder.constrain(row.build(), coefficients.getOrDefault(monomial, 0.0)));
        return builder.build();
    }

    /** A monomial is the sorted list of its variables. */
    private static List<Integer> product(List<Integer> a, List<Integer> b) {
        return Stream.concat(a.stream(), b.stream()).sorted().toList();
    }
}

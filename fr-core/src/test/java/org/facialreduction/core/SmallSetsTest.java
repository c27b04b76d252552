package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.facialreduction.api.Basis;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmallSetsTest {
    /** The bounds are the orders less the dimension that e and the 5-point cliques' null vectors span. */
    @ParameterizedTest
    @CsvSource({"50, 5, 6, 34", "64, 12, 5, 57"})
    void reachesTheFaceOfTheCliques(int count, long seed, int nearest, int bound) {
        double[][] points = HardModels.swissRoll(count, seed);
        Problem problem = HardModels.unfolding(points, HardModels.neighbours(points, nearest));

        Reduction reduction = Tiny.reduce(problem, Side.PRIMAL);

        assertThat(reduction.face().ranks().get(0)).isLessThanOrEqualTo(bound);
        assertThat(FacialReduction.create()
                        .verify(problem, reduction.certificate())
                        .accepted())
                .isTrue();
        Basis basis = reduction.face().bases().get(0);
        double[][] v = basis.toArray();
        int[] pivots = basis.pivots().orElseThrow();
        for (int i = 0; i < count; i++) {
            for (int axis = 0; axis < 3; axis++) {
                double onFace = 0;
                for (int j = 0; j < pivots.length; j++) {
                    onFace += v[i][j] * points[pivots[j]][axis];
                }
                assertThat(onFace).isCloseTo(points[i][axis], within(1e-8));
            }
        }
    }

    @Test
    void centringLeavesOneDenseConstraint() {
        // A ring has no cliques, so that the face is Xe = 0 alone.
        int n = 30;
        boolean[][] ring = new boolean[n][n];
        for (int i = 0; i < n; i++) {
            for (int step : new int[] {1, 3}) {
                ring[i][(i + step) % n] = true;
                ring[(i + step) % n][i] = true;
            }
        }
        Problem problem = HardModels.unfolding(HardModels.swissRoll(n, 1), ring);

        Reduction reduction = Tiny.reduce(problem, Side.PRIMAL);

        assertThat(reduction.status()).isEqualTo(Status.REDUCED);
        assertThat(reduction.face().ranks()).containsExactly(n - 1);
        assertThat(reduction.reducedProblem().constraints()).hasSize(2 * n);
        assertThat(reduction.reducedProblem().constraints())
                .filteredOn(a -> a.entryCount() > 4 * n)
                .hasSize(1);
    }
}

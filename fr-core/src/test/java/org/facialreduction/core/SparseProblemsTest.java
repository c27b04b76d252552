package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SolveStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that double precision has to decide alone, in the usual number of steps. */
class SparseProblemsTest {
    private final Random random = new Random(1);

    private static void isSolved(Problem problem, double value) {
        SolveResult result = FacialReduction.on(Backends.preferred()).solve(problem, Options.defaults());
        assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(result.value().orElseThrow()).isCloseTo(value, within(1e-7 * (1 + Math.abs(value))));
        assertThat(result.engine()).contains("interior");
        assertThat(result.iterations()).isLessThan(45);
    }

    /** Most right-hand sides are bounds that stand for none: max Σ xⱼ with 2xⱼ + 3xⱼ₊₁ ≤ 5 around a cycle. */
    @ParameterizedTest
    @ValueSource(doubles = {1e10, 1e20, 1e60})
    void hugeBoundsDoNotSwayTheFirstPoint(double bound) {
        int n = 9;
        Problem.Builder problem = Problem.builder(List.of(Block.nonnegative(6 * n)));
        BlockMatrix.Builder cost = problem.matrix();
        for (int j = 0; j < n; j++) {
            int next = (j + 1) % n;
            cost.add(0, j, j, -1);
            problem.constrain(
                    problem.matrix()
                            .add(0, j, j, 2)
                            .add(0, next, next, 3)
                            .add(0, n + j, n + j, 1)
                            .build(),
                    5);
            for (int k = 2; k < 6; k++) {
                problem.constrain(
                        problem.matrix()
                                .add(0, j, j, k)
                                .add(0, next, next, 1)
                                .add(0, k * n + j, k * n + j, 1)
                                .build(),
                        bound);
            }
        }
        isSolved(problem.minimize(cost.build()).build(), -n);
    }

    /** An assignment's optimum has half as many positive entries as there are equations. */
    @Test
    void aDegenerateOptimumIsProved() {
        int n = 110;
        Problem.Builder problem = Problem.builder(List.of(Block.nonnegative(n * n)));
        BlockMatrix.Builder cost = problem.matrix();
        for (int i = 0; i < n; i++) {
            BlockMatrix.Builder row = problem.matrix();
            BlockMatrix.Builder column = problem.matrix();
            for (int j = 0; j < n; j++) {
                row.add(0, i * n + j, i * n + j, 1);
                column.add(0, j * n + i, j * n + i, 1);
                cost.add(0, i * n + j, i * n + j, (i == j ? 1 : 2 + random.nextInt(1000)) / 128.0);
            }
            problem.constrain(row.build(), 1).constrain(column.build(), 1);
        }
        isSolved(problem.minimize(cost.build()).build(), n / 128.0);
    }

    /** The multipliers of min ‖(Fx, 1)‖ with |x| ≤ t ≤ 1: those of all the bounds vanish, and F has few rows. */
    @Test
    void idleBoundsThatShareAnEquationAreProved() {
        int n = 300;
        int rank = 40;
        Problem.Builder problem = Problem.builder(List.of(Block.nonnegative(3 * n), Block.lorentz(rank + 2)));
        BlockMatrix.Builder cost = problem.matrix().add(1, 1, 1, 1);
        for (int j = 0; j < n; j++) {
            BlockMatrix.Builder x = problem.matrix().add(0, j, j, 1).add(0, n + j, n + j, -1);
            for (int k = 2; k < rank + 2; k++) {
                x.add(1, k, k, random.nextGaussian());
            }
            BlockMatrix.Builder t = problem.matrix().add(0, j, j, -1).add(0, n + j, n + j, -1);
            problem.constrain(x.build(), 0)
                    .constrain(t.add(0, 2 * n + j, 2 * n + j, 1).build(), 0);
            cost.add(0, 2 * n + j, 2 * n + j, 1);
        }
        problem.constrain(problem.matrix().add(1, 0, 0, 1).build(), 1);
        isSolved(problem.minimize(cost.build()).build(), -1);
    }

    /** Robust regression, min Σ |aᵢᵀw − bᵢ|, recovers w from few outliers. Its free columns are dense, and border the factor. */
    @Test
    void denseFreeColumnsCostNoDigits() {
        int m = 1500;
        int features = 8;
        Problem.Builder problem = Problem.builder(List.of(Block.free(features), Block.nonnegative(2 * m)));
        BlockMatrix.Builder cost = problem.matrix();
        for (int i = 0; i < m; i++) {
            BlockMatrix.Builder row = problem.matrix().add(1, i, i, 1).add(1, m + i, m + i, -1);
            double b = i % 50 == 0 ? 7 : 0;
            for (int j = 0; j < features; j++) {
                int a = random.nextInt(19) - 9;
                row.add(0, j, j, a);
                b += a * (j + 1);
            }
            problem.constrain(row.build(), b);
            cost.add(1, i, i, 1).add(1, m + i, m + i, 1);
        }
        isSolved(problem.minimize(cost.build()).build(), 7.0 * m / 50);
    }
}

package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;

/** Holds a solution of more digits than doubles have to what was planted, by plain loops in fractions. */
final class LongSolutionCheck {
    private LongSolutionCheck() {}

    /** Takes a real problem, and the relative errors that are allowed in feasibility and in the value. */
    static void assertOptimal(Problem problem, Solution solution, KnownOptimum known, double feasible, double value) {
        double[] b = problem.rightHandSide();
        Rational objective = Rational.ZERO;
        BlockMatrix.Builder slack = BlockMatrix.builder(problem.blocks());
        if (known.side() == Side.PRIMAL) {
            double allowed =
                    feasible * (1 + Arrays.stream(b).map(Math::abs).max().orElse(0));
            for (int i = 0; i < b.length; i++) {
                assertThat(dot(problem.constraints().get(i), solution.x())
                                .minus(read(b[i]))
                                .doubleValue())
                        .as("the residual of constraint %d", i)
                        .isCloseTo(0, within(allowed));
            }
            assertInCone(solution.x(), allowed, false);
            objective = dot(problem.objective(), solution.x());
        } else {
            BlockMatrix c = problem.objective();
            add(slack, Rational.ONE, c);
            for (int k = 0; k < solution.y().entryCount(); k++) {
                add(
                        slack,
                        solution.y().exactValue(k).negate(),
                        problem.constraints().get(solution.y().index(k)));
                objective = objective.plus(
                        solution.y().exactValue(k).times(read(b[solution.y().index(k)])));
            }
            double largest = IntStream.range(0, c.entryCount())
                    .mapToDouble(k -> Math.abs(c.value(k)))
                    .max()
                    .orElse(0);
            assertInCone(slack.build(), feasible * (1 + largest), true);
        }
        assertThat(objective.doubleValue())
                .as("the point's objective")
                .isCloseTo(known.value(), within(value * (1 + Math.abs(known.value()))));
    }

    private static Rational read(double datum) {
        return Certificate.Reading.DEFAULT.exact(datum);
    }

    private static void add(BlockMatrix.Builder sum, Rational weight, BlockMatrix a) {
        for (int k = 0; k < a.entryCount(); k++) {
            sum.add(a.block(k), a.row(k), a.column(k), weight.times(read(a.value(k))));
        }
    }

    private static Rational dot(BlockMatrix a, BlockMatrix x) {
        Rational sum = Rational.ZERO;
        for (int k = 0; k < a.entryCount(); k++) {
            Rational term = read(a.value(k)).times(x.getExact(a.block(k), a.row(k), a.column(k)));
            sum = sum.plus(a.row(k) == a.column(k) ? term : term.plus(term));
        }
        return sum;
    }

    private static void assertInCone(BlockMatrix m, double allowed, boolean isSlack) {
        for (int b = 0; b < m.blocks().size(); b++) {
            Block block = m.blocks().get(b);
            for (int i = 0; i < block.size() && isSlack && !block.isCone(); i++) {
                assertThat(m.get(b, i, i)).as("free block %d", b).isCloseTo(0, within(allowed));
            }
            if (block.isCone()) {
                assertThat(isDefinite(matrix(m, b), Rational.ofDouble(allowed)))
                        .as("block %d is in its cone", b)
                        .isTrue();
            }
        }
    }

    /** Returns a block as a matrix. A second-order cone's is the arrow that is semidefinite exactly in that cone. */
    private static Rational[][] matrix(BlockMatrix m, int b) {
        int n = m.blocks().get(b).size();
        Rational[][] a = new Rational[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                a[i][j] = m.getExact(b, i, j);
                if (m.blocks().get(b) instanceof Block.Lorentz cone) {
                    int far = Math.max(i, j);
                    boolean onAxis = far < (cone.rotated() ? 2 : 1);
                    Rational diagonal = cone.rotated() && i > 0
                            ? m.getExact(b, 1, 1).times(Rational.of(2, 1))
                            : m.getExact(b, 0, 0);
                    a[i][j] = i == j
                            ? diagonal
                            : Math.min(i, j) == 0 && !onAxis ? m.getExact(b, far, far) : Rational.ZERO;
                }
            }
        }
        return a;
    }

    /** Eliminates in A + shift·I, which it overwrites. */
    private static boolean isDefinite(Rational[][] a, Rational shift) {
        for (int k = 0; k < a.length; k++) {
            Rational pivot = a[k][k].plus(shift);
            if (pivot.signum() <= 0) {
                return false;
            }
            for (int i = k + 1; i < a.length; i++) {
                for (int j = k + 1; j < a.length; j++) {
                    a[i][j] = a[i][j].minus(a[i][k].times(a[k][j]).dividedBy(pivot));
                }
            }
        }
        return true;
    }
}

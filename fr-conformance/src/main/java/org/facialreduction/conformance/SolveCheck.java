package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Bounds;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Rational;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.core.SolveResult;

/** Holds a solve to what was planted, by plain loops. */
final class SolveCheck {
    /** The relative error of a value that is called optimal: the default tolerance, and two digits for its condition. */
    private static final double VALUE = 1e-6;

    /** The same for a point's distance from feasibility, which no condition number magnifies. */
    private static final double FEASIBLE = 1e-7;

    private static final int DOUBLE = 17;

    private SolveCheck() {}

    /** Asserts that nothing is wrong, which an inaccurate or unknown result never is, and returns whether it is neither. */
    static boolean isDecidedAndRight(KnownOptimum known, SolveResult result) {
        SideResult other = result.other();
        if (known.otherValue().isPresent() && other.status().isDecided()) {
            assertThat(other.status()).as("the other side's status").isEqualTo(SolveStatus.OPTIMAL);
            assertValue(
                    "the other side's value",
                    other.value().orElseThrow(),
                    known.otherValue().getAsDouble());
        }
        if (known.isExact()
                && known.status() == SolveStatus.OPTIMAL
                && result.proof().equals(Optional.of(Proof.AS_WRITTEN))) {
            assertThat(known.value())
                    .as("the value, by the bounds")
                    .isBetween(result.bounds().lowerValue(), result.bounds().upperValue());
        }
        if (!result.status().isDecided()) {
            return false;
        }
        assertThat(result.status()).as("status").isEqualTo(known.status());
        if (result.status() == SolveStatus.OPTIMAL) {
            assertValue("the value", result.value().orElseThrow(), known.value());
            assertThat(result.asked().attained().orElse(true)).as("attained").isTrue();
            RealEmbedding embedding = RealEmbedding.of(known.problem().blocks());
            Problem problem = embedding.embed(known.problem());
            Solution solution = embedding.embed(result.solution().orElseThrow());
            if (result.digits() > DOUBLE) {
                LongSolutionCheck.assertOptimal(problem, solution, known, FEASIBLE, VALUE);
            } else {
                assertOptimal(problem, solution, known);
            }
        }
        return true;
    }

    /** Asserts, exactly, that a value is within such bounds as there are. */
    static void assertHolds(Bounds bounds, Rational value) {
        assertThat(bounds.lower().orElse(value)).as("the lower bound").isLessThanOrEqualTo(value);
        assertThat(bounds.upper().orElse(value)).as("the upper bound").isGreaterThanOrEqualTo(value);
    }

    private static void assertOptimal(Problem problem, Solution solution, KnownOptimum known) {
        double[] b = problem.rightHandSide();
        if (known.side() == Side.PRIMAL) {
            double allowed =
                    FEASIBLE * (1 + Arrays.stream(b).map(Math::abs).max().orElse(0));
            assertThat(problem.apply(solution.x())).as("A(X)").containsExactly(b, within(allowed));
            assertInCone(solution.x(), Side.PRIMAL, allowed);
            assertValue("X's objective", problem.objective().dot(solution.x()), known.value());
        } else {
            BlockMatrix c = problem.objective();
            double largest = IntStream.range(0, c.entryCount())
                    .mapToDouble(k -> Math.abs(c.value(k)))
                    .max()
                    .orElse(0);
            double allowed = FEASIBLE * (1 + largest);
            assertInCone(problem.slack(solution.y().toArray()), Side.DUAL, allowed);
            assertValue("y's objective", Reference.dot(b, solution.y().toArray()), known.value());
        }
    }

    private static void assertInCone(BlockMatrix m, Side side, double allowed) {
        for (int b = 0; b < m.blocks().size(); b++) {
            Block block = m.blocks().get(b);
            double[][] a = m.toArray(b);
            double[] x = IntStream.range(0, a.length).mapToDouble(i -> a[i][i]).toArray();
            boolean inside =
                    switch (block.kind()) {
                        case SEMIDEFINITE, HERMITIAN, NONNEGATIVE -> isDefinite(a, allowed);
                        case FREE -> side == Side.PRIMAL || Reference.norm(Reference.column(x)) <= allowed;
                        case LORENTZ -> isInLorentzCone(((Block.Lorentz) block).rotated(), x, allowed);
                        case EXPONENTIAL, POWER ->
                            NonsymmetricPlanting.contains(
                                    side == Side.PRIMAL
                                            ? (Block.Nonsymmetric) block
                                            : ((Block.Nonsymmetric) block).dualCone(),
                                    x,
                                    allowed);
                    };
            assertThat(inside).as("block %d is in its cone", b).isTrue();
        }
    }

    /** Overwrites x. */
    private static boolean isInLorentzCone(boolean rotated, double[] x, double allowed) {
        double axis = rotated ? (x[0] + x[1]) / Math.sqrt(2) : x[0];
        x[1] = rotated ? (x[0] - x[1]) / Math.sqrt(2) : x[1];
        x[0] = 0;
        return Math.sqrt(Reference.dot(x, x)) <= axis + allowed;
    }

    /** Eliminates in A + shift·I, which it overwrites. */
    private static boolean isDefinite(double[][] a, double shift) {
        for (int k = 0; k < a.length; k++) {
            double pivot = a[k][k] + shift;
            if (!(pivot > 0)) {
                return false;
            }
            for (int i = k + 1; i < a.length; i++) {
                for (int j = k + 1; j < a.length; j++) {
                    a[i][j] -= a[i][k] * a[k][j] / pivot;
                }
            }
        }
        return true;
    }

    private static void assertValue(String what, double actual, double expected) {
        assertThat(actual).as(what).isCloseTo(expected, within(VALUE * (1 + Math.abs(expected))));
    }
}

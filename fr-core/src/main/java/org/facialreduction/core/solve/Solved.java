package org.facialreduction.core.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.OptionalDouble;
import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.core.cone.Placement;
import org.facialreduction.core.transform.Lifter;

/** Both sides have been reduced and neither is empty: judges what the solver's best pair is worth for each. */
final class Solved implements Conclusion {
    /**
     * The solver measures its errors in its own units too, which is stricter than DIMACS. Up to this many times the
     * tolerance there, a pair that is within it in the original problem is trusted.
     */
    private static final double TRUSTED = 100;

    /** With a larger error than this an iterate's objective says nothing. */
    private static final double MEANINGLESS = 0.5;

    /** With no more entries than this in its rows, written out densely, a problem takes a fraction of a second. */
    private static final double CHEAP = 1e6;

    private final Budget budget;
    private final Settlement own;
    private final Settlement opposite;
    private final Optimum optimum;

    Solved(Budget budget, Settlement own, Settlement opposite, Optimum found) {
        this.budget = budget;
        this.own = own;
        this.opposite = opposite;
        Optimum best = mended(found, own.side());
        optimum = hasNoGap() && isCheap(own.before().problem()) ? mended(best, opposite.side()) : best;
    }

    /** Returns whether a problem is small enough for work that seldom pays, or that only the other side needs. */
    static boolean isCheap(Problem problem) {
        return new Placement(problem.blocks()).layout().dimension()
                        * (double) problem.constraints().size()
                <= CHEAP;
    }

    /** Looks further for a point that is short of a value which is known. */
    private Optimum mended(Optimum best, Side side) {
        Settlement other = against(side);
        return other.shrinks() && hasValue(best) && best.pointError(side) > budget.tolerance()
                ? best.approached(budget, other.before(), side)
                : best;
    }

    private Settlement against(Side side) {
        return side == own.side() ? opposite : own;
    }

    private boolean hasValue(Optimum best) {
        return best.tooThin().isEmpty()
                && best.gap() <= budget.tolerance()
                && best.error() <= TRUSTED * budget.tolerance();
    }

    /**
     * A point of the second side lifts, with its objective, if it is definite on the face of each block that is curved in
     * the original. What is left of such a block may be one scalar, and a ray cannot be told from a nonnegative block.
     */
    private boolean hasNoGap() {
        boolean mayHaveRays = !own.cutsOnly(block -> !(block instanceof Block.Lorentz));
        return own.cutsOnlyScalars() || opposite.cutsOnly(block -> block instanceof Block.Nonnegative && !mayHaveRays);
    }

    @Override
    public Optional<Lifter.Lifted> pair() {
        return Optional.of(optimum.lifted());
    }

    @Override
    public Optional<SideResult> result(Side side) {
        Optional<String> doubt = own.doubt().or(opposite::doubt);
        if (side != own.side() && doubt.isEmpty() && !hasNoGap()) {
            return Optional.empty();
        }
        Optional<String> shortfall =
                doubt.or(() -> shortfall(side)).map(why -> budget.exhausted().orElse(why));
        if (!(optimum.error() <= MEANINGLESS)) {
            return Optional.of(Conclusion.feasible(
                    side,
                    SolveStatus.UNKNOWN,
                    OptionalDouble.empty(),
                    Optional.empty(),
                    optimum.pipeline(),
                    shortfall));
        }
        return Optional.of(Conclusion.feasible(
                side,
                shortfall.isEmpty() ? SolveStatus.OPTIMAL : SolveStatus.INACCURATE,
                OptionalDouble.of(optimum.value(side)),
                doubt.isEmpty() ? attained(side, shortfall.isEmpty()) : Optional.empty(),
                optimum.pipeline(),
                shortfall));
    }

    /** Returns what keeps a side from being optimal, on faces that are decided. */
    private Optional<String> shortfall(Side side) {
        if (optimum.tooThin().isPresent() && optimum.error() <= TRUSTED * budget.tolerance()) {
            return Optional.of(
                    "the interior of the " + Settlement.name(optimum.tooThin().get())
                            + " side is too thin for double precision, so the value may be wrong although the errors are small");
        }
        if (!hasValue(optimum)) {
            return Optional.of("the solver got no further than a relative error of " + digits(optimum.error()));
        }
        String cause = diverges(side) ? ", since the points near that value are too large for double precision" : "";
        return shortfall(side, optimum.pointError(side), budget.tolerance()).map(what -> what + cause);
    }

    /** Says that a point's error is above the tolerance, if it is. */
    static Optional<String> shortfall(Side side, double error, double tolerance) {
        return error <= tolerance
                ? Optional.empty()
                : Optional.of("the value is within the tolerance, but the " + Settlement.name(side)
                        + " point only within " + digits(error));
    }

    private boolean diverges(Side side) {
        return optimum.lifted().divergence().containsKey(side);
    }

    /** An optimum is attained if the opposite side has an interior point, or if a point of modest size is recovered. */
    private Optional<Boolean> attained(Side side, boolean optimal) {
        Settlement other = against(side);
        if (other.cutsOnlyScalars() || (optimal && !diverges(side))) {
            return Optional.of(true);
        }
        return isCheap(other.before().problem())
                        && LevelSet.isInfimum(budget, other.before(), side, optimum.value(side))
                ? Optional.of(false)
                : Optional.empty();
    }

    /** Returns C's %.1e. Loading Java's formatter would take a tenth of a tiny run. */
    private static String digits(double error) {
        if (!(error > 0 && Double.isFinite(error))) {
            return Double.toString(error);
        }
        BigDecimal rounded = new BigDecimal(error).round(new MathContext(2));
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).setScale(1)
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }
}

package org.facialreduction.core.solve;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.facialreduction.api.Block;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.core.DimacsErrors;
import org.facialreduction.core.transform.Pipeline;

/** One side reduced, then the other, and the result solved: all that this order of the two reductions establishes. */
final class OrderedSolve {
    /**
     * The solver measures its errors in its own units too, which is stricter than DIMACS. Up to this many times the
     * tolerance there, a pair that is within it in the original problem is trusted.
     */
    private static final double TRUSTED = 100;

    /** With a larger error than this an iterate's objective says nothing. */
    private static final double MEANINGLESS = 0.5;

    private final Budget budget;
    private final Side first;
    private final Regularisation.Finding own;
    private final Optional<Regularisation.Finding> opposite;
    private final Optional<Optimum> optimum;
    private final Pipeline pipeline;

    OrderedSolve(Budget budget, Pipeline start, Side first) {
        this.budget = budget;
        this.first = first;
        Regularisation regular = new Regularisation(budget, start);
        own = regular.settle(first);
        opposite = own.isEmpty() ? Optional.empty() : Optional.of(regular.settle(first.other()));
        optimum = opposite.filter(found -> !found.isEmpty())
                .map(found ->
                        mended(Optimum.of(budget, regular), regular.solver().isCheap()));
        pipeline = optimum.map(Optimum::pipeline).orElseGet(regular::pipeline);
    }

    /** Looks further for a point that is short of a value which is known: always the first side's, and the second's if cheap. */
    private Optimum mended(Optimum found, boolean cheap) {
        Optimum best = found;
        for (Side side : cheap && !leavesSecondSideOpen() ? List.of(first, first.other()) : List.of(first)) {
            Regularisation.Finding other = finding(side.other());
            if (other.certificate().chain().size() > 0
                    && hasValue(best)
                    && best.pointError(side) > budget.tolerance()) {
                best = best.approached(budget, other.before(), side);
            }
        }
        return best;
    }

    private Regularisation.Finding finding(Side side) {
        return side == first ? own : opposite.orElseThrow();
    }

    private boolean hasValue(Optimum best) {
        return best.gap() <= budget.tolerance() && best.error() <= TRUSTED * budget.tolerance();
    }

    Optional<Solution> solution() {
        return optimum.map(best -> best.lifted().solution());
    }

    Optional<DimacsErrors> errors() {
        return optimum.map(best -> best.lifted().errors());
    }

    /**
     * Returns whether the other order has more to tell of the second side. The two values can differ only if neither
     * side had an interior point.
     */
    boolean leavesSecondSideOpen() {
        return opposite.map(found -> !found.isEmpty() && isDecided() && !hasNoGap())
                .orElse(true);
    }

    /**
     * A point of the second side lifts, with its objective, if it is definite on the face of each block that is curved in
     * the original. What is left of such a block may be one scalar, and a ray cannot be told from a nonnegative block.
     */
    private boolean hasNoGap() {
        boolean mayHaveRays = !own.cutsOnly(block -> !(block instanceof Block.Lorentz));
        return own.cutsOnlyScalars()
                || opposite.orElseThrow().cutsOnly(block -> block instanceof Block.Nonnegative && !mayHaveRays);
    }

    private boolean isDecided() {
        return own.isDecided() && opposite.orElseThrow().isDecided();
    }

    /** Returns the result of the first side, or of the second unless that is left open. */
    SideResult result(Side side) {
        Regularisation.Finding finding = finding(side);
        if (finding.isEmpty()) {
            return new SideResult(
                    side,
                    SolveStatus.INFEASIBLE,
                    OptionalDouble.empty(),
                    Optional.empty(),
                    finding.reduction().flatMap(Reduction::infeasibility),
                    Farkas.of(budget, finding),
                    Optional.of(pipeline.certificate()),
                    Optional.empty());
        }
        if (optimum.isEmpty()) {
            return own.isDecided()
                    ? without(side, SolveStatus.UNBOUNDED, Optional.empty())
                    : without(side, SolveStatus.UNKNOWN, doubt().map(why -> "it is infeasible or unbounded: " + why));
        }
        Optimum best = optimum.get();
        Optional<String> shortfall =
                shortfall(side, best).map(why -> budget.exhausted().orElse(why));
        if (!(best.error() <= MEANINGLESS)) {
            return without(side, SolveStatus.UNKNOWN, shortfall);
        }
        return new SideResult(
                side,
                shortfall.isEmpty() ? SolveStatus.OPTIMAL : SolveStatus.INACCURATE,
                OptionalDouble.of(best.value(side)),
                isDecided() ? attained(side, best, shortfall.isEmpty()) : Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.of(pipeline.certificate()),
                shortfall);
    }

    private SideResult without(Side side, SolveStatus status, Optional<String> reason) {
        return new SideResult(
                side,
                status,
                OptionalDouble.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.of(pipeline.certificate()),
                reason);
    }

    /** Returns why a face is undecided, if one is. */
    private Optional<String> doubt() {
        return Stream.concat(Stream.of(own), opposite.stream())
                .filter(finding -> !finding.isDecided())
                .findFirst()
                .map(finding -> "the face of the " + name(finding.certificate().side()) + " side is undecided ("
                        + finding.reduction().flatMap(Reduction::reason).orElse("") + ")");
    }

    /** Returns the first thing that keeps a side from being optimal. */
    private Optional<String> shortfall(Side side, Optimum best) {
        double tolerance = budget.tolerance();
        if (!isDecided()) {
            return doubt();
        }
        if (!hasValue(best)) {
            return Optional.of("the solver got no further than a relative error of " + digits(best.error()));
        }
        double error = best.pointError(side);
        if (error <= tolerance) {
            return Optional.empty();
        }
        String cause = best.lifted().divergence().containsKey(side)
                ? ", since the points near that value are too large for double precision"
                : "";
        return Optional.of("the value is within the tolerance, but the " + name(side) + " point only within "
                + digits(error) + cause);
    }

    /** An optimum is attained if the opposite side has an interior point, or if a point of modest size is recovered. */
    private Optional<Boolean> attained(Side side, Optimum best, boolean optimal) {
        Regularisation.Finding other = finding(side.other());
        if (other.cutsOnlyScalars() || (optimal && !best.lifted().divergence().containsKey(side))) {
            return Optional.of(true);
        }
        return LevelSet.isInfimum(budget, other.before(), side, best.value(side))
                ? Optional.of(false)
                : Optional.empty();
    }

    private static String name(Side side) {
        return side.name().toLowerCase(Locale.ROOT);
    }

    private static String digits(double error) {
        return String.format(Locale.ROOT, "%.1e", error);
    }
}

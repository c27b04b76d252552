package org.facialreduction.core.solve;

import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.hkm.HkmMethod;

/** Mehrotra's steps in the HKM direction, for as long as they keep their digits. */
final class PlainSteps {
    private final ScaledProblem problem;
    private final HkmMethod method;
    private final double firstDualError;

    /** Starts at the usual first point. */
    PlainSteps(ScaledProblem problem) {
        this.problem = problem;
        Start start = Start.of(problem, 1);
        method = new HkmMethod(problem.subspace, problem.rows, problem.b, problem.objective, start.x(), start.z());
        firstDualError = problem.dualError(start.dualResidual(problem));
    }

    PlainIterate current() {
        return new PlainIterate(problem, method.point(), firstDualError);
    }

    double clearance() {
        return method.clearance();
    }

    /** The same as {@link SlaterProbe}. */
    Optional<Candidate> interiorPoint(Side side) {
        return side == Side.PRIMAL
                ? method.nearestPrimal(SlaterProbe.SHARE).map(x -> Candidate.primal(problem, x))
                : method.nearestDual(SlaterProbe.SHARE).map(y -> Candidate.dual(problem, y));
    }

    /**
     * Takes a step; nothing if rounding would spoil it.
     *
     * @param allowed the norm of a primal residual that does no harm
     */
    Optional<Iterate> step(double allowed) {
        HkmMethod.Point at = method.point();
        HkmMethod.Direction predictor = method.towards(0);
        Stride ahead = stride(predictor);
        double left = method.gapAfter(predictor, ahead.primal(), ahead.dual());
        double sigma = Stride.sigma(left / at.gap(), ahead);
        double goal = NewtonSystem.goal(allowed, at.primalResidual());
        HkmMethod.Direction direction = method.corrected(sigma * current().mu(), predictor, goal);
        if (!(direction.drift() <= NewtonSystem.FAR_OFF * goal)) {
            return Optional.empty();
        }
        return stride(direction)
                .take((primal, dual) ->
                        method.move(direction, primal, dual) ? Optional.of(current()) : Optional.empty());
    }

    private static Stride stride(HkmMethod.Direction direction) {
        return new Stride(direction.primalReach(), direction.dualReach());
    }
}

package org.facialreduction.core.solve;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.CholeskyProjection;
import org.facialreduction.core.newton.Projection;
import org.facialreduction.core.transform.Pipeline;
import org.jspecify.annotations.Nullable;

/**
 * An infeasible primal-dual interior-point method, for problems whose sides are both strictly feasible. It takes one
 * step at a time, so that its caller can look at Slater's condition on the way, and it remembers its best iterate.
 */
final class InteriorPointSolver {
    /** The share of the tolerance that an error in one direction may use up. */
    private static final double HARMLESS = 0.02;

    /** So many steps without a better iterate end the run, once it is near a solution. */
    private static final int PATIENCE = 5;

    /** Far from one the error may well rise, while a start that was too small grows. */
    private static final int EARLY_PATIENCE = 25;

    private static final double NEAR = 1e-5;

    /** An iterate counts as progress if its error is below this share of the last that did. */
    private static final double PROGRESS = 0.7;

    /** Iterates this large, for data of size 1, run along a ray. */
    private static final double DIVERGED = 1e40;

    /** Where a factorisation is dear, a step may use it for this many correctors. */
    private static final int CORRECTORS = 3;

    /** From above two interior points, up to so many steps keep the gap, so that both interiors are met first. */
    private static final int CENTRING_STEPS = 60;

    /** Newton's method gets from the last iterate to within a hundredth of the central path in about so many steps. */
    private static final int FINAL_STEPS = 3;

    private final ScaledProblem problem;
    private final double tolerance;
    private final double offset;
    private final int centringSteps;
    private final Set<Side> unmet = EnumSet.allOf(Side.class);
    private final Set<Side> probed = EnumSet.noneOf(Side.class);
    private Iterate current;
    private Iterate best;
    private @Nullable NewtonSystem system;
    private NewtonSystem.Method method = NewtonSystem.Method.CHOLESKY;
    private boolean independentRows;
    private int steps;
    private double milestone = Double.POSITIVE_INFINITY;
    private int idle;
    private boolean stuck;

    /** Takes what the user adds to the objective too, since the relative gap depends on it. */
    private InteriorPointSolver(Iterate first, double tolerance, double offset, int centringSteps) {
        this.centringSteps = centringSteps;
        problem = first.problem;
        this.tolerance = tolerance;
        this.offset = offset;
        current = first;
        best = first;
    }

    /** Returns a solver of a pipeline's last problem, at the usual first point. */
    static InteriorPointSolver of(Budget budget, Pipeline pipeline) {
        Iterate first = Iterate.start(new ScaledProblem(budget.kernels, pipeline.problem()), 1);
        return new InteriorPointSolver(first, budget.tolerance(), pipeline.offset(), 0);
    }

    /** Returns a solver of the same problem, at a first point that exceeds the usual one by this factor. */
    InteriorPointSolver restarted(double enlargement) {
        return new InteriorPointSolver(Iterate.start(problem, enlargement), tolerance, offset, 0);
    }

    /** The same, at a first point that exceeds a strictly feasible pair. */
    Optional<InteriorPointSolver> restarted(BlockMatrix x, SparseVector y) {
        return Iterate.above(problem, problem.scaled(x), problem.scaled(y))
                .map(first -> new InteriorPointSolver(first, tolerance, offset, CENTRING_STEPS));
    }

    double leastError() {
        return error(best);
    }

    int steps() {
        return steps;
    }

    Iterate current() {
        return current;
    }

    Iterate best() {
        return best;
    }

    /** Returns whether the tolerance is met, or will not be. */
    boolean isFinished() {
        return stuck
                || (error(best) <= tolerance && unmet.isEmpty())
                || idle >= (error(best) < NEAR ? PATIENCE : EARLY_PATIENCE);
    }

    /** Returns the current iterate as an interior point of a side, if it is near enough to one. */
    Optional<Witness> interiorPoint(Side side) {
        probed.add(side);
        try {
            Optional<Witness> point = SlaterProbe.of(side, current, system());
            point.ifPresent(found -> unmet.remove(side));
            return point;
        } catch (ArithmeticException | CancellationException e) {
            return Optional.empty();
        }
    }

    /**
     * Returns a side whose interior no iterate has come near. Small errors then say nothing of the value: the set is so
     * thin that the solver has treated it as flat, and may have followed points that are only nearly feasible.
     */
    Optional<Side> unmetSide() {
        return unmet.stream().findFirst();
    }

    void step() {
        for (Side side : Side.values()) {
            if (unmet.contains(side) && !probed.contains(side)) {
                interiorPoint(side);
            }
        }
        try {
            Optional<PredictorCorrector.Step> step = isCentring()
                    ? PredictorCorrector.centring(current, system())
                    : PredictorCorrector.from(current, system(), problem.isSchurBound() ? CORRECTORS : 1);
            step.ifPresentOrElse(this::accept, () -> stuck = true);
        } catch (ArithmeticException | CancellationException e) {
            stuck = true;
        }
        steps++;
    }

    /**
     * Moves a small problem's solution to the central path. Off it, a point of a curved cone is only as near the optimal
     * one as the square root of the gap; on it, as near as the gap. The errors stay within the tolerance.
     */
    void centre() {
        try {
            for (int k = 0; k < FINAL_STEPS && problem.isSmall() && error(best) <= tolerance; k++) {
                NewtonSystem exact = newtonSystem(best, NewtonSystem.Method.REFINED);
                Optional<Iterate> next =
                        PredictorCorrector.centring(best, exact).map(PredictorCorrector.Step::to);
                if (next.isEmpty() || !(error(next.get()) <= tolerance)) {
                    return;
                }
                best = next.get();
            }
        } catch (ArithmeticException | CancellationException e) {
            stuck = true; // and the best iterate is the one before
        }
    }

    private NewtonSystem newtonSystem(Iterate at, NewtonSystem.Method how) {
        return new NewtonSystem(at, how, allowedResidual(), independentRows && Projection.affordsQr(problem.subspace));
    }

    private boolean isCentring() {
        return steps < centringSteps && !unmet.isEmpty();
    }

    private NewtonSystem system() {
        if (system == null) {
            system = newtonSystem(current, method);
            if (steps == 0 && system.projection() instanceof CholeskyProjection first) {
                independentRows = first.isRegular();
            }
        }
        return system;
    }

    private void accept(PredictorCorrector.Step step) {
        method = system().method();
        double[] drift =
                Vectors.addScaled(step.to().primalResidual.clone(), -step.primalShare(), current.primalResidual);
        double expected = step.primalShare() * Vectors.norm(current.primalResidual);
        current = step.to();
        system = null;
        probed.clear();
        if (method == NewtonSystem.Method.CHOLESKY && Vectors.norm(drift) > HARMLESS * expected + allowedResidual()) {
            method = NewtonSystem.Method.REFINED;
        }
        double error = error(current);
        best = error < error(best) ? current : best;
        idle = isCentring() || error < PROGRESS * milestone ? 0 : idle + 1;
        milestone = idle == 0 ? error : milestone;
        stuck = !(current.mu < DIVERGED && Vectors.norm(current.y) < DIVERGED && Double.isFinite(error));
    }

    /** Returns the norm of a primal residual that harms neither feasibility nor the value. */
    private double allowedResidual() {
        double norm = Vectors.norm(current.primalResidual);
        double feasible = tolerance * (current.primalError > 0 ? norm / current.primalError : 1);
        double valuable = Math.max(tolerance * size(current), current.mu * problem.layout.degree())
                / Math.max(1, Vectors.norm(current.y));
        return HARMLESS * Math.min(feasible, valuable);
    }

    /** Returns the largest of an iterate's relative errors. */
    double error(Iterate at) {
        return Math.max(gap(at), Math.max(at.primalError, at.dualError));
    }

    double gap(Iterate at) {
        return at.uncertainty() / size(at);
    }

    /** Returns the size of the objective, here. A value counts as zero below 1, or below its unit if that is less. */
    private double size(Iterate at) {
        double unit = problem.unitOfObjective();
        return (Math.min(1, unit) + Math.abs(value(at.primalObjective)) + Math.abs(value(at.dualObjective))) / unit;
    }

    /** Returns an objective in the user's terms. */
    double value(double objective) {
        return offset + problem.unitOfObjective() * objective;
    }
}

package org.facialreduction.core.solve;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.hkm.HkmMethod;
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
    /** The cheaper steps, until they give out. */
    private @Nullable PlainSteps plain;

    private @Nullable NewtonSystem system;
    private NewtonSystem.Method method = NewtonSystem.Method.CHOLESKY;
    /** How far the rows are from dependence at the first point, once that is factorised. */
    private double clearance;

    private int steps;
    private double milestone = Double.POSITIVE_INFINITY;
    private int idle;
    private boolean stuck;

    /** Takes what the user adds to the objective too, since the relative gap depends on it. */
    private InteriorPointSolver(Iterate first, double tolerance, double offset, int centringSteps) {
        this.centringSteps = centringSteps;
        problem = first.problem();
        this.tolerance = tolerance;
        this.offset = offset;
        current = first;
        best = first;
    }

    /** Returns a solver of a pipeline's last problem, at the usual first point. */
    static InteriorPointSolver of(Budget budget, Pipeline pipeline) {
        ScaledProblem problem = new ScaledProblem(budget.kernels, pipeline.problem());
        budget.expect(problem.subspace);
        PlainSteps plain = HkmMethod.suits(problem.subspace) ? new PlainSteps(problem) : null;
        Iterate first = plain != null ? plain.current() : ScaledIterate.start(problem, 1);
        InteriorPointSolver solver = new InteriorPointSolver(first, budget.tolerance(), pipeline.offset(), 0);
        solver.plain = plain;
        return solver;
    }

    /** Returns a solver of the same problem, at a first point that exceeds the usual one by this factor. */
    InteriorPointSolver restarted(double enlargement) {
        return new InteriorPointSolver(ScaledIterate.start(problem, enlargement), tolerance, offset, 0);
    }

    /** The same, at a first point that exceeds a strictly feasible pair. */
    Optional<InteriorPointSolver> restarted(BlockMatrix x, SparseVector y) {
        return ScaledIterate.above(problem, problem.scaled(x), problem.scaled(y))
                .map(first -> new InteriorPointSolver(first, tolerance, offset, CENTRING_STEPS));
    }

    double leastError() {
        return error(best);
    }

    double clearance() {
        return clearance;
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
    Optional<Candidate> interiorPoint(Side side) {
        probed.add(side);
        try {
            Optional<Candidate> point = plain != null ? plain.interiorPoint(side) : SlaterProbe.of(side, system());
            clearance = steps == 0 && plain != null ? plain.clearance() : clearance;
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
            Optional<Iterate> next = plainStep().or(this::scaledStep);
            next.ifPresentOrElse(this::accept, () -> stuck = true);
        } catch (ArithmeticException | CancellationException e) {
            stuck = true;
        }
        steps++;
    }

    /** Once such a step fails, all that follow are scaled. */
    private Optional<Iterate> plainStep() {
        PlainSteps cheap = plain;
        plain = null;
        if (cheap == null || (idle > 0 && error(best) < NEAR)) {
            return Optional.empty();
        }
        try {

            Optional<Iterate> next = cheap.step(allowedResidual(current));
            plain = next.isPresent() ? cheap : null;
            return next;
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    private Optional<Iterate> scaledStep() {
        NewtonSystem equations = system();
        Optional<PredictorCorrector.Step> step = isCentring()
                ? PredictorCorrector.centring(equations)
                : PredictorCorrector.from(equations, problem.isSchurBound() ? CORRECTORS : 1);
        method = equations.method();
        return step.map(PredictorCorrector.Step::to).map(next -> {
            double[] before = equations.at.primalResidual;
            double share = step.get().primalShare();
            double drift = Vectors.norm(Vectors.addScaled(next.primalResidual.clone(), -share, before));
            if (method == NewtonSystem.Method.CHOLESKY
                    && drift > HARMLESS * share * Vectors.norm(before) + allowedResidual(next)) {
                method = NewtonSystem.Method.REFINED;
            }
            return next;
        });
    }

    /**
     * Moves a small problem's solution to the central path. Off it, a point of a curved cone is only as near the optimal
     * one as the square root of the gap; on it, as near as the gap. The errors stay within the tolerance.
     */
    void centre() {
        try {
            for (int k = 0; k < FINAL_STEPS && problem.isSmall() && error(best) <= tolerance; k++) {
                NewtonSystem exact = newtonSystem(best, NewtonSystem.Method.REFINED);
                Optional<Iterate> next = PredictorCorrector.centring(exact).map(PredictorCorrector.Step::to);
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
        return new NewtonSystem(
                at.scaled(), how, allowedResidual(current), clearance > 0 && Projection.affordsQr(problem.subspace));
    }

    private boolean isCentring() {
        return steps < centringSteps && !unmet.isEmpty();
    }

    private NewtonSystem system() {
        if (system == null) {
            system = newtonSystem(current, method);
            if (steps == 0 && system.projection() instanceof CholeskyProjection first) {
                clearance = first.clearance();
            }
        }
        return system;
    }

    private void accept(Iterate next) {
        double error = error(next);
        if (!Double.isFinite(error)) {
            stuck = true; // one side has overflowed, so this is no pair, however good the other looks
            return;
        }
        current = next;
        system = null;
        probed.clear();
        best = error < error(best) ? current : best;
        idle = isCentring() || error < PROGRESS * milestone ? 0 : idle + 1;
        milestone = idle == 0 ? error : milestone;
        stuck = !(current.mu() < DIVERGED && Vectors.norm(current.y()) < DIVERGED);
    }

    /** Returns the norm of a primal residual that harms neither feasibility nor the value. */
    private double allowedResidual(Iterate at) {
        double norm = Vectors.norm(at.primalResidual());
        double feasible = tolerance * (at.error(Side.PRIMAL) > 0 ? norm / at.error(Side.PRIMAL) : 1);
        double valuable =
                Math.max(tolerance * size(at), at.mu() * problem.layout.degree()) / Math.max(1, Vectors.norm(at.y()));
        return HARMLESS * Math.min(feasible, valuable);
    }

    /** Returns the largest of an iterate's relative errors. */
    double error(Iterate at) {
        return Math.max(gap(at), Math.max(at.error(Side.PRIMAL), at.error(Side.DUAL)));
    }

    double gap(Iterate at) {
        return at.uncertainty() / size(at);
    }

    /** Returns the size of the objective, here. A value counts as zero below 1, or below its unit if that is less. */
    private double size(Iterate at) {
        double unit = problem.unitOfObjective();
        return (Math.min(1, unit)
                        + Math.abs(value(at.objective(Side.PRIMAL)))
                        + Math.abs(value(at.objective(Side.DUAL))))
                / unit;
    }

    /** Returns an objective in the user's terms. */
    double value(double objective) {
        return offset + problem.unitOfObjective() * objective;
    }
}

package org.facialreduction.core.engine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.Witness;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The interior-point method in double precision. It remembers its best iterate, and the first interior point of each side
 * that it meets: that is evidence of Slater's condition, and the centre towards which its last point is moved for a proof.
 */
public final class InteriorPoint implements Engine {
    /** So many steps without a better iterate end the run, once it is near a solution. */
    private static final int PATIENCE = 5;

    /** Far from one the error may well rise, while a start that was too small grows. */
    private static final int EARLY_PATIENCE = 25;

    private static final double NEAR = 1e-5;

    /** An iterate counts as progress if its error is below this share of the last that did. */
    private static final double PROGRESS = 0.7;

    /** Iterates this large, for data of size 1, run along a ray. */
    private static final double DIVERGED = 1e40;

    /** An iterate this near a solution that is still near no interior point is following a face, or a very thin set. */
    private static final double OVERDUE = 1e-3;

    /** An objective this large, for data of size 1, is following a proof of infeasibility. */
    private static final double RUNAWAY = 1e9;

    /** Among many rows, rounding leaves a dependent one up to this far from the span of the others. */
    private static final double INDEPENDENT = 1e-3;

    /** No step aims below this share of the tolerance. Nearer the boundary, what rounding leaves of a residual cannot be removed. */
    private static final double DEEPEST = 0.2;

    /** Newton's method gets from the last iterate to within a hundredth of the central path in about so many steps. */
    private static final int FINAL_STEPS = 3;

    private final Equilibrated units;
    private final ScaledProblem problem;
    private final double tolerance;
    private final double offset;
    private final Mehrotra iteration;
    private Iterate best;
    private @Nullable Blocks primalCentre;
    private double @Nullable [] dualCentre;

    /** The best iterate on the central path, once that is needed. */
    private @Nullable Iterate central;

    private boolean probed;
    private double milestone = Double.POSITIVE_INFINITY;
    private int idle;
    private boolean stuck;
    private int steps;

    /** Starts at the usual first point, enlarged by a factor. */
    public InteriorPoint(Kernels kernels, Problem given, Goal goal, double enlargement) {
        Heap.require(Heap.denseBytes(given.blocks()), "the interior-point engine");
        units = new Equilibrated(kernels, given, enlargement != 1);
        problem = units.scaled;
        tolerance = goal.tolerance();
        offset = goal.offset().doubleValue();
        iteration = enlargement == 1
                ? Mehrotra.of(problem, this::allowedResidual)
                : new Mehrotra(ScaledIterate.start(problem, enlargement), this::allowedResidual);
        best = iteration.current();
    }

    @Override
    public String name() {
        return "interior";
    }

    @Override
    public boolean limitsItself() {
        return false;
    }

    /** Returns about the least time that a step takes. */
    public Duration timeOfStep() {
        return problem.subspace.timeOfFactorisation();
    }

    @Override
    public boolean isFinished() {
        return stuck || error(best) <= tolerance || idle >= (error(best) < NEAR ? PATIENCE : EARLY_PATIENCE);
    }

    /** Returns whether it has met an interior point of a side, up to the current iterate. That may take a factorisation. */
    public boolean hasMet(Side side) {
        probe();
        return side == Side.PRIMAL ? primalCentre != null : dualCentre != null;
    }

    /** Returns whether the constraints are clearly independent. That may take a factorisation. */
    public boolean hasIndependentRows() {
        probe();
        return iteration.clearance() > INDEPENDENT;
    }

    /** Returns a side's first interior point. */
    public Optional<Witness> centre(Side side) {
        return side == Side.PRIMAL
                ? Optional.ofNullable(primalCentre).map(units::point)
                : Optional.ofNullable(dualCentre).map(units::multipliers);
    }

    /** Returns whether it should have met one by now. On rows that may be dependent it cannot tell a primal one at all. */
    public boolean isOverdue(Side side) {
        Iterate at = iteration.current();
        return (side == Side.PRIMAL && iteration.clearance() <= 0)
                || error(at) < OVERDUE
                || at.error(side) < OVERDUE * OVERDUE
                || Math.max(at.objective(Side.DUAL), -at.objective(Side.PRIMAL)) > RUNAWAY;
    }

    private void probe() {
        try {
            if (!probed && (primalCentre == null || dualCentre == null)) {
                NewtonSystem system = iteration.system();
                primalCentre = primalCentre != null || iteration.clearance() <= 0
                        ? primalCentre
                        : system.nearestPrimal().orElse(null);
                dualCentre =
                        dualCentre != null ? dualCentre : system.nearestDual().orElse(null);
            }
        } catch (ArithmeticException e) {
            // The step will meet the same failure, and deal with it.
        }
        probed = true;
    }

    @Override
    public int steps() {
        return steps;
    }

    @Override
    public void step() {
        steps++;
        probe();
        if (idle > 0 && error(best) < NEAR) {
            iteration.leavePlainSteps();
        }
        central = null;
        probed = false;
        double leastMu = problem.isSmall()
                ? 0
                : DEEPEST * tolerance * size(iteration.current()) / Math.max(1, problem.layout.degree());
        Iterate at = iteration.step(leastMu) ? iteration.current() : null;
        if (at == null || !Double.isFinite(error(at))) {
            stuck = true; // if one side has overflowed this is no pair, however good the other looks
            return;
        }
        best = error(at) < error(best) ? at : best;
        idle = error(at) < PROGRESS * milestone ? 0 : idle + 1;
        milestone = idle == 0 ? error(at) : milestone;
        stuck = !(at.mu() < DIVERGED && Vectors.norm(at.y()) < DIVERGED);
        if (error(best) <= tolerance && problem.isSmall()) {
            best = central();
        }
    }

    /**
     * Returns the best iterate, moved to the central path. Off it, a point of a curved cone is only as near the optimal one as
     * the square root of the gap; on it, as near as the gap.
     */
    private Iterate central() {
        if (central == null) {
            Iterate at = best;
            for (int k = 0; k < FINAL_STEPS; k++) {
                Optional<Iterate> next =
                        iteration.centred(at).filter(moved -> error(moved) <= Math.max(tolerance, error(best)));
                if (next.isEmpty()) {
                    break;
                }
                at = next.get();
            }
            central = at;
        }
        return central;
    }

    @Override
    public Estimate current() {
        return estimate(Double.isFinite(error(iteration.current())) ? iteration.current() : best);
    }

    @Override
    public Estimate best() {
        return estimate(best);
    }

    private Estimate estimate(Iterate at) {
        return new Estimate(
                objective(at, Side.PRIMAL),
                objective(at, Side.DUAL),
                at.error(Side.PRIMAL),
                at.error(Side.DUAL),
                gap(at));
    }

    private Rational objective(Iterate at, Side side) {
        double value = units.unitOfObjective() * at.objective(side);
        return Double.isFinite(value) ? Rational.ofDouble(value) : Rational.ZERO;
    }

    @Override
    public Solution solution() {
        BlockMatrix x = units.point(best.x());
        return new Solution(
                x, units.multipliers(best.y()), BlockMatrix.builder(x.blocks()).build());
    }

    @Override
    public Witness point(Side side) {
        return side == Side.PRIMAL
                ? units.point(iteration.current().x())
                : units.multipliers(iteration.current().y());
    }

    /** They are the best point as it is, and then after it is centred, which removes its residual; each is moved inwards. */
    @Override
    public List<Supplier<Optional<Witness>>> evidence(Side side, double loss) {
        double allowance = loss
                * (1 + Math.abs(value(best, Side.PRIMAL)) + Math.abs(value(best, Side.DUAL)))
                / units.unitOfObjective();
        Function<Iterate, Optional<Witness>> point =
                at -> Optional.of(side == Side.PRIMAL ? inwards(at.x(), allowance) : inwards(at.y(), allowance));
        return List.of(
                () -> point.apply(best), () -> central().equals(best) ? Optional.empty() : point.apply(central()));
    }

    private Witness inwards(Blocks x, double allowance) {
        if (primalCentre == null) {
            return units.point(x);
        }
        double share = share(allowance, problem.c().dot(primalCentre) - best.objective(Side.PRIMAL));
        return units.point(x.times(1 - share).add(share, primalCentre));
    }

    private Witness inwards(double[] y, double allowance) {
        if (dualCentre == null) {
            return units.multipliers(y);
        }
        double share = share(allowance, best.objective(Side.DUAL) - Vectors.dot(problem.b, dualCentre));
        return units.multipliers(Vectors.addScaled(Vectors.scaled(1 - share, y), share, dualCentre));
    }

    private static double share(double allowance, double distance) {
        return distance > allowance ? allowance / distance : 1;
    }

    /** Returns the norm of a primal residual that harms neither feasibility nor the value. */
    private double allowedResidual(Iterate at) {
        double norm = Vectors.norm(at.primalResidual());
        double feasible = tolerance * (at.error(Side.PRIMAL) > 0 ? norm / at.error(Side.PRIMAL) : 1);
        double valuable =
                Math.max(tolerance * size(at), at.mu() * problem.layout.degree()) / Math.max(1, Vectors.norm(at.y()));
        return ScaledSystem.HARMLESS * Math.min(feasible, valuable);
    }

    /** Returns the largest of an iterate's relative errors. */
    private double error(Iterate at) {
        return Math.max(gap(at), Math.max(at.error(Side.PRIMAL), at.error(Side.DUAL)));
    }

    private double gap(Iterate at) {
        return at.uncertainty() / size(at);
    }

    /** Returns the size of the objective, here. A value counts as zero below 1, or below its unit if that is less. */
    private double size(Iterate at) {
        double unit = units.unitOfObjective();
        return (Math.min(1, unit) + Math.abs(value(at, Side.PRIMAL)) + Math.abs(value(at, Side.DUAL))) / unit;
    }

    /** Returns an objective in the user's terms. */
    private double value(Iterate at, Side side) {
        return offset + units.unitOfObjective() * at.objective(side);
    }
}

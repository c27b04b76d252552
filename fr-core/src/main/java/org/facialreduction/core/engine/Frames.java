package org.facialreduction.core.engine;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Ledger;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Interval;
import org.facialreduction.core.cone.Spectrum;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.wide.FramedProblem;
import org.jspecify.annotations.Nullable;

/**
 * The interior-point method in as many digits as it takes. Its steps are in double precision, on a {@link FramedProblem}: when
 * they have used up half of a double's digits, the problem is restated around the pair that was reached, and they go on.
 */
public final class Frames implements Engine {
    /** A frame is left when the eigenvalues of its X span this factor, or the gap has fallen by it, or after so many steps. */
    private static final double SPAN = 1e6;

    private static final int MOST_STEPS = 25;

    /** The frames that a thin or badly scaled problem may take, besides one for each so many digits of the tolerance. */
    private static final int SPARE_FRAMES = 8;

    private static final double DIGITS_PER_FRAME = 3;

    /** Where the gap is this far below the tolerance and a side has still shown no interior point, it has none. */
    private static final double FLAT = 1e-100;

    /** Within this gap every other step only centres, until both sides are feasible. Else the residuals just keep pace with it. */
    private static final double NEAR = 1e-6;

    /** A residual this many times the degree shows that the pair does not exceed a solution, from where the steps would crawl. */
    private static final double OUT_OF_SCALE = 10;

    /** The pair is then enlarged to this many times that residual. */
    private static final double ENLARGEMENT = 100;

    /** The primal residual that does no harm, beside the least eigenvalue of X. */
    private static final double HARMLESS = 1e-3;

    private final FramedProblem framed;
    private final Kernels kernels;
    private final Goal goal;
    private Leg leg;
    private @Nullable Estimate beforeChange;
    private boolean stuck;
    private int steps;

    /** The share of each side's first residual that is left; 0 once the side has an interior point. */
    private final Map<Side, Double> errors = new EnumMap<>(Map.of(Side.PRIMAL, 1.0, Side.DUAL, 1.0));

    /** The points of the current iterate, as they are formed. */
    private final Map<Side, Witness> points = new EnumMap<>(Side.class);

    /**
     * Starts in the frame of a given X, or else of the identity.
     *
     * @throws ArithmeticException if the problem cannot be restated
     */
    public Frames(Kernels kernels, Ledger.Stated problem, Goal goal, Optional<BlockMatrix> from) {
        this.kernels = kernels;
        this.goal = goal;
        int frames = SPARE_FRAMES + (int) (-Math.log10(goal.tolerance()) / DIGITS_PER_FRAME);
        framed = new FramedProblem(kernels, problem.problem(), problem.reading(), frames, kernels::checkpoint);

        from.map(framed::inFirstFrame).filter(x -> x.root(kernels).isPresent()).ifPresent(framed::move);
        leg = new Leg(null);
        if (isFinished()) { // as it is without any cone
            note(leg.iteration.current(), leg.iteration.current());
        }
    }

    /** The steps in one frame. */
    private final class Leg {
        final ScaledProblem problem;
        final Mehrotra iteration;
        final Blocks firstResidual;
        final double firstMu;
        final Rational base = framed.value(0);
        int steps;

        /** Starts at X = I and this Z, or at multiples of I that exceed the residuals. */
        Leg(@Nullable Blocks slack) {
            problem = new ScaledProblem(
                    framed.subspace(),
                    framed.rows(),
                    framed.rightHandSide(),
                    framed.objective(),
                    ScaledProblem.Errors.PLAIN);
            Blocks x = Blocks.identity(problem.layout);
            Blocks z = slack == null ? x : slack;
            double[] y = framed.alongRows(problem.c().copy().add(-1, z));
            double degree = Math.max(1, problem.layout.degree());
            double size = z.dot(x) / degree;
            double primal =
                    framed.repair(problem.subspace.residual(problem.b, x)).norm();
            double dual = problem.slack(y).add(-1, z).norm() / size;
            double limit = slack == null ? 1 : OUT_OF_SCALE * degree;
            x = primal > limit ? x.times(ENLARGEMENT * primal) : x;
            z = dual > limit ? z.times(ENLARGEMENT * dual) : z;
            firstResidual = problem.slack(y).add(-1, z);
            Iterate first = ScaledIterate.at(problem, x, y, z, 1)
                    .orElseThrow(() -> new ArithmeticException("the pair has left the cone"));
            firstMu = first.mu();
            iteration = new Mehrotra(first, at -> HARMLESS * Math.min(1, at.mu() / firstMu) / SPAN);
        }

        boolean isOver() {
            Iterate at = iteration.current();
            double[] values = Spectrum.values(kernels, at.x());
            Interval ends = Interval.around(values);
            return steps >= MOST_STEPS || SPAN * at.mu() < firstMu || !(ends.high() < SPAN * ends.low());
        }

        /** Returns Z: the slack, less the share of the first residual that is left. */
        Blocks z() {
            Iterate at = iteration.current();
            return problem.slack(at.y()).add(-at.error(Side.DUAL), firstResidual);
        }
    }

    @Override
    public String name() {
        return "frames";
    }

    @Override
    public boolean hasLongPoints() {
        return true;
    }

    @Override
    public boolean isFinished() {
        Estimate at = current();
        return stuck
                || beforeChange != null
                || at.gap() <= goal.tolerance() * (at.primalError() + at.dualError() == 0 ? 1 : FLAT);
    }

    @Override
    public int steps() {
        return steps;
    }

    @Override
    public void step() {
        steps++;
        try {
            if (leg.steps > 0 && leg.isOver()) {
                changeFrame();
            }
            points.clear();
            Iterate before = leg.iteration.current();
            double m = leg.problem.b.length;
            framed.charge(m * leg.problem.layout.dimension() * (m + leg.problem.layout.order()) / 8);
            Estimate at = current();
            boolean centres = steps % 2 == 0 && at.gap() <= NEAR && at.primalError() + at.dualError() > 0;
            boolean moved = centres ? leg.iteration.centre() : leg.iteration.step(0);
            stuck = !moved && leg.steps == 0;
            leg.steps = moved ? leg.steps + 1 : MOST_STEPS;
            note(before, leg.iteration.current());
        } catch (ArithmeticException e) {
            stuck = true;
        }
    }

    /** A change that is cut short leaves no frame, and so what the old one has reached is kept until the new one has its pair. */
    private void changeFrame() {
        Iterate at = leg.iteration.current();
        point(Side.PRIMAL);
        point(Side.DUAL);
        beforeChange = current();
        leg = new Leg(framed.move(at.x(), at.y(), leg.z()));
        beforeChange = null;
    }

    private void note(Iterate before, Iterate after) {
        for (Side side : Side.values()) {
            double share = before.error(side) > 0 ? Math.min(1, after.error(side) / before.error(side)) : 0;
            boolean interior = side == Side.PRIMAL
                    ? nearestPrimal().isPresent()
                    : nearestDual().isPresent();
            errors.merge(
                    side,
                    share,
                    (left, factor) -> interior ? 0 : left == 0 ? 1 : Math.max(Double.MIN_NORMAL, left * factor));
        }
    }

    private Optional<Blocks> nearestPrimal() {
        return leg.iteration.system().nearestPrimal();
    }

    private Optional<double[]> nearestDual() {
        return leg.iteration.system().nearestDual();
    }

    @Override
    public Estimate current() {
        if (beforeChange != null) {
            return beforeChange;
        }
        Iterate at = leg.iteration.current();
        Rational primal = leg.base.plus(framed.difference(at.objective(Side.PRIMAL)));
        Rational dual = leg.base.plus(framed.difference(at.objective(Side.DUAL)));
        double size = 1
                + Math.abs(primal.plus(goal.offset()).doubleValue())
                + Math.abs(dual.plus(goal.offset()).doubleValue());
        return new Estimate(
                primal,
                dual,
                errors.getOrDefault(Side.PRIMAL, 1.0),
                errors.getOrDefault(Side.DUAL, 1.0),
                framed.difference(at.uncertainty()).doubleValue() / size);
    }

    @Override
    public Estimate best() {
        return current();
    }

    @Override
    public Solution solution() {
        BlockMatrix x = (BlockMatrix) point(Side.PRIMAL);
        return new Solution(
                x,
                (SparseVector) point(Side.DUAL),
                BlockMatrix.builder(x.blocks()).build());
    }

    @Override
    public Witness point(Side side) {
        return points.computeIfAbsent(side, wanted -> {
            Iterate at = leg.iteration.current();
            boolean feasible = errors.getOrDefault(side, 1.0) == 0;
            return side == Side.PRIMAL
                    ? framed.point(feasible ? nearestPrimal().orElseGet(at::x) : at.x(), feasible)
                    : framed.multipliers(feasible ? nearestDual().orElseGet(at::y) : at.y());
        });
    }

    /** A point of the last frame has digits to spare, and needs no move inwards. */
    @Override
    public List<Supplier<Optional<Witness>>> evidence(Side side, double loss) {
        return errors.getOrDefault(side, 1.0) == 0 ? List.of(() -> Optional.of(point(side))) : List.of();
    }
}

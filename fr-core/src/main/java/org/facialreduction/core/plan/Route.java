package org.facialreduction.core.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Bounds;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.EngineChoice;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Verdict;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Judge;
import org.facialreduction.check.Ledger;
import org.facialreduction.core.engine.Engine;
import org.facialreduction.core.engine.Frames;
import org.facialreduction.core.engine.InteriorPoint;
import org.jspecify.annotations.Nullable;

/**
 * One way to a side's answer: reduce that side, reduce the other side of the result, and solve what is left, whose sides both
 * have interior points (Lourenço, Muramatsu and Tsuchiya, <i>Solving SDP completely with an interior point oracle</i>).
 *
 * <p>Its methods are the moves that {@link Plan} lists. Each does nothing where it does not apply.
 */
final class Route {
    /** The engines end at this share of the tolerance, which leaves room to move their points inwards. */
    private static final double SPARE = 0.5;

    /** The share of that room which each side's point may lose, and which one of them may if that is not enough. */
    private static final double FIRST_SHARE = 0.25;

    private static final double SECOND_SHARE = 0.7;

    /** Double precision is not asked for more than this. */
    static final double FINEST = 1e-10;

    /** Where no frames can take over because of the cones, it is asked for up to this. */
    private static final double UTMOST = 1e-13;

    /** Towards a value that is known, it is asked for this share of the tolerance, so that it does not end too soon. */
    private static final double BEYOND = 1e-2;

    /** A second start is this much further out than the first. */
    private static final double ENLARGEMENT = 1e4;

    /** The factor between the losses that are tried, for bounds that cannot be within the tolerance. */
    private static final double RETREAT = 100;

    /**
     * The best pair that an engine has found.
     *
     * @param pair of the current problem
     */
    record Found(Engine engine, Engine.Estimate estimate, Solution pair) {}

    final Side side;
    final Faces faces;

    /** How many of the moves have been made. */
    int moves;

    private final Clock clock;
    private final EngineChoice choice;
    private final double tolerance;
    private @Nullable InteriorPoint solver;

    /** The matrix-free engines that have run. */
    private final Set<EngineChoice> tried = EnumSet.noneOf(EngineChoice.class);

    /** The problem that these engines and the best pair belong to. */
    private @Nullable Problem solved;

    private @Nullable Found found;
    private @Nullable Found earlier;
    private final Set<Side> approached = EnumSet.noneOf(Side.class);
    private final Set<Side> approachedInFrames = EnumSet.noneOf(Side.class);
    private @Nullable Delivery delivery;

    /** The engine that has been working since its points were last offered. */
    private @Nullable Engine working;

    /** Takes whether only exact reductions will do, and the engine that may run. */
    Route(Clock clock, Position start, Side side, boolean exactly, EngineChoice choice) {
        this.clock = clock;
        this.side = side;
        this.choice = choice;
        tolerance = clock.options.tolerance();
        faces = new Faces(clock, start, exactly);
    }

    /** Returns the checker's verdict on a side, for all that has been offered. */
    Verdict verdict(Side of) {
        return delivery != null && faces.emptiness().isEmpty()
                ? delivery.point(of).verdict()
                : Judge.verdict(faces.ledger(), of, Optional.empty(), faces.alternative(of));
    }

    /** Returns whether the checker has decided the side. A check that is cut short has not. */
    boolean isDecided() {
        boolean[] decided = {false};
        clock.finish(() -> decided[0] = verdict(side).status().isDecided());
        return decided[0];
    }

    Optional<Found> found() {
        return Optional.ofNullable(found);
    }

    /** Returns the name of the engine that has run last, or would. */
    String lastEngine() {
        return working == null ? EngineChoice.INTERIOR.toString() : working.name();
    }

    Optional<Delivery> delivery() {
        return Optional.ofNullable(delivery);
    }

    /** Runs the matrix-free engines that promise to be quicker. A face that was cut for them alone is taken back if they fail. */
    void iterateMatrixFree() {
        clock.attempt(new MatrixFreeMove(this, clock, choice)::tryCandidates);
        if (clock.stop().isEmpty() && !isDecided() && faces.retract()) {
            solved = null;
            found = null;
            delivery = null;
        }
    }

    /** Returns whether an engine has yet to run on the current problem, and notes that it has. */
    boolean isFirstTry(EngineChoice engine) {
        forgetOtherProblems();
        return needsBetterPair() && clock.stop().isEmpty() && tried.add(engine);
    }

    /** Takes an engine's steps while they are wanted. Its points are offered later, at the time limit too. */
    void advance(Engine engine, BooleanSupplier wanted) {
        working = engine;
        clock.run(engine, faces.ledger().offset(), wanted);
    }

    /** Returns whether the engines at hand belong to the current problem, and that has not been found empty. */
    boolean isUnchanged() {
        return faces.emptiness().isEmpty() && faces.problem().equals(solved);
    }

    /** Returns whether the interior-point engine may run: the user has named no other. */
    boolean mayFactorise() {
        return choice == EngineChoice.AUTO || choice == EngineChoice.INTERIOR;
    }

    /**
     * Gives a side an interior point. Most have one already, and the solver meets it on its way. So the solver starts at
     * once, and only a side in which it meets none is reduced.
     */
    void settle(Side which) {
        if (!mayFactorise() || faces.emptiness().isPresent() || faces.reduceIfQuick(which)) {
            return;
        }
        if (which == Side.PRIMAL && !solver().hasIndependentRows()) {
            faces.dropEquations(Side.PRIMAL);
        }
        InteriorPoint running = solver();
        clock.run(running, faces.ledger().offset(), () -> !running.hasMet(which) && !running.isOverdue(which));
        if (clock.stop().isEmpty() && !running.hasMet(which)) {
            // If that side is empty, this one is unbounded only with a point.
            faces.reduce(which, () -> which == side ? Optional.empty() : running.centre(side));
        }
    }

    /** Drops the dual's redundant equations, which keep its points from being proved. */
    void dropEquations() {
        if (!Judge.encloses(faces.ledger(), side) && faces.emptiness().isEmpty()) {
            faces.dropEquations(Side.DUAL);
        }
    }

    /** Reduces the sides that only seemed to the solver to have an interior, in their order. */
    void reduceBoth() {
        if (!Judge.encloses(faces.ledger(), side)) {
            faces.reduceBoth(side);
        }
    }

    /** If the side has no objective, its interior point is the answer, and so is the other side's origin. */
    void takeAnyPoint() {
        takeAnyPoint(() -> solver == null ? Optional.empty() : solver.centre(side));
    }

    void takeAnyPoint(Supplier<Optional<Witness>> met) {
        if (!Judge.hasOrigin(faces.pipeline().original(), side.other())
                || faces.emptiness().isPresent()) {
            return;
        }
        Optional<Faces.Interior> interior = faces.interior(side, met);
        interior.ifPresent(point -> {
            Problem problem = point.pipeline().problem();
            BlockMatrix zero = BlockMatrix.builder(problem.blocks()).build();
            Solution pair = point.witness() instanceof SparseVector y
                    ? new Solution(zero, y, zero)
                    : new Solution(
                            (BlockMatrix) point.witness(),
                            SparseVector.builder(problem.constraints().size()).build(),
                            zero);
            delivery = new Delivery(clock, faces.ledger(), point.pipeline(), pair, true);
        });
    }

    /** Runs the solver to its end. */
    void iterate() {
        if (mayFactorise() && faces.emptiness().isEmpty() && (solver() == working || found == null)) {
            run(solver());
        }
    }

    /** Goes on in as many digits as it takes, from the point at hand. */
    void addDigits() {
        if (mayFactorise() && needsBetterPair() && Costs.fitsFrames(faces.problem())) {
            Optional<BlockMatrix> atHand =
                    found().filter(best -> best.estimate.error() < 1).map(best -> best.pair.x());
            clock.expect(() -> Duration.ZERO);
            run(new Frames(clock.kernels, faces.ledger().stated(), goal(faces.ledger(), tolerance), atHand));
        }
    }

    /** Starts the solver again, further out, on a problem that is too large for more digits. */
    void startAgain() {
        if (mayFactorise()
                && needsBetterPair()
                && !Costs.fitsFrames(faces.problem())
                && tolerance >= FINEST
                && solver().isFinished()) {
            run(new InteriorPoint(clock.kernels, faces.problem(), goal(faces.ledger(), tolerance), ENLARGEMENT));
        }
    }

    /** No pair of this problem helps a point that gets lost on its way back. */
    private boolean needsBetterPair() {
        return faces.emptiness().isEmpty()
                && (!Judge.encloses(faces.ledger(), side) || faces.pipeline().keeps(side));
    }

    /**
     * Looks for a point of a side whose value is known, on the problem before the other side was reduced. There its iterates
     * are feasible, and approach that value even if it is not attained.
     */
    void approach(Side which, boolean withDigits) {
        Position before = faces.lastThatKeeps(which);
        if (delivery == null
                || !mayFactorise()
                || !(withDigits ? approachedInFrames : approached).add(which)
                || faces.pipeline().keeps(which)
                || !Judge.encloses(faces.ledger(), which)
                || delivery.point(which).isOptimal()
                || (withDigits ? !Costs.fitsFrames(before.problem()) : tolerance < FINEST)) {
            return;
        }
        Bounds bounds = delivery.point(which).verdict().bounds();
        Rational value = (which == Side.PRIMAL ? bounds.upper() : bounds.lower()).orElseThrow();
        double allowed = Judge.USABLE
                * tolerance
                * (1
                        + 2
                                * Math.abs(value.plus(clock.options.objectiveConstant())
                                        .doubleValue()));
        Engine.Goal goal = goal(before.ledger(), tolerance * (withDigits ? tolerance : BEYOND));
        Engine engine = withDigits
                ? new Frames(clock.kernels, before.ledger().stated(), goal, Optional.empty())
                : new InteriorPoint(clock.kernels, before.problem(), goal, 1);
        Rational target = value.minus(before.ledger().offset());
        BooleanSupplier arrived = () -> engine.current().error(which) <= (withDigits ? 0 : SPARE * tolerance)
                && Math.abs(engine.current().objective(which).minus(target).doubleValue()) <= allowed;
        clock.run(engine, before.ledger().offset(), () -> !arrived.getAsBoolean());
        if (arrived.getAsBoolean()) {
            delivery.offer(which, before.pipeline(), engine.point(which), withDigits);
        }
    }

    /** Proves what bounds the best pair allows, however wide, and lifts it. */
    void conclude() {
        if (working != null && isUnchanged()) {
            offer(working);
        }
        Found best = found;
        if (best == null || !isUnchanged()) {
            found = null;
            return;
        }
        Ledger before = faces.ledger();
        for (Side each : Side.values()) {
            double loss = Math.max(tolerance, best.estimate.error());
            while (!Judge.encloses(faces.ledger(), side)
                    && loss < RETREAT
                    && !faces.offer(best.engine.evidence(each, loss))) {
                loss *= RETREAT;
            }
        }
        if (delivery == null || !faces.ledger().equals(before)) {
            deliver(best);
        }
    }

    private void forgetOtherProblems() {
        if (!faces.problem().equals(solved)) {
            solved = faces.problem();
            solver = null;
            working = null;
            found = null;
            earlier = null;
            tried.clear();
        }
    }

    private InteriorPoint solver() {
        forgetOtherProblems();
        if (solver == null) {
            double finest = Block.Nonsymmetric.isIn(faces.problem()) ? UTMOST : FINEST;
            solver = new InteriorPoint(
                    clock.kernels, faces.problem(), goal(faces.ledger(), Math.max(finest, tolerance)), 1);
            working = solver;
            clock.expect(solver::timeOfStep);
        }
        return solver;
    }

    Engine.Goal goal(Ledger ledger, double wanted) {
        return new Engine.Goal(SPARE * wanted, ledger.offset().plus(clock.options.objectiveConstant()));
    }

    private void run(Engine engine) {
        run(engine, () -> true);
    }

    void run(Engine engine, BooleanSupplier wanted) {
        advance(engine, wanted);
        if (clock.stop().isEmpty()) {
            offer(engine);
        }
    }

    /** Gives an engine's points to the checker. Each may lose a share of what the gap leaves of the tolerance. */
    private void offer(Engine engine) {
        Engine.Estimate estimate = engine.best();
        double room = Judge.USABLE * tolerance - estimate.gap();
        boolean wasEnclosed = Judge.encloses(faces.ledger(), side);
        List<Side> unproved = new ArrayList<>();
        for (Side each : Side.values()) {
            if ((room > 0 || engine.hasLongPoints()) && !faces.offer(engine.evidence(each, FIRST_SHARE * room))) {
                unproved.add(each);
            }
        }
        if (unproved.size() == 1 && !engine.hasLongPoints()) {
            faces.offer(engine.evidence(unproved.get(0), SECOND_SHARE * room));
        }
        boolean enclosed = Judge.encloses(faces.ledger(), side);
        if (found == null
                || (enclosed && !wasEnclosed)
                || estimate.error() < found.estimate.error()
                || (engine.hasLongPoints() && estimate.error() <= tolerance)) {
            earlier = found;
            found = new Found(engine, estimate, engine.solution());
            delivery = null;
        }
        if (enclosed && delivery == null) {
            deliver(found);
        }
        working = null;
    }

    /** A pair in doubles that could not be proved may still be within the bounds, and is then the handier solution. */
    private void deliver(Found best) {
        delivery = new Delivery(clock, faces.ledger(), faces.pipeline(), best.pair, best.engine.hasLongPoints());
        if (earlier != null && !Certificate.Reading.countsEveryDigit(tolerance) && !delivery.isInDoubles(side)) {
            Delivery plain = new Delivery(clock, faces.ledger(), faces.pipeline(), earlier.pair, false);
            delivery = plain.isInDoubles(side) ? plain : delivery;
        }
    }
}

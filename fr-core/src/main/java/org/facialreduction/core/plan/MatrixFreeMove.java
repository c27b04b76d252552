package org.facialreduction.core.plan;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.facialreduction.api.EngineChoice;
import org.facialreduction.api.Side;
import org.facialreduction.core.engine.Engine;
import org.facialreduction.core.engine.MatrixFree;
import org.facialreduction.core.lowrank.LowRank;
import org.facialreduction.core.splitting.Splitting;

/**
 * The move of a {@link Route} that runs the matrix-free engines which {@link Costs} expects to beat the interior-point one, after the
 * reductions that cost little. Each may do as much work as that engine would need, which bounds the price of a wrong choice.
 */
final class MatrixFreeMove {
    private final Route route;
    private final Clock clock;
    private final EngineChoice choice;
    private final Faces faces;
    private final Side side;

    MatrixFreeMove(Route route, Clock clock, EngineChoice choice) {
        this.route = route;
        this.clock = clock;
        this.choice = choice;
        faces = route.faces;
        side = route.side;
    }

    void tryCandidates() {
        if (candidates(false).isEmpty()) {
            return;
        }
        boolean degenerate = reduceCheaply();
        for (Costs.Candidate candidate : candidates(degenerate)) {
            if (route.isDecided()) {
                return;
            }
            route.dropEquations();
            if (route.isFirstTry(candidate.engine())) {
                clock.expect(() -> Duration.ZERO);
                MatrixFree engine = start(candidate.engine());
                BooleanSupplier affordable = () -> engine.work() <= candidate.budget();
                if (settles(engine, affordable)) {
                    route.run(engine, affordable);
                } else if (!route.isDecided()) {
                    route.takeAnyPoint();
                    tryCandidates();
                    return;
                }
            }
        }
    }

    /** Returns whether the problem has a face. Where that would tip the choice, it looks as the interior-point route would. */
    private boolean reduceCheaply() {
        boolean close = candidates(true).isEmpty();
        if (faces.hasFace()) {
            if (!close) {
                faces.reduceIfSieved(side);
            }
            return true;
        }
        if (!close || !Costs.isSchurBound(faces.problem()) || !faces.reduceIfShortcut(side)) {
            return false;
        }
        route.takeAnyPoint();
        if (!route.isDecided()) {
            faces.reduceIfShortcut(side.other());
        }
        return faces.hasFace();
    }

    private List<Costs.Candidate> candidates(boolean degenerate) {
        return faces.emptiness().isPresent()
                ? List.of()
                : Costs.matrixFree(faces.problem(), clock.options.withEngine(choice), degenerate);
    }

    /** Runs an engine, and reduces a side in which it meets no interior point. Returns whether the engine is still of use. */
    private boolean settles(MatrixFree engine, BooleanSupplier affordable) {
        if (!engine.hasIndependentRows()) {
            faces.dropEquations(Side.PRIMAL);
        }
        for (Side each : List.of(side, side.other())) {
            if (!route.isUnchanged() || route.isDecided()) {
                return false;
            }
            route.advance(engine, () -> affordable.getAsBoolean() && !engine.hasMet(each) && !engine.isOverdue(each));
            if (clock.stop().isEmpty() && engine.isOverdue(each) && !faces.reduceTentatively(each)) {
                if (faces.retract()) {
                    faces.reduce(side, Optional::empty);
                    return false;
                }
                faces.reduce(
                        each,
                        () -> each == side || !engine.hasMet(side)
                                ? Optional.empty()
                                : Optional.of(engine.point(side)));
            }
            if (each == side && engine.steps() > 0 && engine.hasMet(side) && route.isUnchanged()) {
                route.takeAnyPoint(() -> Optional.of(engine.point(side)));
            }
        }
        return route.isUnchanged() && !route.isDecided();
    }

    private MatrixFree start(EngineChoice engine) {
        Engine.Goal goal = route.goal(faces.ledger(), Math.max(Route.FINEST, clock.options.tolerance()));
        return switch (engine) {
            case LOW_RANK -> new LowRank(clock.kernels, faces.problem(), goal);
            case SPLITTING ->
                new Splitting(clock.kernels, faces.problem(), route.goal(faces.ledger(), clock.options.tolerance()));
            case AUTO, INTERIOR -> throw new IllegalArgumentException(engine + " is not a matrix-free engine");
        };
    }
}

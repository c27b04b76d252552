package org.facialreduction.core.plan;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.EngineChoice;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Side;
import org.facialreduction.check.Form;
import org.facialreduction.check.Judge;
import org.facialreduction.check.Shortness;
import org.facialreduction.core.SolveResult;
import org.facialreduction.spi.Backend;

/**
 * Solves a problem whether or not it has interior points. It follows a {@link Route} move by move, until the checker is
 * satisfied. If that route leaves the numbers as written, a second one keeps to them, and the better answer is taken.
 */
final class Plan {
    /** The moves, from cheap to dear. One comes again wherever the move before it may have changed the problem. */
    private static final List<Consumer<Route>> MOVES = List.of(
            Route::iterateMatrixFree,
            Route::dropEquations,
            route -> route.settle(route.side),
            Route::takeAnyPoint,
            route -> route.settle(route.side.other()),
            Route::iterate,
            Route::reduceBoth,
            Route::takeAnyPoint,
            Route::iterateMatrixFree,
            Route::iterate,
            Route::addDigits,
            Route::startAgain,
            route -> route.approach(route.side, false),
            route -> route.approach(route.side, true));

    private final Clock clock;
    private final Position start;
    private final Predicate<Route> worthwhile;

    /** The route as written, if a nearby answer was preferred to it. */
    private final Map<Side, Route> passedOver = new EnumMap<>(Side.class);

    private Plan(Clock clock, Position start, Predicate<Route> worthwhile) {
        this.worthwhile = worthwhile;
        this.clock = clock;
        this.start = start;
    }

    /**
     * Returns the result of a form's problem, which is the real embedding of this one.
     *
     * @param worthwhile is asked before each move whether to go on
     */
    static SolveResult solve(
            Backend backend, Problem problem, Form form, Options options, Predicate<Route> worthwhile) {
        try (Clock clock = new Clock(backend, options)) {
            clock.stop();
            return new Plan(clock, Position.start(clock, problem, form), worthwhile)
                    .solve(options.side().orElse(Side.PRIMAL));
        }
    }

    /** A route also tells of the other side, unless that may have another value, or this side is empty. */
    private SolveResult solve(Side side) {
        Route asked = answer(side);
        if (clock.shortage().isPresent() && clock.steps() == 0 && !asked.isDecided()) {
            throw clock.shortage().get();
        }
        boolean empty = asked.faces
                .emptiness()
                .filter(found -> found.reduction().side() == side)
                .isPresent();
        Route other = empty || !Judge.keepsValue(asked.faces.ledger(), side.other()) ? answer(side.other()) : asked;
        completeOtherSide(other, side.other());
        return new Results(clock).of(side, asked, other, Optional.ofNullable(passedOver.get(side)));
    }

    /**
     * An accuracy, or a fine tolerance, says which route is wanted. Otherwise data with round-off first take the tolerant
     * one, and other data the one as written; the second route runs only where it may change the answer.
     */
    private Route answer(Side side) {
        Options options = clock.options;
        Route written = new Route(clock, start, side, true, options.engine());
        Route tolerant = new Route(clock, start, side, false, options.engine());
        if (options.accuracy().isPresent() || Certificate.Reading.countsEveryDigit(options.tolerance())) {
            return follow(options.accuracy().orElse(0) == 0 ? written : tolerant);
        }
        boolean small = Costs.isCheapInFrames(start.problem());
        Shortness numbers = Shortness.of(start.ledger().form().given());
        if (numbers == Shortness.FULL || (numbers == Shortness.PRINTED && !small)) {
            follow(tolerant, route -> route.faces.ledger().proof().isPresent());
            Optional<Proof> proof = tolerant.faces.ledger().proof();
            if (proof.isPresent()) {
                conclude(tolerant);
                return proof.get() == Proof.NEARBY && small ? choose(tolerant, inAllDigits(side)) : tolerant;
            }
        }
        if (follow(written).isDecided()
                || (numbers == Shortness.SHORT && written.faces.doubt().isEmpty())
                || clock.stop().isPresent()) {
            return written;
        }
        if (follow(tolerant).isDecided() && small && !written.mayFactorise()) {
            // A named engine's failure says nothing of the problem as written, and must not let a nearby answer stand.
            written = inAllDigits(side);
            if (follow(written).isDecided()) {
                return written;
            }
        }
        return Choice.byEstimate(written, tolerant); // on short numbers that gives a value, and no proof
    }

    /** Returns a route as written that may go on in more digits, whichever engine was named. */
    private Route inAllDigits(Side side) {
        return new Route(clock, start, side, true, EngineChoice.INTERIOR);
    }

    /** Tries the problem as written, before a claim is made about a nearby one. */
    private Route choose(Route nearby, Route written) {

        completeOtherSide(follow(written), written.side.other());
        completeOtherSide(nearby, written.side.other());
        if (Choice.prefersWritten(nearby, written, clock.options)) {
            return written;
        }
        passedOver.put(written.side, written);
        return nearby;
    }

    private Route follow(Route route) {
        follow(route, any -> true);
        conclude(route);
        return route;
    }

    /** The loop: propose, judge, and escalate. */
    private void follow(Route route, Predicate<Route> wanted) {
        while (route.moves < MOVES.size()
                && clock.stop().isEmpty()
                && wanted.test(route)
                && !route.isDecided()
                && worthwhile.test(route)) {
            Consumer<Route> move = MOVES.get(route.moves++);
            clock.attempt(() -> move.accept(route));
        }
    }

    /** The side that was not asked for gets a point of its own only where that is cheap. */
    private void completeOtherSide(Route route, Side other) {
        if (clock.stop().isEmpty() && Costs.isCheap(start.problem())) {
            clock.attempt(() -> route.approach(other, false));
        }
        if (clock.stop().isEmpty() && Costs.isCheapInFrames(start.problem())) {
            clock.attempt(() -> route.approach(other, true));
        }
    }

    private void conclude(Route route) {
        if (!route.isDecided()) {
            clock.finish(route::conclude);
        }
    }
}

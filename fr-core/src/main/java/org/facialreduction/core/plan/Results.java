package org.facialreduction.core.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.facialreduction.api.Bounds;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verdict;
import org.facialreduction.check.Judge;
import org.facialreduction.check.Shortness;
import org.facialreduction.check.Transforms;
import org.facialreduction.core.SolveResult;
import org.facialreduction.core.presolve.Lifter;

/** Puts the checker's verdicts, and what else the routes have found, into a result. */
final class Results {
    /** With a larger error than this an iterate's objective says nothing. */
    private static final double MEANINGLESS = 0.5;

    private final Clock clock;

    Results(Clock clock) {
        this.clock = clock;
    }

    /** One side's share. */
    private record Part(
            SideResult result, Optional<Delivery> delivery, Optional<Delivery.Point> point, int roundOffEntries) {}

    SolveResult of(Side side, Route asked, Route other, Optional<Route> asWritten) {
        Part own = part(asked, side);
        Part opposite = part(other, side.other());
        Optional<Delivery> delivery = own.delivery.or(() -> opposite.delivery);
        Optional<Delivery.Point> primal = point(side == Side.PRIMAL ? own : opposite, delivery, Side.PRIMAL);
        Optional<Delivery.Point> dual = point(side == Side.DUAL ? own : opposite, delivery, Side.DUAL);
        List<Lifter.Lifted> pair = new ArrayList<>();
        if (primal.isPresent() && dual.isPresent()) {
            clock.finish(() -> pair.add(delivery.orElseThrow().pair(primal.get(), dual.get())));
        }
        return new SolveResult(
                own.result,
                opposite.result,
                pair.stream().findAny().map(Lifter.Lifted::solution),
                pair.stream().findAny().map(Lifter.Lifted::errors),
                clock.steps(),
                Stream.concat(primal.stream(), dual.stream())
                        .mapToInt(Delivery.Point::digits)
                        .max()
                        .orElse(Delivery.DOUBLE),
                asked.found()
                        .or(other::found)
                        .map(found -> found.engine().name())
                        .or(() -> delivery.map(any -> asked.lastEngine())),
                own.roundOffEntries,
                asWritten.map(route -> route.verdict(side)).filter(verdict -> verdict.proof()
                        .isPresent()));
    }

    private static Optional<Delivery.Point> point(Part part, Optional<Delivery> delivery, Side side) {
        return part.point.or(() -> delivery.map(any -> any.point(side)));
    }

    private Part part(Route route, Side side) {
        Faces faces = route.faces;
        Optional<Delivery> delivery =
                route.delivery().filter(any -> faces.emptiness().isEmpty());
        Optional<Delivery.Point> point = delivery.map(any -> any.point(side));
        Verdict verdict = route.verdict(side);
        boolean withheld = verdict.status() == SolveStatus.OPTIMAL && isUnsteady(route);
        Optional<Rational> value = value(route, side, verdict);
        SolveStatus status = verdict.status().isDecided() && !withheld
                ? verdict.status()
                : value.isPresent() ? SolveStatus.INACCURATE : SolveStatus.UNKNOWN;
        Certificate certificate = certificate(route, side)
                .with(new Certificate.Answer(
                        side,
                        status,
                        clock.options.tolerance(),
                        clock.options.objectiveConstant(),
                        point.filter(any -> status == SolveStatus.OPTIMAL).map(Delivery.Point::witness),
                        faces.alternative(side)));
        SideResult result = new SideResult(
                side,
                status,
                value.stream().mapToDouble(Rational::doubleValue).findAny(),
                Judge.encloses(faces.ledger(), side)
                        ? attained(route, side, status, value.orElseThrow())
                        : Optional.empty(),
                verdict.infeasibility(),
                verdict.infeasibility().filter(Infeasibility.STRONG::equals).flatMap(strong -> Farkas.of(faces, side)),
                Optional.of(certificate),
                status.isDecided()
                        ? Optional.empty()
                        : Optional.of(
                                withheld
                                        ? Reasons.ofUnsteady()
                                        : clock.stop()
                                                .orElseGet(() -> Reasons.of(route, side, clock.options)
                                                        + clock.shortage()
                                                                .map(e -> "; " + e.getMessage())
                                                                .orElse(""))),
                verdict.bounds(),
                verdict.proof(),
                verdict.backwardError(),
                value);
        return new Part(result, delivery, point, verdict.roundOffEntries());
    }

    /** Where a face of data with round-off is undecided, an optimum as written may be one that the round-off has made. */
    private boolean isUnsteady(Route route) {
        Problem problem = route.faces.pipeline().original();
        return clock.options.accuracy().isEmpty()
                && !Certificate.Reading.countsEveryDigit(clock.options.tolerance())
                && route.faces.doubt().isPresent()
                && Shortness.of(problem) == Shortness.FULL
                && !Choice.isSteady(route, clock.options);
    }

    /** Returns the engine's objective, which has more digits right than the bounds show, within those. */
    private static Optional<Rational> value(Route route, Side side, Verdict verdict) {
        Bounds bounds = verdict.bounds();
        Optional<Rational> estimate = route.found()
                .filter(found -> found.estimate().error() <= MEANINGLESS
                        && route.faces.emptiness().isEmpty())
                .map(found -> found.estimate()
                        .objective(side)
                        .plus(route.faces.ledger().offset()))
                .or(() -> bounds.lower().filter(any -> Judge.encloses(route.faces.ledger(), side)));
        return estimate.map(value -> bounds.lower()
                .filter(lower -> lower.compareTo(value) > 0)
                .or(() -> bounds.upper().filter(upper -> upper.compareTo(value) < 0))
                .orElse(value));
    }

    private Certificate certificate(Route route, Side side) {
        List<Transform> transforms = new ArrayList<>(route.faces.ledger().transforms());
        if (transforms.stream().noneMatch(Transform.Restriction.class::isInstance)) {
            transforms.addAll(Transforms.undecided(route.faces.problem(), side));
        }
        return Transforms.certificate(
                route.faces.pipeline().original(), transforms, Certificate.Reading.of(clock.options));
    }

    /** An optimum is attained if the opposite side has an interior point. A point of modest size is a sign of it, which only exact evidence overrules. */
    private Optional<Boolean> attained(Route route, Side side, SolveStatus status, Rational value) {
        Faces faces = route.faces;
        boolean modest = status == SolveStatus.OPTIMAL
                && route.delivery().filter(any -> any.diverges(side)).isEmpty();
        if (Judge.isUnrelaxed(faces.ledger(), side)) {
            return Optional.of(true);
        }
        Position before = faces.lastThatKeeps(side);
        boolean[] infimum = {false};
        if ((modest ? Costs.isCheapInFrames(before.problem()) : Costs.isCheap(before.problem()))
                && clock.stop().isEmpty()) {
            clock.attempt(
                    () -> infimum[0] = LevelSet.isInfimum(clock, before.pipeline(), side, value.doubleValue(), modest));
        }
        return infimum[0] || modest ? Optional.of(!infimum[0]) : Optional.empty();
    }
}

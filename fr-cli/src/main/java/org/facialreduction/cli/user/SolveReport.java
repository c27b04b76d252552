package org.facialreduction.cli.user;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verdict;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.Json;
import org.facialreduction.cli.shell.Model;
import org.facialreduction.cli.shell.Size;
import org.facialreduction.cli.shell.Words;
import org.facialreduction.core.SolveResult;

/**
 * What {@code fr solve} says: a few lines for a person, or one object for a script.
 *
 * @param exactValue the objective of an exactly feasible point, as the problem counts it
 * @param tolerance the one that was asked for
 * @param written what goes into the solution file
 * @param seconds the time of the solve alone
 */
record SolveReport(
        Model model,
        SolveResult result,
        Optional<Rational> exactValue,
        double tolerance,
        Optional<SolutionOutput> written,
        String backend,
        double seconds) {

    /** Two optimal values that differ by more than this, relatively, are not one value with two errors. */
    private static final double DISTINCT = 1e-5;

    String headline() {
        return inWords(result.asked());
    }

    void print(Console console, List<String> files) {
        SideResult asked = result.asked();
        console.say(model.input().name() + ": " + headline());
        proved(asked).inequality().ifPresent(bounds -> console.field("bounds", bounds));
        console.field("proved", proved(asked).subject().orElse("nothing"));
        exactValue.ifPresent(value ->
                console.field("exact point", Words.fraction(model.file().value(value))));
        asked.reason().map(model::reworded).ifPresent(reason -> console.field("reason", reason));
        asked.infeasibility().ifPresent(kind -> console.field("kind", Words.explain(kind)));
        console.field(model.name(result.other().side()) + " side", inWords(result.other()));
        console.field("problem", Size.of(model.problem()).inWords());
        for (Transform.Restriction face : faces()) {
            console.field(
                    sideOf(face) + " face",
                    Words.rank(face.face()) + ", in "
                            + Words.count(face.chain().size(), "step")
                            + (face.status() == Status.UNDECIDED ? "; it may not be the smallest" : ""));
        }
        result.errors().ifPresent(errors -> console.field("DIMACS errors", Words.scientific(Words.listed(errors))));
        console.field(
                "time",
                Words.seconds(seconds) + " on " + backend + ", " + Words.count(result.iterations(), "iteration"));
        if (!files.isEmpty()) {
            console.field("wrote", String.join(", ", files));
        }
        if (written.filter(SolutionOutput::isRay).isPresent()) {
            console.say("Note: the solution file holds the ray that proves this, and no solution.");
        }
        notes().forEach(note -> console.say(Words.wrapped("Note: " + note)));
    }

    Json toJson() {
        return toJson(result.asked())
                .put(
                        "exactValue",
                        exactValue.map(value -> model.file().value(value).toString()))
                .put("other", toJson(result.other()))
                .put("errors", result.errors().map(Words::listed))
                .put("iterations", result.iterations())
                .put("seconds", seconds)
                .put("backend", backend)
                .put("engine", result.engine())
                .put("digits", result.digits())
                .put("faces", faces().stream().map(this::toJson).toList())
                .put("written", written.map(output -> output.isRay() ? "ray" : "solution"))
                .put("notes", notes());
    }

    private Json toJson(SideResult side) {
        return new Json()
                .put("status", Words.of(side.status()))
                .put("value", value(side).map(Rational::doubleValue))
                .put("valueText", value(side).map(v -> v.toDecimal(proved(side).digits(), RoundingMode.HALF_EVEN)))
                .put("bounds", proved(side).boundsAsJson())
                .put("proof", side.proof().map(Words::of))
                .put("backwardError", side.proof().map(any -> side.backwardError()))
                .put("attained", side.attained())
                .put("side", model.name(side.side()))
                .put("infeasibility", side.infeasibility().map(Words::of))
                .put("reason", side.reason().map(model::reworded));
    }

    private Json toJson(Transform.Restriction face) {
        return new Json()
                .put("side", sideOf(face))
                .put("status", Words.of(face.status()))
                .put("faceRanks", face.face().ranks())
                .put("steps", face.chain().size());
    }

    private ProofWords proved(SideResult side) {
        return new ProofWords(model, side.bounds(), side.proof(), side.backwardError(), tolerance);
    }

    private Optional<Rational> value(SideResult side) {
        return side.longValue().map(model.file()::value);
    }

    private String inWords(SideResult side) {
        String attained = side.attained().orElse(true) ? "" : ", not attained";
        return Words.of(side.status())
                + value(side)
                        .map(v ->
                                ", value " + v.toDecimal(proved(side).shownDigits(), RoundingMode.HALF_EVEN) + attained)
                        .orElse("");
    }

    private String sideOf(Transform.Restriction face) {
        return model.name(result.asked().certificate().orElseThrow().originalSide(face.side()));
    }

    /** The restrictions that made a cone smaller. */
    private List<Transform.Restriction> faces() {
        return result.asked().certificate().stream()
                .flatMap(certificate -> certificate.transforms().stream())
                .filter(Transform.Restriction.class::isInstance)
                .map(Transform.Restriction.class::cast)
                .filter(face -> !face.chain().isEmpty() && face.status() != Status.INFEASIBLE)
                .toList();
    }

    /** Says where the truth is not what other solvers would lead a user to expect. */
    private List<String> notes() {
        SideResult asked = result.asked();
        SideResult other = result.other();
        List<String> notes = new ArrayList<>();
        result.asWritten().ifPresent(verdict -> notes.add(asWritten(verdict)));
        int roundOffEntries = result.roundOffEntries();
        if (roundOffEntries > 0) {
            notes.add("this takes " + Words.count(roundOffEntries, "number") + " of the data for round-off. If every"
                    + " number is meant, use --accuracy 0, which may give another result.");
        }
        if (asked.status() != SolveStatus.OPTIMAL) {
            return notes;
        }
        if (!asked.attained().orElse(true)) {
            notes.add("no feasible point has exactly this value. The solution is within the tolerance of it, and its"
                    + " entries grow without bound as the tolerance falls.");
        }
        if (other.status() == SolveStatus.INFEASIBLE || hasGap()) {
            notes.add("there is a duality gap: the two sides have different optima, and other solvers may print either,"
                    + " or anything between. --side " + model.name(other.side()) + " solves the other side.");
        } else if (asked.proof().equals(Optional.of(Proof.AS_WRITTEN)) && isSensitive(asked.side())) {
            notes.add("this is the optimum of the problem as written. Points that are infeasible by no more than"
                    + " round-off may reach a better value, and other solvers often print that. For a high-order"
                    + " moment or sum-of-squares relaxation it can be nearer the polynomial's minimum, but it is not a"
                    + " proved bound.");
        }
        return notes;
    }

    private String asWritten(Verdict verdict) {
        String outcome = new ProofWords(model, verdict.bounds(), verdict.proof(), 0, tolerance)
                .inequality()
                .orElseGet(() -> "the side is " + Words.of(verdict.status()));
        return "with every number taken as written, " + outcome
                + ". fr cannot rule out that round-off in the long numbers makes the"
                + " difference, and so reports the nearby problem; --accuracy 0 solves the one as written.";
    }

    private boolean hasGap() {
        if (result.other().status() != SolveStatus.OPTIMAL) {
            return false;
        }
        double own = result.asked().value().orElseThrow();
        double other = result.other().value().orElseThrow();
        return !faces().isEmpty() && Math.abs(own - other) > DISTINCT * (1 + Math.abs(own) + Math.abs(other));
    }

    /** An optimal point of the other side bounds what a small infeasibility can gain; without one, nothing does. */
    private boolean isSensitive(Side side) {
        boolean bounded = result.other().attained().orElse(true)
                && result.errors()
                        .map(e -> e.infeasibility(side.other()) <= DISTINCT)
                        .orElse(false);
        return !bounded && faces().stream().anyMatch(face -> face.side() == side);
    }
}

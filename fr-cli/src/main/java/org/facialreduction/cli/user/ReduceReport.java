package org.facialreduction.cli.user;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SingularityDegree;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.Json;
import org.facialreduction.cli.shell.Model;
import org.facialreduction.cli.shell.Sides;
import org.facialreduction.cli.shell.Size;
import org.facialreduction.cli.shell.Words;
import org.facialreduction.io.Format;

/**
 * What {@code fr reduce} says: a few lines for a person, or one object for a script.
 *
 * @param seconds the time of the reduction alone
 */
record ReduceReport(Model model, Sides sides, Reduction result, String backend, double seconds) {
    String headline() {
        if (result.status() == Status.STRICTLY_FEASIBLE && (sides == Sides.AUTO || sides == Sides.BOTH)) {
            return "strictly feasible on both sides";
        }
        boolean twice = result.sides().stream()
                        .filter(side -> side.status() == Status.REDUCED)
                        .count()
                == 2;
        return twice ? "reduced on both sides" : inWords(result, " on the " + model.name(result.side()) + " side");
    }

    private static String inWords(Reduction reduction, String where) {
        String rank = Words.rank(reduction.face());
        return switch (reduction.status()) {
            case STRICTLY_FEASIBLE -> "strictly feasible" + where;
            case REDUCED -> "reduced" + where + ", to a face of " + rank;
            case INFEASIBLE -> "infeasible" + where;
            case UNDECIDED -> "undecided" + where + "; the last certified face has " + rank;
        };
    }

    /** Says why no path exposed anything, for a run in which none did. */
    String whyNoRates() {
        return switch (result.status()) {
            case STRICTLY_FEASIBLE -> "nothing is exposed";
            case REDUCED, INFEASIBLE -> "the exact sieve needed no path";
            case UNDECIDED -> "no path got far enough";
        };
    }

    void printJson(Console console, Optional<Path> output) throws IOException {
        new Json()
                .put("status", Words.of(result.status()))
                .put("side", sides == Sides.BOTH && !isEmpty() ? "both" : model.name(result.side()))
                .put("backend", backend)
                .put("faceRanks", result.face().ranks())
                .put("steps", steps())
                .put("objectiveOffset", offset(output))
                .put("objectiveNegated", isNegated(output))
                .put("seconds", seconds)
                .put("singularityDegree", result.singularityDegree().map(ReduceReport::toJson))
                .put("infeasibility", result.infeasibility().map(Words::of))
                .put("reason", result.reason())
                .put("exact", result.verification().exact())
                .put("backwardError", result.verification().backwardError())
                .put("roundOffEntries", result.verification().roundOffEntries())
                .put("merged", merged())
                .put("sides", result.sides().stream().map(this::toJson).toList())
                .put("original", Size.of(model.problem()).toJson())
                .put(
                        "reduced",
                        isEmpty()
                                ? Optional.empty()
                                : Size.of(result.reducedProblem()).toJson())
                .writeTo(console.out());
        if (isEmpty() && output.isPresent()) {
            console.warn(notWritten(output.get()));
        }
    }

    void print(Console console, List<String> written, Optional<Path> output, Optional<Path> certificate) {
        Size original = Size.of(model.problem());
        console.say(model.input().name() + ": " + headline());
        if (result.reason().isPresent()) {
            console.field("reason", result.reason().get());
        }
        if (result.infeasibility().isPresent()) {
            console.field("kind", Words.explain(result.infeasibility().get()));
        }
        if (sides == Sides.AUTO && model.translate(result.side()) == Side.DUAL) {
            console.field("primal side", "strictly feasible");
        }
        if (merged() > 0) {
            console.field("merged", Words.count(merged(), "pair") + " x+ - x- or of opposite inequalities");
        }
        if (sides == Sides.BOTH) {
            result.sides().forEach(side -> console.field(model.name(side.side()) + " side", inWords(side, "")));
        }
        console.field("original", original.inWords());
        if (!isEmpty()) {
            printReduced(console, original, output);
        }
        console.field("proof", proof());
        Words.inexactness(result.verification()).ifPresent(text -> console.field("data", text));
        console.field("time", Words.seconds(seconds) + " on " + backend);
        if (!written.isEmpty()) {
            console.field("wrote", String.join(", ", written));
        }
        if (isEmpty() && output.isPresent()) {
            console.say("Note: " + notWritten(output.get()) + ".");
        }
        console.say(new Advice(model, sides, result, output, certificate).inWords());
    }

    private void printReduced(Console console, Size original, Optional<Path> output) {
        Size reduced = Size.of(result.reducedProblem());
        boolean changed = steps() > 0 || merged() > 0 || reduced.constraints() != original.constraints();
        if (changed) {
            console.field("reduced", reduced.inWords());
        }
        if (sides != Sides.BOTH && steps() > 0 && original.blocks().size() > 1) {
            console.field("face ranks", Words.list(result.face().ranks()) + " of " + Words.list(original.blocks()));
        }
        if (isNegated(output)) {
            console.field(
                    "optimum",
                    "original = " + (offset(output) == 0 ? "-" : Words.exact(offset(output)) + " - ") + "reduced"
                            + " (SDPA files maximise, SeDuMi files minimise)");
        } else if (changed || offset(output) != 0) {
            String shift = (offset(output) < 0 ? " - " : " + ") + Words.exact(Math.abs(offset(output)));
            console.field("optimum", "original = reduced" + (offset(output) == 0 ? " (no offset)" : shift));
        }
    }

    private String proof() {
        if (steps() == 0) {
            return result.status() == Status.STRICTLY_FEASIBLE ? "a positive definite point, checked" : "no steps";
        }
        String chain = Words.count(steps(), "step") + ", checked in "
                + (result.verification().exact() ? "exact arithmetic" : "floating point");
        if (result.singularityDegree().isEmpty() || steps() != result.steps()) {
            return chain;
        }
        SingularityDegree degree = result.singularityDegree().get();
        return chain + "; singularity degree " + degree.lower() + (degree.isExact() ? "" : " to " + degree.upper());
    }

    private int steps() {
        return result.sides().stream().mapToInt(Reduction::steps).sum();
    }

    private int merged() {
        return result.certificate().transforms().get(0) instanceof Transform.Merge merge
                ? merge.pairs().size()
                : 0;
    }

    private boolean isEmpty() {
        return result.status() == Status.INFEASIBLE;
    }

    /** Returns the offset in the input file's sign convention. Of the formats only CBF holds the objective's constant. */
    private double offset(Optional<Path> output) {
        return isRestated(output)
                ? model.value(result.objectiveOffset())
                : model.sign() * result.objectiveOffset() + 0.0;
    }

    private boolean isNegated(Optional<Path> output) {
        return isRestated(output) && Format.forName(output.orElseThrow()).objectiveSign() != model.sign();
    }

    private static boolean isRestated(Optional<Path> output) {
        return output.isPresent() && Format.forName(output.get()) != Format.CBF;
    }

    private static String notWritten(Path output) {
        return output + " was not written, since an infeasible problem has no reduced form";
    }

    private Json toJson(Reduction side) {
        return new Json()
                .put("side", model.name(side.side()))
                .put("status", Words.of(side.status()))
                .put("faceRanks", side.face().ranks())
                .put("steps", side.steps());
    }

    private static Json toJson(SingularityDegree degree) {
        return new Json().put("lower", degree.lower()).put("upper", degree.upper());
    }
}

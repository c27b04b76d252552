package org.facialreduction.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SingularityDegree;
import org.facialreduction.api.Status;
import org.facialreduction.io.Format;
import org.facialreduction.io.ProblemFile;

/**
 * What {@code fr reduce} says: a few lines for a person, or one object for a script.
 *
 * @param automaticSide whether the side was left to fr, so that a strictly feasible result speaks of both
 * @param seconds the time of the reduction alone
 */
record ReduceReport(
        Input input, ProblemFile file, boolean automaticSide, Reduction result, String backend, double seconds) {
    String headline() {
        String side = "the " + Words.of(result.side()) + " side";
        String rank = "rank " + Size.total(result.face().ranks()) + " of "
                + Size.of(file.problem()).order();
        return switch (result.status()) {
            case STRICTLY_FEASIBLE -> "strictly feasible on " + (automaticSide ? "both sides" : side);
            case REDUCED -> "reduced on " + side + ", to a face of " + rank;
            case INFEASIBLE -> "infeasible on " + side;
            case UNDECIDED -> "undecided on " + side + "; the last certified face has " + rank;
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
                .put("side", Words.of(result.side()))
                .put("backend", backend)
                .put("faceRanks", result.face().ranks())
                .put("steps", result.steps())
                .put("objectiveOffset", offset())
                .put("objectiveNegated", isNegated(output))
                .put("seconds", seconds)
                .put("singularityDegree", result.singularityDegree().map(ReduceReport::toJson))
                .put("infeasibility", result.infeasibility().map(Words::of))
                .put("reason", result.reason())
                .put("exact", result.verification().exact())
                .put("original", Size.of(file.problem()).toJson())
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
        Size original = Size.of(file.problem());
        console.say(input.name() + ": " + headline());
        if (result.reason().isPresent()) {
            console.field("reason", result.reason().get());
        }
        if (result.infeasibility().isPresent()) {
            console.field("kind", explain(result.infeasibility().get()));
        }
        if (automaticSide && result.side() == Side.DUAL) {
            console.field("primal side", "strictly feasible");
        }
        console.field("original", original.inWords());
        if (!isEmpty()) {
            printReduced(console, original, output);
        }
        console.field("proof", proof());
        console.field("time", Words.seconds(seconds) + " on " + backend);
        if (!written.isEmpty()) {
            console.field("wrote", String.join(", ", written));
        }
        if (isEmpty() && output.isPresent()) {
            console.say("Note: " + notWritten(output.get()) + ".");
        }
        console.say(new Advice(input, result, output, certificate).inWords());
    }

    private void printReduced(Console console, Size original, Optional<Path> output) {
        Size reduced = Size.of(result.reducedProblem());
        boolean changed = result.steps() > 0 || reduced.constraints() != original.constraints();
        if (changed) {
            console.field("reduced", reduced.inWords());
        }
        if (result.steps() > 0 && original.blocks().size() > 1) {
            console.field("face ranks", Words.list(result.face().ranks()) + " of " + Words.list(original.blocks()));
        }
        if (isNegated(output)) {
            console.field(
                    "optimum",
                    "original = " + (offset() == 0 ? "-" : Words.exact(offset()) + " - ") + "reduced"
                            + " (SDPA files maximise, SeDuMi files minimise)");
        } else if (changed) {
            String shift = (offset() < 0 ? " - " : " + ") + Words.exact(Math.abs(offset()));
            console.field("optimum", "original = reduced" + (offset() == 0 ? " (no offset)" : shift));
        }
    }

    private String proof() {
        if (result.steps() == 0) {
            return result.status() == Status.STRICTLY_FEASIBLE ? "a positive definite point, checked" : "no steps";
        }
        String chain = Words.count(result.steps(), "step") + ", checked in "
                + (result.verification().exact() ? "exact arithmetic" : "floating point");
        if (result.singularityDegree().isEmpty()) {
            return chain;
        }
        SingularityDegree degree = result.singularityDegree().get();
        return chain + "; singularity degree " + degree.lower() + (degree.isExact() ? "" : " to " + degree.upper());
    }

    private boolean isEmpty() {
        return result.status() == Status.INFEASIBLE;
    }

    /** Returns the offset in the input file's sign convention. */
    private double offset() {
        return file.format().objectiveSign() * result.objectiveOffset() + 0.0; // one zero, not two
    }

    private boolean isNegated(Optional<Path> output) {
        return output.isPresent()
                && Format.forName(output.get()).objectiveSign() != file.format().objectiveSign();
    }

    private static String notWritten(Path output) {
        return output + " was not written, since an infeasible problem has no reduced form";
    }

    private static String explain(Infeasibility kind) {
        return switch (kind) {
            case STRONG -> "strong: the constraints keep a distance from the cone";
            case WEAK -> "weak: the constraints come arbitrarily close to the cone, so a solver may report a solution";
            case UNKNOWN -> "strong or weak; which was not established";
        };
    }

    private static Json toJson(SingularityDegree degree) {
        return new Json().put("lower", degree.lower()).put("upper", degree.upper());
    }
}

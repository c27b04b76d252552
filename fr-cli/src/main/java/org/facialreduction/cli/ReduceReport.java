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
        console.out().println(input.name() + ": " + headline());
        if (result.reason().isPresent()) {
            console.field("reason", result.reason().get());
        }
        if (result.infeasibility().isPresent()) {
            console.field("kind", explain(result.infeasibility().get()));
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
        console.out().println(advice(output, certificate));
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

    private String advice(Optional<Path> output, Optional<Path> certificate) {
        if (isEmpty()) {
            String set = result.side() == Side.PRIMAL ? "No X satisfies the constraints" : "No y satisfies the LMI";
            return (output.isPresent() ? "Note: " + notWritten(output.get()) + ".\n" : "") + set + ": check the model. "
                    + (certificate.isPresent() ? "The certificate" : "--certificate CERT.json writes a proof that")
                    + " shows which of them conflict.";
        }
        if (result.status() == Status.STRICTLY_FEASIBLE) {
            return "Nothing shrinks: solve the problem as it is.";
        }
        String caveat = result.status() == Status.UNDECIDED
                ? "No feasible point was cut, but the reduced problem may not be strictly feasible.\n"
                : "";
        if (output.isEmpty()) {
            return caveat + "Next: add -o reduced.dat-s --certificate cert.json, solve reduced.dat-s, and run fr lift.";
        }
        if (Format.forName(output.get()) != Format.SDPA_SPARSE
                || output.get().toString().endsWith(".gz")
                || output.get().equals(Outputs.STANDARD)
                || input.isStandard()) {
            return caveat + "Next: solve the reduced problem. fr lift reads the solutions of CSDP and SDPA.";
        }
        String solve = caveat + "Next: csdp " + Words.shellWord(output.get()) + " reduced.sol\n      ";
        if (certificate.isEmpty()) {
            return solve + "(to map its solution back with fr lift, add --certificate cert.json)";
        }
        return solve + "fr lift " + Words.shellWord(input.path()) + " " + Words.shellWord(certificate.get())
                + " reduced.sol -o original.sol";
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

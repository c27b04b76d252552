package org.facialreduction.cli.user;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Transform;
import org.facialreduction.cli.shell.Model;
import org.facialreduction.cli.shell.Outputs;
import org.facialreduction.cli.shell.Sides;
import org.facialreduction.cli.shell.Words;
import org.facialreduction.io.Format;

/** What to do after {@code fr reduce}, given its result and the files that were asked for. */
record Advice(Model model, Sides sides, Reduction result, Optional<Path> output, Optional<Path> certificate) {
    private static final String SOLUTION = "reduced.sol";

    String inWords() {
        return switch (result.status()) {
            case INFEASIBLE -> checkTheModel();
            case STRICTLY_FEASIBLE ->
                result.certificate().transforms().get(0) instanceof Transform.Merge
                        ? solveAndLift()
                        : "Nothing shrinks: solve the problem as it is, with " + solve() + " or any solver.";
            case REDUCED -> otherSide() + solveAndLift() + "\nOr all in one: " + solve();
            case UNDECIDED ->
                result.sides().stream().allMatch(side -> side.steps() == 0)
                        ? "Nothing was cut, and the problem may not be strictly feasible: solve it as it is, and check"
                                + " the solver's errors."
                        : "No feasible point was cut, but the reduced problem may not be strictly feasible.\n"
                                + solveAndLift();
        };
    }

    /** Reducing one side can leave a solver worse off, if the other has no interior point either. */
    private String otherSide() {
        boolean lookedAt = sides == Sides.BOTH || (sides == Sides.AUTO && model.translate(result.side()) == Side.DUAL);
        return lookedAt
                ? ""
                : "The " + model.name(result.side().other()) + " side was not examined: if a solver still struggles,"
                        + " use --side both.\n";
    }

    private String solve() {
        boolean dual = sides == Sides.DUAL;
        return "fr solve " + word(model.input().path(), "INPUT") + (dual ? " --side dual" : "") + model.flags();
    }

    private String checkTheModel() {
        String proof = certificate.isPresent() ? "The certificate" : "--certificate CERT.json writes a proof that";
        Reduction first = result.sides().get(0);
        if (first.side() != result.side()) {
            return "The " + model.name(first.side()) + " side is feasible, and its objective has no bound: check the"
                    + " model.";
        }
        return result.side() == Side.PRIMAL
                ? "No X satisfies the constraints: check the model. " + proof + " shows which of them conflict."
                : "No y satisfies the LMI: check the model. " + proof + " shows which of its entries conflict.";
    }

    private String solveAndLift() {
        if (Block.Nonsymmetric.isIn(model.problem())) {
            return "Next: solve the reduced problem, written with -o reduced.cbf. fr lift reads CBLIB's solution file.";
        }
        if (output.isEmpty()) {
            return "Next: add -o reduced.dat-s --certificate cert.json, solve reduced.dat-s, and run fr lift.";
        }
        Format format = Format.forName(output.get());
        if (format == Format.SEDUMI || format == Format.CBF) {
            return "Next: solve the reduced problem. fr lift reads "
                    + (format == Format.CBF ? "CBLIB's solution file." : "its x and y from a .mat file.")
                    + "\nFor CSDP or SDPA, write it as .dat-s.";
        }
        if (format != Format.SDPA_SPARSE || output.get().toString().endsWith(".gz") || !canBeNamed(output.get())) {
            return "Next: solve the reduced problem. fr lift reads the solutions of CSDP and SDPA.";
        }
        String solve = "Next: csdp " + Words.shellWord(output.get()) + " " + SOLUTION + "\n      ";
        if (certificate.isEmpty()) {
            return solve + "(to map its solution back with fr lift, add --certificate cert.json)";
        }
        return solve + "fr lift " + word(model.input().path(), "INPUT") + " " + word(certificate.get(), "CERT.json")
                + " " + SOLUTION + " -o original.sol" + model.flags();
    }

    private static String word(Path file, String placeholder) {
        return canBeNamed(file) ? Words.shellWord(file) : placeholder;
    }

    /** A pipe cannot be read again, and the solver would write over a file that has the solution's name. */
    private static boolean canBeNamed(Path file) {
        return !file.equals(Outputs.STANDARD) && Files.isRegularFile(file) && !file.endsWith(SOLUTION);
    }
}

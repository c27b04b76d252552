package org.facialreduction.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.io.Format;

/** What to do after {@code fr reduce}, given its result and the files that were asked for. */
record Advice(Input input, Reduction result, Optional<Path> output, Optional<Path> certificate) {
    private static final String SOLUTION = "reduced.sol";

    String inWords() {
        return switch (result.status()) {
            case INFEASIBLE -> checkTheModel();
            case STRICTLY_FEASIBLE -> "Nothing shrinks: solve the problem as it is.";
            case REDUCED -> solveAndLift();
            case UNDECIDED ->
                result.steps() == 0
                        ? "Nothing was cut, and the problem may not be strictly feasible: solve it as it is, and check"
                                + " the solver's errors."
                        : "No feasible point was cut, but the reduced problem may not be strictly feasible.\n"
                                + solveAndLift();
        };
    }

    private String checkTheModel() {
        String proof = certificate.isPresent() ? "The certificate" : "--certificate CERT.json writes a proof that";
        return result.side() == Side.PRIMAL
                ? "No X satisfies the constraints: check the model. " + proof + " shows which of them conflict."
                : "No y satisfies the LMI: check the model. " + proof + " shows which of its entries conflict.";
    }

    private String solveAndLift() {
        if (output.isEmpty()) {
            return "Next: add -o reduced.dat-s --certificate cert.json, solve reduced.dat-s, and run fr lift.";
        }
        Format format = Format.forName(output.get());
        if (format == Format.SEDUMI) {
            return "Next: solve the reduced problem. For fr lift, write it as .dat-s and solve it with CSDP or SDPA.";
        }
        if (format != Format.SDPA_SPARSE || output.get().toString().endsWith(".gz") || !canBeNamed(output.get())) {
            return "Next: solve the reduced problem. fr lift reads the solutions of CSDP and SDPA.";
        }
        String solve = "Next: csdp " + Words.shellWord(output.get()) + " " + SOLUTION + "\n      ";
        if (certificate.isEmpty()) {
            return solve + "(to map its solution back with fr lift, add --certificate cert.json)";
        }
        return solve + "fr lift " + word(input.path(), "INPUT") + " " + word(certificate.get(), "CERT.json") + " "
                + SOLUTION + " -o original.sol";
    }

    private static String word(Path file, String placeholder) {
        return canBeNamed(file) ? Words.shellWord(file) : placeholder;
    }

    /** A pipe cannot be read again, and the solver would write over a file that has the solution's name. */
    private static boolean canBeNamed(Path file) {
        return !file.equals(Outputs.STANDARD) && Files.isRegularFile(file) && !file.endsWith(SOLUTION);
    }
}

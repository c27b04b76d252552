package org.facialreduction.io.stream;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.facialreduction.api.Solution;

/** One format's solution files, for one problem. */
public interface SolutionFormat {
    /** The digits of a solution that lost none in its file. */
    int FULL_DIGITS = 17;

    /**
     * A solution as it was read.
     *
     * @param solution in the problem's blocks and sign convention
     * @param digits the most that a number was printed with
     * @param phase the solver's verdict, if the file has one
     */
    record Answer(Solution solution, int digits, Optional<String> phase) {}

    /** Reads a solution; if {@code exactly}, no number is rounded to a double. */
    Answer read(Input input, boolean exactly) throws IOException;

    /** Writes a solution, in the notation as far as the format has it. */
    void write(Solution solution, Notation notation, OutputStream stream) throws IOException;
}

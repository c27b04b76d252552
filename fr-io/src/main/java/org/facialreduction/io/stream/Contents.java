package org.facialreduction.io.stream;

import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Problem;
import org.facialreduction.io.Format;

/**
 * What a problem's file holds.
 *
 * @param problem the problem
 * @param format the file's format
 * @param statement which side the file states, and how it counts values
 * @param solutions how the file orders a solution; absent where that is as in a file written from the problem
 * @param warnings what its owner should be told
 */
public record Contents(
        Problem problem,
        Format format,
        Statement statement,
        Optional<SolutionFormat> solutions,
        List<String> warnings) {
    public Contents {
        warnings = List.copyOf(warnings);
    }
}

package org.facialreduction.cli.csdp;

import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Solution;

/**
 * What a run writes and prints.
 *
 * @param solution the pair for the solution file, or the certificate of infeasibility
 * @param figures the lines that follow the verdict
 * @param note what CSDP's words cannot say, or nothing
 * @param proved what the checker has proved, if anything
 */
record Answer(Verdict verdict, Solution solution, List<String> figures, String note, Optional<String> proved) {
    Answer(Verdict verdict, Solution solution, List<String> figures, String note) {
        this(verdict, solution, figures, note, Optional.empty());
    }

    /** Returns the answer with a claim, unless it has one. */
    Answer proving(Optional<String> claim) {
        return new Answer(verdict, solution, figures, note, proved.or(() -> claim));
    }
}

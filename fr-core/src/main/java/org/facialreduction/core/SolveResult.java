package org.facialreduction.core;

import java.util.Optional;
import java.util.OptionalDouble;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;

/**
 * The result of a {@linkplain FacialReduction#solve solve}. The two sides' values differ where there is a duality gap.
 *
 * @param asked the side that was asked for
 * @param other the other side
 * @param solution the best pair found. If the asked side is optimal, its point is feasible and within the tolerance of
 *     its value; the other side's is as good as could be recovered, which the errors show.
 * @param errors that pair's, in the original problem
 * @param iterations the solver's steps, over all the problems that it was given
 */
public record SolveResult(
        SideResult asked,
        SideResult other,
        Optional<Solution> solution,
        Optional<DimacsErrors> errors,
        int iterations) {
    /** Returns the status of the side that was asked for. */
    public SolveStatus status() {
        return asked.status();
    }

    /** Returns the optimal value of the side that was asked for. */
    public OptionalDouble value() {
        return asked.value();
    }
}

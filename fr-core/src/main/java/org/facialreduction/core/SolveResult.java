package org.facialreduction.core;

import java.util.Optional;
import java.util.OptionalDouble;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Bounds;
import org.facialreduction.api.Proof;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.Verdict;

/**
 * The result of a {@linkplain FacialReduction#solve solve}. The two sides' values differ where there is a duality gap.
 *
 * @param asked the side that was asked for
 * @param other the other side
 * @param solution the best pair found. If the asked side is optimal, its point is feasible and within the tolerance of
 *     its value; the other side's is as good as could be recovered, which the errors show.
 * @param errors that pair's, in the original problem
 * @param iterations the solver's steps, over all the problems that it was given
 * @param digits the significant digits of the solution's numbers. Above 17 they are its {@linkplain BlockMatrix#exactValue
 *     exact values}, and its doubles alone are not within the tolerance.
 * @param engine the one whose point was taken: {@code interior} or {@code frames}
 * @param roundOffEntries how many numbers of the data the asked side's proof takes for round-off
 * @param asWritten if that proof is about a nearby problem: what was proved of the problem as written
 */
public record SolveResult(
        SideResult asked,
        SideResult other,
        Optional<Solution> solution,
        Optional<DimacsErrors> errors,
        int iterations,
        int digits,
        Optional<String> engine,
        int roundOffEntries,
        Optional<Verdict> asWritten) {
    /** Makes a result in doubles that names no engine. */
    public SolveResult(
            SideResult asked,
            SideResult other,
            Optional<Solution> solution,
            Optional<DimacsErrors> errors,
            int iterations) {
        this(asked, other, solution, errors, iterations, 17, Optional.empty(), 0, Optional.empty());
    }

    /** Returns the proved bounds on the optimal value of the side that was asked for. */
    public Bounds bounds() {
        return asked.bounds();
    }

    /** Returns the problem that its status and those bounds hold for; nothing if nothing is proved. */
    public Optional<Proof> proof() {
        return asked.proof();
    }

    /** Returns the status of the side that was asked for. */
    public SolveStatus status() {
        return asked.status();
    }

    /** Returns the optimal value of the side that was asked for. */
    public OptionalDouble value() {
        return asked.value();
    }
}

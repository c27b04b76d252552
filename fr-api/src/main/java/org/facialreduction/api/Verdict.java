package org.facialreduction.api;

import java.util.Optional;

/**
 * What the checker makes of the evidence of a solve, for one side.
 *
 * @param status {@code INACCURATE} or {@code UNKNOWN} if the evidence settles nothing
 * @param bounds on the side's optimal value, as a {@link Problem} counts it
 * @param infeasibility the way in which the side is empty, if it is
 * @param proof the problem that all this holds for; nothing if nothing is proved
 * @param backwardError how far that problem is from the given one, relative to its rows; 0 if it is that one
 * @param roundOffEntries how many numbers of the data were taken for round-off
 */
public record Verdict(
        SolveStatus status,
        Bounds bounds,
        Optional<Infeasibility> infeasibility,
        Optional<Proof> proof,
        double backwardError,
        int roundOffEntries) {
    /** Nothing is proved. */
    public static final Verdict NONE =
            new Verdict(SolveStatus.UNKNOWN, Bounds.NONE, Optional.empty(), Optional.empty(), 0, 0);
}

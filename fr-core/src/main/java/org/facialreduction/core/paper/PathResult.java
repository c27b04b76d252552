package org.facialreduction.core.paper;

import java.util.Optional;
import org.facialreduction.api.BlockMatrix;

/**
 * Where the path ended.
 *
 * @param outcome whether it got to the α that was asked for
 * @param iterations the number of Gauss-Newton steps
 * @param point the point at that α; after stopping short, the centred point with the least α, if there was one
 * @param slice the slice that was followed in place of an unbounded set
 * @param reason why the α was not reached, as a clause for the user
 */
public record PathResult(
        Outcome outcome, int iterations, Optional<PathPoint> point, Optional<Slice> slice, Optional<String> reason) {
    /** The ways in which a path ends. */
    public enum Outcome {
        /** The point is at exactly the α that was asked for, and its centrality is at most 0.9. */
        REACHED,
        /** Rounding, the limit on iterations or an undecided set ended the path early. */
        STOPPED_SHORT,
        /** The set is empty, by a checked certificate, so the path has no limit. */
        EMPTY
    }

    /**
     * The bounded set {X ∈ F : tr X = trace}, which has the minimal face of an unbounded F (§3.2).
     *
     * @param trace twice the trace of a point in the relative interior of F
     * @param multiplier the trace constraint's: Z = A*(y) + multiplier·I
     * @param recessionDirection a D ⪰ 0 of unit trace with A(D) = 0, which shows that F is unbounded
     */
    public record Slice(double trace, double multiplier, BlockMatrix recessionDirection) {}
}

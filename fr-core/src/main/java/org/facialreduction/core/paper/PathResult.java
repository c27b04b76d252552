package org.facialreduction.core.paper;

import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.jspecify.annotations.Nullable;

/** Where the path ended. An instance is immutable. */
public final class PathResult {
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

    private final Outcome outcome;
    private final int iterations;
    private final @Nullable PathPoint point;
    private final @Nullable Slice slice;
    private final @Nullable String reason;

    PathResult(
            Outcome outcome,
            int iterations,
            @Nullable PathPoint point,
            @Nullable Slice slice,
            @Nullable String reason) {
        this.outcome = outcome;
        this.iterations = iterations;
        this.point = point;
        this.slice = slice;
        this.reason = reason;
    }

    /** Returns whether the path got to the α that was asked for. */
    public Outcome outcome() {
        return outcome;
    }

    /** Returns the number of Gauss-Newton steps. */
    public int iterations() {
        return iterations;
    }

    /** Returns the point at that α; after stopping short, the centred point with the least α, if there was one. */
    public Optional<PathPoint> point() {
        return Optional.ofNullable(point);
    }

    /** Returns the slice that was followed in place of an unbounded set. */
    public Optional<Slice> slice() {
        return Optional.ofNullable(slice);
    }

    /** Returns why the α was not reached, if it was not, as a clause for the user. */
    public Optional<String> reason() {
        return Optional.ofNullable(reason);
    }
}

package org.facialreduction.core.paper;

import java.util.Objects;
import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
import org.facialreduction.core.Backends;
import org.facialreduction.core.gaussnewton.AffineSet;
import org.facialreduction.core.paper.PathFollower.Centred;
import org.facialreduction.core.paper.PathResult.Outcome;
import org.facialreduction.core.paper.Spectrahedron.Extent;
import org.facialreduction.spi.Backend;

/**
 * The path (3.5), X(α) = argmax {log det X : A(X) = b + αA(I)}, followed by the projected Gauss-Newton method of §4. As
 * α falls to 0, X(α) tends to the relative interior of F = {X ⪰ 0 : A(X) = b}, and Z(α) = αX(α)⁻¹ to an exposing vector.
 *
 * <p>Any blocks and any constraints are accepted, and the objective is ignored. Free variables are eliminated, and come
 * back as a least-squares solution. An unbounded set has no path, so a {@linkplain PathResult.Slice slice} of it is
 * followed. An instance is immutable, and serves any number of threads.
 */
public final class ParametricPath {
    private final Backend backend;

    private ParametricPath(Backend backend) {
        this.backend = backend;
    }

    /** Returns the method on the {@linkplain Backends#preferred() preferred} backend. */
    public static ParametricPath create() {
        return on(Backends.preferred());
    }

    /** Returns the method on this backend. */
    public static ParametricPath on(Backend backend) {
        return new ParametricPath(Objects.requireNonNull(backend));
    }

    /** Follows the path with the {@linkplain PathSettings#defaults() default settings}. */
    public PathResult follow(Problem problem) {
        return follow(problem, PathSettings.defaults());
    }

    /**
     * Follows the path to the settings' α, and there centres the point as well as rounding allows.
     *
     * @throws IllegalArgumentException if the problem has no cone block, or would not fit in memory
     * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag stays set
     */
    public PathResult follow(Problem problem, PathSettings settings) {
        if (problem.blocks().stream().noneMatch(Block::isCone)) {
            throw new IllegalArgumentException("the path needs a semidefinite or a nonnegative block");
        }
        AffineSet.requireRoom(problem);
        Spectrahedron feasible = Spectrahedron.of(problem, backend);
        if (feasible.extent() == Extent.EMPTY) {
            return without(Outcome.EMPTY, 0, "the feasible set is empty");
        }
        Optional<TraceSlice> slice = TraceSlice.of(feasible);
        AffineSet set = new AffineSet(slice.map(s -> s.cut(problem)).orElse(problem), backend);
        if (!set.isConsistent()) {
            return without(Outcome.STOPPED_SHORT, 0, "the constraints contradict each other, to working precision");
        }
        PathFollower follower = new PathFollower(set, backend, settings);
        Centred last = follower.run().orElse(null);
        int iterations = follower.iterations();
        if (last == null) {
            return without(Outcome.STOPPED_SHORT, iterations, obstacle(feasible, iterations, settings));
        }
        boolean reached = last.alpha() == settings.alpha();
        double[] y = set.originalMultipliers(last.point().y());
        return new PathResult(
                reached ? Outcome.REACHED : Outcome.STOPPED_SHORT,
                iterations,
                new PathPoint(problem, set, last, backend),
                slice.map(s -> new PathResult.Slice(s.trace(), y[y.length - 1], s.recessionDirection()))
                        .orElse(null),
                reached ? null : obstacle(feasible, iterations, settings));
    }

    private static PathResult without(Outcome outcome, int iterations, String reason) {
        return new PathResult(outcome, iterations, null, null, reason);
    }

    private static String obstacle(Spectrahedron feasible, int iterations, PathSettings settings) {
        if (iterations == settings.maxIterations()) {
            return "the limit of " + iterations + " iterations was reached";
        }
        return feasible.extent() == Extent.UNDECIDED
                ? "the steps stalled, and the feasible set could not be shown to be non-empty and bounded"
                : "the steps stalled, as they do where rounding in X or Z is as large as their least eigenvalues";
    }
}

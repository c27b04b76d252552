package org.facialreduction.core.paper;

import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.core.Backends;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.gaussnewton.FreeVariables;
import org.facialreduction.core.presolve.lift.Expansion;
import org.facialreduction.spi.Backend;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a problem's feasible set F = {X ⪰ 0 : A(X) = b}: whether it meets the paper's Assumption 3.1, and
 * the points and directions that show it.
 *
 * <p>It rests on two certified reductions: of F, and of its recession cone {X ⪰ 0 : A(X) = 0} (Lemma 3.2). An instance is
 * immutable. Interrupting a thread that makes one, or that finds a centre, gives a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class Spectrahedron {
    /** How far a set reaches. */
    public enum Extent {
        /** It has no point. */
        EMPTY,
        /** It has a point, and no recession direction. */
        BOUNDED,
        /** It has a point, and a recession direction. */
        UNBOUNDED,
        /** None of the others could be certified. */
        UNDECIDED
    }

    private final Problem problem;
    private final Backend backend;
    private final Reduction reduction;
    private final Extent extent;
    private final @Nullable BlockMatrix recessionDirection;

    private Spectrahedron(Problem problem, Backend backend) {
        this.problem = problem;
        this.backend = backend;
        reduction = reduce(problem, backend);
        if (reduction.relativeInteriorPoint().isEmpty()) {
            extent = reduction.status() == Status.INFEASIBLE ? Extent.EMPTY : Extent.UNDECIDED;
            recessionDirection = null;
            return;
        }
        Reduction cone = reduce(recessionCone(problem), backend);
        boolean onlyZero = cone.face().ranks().stream().allMatch(rank -> rank == 0);
        recessionDirection = cone.relativeInteriorPoint()
                .filter(direction -> !onlyZero)
                .map(Spectrahedron::withUnitTrace)
                .or(() -> FreeVariables.unconstrainedDirection(problem, backend))
                .orElse(null);
        if (recessionDirection != null) {
            extent = Extent.UNBOUNDED;
        } else {
            extent = onlyZero ? Extent.BOUNDED : Extent.UNDECIDED;
        }
    }

    /** Examines a problem's feasible set on the {@linkplain Backends#preferred() preferred} backend. */
    public static Spectrahedron of(Problem problem) {
        return of(problem, Backends.preferred());
    }

    /** Examines a problem's feasible set on this backend. */
    public static Spectrahedron of(Problem problem, Backend backend) {
        if (problem.blocks().stream().anyMatch(block -> switch (block.kind()) {
            case SEMIDEFINITE, NONNEGATIVE, FREE -> false;
            case HERMITIAN, LORENTZ, EXPONENTIAL, POWER -> true;
        })) {
            throw new IllegalArgumentException(
                    "the paper's path takes real semidefinite, nonnegative and free blocks, and no second-order cones, Hermitian blocks, exponential or power cones");
        }
        return new Spectrahedron(problem, backend);
    }

    /** Returns whether the set is empty, bounded or unbounded. */
    public Extent extent() {
        return extent;
    }

    /** Returns the reduction of the set: its minimal face or the proof that it is empty, with the certificate. */
    public Reduction reduction() {
        return reduction;
    }

    /** Returns a feasible point of the largest rank, bounded set or not; nothing if no point was certified. */
    public Optional<BlockMatrix> relativeInteriorPoint() {
        return reduction.relativeInteriorPoint();
    }

    /**
     * Returns, for an unbounded set, a D ≠ 0 with D ⪰ 0 and A(D) = 0. It has the largest rank and unit trace over the cone
     * blocks, unless only free variables can move.
     */
    public Optional<BlockMatrix> recessionDirection() {
        return Optional.ofNullable(recessionDirection);
    }

    /**
     * Computes the analytic centre of a bounded set (Definition 3.3): the X ∈ F that maximises log det VᵀXV, where V spans
     * the minimal face. For any other extent it returns nothing.
     *
     * @throws IllegalArgumentException if the reduced problem, held as dense matrices, would not fit in memory
     * @throws ArithmeticException if rounding keeps Newton's method from converging
     */
    public Optional<BlockMatrix> analyticCenter() {
        return relativeInteriorPoint().filter(point -> extent == Extent.BOUNDED).map(point -> {
            Problem reduced = reduction.reducedProblem();
            Expansion face = new Expansion(new Kernels(backend), problem.blocks(), (Transform.Restriction)
                    reduction.certificate().transforms().get(0));
            return face.point(AnalyticCenter.of(reduced, face.restrict(point, reduced.blocks()), backend));
        });
    }

    private static Reduction reduce(Problem problem, Backend backend) {
        return FacialReduction.on(backend).reduce(problem, Options.defaults().withSide(Side.PRIMAL));
    }

    private static Problem recessionCone(Problem problem) {
        Problem.Builder cone = Problem.builder(problem.blocks());
        problem.constraints().forEach(row -> cone.constrain(row, 0));
        return cone.build();
    }

    private static BlockMatrix withUnitTrace(BlockMatrix x) {
        return BlockMatrix.builder(x.blocks()).add(1 / TraceSlice.trace(x), x).build();
    }
}

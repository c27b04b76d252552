package org.facialreduction.core.presolve.lift;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.core.cone.Flattening;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * The way back where some cones are not symmetric, and no formula tells the multiples that a {@link ChainWalk} needs. It
 * tries ever larger ones: a number for the last exposing vector, and its next power for each before it.
 */
public final class ChainSearch implements WayBack {
    /** The factor between the numbers that are tried. */
    private static final double GROWTH = 4;

    private final Kernels kernels;
    private final Problem problem;
    private final Transform.Restriction restriction;
    private final BlockMatrix x;
    private final SparseVector y;
    private @Nullable OtherSide outset;

    /** Takes X and y of the problem, as the expansion and the substitution give them. */
    public ChainSearch(
            Kernels kernels, Problem problem, Transform.Restriction restriction, BlockMatrix x, SparseVector y) {
        this.kernels = kernels;
        this.problem = problem;
        this.restriction = restriction;
        this.x = x;
        this.y = y;
    }

    @Override
    public Solution onFace() {
        return WayBack.pair(problem, x, y);
    }

    @Override
    public Optional<End> recover(double allowance) {
        Side side = restriction.side().other();
        Solution start = completed();
        double scale =
                1 + (side == Side.PRIMAL ? Vectors.maxAbs(problem.rightHandSide()) : largest(problem.objective()));
        double size = Math.max(scale, largest(side == Side.PRIMAL ? start.x() : start.z()));
        End best = new End(start, 0);
        double least = violation(start);
        for (double base = 1 / GROWTH;
                least > allowance * scale && Math.pow(base, restriction.chain().size()) * Tolerances.CANCELLATION < 1;
                base *= GROWTH) {
            Solution moved = moved(start, size, base);
            double violation = violation(moved);
            if (violation < least) {
                least = violation;
                best = new End(moved, Math.pow(base, restriction.chain().size()));
            }
        }
        return Optional.of(best);
    }

    /** X comes with its entries on the face alone. The others are given the least values that satisfy its equations. */
    private Solution completed() {
        if (restriction.side() == Side.PRIMAL) {
            return onFace();
        }
        if (outset == null) {
            Constraints flat = new Constraints(kernels, Flattening.of(problem));
            NestedFaces faces = new NestedFaces(kernels, flat.layout(), restriction.chain(), flat.factors(Side.DUAL));
            outset = new CrossTerms(kernels, faces.everywhere(), 0)
                    .complete(
                            new PrimalPoint(
                                    flat,
                                    flat.dense(
                                            Side.PRIMAL,
                                            Flattening.in(flat.problem().blocks(), x)),
                                    y),
                            restriction.chain().size());
        }
        return WayBack.pair(
                problem, Flattening.in(problem.blocks(), outset.solution().x()), y);
    }

    private Solution moved(Solution start, double size, double base) {
        BlockMatrix.Builder matrix = BlockMatrix.builder(problem.blocks()).add(1, start.x());
        double[] multipliers = y.toArray();
        List<Certificate.Step> chain = restriction.chain();
        for (int step = 0; step < chain.size(); step++) {
            double multiple = size * Math.pow(base, chain.size() - step);
            if (chain.get(step).exposingVector() instanceof SparseVector weights) {
                Vectors.addScaled(
                        multipliers, -multiple / largest(problem.adjoint(weights.toArray())), weights.toArray());
            } else if (chain.get(step).exposingVector() instanceof BlockMatrix w) {
                matrix.add(multiple / largest(w), w);
            }
        }
        return WayBack.pair(problem, matrix.build(), SparseVector.of(multipliers));
    }

    private double violation(Solution solution) {
        return ConeViolation.of(
                kernels,
                restriction.side() == Side.PRIMAL ? solution.z() : solution.x(),
                restriction.side().other());
    }

    private static double largest(BlockMatrix a) {
        return IntStream.range(0, a.entryCount())
                .mapToDouble(k -> Math.abs(a.value(k)))
                .max()
                .orElse(0);
    }
}

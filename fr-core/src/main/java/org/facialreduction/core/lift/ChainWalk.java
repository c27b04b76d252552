package org.facialreduction.core.lift;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.core.dense.Kernels;

/**
 * Makes the {@linkplain OtherSide other side's} matrix M positive semidefinite on ever larger faces, from the end of
 * the chain back to the whole cone.
 *
 * <p>At each step M = [S B; Bᵀ T], with S ⪰ 0 on the smaller face, and the exposing vector is [0 0; 0 W] with W ≻ 0.
 * Adding t times it is enough once tW ⪰ BᵀS⁻¹B − T. At an optimum S is singular, so S + shift stands in for it, which
 * lets M miss the cone by the shift; and where t would be large, the cross terms B are first cancelled.
 */
public final class ChainWalk implements WayBack {
    /** Beyond this growth, rounding in the new M is as large as the old M. */
    private static final double HOPELESS_GROWTH = 1e16;

    /** The least multiple would leave S singular for the next step, so all steps but the last take this much more. */
    private static final double OVERSHOOT = 2;

    /** The eigenvalues of an exposing vector are taken as at least this, relative to it: below lies rounding. */
    private static final double FAINTEST = 1e-16;

    private final List<Certificate.Step> chain;
    private final NestedFaces faces;
    private final OtherSide onFace;

    /** Takes X and y of the problem, as the expansion and the substitution give them. */
    public ChainWalk(
            Kernels kernels, Problem problem, Transform.Restriction restriction, BlockMatrix x, SparseVector y) {
        chain = restriction.chain();
        faces = new NestedFaces(kernels, problem.blocks(), chain);
        Setting setting = new Setting(kernels, problem, new UnitConstraints(kernels, problem), faces);
        onFace = restriction.side() == Side.PRIMAL
                ? new DualPoint(setting, x, y.toArray())
                : new PrimalPoint(setting, BlockDiagonal.of(kernels, x), y.toArray());
    }

    @Override
    public Solution onFace() {
        return onFace.solution();
    }

    private OtherSide completed(double shift) {
        boolean incomplete = onFace instanceof PrimalPoint && !chain.isEmpty();
        return incomplete ? onFace.cancelled(faces.after(chain.size()), shift) : onFace;
    }

    @Override
    public Optional<End> recover(double allowance) {
        double shift = allowance * onFace.scale();
        double size = Math.max(onFace.scale(), onFace.matrix().maxAbs());
        OtherSide point = completed(shift);
        for (int step = chain.size() - 1; step >= 0; step--) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the lift was interrupted");
            }
            Witness vector = chain.get(step).exposingVector();
            BlockDiagonal w = point.exposing(vector);
            BlockDiagonal face = faces.after(step + 1);
            BlockDiagonal whitening = whitening(w, step);
            BlockDiagonal demand = demand(point.matrix(), face, shift);
            double t = leastMultiple(point.matrix(), demand, whitening);
            // Later steps have less freedom to cancel, so the demand on all that lies beyond the face counts now.
            if (t * w.maxAbs() > size || demand.maxAbs() > size) {
                point = point.cancelled(face, shift);
                t = leastMultiple(point.matrix(), demand(point.matrix(), face, shift), whitening);
            }
            if (!(t * w.maxAbs() < HOPELESS_GROWTH * size)) {
                return Optional.empty();
            }
            point = point.moved(step > 0 ? OVERSHOOT * t : t, vector);
        }
        return Optional.of(new End(point.solution(), point.matrix().maxAbs() / size));
    }

    /** Returns the inverse square root of an exposing vector, on the directions that it exposes. */
    private BlockDiagonal whitening(BlockDiagonal w, int step) {
        double floor = Math.max(FAINTEST * w.maxAbs(), Double.MIN_NORMAL);
        return w.functionOn(faces.exposedBy(step), value -> 1 / Math.sqrt(Math.max(value, floor)));
    }

    private static double leastMultiple(BlockDiagonal m, BlockDiagonal demand, BlockDiagonal whitening) {
        return demand.plus(-1, m).between(whitening).largestEigenvalueOrZero();
    }

    /** Returns Bᵀ(S + shift)⁻¹B: what the cross terms ask of the block beyond a face. */
    private static BlockDiagonal demand(BlockDiagonal m, BlockDiagonal face, double shift) {
        BlockDiagonal root = m.functionOn(face, value -> 1 / Math.sqrt(Math.max(value, 0) + shift));
        BlockDiagonal beyond = face.complement();
        return beyond.times(m).times(root).times(root.times(m.times(beyond)));
    }
}

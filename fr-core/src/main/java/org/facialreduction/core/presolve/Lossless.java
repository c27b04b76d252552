package org.facialreduction.core.presolve;

import java.util.List;
import java.util.function.UnaryOperator;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.core.presolve.lift.WayBack;

/**
 * A merge or a redundancy, which keeps both sides and leaves y as it is.
 *
 * @param undoing splits each merged variable into its positive and negative parts, or sets those that were dropped to zero
 */
record Lossless(Problem source, Transform transform, Problem result, UnaryOperator<BlockMatrix> undoing)
        implements Link {
    @Override
    public double offset() {
        return 0;
    }

    @Override
    public List<Transform> transforms() {
        return List.of(transform);
    }

    @Override
    public boolean keeps(Side side) {
        return true;
    }

    @Override
    public BlockMatrix primal(BlockMatrix x) {
        return undoing.apply(x);
    }

    @Override
    public Witness exactly(Witness point) {
        return point instanceof BlockMatrix x ? primal(x) : point;
    }

    @Override
    public SparseVector dual(SparseVector y) {
        return y;
    }

    @Override
    public SparseVector dualRay(SparseVector y) {
        return y;
    }

    @Override
    public WayBack undo(Solution solution) {
        return WayBack.exact(source, primal(solution.x()), solution.y());
    }
}

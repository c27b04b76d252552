package org.facialreduction.core.presolve;

import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Replay;
import org.facialreduction.core.presolve.lift.WayBack;

/** A {@link Transform.Merge} and its undoing, which splits each free variable into its positive and negative parts. */
record Merging(Problem source, Transform.Merge merge, Problem result) implements Link {
    @Override
    public double offset() {
        return 0;
    }

    @Override
    public List<Transform> transforms() {
        return List.of(merge);
    }

    @Override
    public boolean keeps(Side side) {
        return true;
    }

    @Override
    public BlockMatrix primal(BlockMatrix x) {
        return Replay.split(x, source.blocks(), merge);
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

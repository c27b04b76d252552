package org.facialreduction.core.presolve.lift;

import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.Projection;
import org.facialreduction.core.sparse.Sparse;

/** The multipliers y after a primal reduction. */
final class DualPoint implements OtherSide {
    private final Constraints constraints;
    private final Problem problem;
    private final BlockMatrix x;
    private final double[] y;
    private final Blocks z;

    DualPoint(Constraints constraints, BlockMatrix x, double[] y) {
        this.constraints = constraints;
        this.problem = constraints.problem();
        this.x = x;
        this.y = y;
        this.z = constraints.dense(Side.DUAL, problem.slack(y));
    }

    @Override
    public Blocks matrix() {
        return z;
    }

    @Override
    public double drift(Blocks change) {
        return Math.abs(constraints.dense(Side.PRIMAL, x).dot(change))
                / (1 + Math.abs(problem.objective().dot(x)));
    }

    @Override
    public Sparse exposing(Witness vector) {
        return constraints.balanced(Side.DUAL, problem.adjoint(((SparseVector) vector).toArray()));
    }

    @Override
    public OtherSide moved(double t, Witness vector) {
        return t == 0
                ? this
                : new DualPoint(constraints, x, Vectors.addScaled(y.clone(), -t, ((SparseVector) vector).toArray()));
    }

    @Override
    public OtherSide nearest(Blocks target, Scaling g) {
        Blocks excess = z.copy().add(-1, target).compress(constraints.kernels(), g);
        Projection.Split split = constraints
                .factor(g)
                .split(excess, new double[constraints.subspace().rowCount()], 0)
                .split();
        return new DualPoint(constraints, x, constraints.addTo(y.clone(), split.y()));
    }

    @Override
    public Solution solution() {
        return WayBack.pair(problem, x, SparseVector.of(y));
    }
}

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

/** The matrix X after a dual reduction. Off the face and in the free blocks it is bound only by A(X) = b. */
record PrimalPoint(Constraints constraints, Blocks matrix, SparseVector y) implements OtherSide {
    /** The weights cost a solve some digits; solving again for the residual wins them back. */
    private static final int MOST_SOLVES = 5;

    @Override
    public double drift(Blocks change) {
        Problem problem = constraints.problem();
        Blocks z = constraints.dense(Side.DUAL, problem.slack(y.toArray()));
        return Math.abs(z.dot(change)) / (1 + Math.abs(Vectors.dot(problem.rightHandSide(), y.toArray())));
    }

    @Override
    public Sparse exposing(Witness vector) {
        return constraints.balanced(Side.PRIMAL, (BlockMatrix) vector);
    }

    @Override
    public OtherSide moved(double t, Witness vector) {
        return t == 0
                ? this
                : new PrimalPoint(
                        constraints,
                        Blocks.of(matrix.layout(), exposing(vector).times(t)).add(1, matrix),
                        y);
    }

    @Override
    public OtherSide nearest(Blocks target, Scaling g) {
        Projection projection = constraints.factor(g);
        Blocks x = target;
        double[] residual = residual(x);
        for (int k = 0; k < MOST_SOLVES; k++) {
            Blocks z = projection
                    .split(Blocks.zeros(x.layout()), residual, 0)
                    .split()
                    .z();
            Blocks next = z.expand(constraints.kernels(), g).times(-1).add(1, x);
            double[] left = residual(next);
            if (!(Vectors.norm(left) < Vectors.norm(residual) / 2)) {
                break;
            }
            x = next;
            residual = left;
        }
        return new PrimalPoint(constraints, x, y);
    }

    /** Returns the point with this matrix, whether or not it satisfies the equations. */
    PrimalPoint at(Blocks x) {
        return new PrimalPoint(constraints, x, y);
    }

    private double[] residual(Blocks x) {
        return Vectors.addScaled(
                constraints.rightHandSide(), -1, constraints.subspace().apply(x));
    }

    @Override
    public Solution solution() {
        return WayBack.pair(constraints.problem(), constraints.point(matrix), y);
    }
}

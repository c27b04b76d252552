package org.facialreduction.core.newton;

import java.util.ArrayDeque;
import java.util.Deque;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Tolerances;

/**
 * A projection through the Schur complement ÃÃᵀ. It keeps sparse rows sparse, but squares their condition number.
 * Conjugate gradients, with that factor as the preconditioner, win most of it back: they sum z in the scaled
 * coordinates, where nothing is squared.
 */
public final class CholeskyProjection implements Projection {
    private static final int MOST_ITERATIONS = 40;

    /** Iterations in a row that may fail to halve the error. Each lost direction of the factor costs about one. */
    private static final int PATIENCE = 6;

    /** The relative error that is asked of every solve, where small pivots would leave more. */
    private static final double PLAIN = 1e-9;

    /** One earlier direction would do if the factor's own solves were exact. */
    private static final int MEMORY = 4;

    private final Subspace subspace;
    private final Scaling g;
    private final NormalEquations schur;

    public CholeskyProjection(Subspace subspace, Scaling g) {
        this.subspace = subspace;
        this.g = g;
        schur = subspace.schur(g);
        schur.factor();
    }

    /** Returns about the least distance of a scaled row from the span of the others, beside its length; 0 if it may be none. */
    public double clearance() {
        return schur.clearance();
    }

    @Override
    public Split split(Blocks v, double[] c) {
        double[] excess = excess(v, c);
        return schur.growth() * Tolerances.EPSILON < PLAIN
                ? solve(excess)
                : refine(v, c, excess, PLAIN * Vectors.norm(excess)).split();
    }

    private Split solve(double[] excess) {
        double[] y = schur.solve(excess);
        return new Split(y, subspace.adjoint(y, g));
    }

    private double[] excess(Blocks v, double[] c) {
        return Vectors.addScaled(subspace.apply(v, g), -1, c);
    }

    @Override
    public Refined split(Blocks v, double[] c, double goal) {
        return refine(v, c, excess(v, c), goal);
    }

    private Refined refine(Blocks v, double[] c, double[] excess, double wanted) {
        double rounding = Tolerances.EPSILON * Vectors.norm(excess);
        double goal = Math.max(wanted, rounding);
        Split current = solve(excess);
        double[] residual = excess(v.copy().add(-1, current.z()), c);
        Refined best = new Refined(current, Vectors.norm(residual), rounding);
        Deque<Split> earlier = new ArrayDeque<>();
        int idle = 0;
        for (int k = 0; k < MOST_ITERATIONS && idle < PATIENCE && best.error() > goal; k++) {
            Split direction = conjugate(solve(residual), earlier);
            double step = Vectors.dot(residual, direction.y());
            current = new Split(
                    Vectors.addScaled(current.y().clone(), step, direction.y()),
                    current.z().copy().add(step, direction.z()));
            residual = excess(v.copy().add(-1, current.z()), c);
            double error = Vectors.norm(residual);
            idle = error < best.error() / 2 ? 0 : idle + 1;

            best = error < best.error() ? new Refined(current, error, rounding) : best;
        }
        return best;
    }

    /** Makes a direction's z a unit vector that is orthogonal to the last few, among which it is then kept. */
    private static Split conjugate(Split direction, Deque<Split> earlier) {
        for (Split before : earlier) {
            double share = direction.z().dot(before.z());
            Vectors.addScaled(direction.y(), -share, before.y());
            direction.z().add(-share, before.z());
        }
        double inverse = 1 / direction.z().norm();
        earlier.addLast(
                new Split(Vectors.scaled(inverse, direction.y()), direction.z().times(inverse)));
        if (earlier.size() > MEMORY) {
            earlier.removeFirst();
        }
        return earlier.getLast();
    }
}

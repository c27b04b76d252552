package org.facialreduction.core.path;

import java.util.Optional;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Tolerances;

/**
 * The identity, split orthogonally between the rows' kernel and their span by conjugate gradients. For many strictly
 * feasible problems that is already an interior point, found without any factorisation.
 */
public final class CentralProjection {
    /** Rows that need more iterations than this are left to the path. */
    private static final int ITERATIONS = 25;

    private CentralProjection() {}

    /** Returns the two parts, if the iteration reaches rounding level. */
    public static Optional<Pair> of(Subspace subspace) {
        Blocks x = Blocks.identity(subspace.layout);
        double[] y = new double[subspace.rowCount];
        double[] residual = subspace.apply(x);
        double[] direction = residual;
        double size = Vectors.dot(residual, residual);
        double goal = Tolerances.CANCELLATION * Tolerances.CANCELLATION * subspace.layout.order();
        for (int k = 0; size > goal; k++) {
            if (k == ITERATIONS) {
                return Optional.empty();
            }
            double[] image = subspace.apply(subspace.adjoint(direction));
            double step = size / Vectors.dot(direction, image);
            Vectors.addScaled(y, step, direction);
            residual = Vectors.addScaled(residual.clone(), -step, image);
            double next = Vectors.dot(residual, residual);
            direction = Vectors.addScaled(residual.clone(), next / size, direction);
            size = next;
        }
        Blocks z = subspace.adjoint(y);
        x.add(-1, z);
        boolean inKernel = Vectors.maxAbs(subspace.apply(x)) <= Tolerances.POLISHED * x.norm();
        return inKernel ? Optional.of(new Pair(x, y, z)) : Optional.empty();
    }
}

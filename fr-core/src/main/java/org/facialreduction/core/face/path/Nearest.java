package org.facialreduction.core.face.path;

import java.util.Optional;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.Projection;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Tolerances;

/**
 * A matrix split orthogonally between the rows' kernel and their span. For many strictly feasible problems the part
 * of the identity is already an interior point.
 */
public final class Nearest {
    /** Rows that need more iterations than this are left to the path. */
    private static final int ITERATIONS = 25;

    private Nearest() {}

    /** Splits the identity by conjugate gradients, with no factorisation; nothing if that is slow to converge. */
    public static Optional<Pair> toIdentity(Subspace subspace) {
        Blocks identity = Blocks.identity(subspace.layout());
        double[] y = new double[subspace.rowCount()];
        double[] residual = subspace.apply(identity);
        double[] direction = residual;
        double size = Vectors.dot(residual, residual);
        double goal = Tolerances.CANCELLATION
                * Tolerances.CANCELLATION
                * subspace.layout().order();
        for (int k = 0; size > goal; k++) {
            if (k == ITERATIONS) {
                return Optional.empty();
            }
            subspace.kernels().checkpoint();
            double[] image = subspace.apply(subspace.adjoint(direction));
            double step = size / Vectors.dot(direction, image);
            Vectors.addScaled(y, step, direction);
            residual = Vectors.addScaled(residual.clone(), -step, image);
            double next = Vectors.dot(residual, residual);
            direction = Vectors.addScaled(residual.clone(), next / size, direction);
            size = next;
        }
        return finish(subspace, identity, y);
    }

    /** Splits any matrix, which is overwritten, by a factorisation and one refinement. */
    public static Optional<Pair> to(Subspace subspace, Blocks matrix) {
        try {
            Projection projection = Projection.of(subspace, Scaling.identity(subspace.layout()), false);
            double[] none = new double[subspace.rowCount()];
            double[] y = projection.split(matrix, none).y();
            double[] refinement = projection
                    .split(matrix.copy().add(-1, subspace.adjoint(y)), none)
                    .y();
            return finish(subspace, matrix, Vectors.addScaled(y, 1, refinement));
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    private static Optional<Pair> finish(Subspace subspace, Blocks matrix, double[] y) {
        double size = matrix.norm();
        Blocks z = subspace.adjoint(y);
        Blocks x = matrix.add(-1, z);
        boolean inKernel = Vectors.maxAbs(subspace.apply(x)) <= Tolerances.POLISHED * size;
        return inKernel ? Optional.of(new Pair(x, y, z)) : Optional.empty();
    }
}

package org.facialreduction.core.newton;

import java.util.Optional;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Matrix;

/** A projection through the Schur complement ÃÃᵀ. It keeps sparse rows sparse, but squares their condition number. */
public final class CholeskyProjection implements Projection {
    /** The largest relative shift of the diagonal that still leaves a useful factor. */
    private static final double LARGEST_SHIFT = 1e-8;

    /** From rounding level, this reaches the largest shift in five factorisations. */
    private static final double SHIFT_GROWTH = 30;

    private final Subspace subspace;
    private final Blocks g;
    private final Matrix factor;

    public CholeskyProjection(Subspace subspace, Blocks g) {
        this.subspace = subspace;
        this.g = g;
        int m = subspace.rowCount;
        Matrix schur = Matrix.zeros(m, m);
        for (int p = 0; p < subspace.parts.length; p++) {
            subspace.parts[p].addSchur(subspace.kernels, g.part(p), schur);
        }
        // Each pair stands in one triangle only: halving all else gives half of the symmetric matrix.
        for (int i = 0; i < m; i++) {
            schur.set(i, i, schur.get(i, i) / 2);
        }
        factor = factor(Matrices.symmetrize(schur));
    }

    /** Shifts the diagonal until the factorisation holds. That damps the directions lost in rounding, and no others. */
    private Matrix factor(Matrix schur) {
        for (double shift = Tolerances.CANCELLATION; shift < LARGEST_SHIFT; shift *= SHIFT_GROWTH) {
            for (int i = 0; i < schur.rows(); i++) {
                schur.set(i, i, schur.get(i, i) * (1 + shift));
            }
            Optional<Matrix> lower = subspace.kernels.backend().cholesky(schur);
            if (lower.isPresent()) {
                return lower.get();
            }
        }
        throw new ArithmeticException("the Schur complement is singular");
    }

    @Override
    public Split split(Blocks v, double[] c) {
        double[] target = Vectors.addScaled(subspace.apply(v.expand(subspace.kernels, g)), -1, c);
        double[] y = Matrices.solveCholesky(factor, Vectors.scaled(0.5, target));
        return new Split(y, subspace.adjoint(y).compress(subspace.kernels, g));
    }
}

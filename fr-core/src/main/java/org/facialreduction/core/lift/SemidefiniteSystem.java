package org.facialreduction.core.lift;

import org.facialreduction.core.dense.Matrices;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** A singular Gram matrix of unit constraints, split into its range and its kernel. */
final class SemidefiniteSystem {
    /** The relative size of an eigenvalue that rounding alone explains, in a sum of some thousands of terms. */
    private static final double NOISE = 1e-13;

    private final double[] values;
    private final Matrix range;
    private final Matrix kernel;

    /** Takes the size that an entry would have if nothing had cancelled. */
    SemidefiniteSystem(Backend backend, Matrix gram, double size) {
        Backend.Eigen eigen = backend.eigen(gram);
        values = eigen.values();
        int rank = 0;
        while (rank < values.length && values[rank] > NOISE * Math.max(size, values[0])) {
            rank++;
        }
        range = Matrices.columns(eigen.vectors(), 0, rank);
        kernel = Matrices.columns(eigen.vectors(), rank, values.length);
    }

    /** Returns the least-squares solution of least norm. */
    double[] solve(double[] rightHandSide) {
        double[] coordinates = Matrices.transposeTimes(range, rightHandSide);
        for (int k = 0; k < coordinates.length; k++) {
            coordinates[k] /= values[k];
        }
        return Matrices.times(range, coordinates);
    }

    /** Returns an orthonormal basis of the kernel. */
    Matrix kernel() {
        return kernel;
    }
}

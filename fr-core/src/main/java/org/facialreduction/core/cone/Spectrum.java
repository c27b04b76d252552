package org.facialreduction.core.cone;

import java.util.function.DoubleUnaryOperator;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;

/**
 * The eigendecomposition X = QDQᵀ of a block vector.
 *
 * @param values D: descending within each block, except that each scalar stays in its own place
 * @param vectors the orthogonal Q
 */
@SuppressWarnings("ArrayRecordComponent")
public record Spectrum(double[] values, Scaling vectors) {
    public static Spectrum of(Kernels kernels, Blocks x) {
        Layout layout = x.layout();
        double[] values = new double[layout.degree()];
        Scaling vectors = new Scaling(layout, p -> {
            Backend.Eigen eigen = layout.algebra(p).decompose(kernels, x.part(p));
            layout.scatter(eigen.values(), p, values);
            return eigen.vectors();
        });
        return new Spectrum(values, vectors);
    }

    /** Returns the eigenvalues alone. */
    public static double[] values(Kernels kernels, Blocks x) {
        Layout layout = x.layout();
        double[] values = new double[layout.degree()];
        for (int p = 0; p < layout.partCount(); p++) {
            layout.scatter(layout.algebra(p).eigenvalues(kernels, x.part(p)), p, values);
        }
        return values;
    }

    /** Returns the vector with the same eigenvectors, and a function of each eigenvalue. */
    public Blocks map(Kernels kernels, DoubleUnaryOperator function) {
        return vectors.outer(kernels, Vectors.map(values, function));
    }
}

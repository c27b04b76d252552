package org.facialreduction.core.cone;

import java.util.Arrays;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * The eigendecomposition of a symmetric block-diagonal matrix. Values are listed by index: descending within each
 * matrix block, and each scalar in its own place.
 */
public final class Spectrum {
    public final double[] values;
    public final Blocks vectors;

    private Spectrum(double[] values, Blocks vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    public static Spectrum of(Kernels kernels, Blocks matrix) {
        Layout layout = matrix.layout();
        double[] values = diagonal(matrix);
        Blocks vectors = new Blocks(layout, p -> {
            if (p == layout.scalarPart()) {
                double[] ones = new double[layout.indicesOf(p).length];
                Arrays.fill(ones, 1);
                return Matrix.wrap(ones.length, 1, ones);
            }
            Backend.Eigen eigen = kernels.backend().eigen(matrix.part(p));
            System.arraycopy(eigen.values(), 0, values, layout.indicesOf(p)[0], eigen.values().length);
            return eigen.vectors();
        });
        return new Spectrum(values, vectors);
    }

    /** Returns the eigenvalues alone. */
    public static double[] values(Kernels kernels, Blocks matrix) {
        Layout layout = matrix.layout();
        double[] values = diagonal(matrix);
        for (int p = 0; p < layout.scalarPart(); p++) {
            double[] own = kernels.backend().eigenvalues(matrix.part(p));
            System.arraycopy(own, 0, values, layout.indicesOf(p)[0], own.length);
        }
        return values;
    }

    /** Returns the orthonormal eigenvectors. */
    public Blocks vectors() {
        return vectors;
    }

    public static double[] diagonal(Blocks matrix) {
        double[] values = new double[matrix.layout().order()];
        for (int i = 0; i < values.length; i++) {
            values[i] = matrix.get(i, i);
        }
        return values;
    }
}

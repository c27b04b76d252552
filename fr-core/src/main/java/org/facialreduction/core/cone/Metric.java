package org.facialreduction.core.cone;

import java.util.Arrays;
import org.facialreduction.core.dense.Vectors;

/** A small positive definite matrix, as RᵀR with an upper triangular R. Thousands are made in a step, so no backend is called. */
final class Metric {
    private final double[][] r;

    private Metric(double[][] r) {
        this.r = r;
    }

    /** Factorises BᵀB without forming it, by Givens's rotations of B's rows, which it overwrites. */
    static Metric of(double[][] rows) {
        int n = rows[0].length;
        for (int j = 0; j < n; j++) {
            for (int i = j + 1; i < rows.length; i++) {
                rotate(rows[j], rows[i], j);
            }
        }
        return new Metric(Arrays.copyOf(rows, n));
    }

    /** Returns an orthonormal basis of the vectors that are orthogonal to a few independent ones. */
    static double[][] complement(double[][] vectors) {
        int k = vectors.length;
        int n = vectors[0].length;
        double[][] rows = new double[n][k + n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < k; j++) {
                rows[i][j] = vectors[j][i];
            }
            rows[i][k + i] = 1;
        }
        for (int j = 0; j < k; j++) {
            for (int i = j + 1; i < n; i++) {
                rotate(rows[j], rows[i], j);
            }
        }
        double[][] normals = new double[n - k][];
        for (int i = k; i < n; i++) {
            normals[i - k] = Arrays.copyOfRange(rows[i], k, k + n);
        }
        return normals;
    }

    /** Makes entry j of the second row zero. Both are zero before it. */
    private static void rotate(double[] pivot, double[] row, int j) {
        if (row[j] != 0) {
            double length = Math.sqrt(pivot[j] * pivot[j] + row[j] * row[j]);
            double cosine = pivot[j] / length;
            double sine = row[j] / length;
            for (int k = j; k < row.length; k++) {
                double sum = cosine * pivot[k] + sine * row[k];
                row[k] = cosine * row[k] - sine * pivot[k];
                pivot[k] = sum;
            }
            row[j] = 0;
        }
    }

    /** Returns Rx. */
    double[] times(double[] x) {
        double[] product = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            product[i] = Vectors.dot(r[i], x);
        }
        return product;
    }

    /** Returns Rᵀx. */
    double[] timesTransposed(double[] x) {
        double[] product = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            Vectors.addScaled(product, x[i], r[i]);
        }
        return product;
    }

    /** Returns R⁻¹b. */
    double[] solve(double[] b) {
        double[] x = new double[b.length];
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = (b[i] - Vectors.dot(r[i], x)) / r[i][i];
        }
        return x;
    }

    /** Returns R⁻ᵀb. */
    double[] solveTransposed(double[] b) {
        double[] x = b.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] /= r[i][i];
            for (int j = i + 1; j < x.length; j++) {
                x[j] -= r[i][j] * x[i];
            }
        }
        return x;
    }
}

package org.facialreduction.core.dense;

import java.util.Arrays;
import org.facialreduction.api.Basis;
import org.facialreduction.spi.Matrix;

/** The operations of at most quadratic cost, which need no backend. Those that work in place return their argument. */
public final class Matrices {
    /** The rows that are mirrored at once, which keeps both the reads and the writes in cache. */
    private static final int STRIP = 32;

    private Matrices() {}

    /** Returns a basis in dense form. */
    public static Matrix of(Basis basis) {
        Matrix matrix = Matrix.zeros(basis.rows(), basis.columns());
        for (int k = 0; k < basis.entryCount(); k++) {
            matrix.set(basis.row(k), basis.column(k), basis.value(k));
        }
        return matrix;
    }

    /** Returns the matrix of one column that shares these values. */
    public static Matrix column(double[] values) {
        return Matrix.wrap(values.length, 1, values);
    }

    /** Replaces a square matrix by its symmetric part, in place. */
    public static Matrix symmetrize(Matrix a) {
        int n = a.rows();
        double[] data = a.data();
        for (int from = 0; from < n; from += STRIP) {
            for (int j = from + 1; j < n; j++) {
                for (int i = from, to = Math.min(j, from + STRIP); i < to; i++) {
                    double mean = (data[i + j * n] + data[j + i * n]) / 2;
                    data[i + j * n] = mean;
                    data[j + i * n] = mean;
                }
            }
        }
        return a;
    }

    /** Adds a multiple of the identity, in place. */
    public static Matrix addToDiagonal(Matrix a, double value) {
        for (int i = 0; i < a.rows(); i++) {
            a.data()[i + i * a.rows()] += value;
        }
        return a;
    }

    /** Multiplies each column by its factor, in place. */
    public static Matrix scaleColumns(Matrix a, double[] factors) {
        double[] data = a.data();
        for (int j = 0; j < a.columns(); j++) {
            for (int k = j * a.rows(); k < (j + 1) * a.rows(); k++) {
                data[k] *= factors[j];
            }
        }
        return a;
    }

    /** Returns a copy of the columns from {@code from} up to {@code to}. */
    public static Matrix columns(Matrix a, int from, int to) {
        return Matrix.wrap(a.rows(), to - from, Arrays.copyOfRange(a.data(), from * a.rows(), to * a.rows()));
    }

    /** Returns a copy of the given rows and columns. */
    public static Matrix select(Matrix a, int[] rows, int[] columns) {
        Matrix result = Matrix.zeros(rows.length, columns.length);
        double[] from = a.data();
        double[] to = result.data();
        for (int j = 0; j < columns.length; j++) {
            int source = columns[j] * a.rows();
            for (int i = 0; i < rows.length; i++) {
                to[i + j * rows.length] = from[source + rows[i]];
            }
        }
        return result;
    }

    /** Returns whether Gershgorin's discs put every eigenvalue of a symmetric matrix above the floor. */
    public static boolean isDominant(Matrix a, double floor) {
        double[] data = a.data();
        for (int j = 0; j < a.columns(); j++) {
            double sum = 0;
            for (int k = j * a.rows(); k < (j + 1) * a.rows(); k++) {
                sum += Math.abs(data[k]);
            }
            if (!(a.get(j, j) - (sum - Math.abs(a.get(j, j))) > floor)) {
                return false;
            }
        }
        return true;
    }

    /** Returns Ax. */
    public static double[] times(Matrix a, double[] x) {
        double[] result = new double[a.rows()];
        for (int j = 0; j < x.length; j++) {
            Vectors.addScaled(result, 0, x[j], a.data(), j * a.rows(), a.rows());
        }
        return result;
    }

    /** Returns Aᵀx. */
    public static double[] transposeTimes(Matrix a, double[] x) {
        double[] result = new double[a.columns()];
        for (int j = 0; j < result.length; j++) {
            result[j] = Vectors.dot(a.data(), j * a.rows(), x, 0, x.length);
        }
        return result;
    }

    /** Returns L⁻¹b for a lower triangular L. */
    public static double[] solveLower(Matrix lower, double[] b) {
        int n = b.length;
        double[] x = b.clone();
        for (int j = 0; j < n; j++) {
            x[j] /= lower.get(j, j);
            Vectors.addScaled(x, j + 1, -x[j], lower.data(), j * n + j + 1, n - j - 1);
        }
        return x;
    }

    /** Returns (LLᵀ)⁻¹b for a lower triangular L. */
    public static double[] solveCholesky(Matrix lower, double[] b) {
        return solveLowerTransposed(lower, solveLower(lower, b));
    }

    /** Returns L⁻ᵀb for a lower triangular L. */
    public static double[] solveLowerTransposed(Matrix lower, double[] b) {
        int n = b.length;
        double[] x = b.clone();
        for (int j = n - 1; j >= 0; j--) {
            x[j] = (x[j] - Vectors.dot(lower.data(), j * n + j + 1, x, j + 1, n - j - 1)) / lower.get(j, j);
        }
        return x;
    }
}

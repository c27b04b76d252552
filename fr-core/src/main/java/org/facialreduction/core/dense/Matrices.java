package org.facialreduction.core.dense;

import java.util.Arrays;
import org.facialreduction.api.Basis;
import org.facialreduction.spi.Matrix;

/** The operations of at most quadratic cost, which need no backend. Those that work in place return their argument. */
public final class Matrices {
    /** The rows that are mirrored at once, which keeps both the reads and the writes in cache. */
    private static final int STRIP = 32;

    /** The columns that a product with a vector takes at once, so that each component is fetched once for them all. */
    private static final int PANEL = 4;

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

    /** Overwrites another square matrix with the transpose, and returns that. */
    public static Matrix transposeInto(Matrix a, Matrix result) {
        int n = a.rows();
        double[] source = a.data();
        double[] target = result.data();
        for (int from = 0; from < n; from += STRIP) {
            int to = Math.min(n, from + STRIP);
            for (int j = 0; j < n; j++) {
                for (int i = from; i < to; i++) {
                    target[i + j * n] = source[j + i * n];
                }
            }
        }
        return result;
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
        int j = 0;
        for (; j + PANEL <= result.length; j += PANEL) {
            addPanelDots(1, a, j, 0, x, result);
        }
        for (; j < result.length; j++) {
            result[j] = Vectors.dot(a.data(), j * a.rows(), x, 0, x.length);
        }
        return result;
    }

    /** Returns Ax for a symmetric A, of which it reads the lower triangle once. */
    public static double[] symmetricTimes(Matrix a, double[] x) {
        int n = x.length;
        double[] data = a.data();
        double[] result = new double[n];
        for (int from = 0; from < n; from += PANEL) {
            int to = Math.min(n, from + PANEL);
            for (int j = from; j < to; j++) {
                result[j] += Vectors.dot(data, from + j * n, x, from, to - from);
            }
            if (to < n) {
                addPanelBothWays(data, from, x, result);
            }
        }
        return result;
    }

    private static void addPanelBothWays(double[] data, int first, double[] x, double[] result) {
        int n = x.length;
        double x0 = x[first];
        double x1 = x[first + 1];
        double x2 = x[first + 2];
        double x3 = x[first + 3];
        double p = 0;
        double q = 0;
        double r = 0;
        double s = 0;
        for (int i = first + PANEL, k = first * n + i; i < n; i++, k++) {
            double a0 = data[k];
            double a1 = data[k + n];
            double a2 = data[k + 2 * n];
            double a3 = data[k + 3 * n];
            result[i] += (x0 * a0 + x1 * a1) + (x2 * a2 + x3 * a3);
            p += x[i] * a0;
            q += x[i] * a1;
            r += x[i] * a2;
            s += x[i] * a3;
        }
        result[first] += p;
        result[first + 1] += q;
        result[first + 2] += r;
        result[first + 3] += s;
    }

    /** Returns L⁻¹b for a lower triangular L, of which it reads no more. */
    public static double[] solveLower(Matrix lower, double[] b) {
        int n = b.length;
        double[] data = lower.data();
        double[] x = b.clone();
        for (int from = 0; from < n; from += PANEL) {
            int to = Math.min(n, from + PANEL);
            for (int j = from; j < to; j++) {
                x[j] /= data[j + j * n];
                for (int i = j + 1; i < to; i++) {
                    x[i] -= x[j] * data[i + j * n];
                }
            }
            if (to < n) {
                subtractPanel(data, from, x);
            }
        }
        return x;
    }

    /** Takes a panel's columns, each times its own component of x, from the components below it. */
    private static void subtractPanel(double[] data, int first, double[] x) {
        int n = x.length;
        double p = x[first];
        double q = x[first + 1];
        double r = x[first + 2];
        double s = x[first + 3];
        for (int i = first + PANEL, k = first * n + i; i < n; i++, k++) {
            x[i] -= (p * data[k] + q * data[k + n]) + (r * data[k + 2 * n] + s * data[k + 3 * n]);
        }
    }

    /** Returns (LLᵀ)⁻¹b for such an L. */
    public static double[] solveCholesky(Matrix lower, double[] b) {
        return solveLowerTransposed(lower, solveLower(lower, b));
    }

    /** Returns L⁻ᵀb for such an L. */
    public static double[] solveLowerTransposed(Matrix lower, double[] b) {
        int n = b.length;
        double[] data = lower.data();
        double[] x = b.clone();
        for (int from = (n - 1) / PANEL * PANEL; from >= 0; from -= PANEL) {
            int to = Math.min(n, from + PANEL);
            if (to < n) {
                addPanelDots(-1, lower, from, to, x, x);
            }
            for (int j = to - 1; j >= from; j--) {
                for (int i = j + 1; i < to; i++) {
                    x[j] -= x[i] * data[i + j * n];
                }
                x[j] /= data[j + j * n];
            }
        }
        return x;
    }

    /** Adds to the result a multiple of a panel's inner products with x, from one row on. */
    private static void addPanelDots(double factor, Matrix a, int first, int row, double[] x, double[] result) {
        int n = a.rows();
        double[] data = a.data();
        double p = 0;
        double q = 0;
        double r = 0;
        double s = 0;
        for (int i = row, k = first * n + row; i < n; i++, k++) {
            double value = x[i];
            p += value * data[k];
            q += value * data[k + n];
            r += value * data[k + 2 * n];
            s += value * data[k + 3 * n];
        }
        result[first] += factor * p;
        result[first + 1] += factor * q;
        result[first + 2] += factor * r;
        result[first + 3] += factor * s;
    }
}

package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.spi.Matrix;

/** Plain loops and error bounds by which results are judged, so that no backend marks its own work. */
final class Reference {
    /**
     * A normwise backward error may be this many units of rounding for each row and column. LAPACK's own tests accept
     * a ratio of 20 to 50 for a like measure; single precision is off by a factor of millions.
     */
    private static final double ROUNDINGS = 8;

    /** The angle, in radians, within which fr finds the face of a generated problem. */
    static final double FACE_ANGLE = 1e-10;

    /** Threads may order sums differently, which moves the vectors of close values by up to this many error bounds. */
    static final double REORDERING = 100;

    /** A vector this close to the span of others lies in it. */
    private static final double DEPENDENT = 1e-11;

    private Reference() {}

    static Matrix product(Matrix a, Matrix b) {
        int m = a.rows();
        double[] left = a.data();
        double[] product = new double[m * b.columns()];
        for (int j = 0; j < b.columns(); j++) {
            for (int k = 0; k < b.rows(); k++) {
                double factor = b.get(k, j);
                for (int i = 0; i < m; i++) {
                    product[i + j * m] += left[i + k * m] * factor;
                }
            }
        }
        return Matrix.wrap(m, b.columns(), product);
    }

    static Matrix ofRows(double[][] rows) {
        double[] entries = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
        return Matrix.wrap(rows[0].length, rows.length, entries).transpose();
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Returns an orthonormal basis of the span of some vectors that are dependent exactly, or not nearly. */
    static List<double[]> orthonormal(double[][] vectors) {
        List<double[]> basis = new ArrayList<>();
        for (double[] vector : vectors) {
            double[] rest = vector.clone();
            for (int k = 0; k < 2 * basis.size(); k++) {
                double[] q = basis.get(k % basis.size());
                double share = dot(q, rest);
                Arrays.setAll(rest, i -> rest[i] - share * q[i]);
            }
            double length = Math.sqrt(dot(rest, rest));
            if (length > DEPENDENT * Math.sqrt(dot(vector, vector))) {
                basis.add(Arrays.stream(rest).map(x -> x / length).toArray());
            }
        }
        return basis;
    }

    /** Returns the weights with which independent vectors come nearest to a target. */
    static double[] coordinates(List<double[]> vectors, double[] target) {
        List<double[]> q = orthonormal(vectors.toArray(double[][]::new));
        assertThat(q).as("independent vectors").hasSameSizeAs(vectors);
        double[] weights = new double[q.size()];
        double[] rest = target.clone();
        for (int j = weights.length - 1; j >= 0; j--) {
            double[] vector = vectors.get(j);
            double weight = dot(q.get(j), rest) / dot(q.get(j), vector);
            Arrays.setAll(rest, i -> rest[i] - weight * vector[i]);
            weights[j] = weight;
        }
        return weights;
    }

    static Matrix column(double[] values) {
        return Matrix.wrap(values.length, 1, values);
    }

    /** Returns U diag(values) Vᵀ. */
    static Matrix compose(Matrix u, double[] values, Matrix v) {
        Matrix scaled = u.copy();
        for (int k = 0; k < scaled.data().length; k++) {
            scaled.data()[k] *= values[k / u.rows()];
        }
        return product(scaled, v.transpose());
    }

    /** Returns the Frobenius norm, without overflow. */
    static double norm(Matrix a) {
        double largest = Double.MIN_NORMAL;
        for (double value : a.data()) {
            largest = Math.max(largest, Math.abs(value));
        }
        double squares = 0;
        for (double value : a.data()) {
            squares += (value / largest) * (value / largest);
        }
        return largest * Math.sqrt(squares);
    }

    /** Asserts that two matrices differ by no more than rounding explains, in a computation of the given scale. */
    static void assertClose(String what, Matrix actual, Matrix expected, double scale) {
        assertShape(what, actual, expected.rows(), expected.columns());
        Matrix difference = actual.copy();
        for (int k = 0; k < difference.data().length; k++) {
            difference.data()[k] -= expected.data()[k];
        }
        double bound = ROUNDINGS * Math.ulp(1.0) * (actual.rows() + actual.columns()) * scale;
        assertThat(norm(difference)).as("error in %s", what).isNotNaN().isLessThanOrEqualTo(bound);
    }

    static void assertOrthonormal(String what, Matrix q, int rows, int columns) {
        assertShape(what, q, rows, columns);
        double scale = Math.sqrt(Math.max(1, rows / Math.max(1.0, columns))); // longer sums round more
        assertClose("the orthogonality of " + what, product(q.transpose(), q), Matrix.identity(columns), scale);
    }

    static void assertLowerTriangular(String what, Matrix a, int order) {
        assertShape(what, a, order, order);
        for (int j = 0; j < order; j++) {
            for (int i = 0; i < j; i++) {
                if (a.get(i, j) != 0) {
                    throw new AssertionError(what + " has " + a.get(i, j) + " at (" + i + ", " + j + ")");
                }
            }
        }
    }

    static void assertDescending(String what, double[] values, int count) {
        assertThat(values).as(what).hasSize(count);
        for (int k = 1; k < count; k++) {
            assertThat(values[k] <= values[k - 1])
                    .as("%s descend at %d", what, k)
                    .isTrue();
        }
    }

    private static void assertShape(String what, Matrix a, int rows, int columns) {
        assertThat(new int[] {a.rows(), a.columns()}).as("shape of %s", what).containsExactly(rows, columns);
    }
}

package org.facialreduction.spi;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.facialreduction.spi.Backend.Eigen;
import org.facialreduction.spi.Backend.Form;
import org.facialreduction.spi.Backend.Svd;

/**
 * A library's two iterative decompositions, made dependable: scaled into range, checked, retried and sorted.
 *
 * <p>They fail on structure: exact ties stall the shifts, and exact dependence drives the trailing entries down into
 * underflow, where reflections stop being orthogonal. A fixed dense rotation keeps the values and removes the structure.
 */
final class Spectra {
    /** A matrix whose largest entry has a binary exponent beyond this is scaled, since libraries form fourth powers. */
    private static final int SAFE_EXPONENT = 64;

    /** The error in a squared length, for each entry of the vector, that rounding cannot explain. */
    private static final double LENGTH_TOLERANCE = 32 * Math.ulp(1.0);

    private final Backend kernels;

    Spectra(Backend kernels) {
        this.kernels = kernels;
    }

    Eigen eigen(Matrix a) {
        int exponent = excessExponent(a);
        Matrix scaled = scaled(a, -exponent);
        Eigen eigen;
        try {
            eigen = checked(kernels.eigen(scaled));
        } catch (ArithmeticException e) {
            Matrix q = rotation(a.rows());
            Matrix rotated = product(q, Form.TRANSPOSED, product(scaled, Form.PLAIN, q));
            rotated.mirrorLowerTriangle();
            eigen = checked(kernels.eigen(rotated));
            eigen = new Eigen(eigen.values(), product(q, Form.PLAIN, eigen.vectors()));
        }
        finish(eigen.values(), exponent, eigen.vectors());
        return eigen;
    }

    double[] eigenvalues(Matrix a) {
        int exponent = excessExponent(a);
        try {
            double[] values = kernels.eigenvalues(scaled(a, -exponent));
            finish(values, exponent);
            return values;
        } catch (ArithmeticException e) {
            return eigen(a).values();
        }
    }

    Eigen positiveEigen(Matrix a) {
        int exponent = excessExponent(a);
        try {
            Eigen eigen = checked(kernels.positiveEigen(scaled(a, -exponent)));
            finish(eigen.values(), exponent, eigen.vectors());
            return eigen;
        } catch (ArithmeticException e) {
            return positive(eigen(a));
        }
    }

    /** Returns the pairs whose value is positive, or not a number. */
    static Eigen positive(Eigen all) {
        int n = all.vectors().rows();
        int[] kept = IntStream.range(0, n).filter(j -> !(all.values()[j] <= 0)).toArray();
        Eigen eigen = new Eigen(new double[kept.length], Matrix.zeros(n, kept.length));
        for (int k = 0; k < kept.length; k++) {
            eigen.values()[k] = all.values()[kept[k]];
            System.arraycopy(all.vectors().data(), kept[k] * n, eigen.vectors().data(), k * n, n);
        }
        return eigen;
    }

    Svd svd(Matrix a) {
        int exponent = excessExponent(a);
        Matrix scaled = scaled(a, -exponent);
        Svd svd;
        try {
            svd = checked(kernels.svd(scaled));
        } catch (ArithmeticException e) {
            // A = QR = (QP)(PᵀRP)Pᵀ, which rotates both sides without a matrix as large as AAᵀ.
            Backend.Qr qr = kernels.qr(scaled);
            Matrix p = rotation(a.columns());
            svd = checked(kernels.svd(product(p, Form.TRANSPOSED, product(qr.r(), Form.PLAIN, p))));
            Matrix u = product(qr.q(), Form.PLAIN, product(p, Form.PLAIN, svd.u()));
            svd = new Svd(u, svd.values(), product(p, Form.PLAIN, svd.v()));
        }
        finish(svd.values(), exponent, svd.u(), svd.v());
        return svd;
    }

    /** Returns the largest magnitude, which is NaN if any value is. */
    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            if (!(value <= largest && value >= -largest)) {
                if (Double.isNaN(value)) {
                    return value;
                }
                largest = Math.abs(value);
            }
        }
        return largest;
    }

    /** Returns the largest magnitude in a matrix that can be factorised. */
    static double requireFinite(Matrix a) {
        double largest = largest(a.data());
        if (!Double.isFinite(largest)) {
            throw new ArithmeticException("cannot factorise a " + a + " that holds a NaN or an infinity");
        }
        return largest;
    }

    private static int excessExponent(Matrix a) {
        int exponent = Math.getExponent(requireFinite(a));
        return Math.abs(exponent) > SAFE_EXPONENT ? exponent : 0;
    }

    private static Matrix scaled(Matrix a, int exponent) {
        if (exponent == 0) {
            return a;
        }
        Matrix scaled = a.copy();
        scale(scaled.data(), exponent);
        return scaled;
    }

    private static void scale(double[] values, int exponent) {
        for (int k = 0; exponent != 0 && k < values.length; k++) {
            values[k] = Math.scalb(values[k], exponent);
        }
    }

    private static Eigen checked(Eigen eigen) {
        normalize(eigen.values(), eigen.vectors());
        return eigen;
    }

    private static Svd checked(Svd svd) {
        normalize(svd.values(), svd.u());
        normalize(svd.values(), svd.v());
        return svd;
    }

    /** Brings each vector back to unit length, and throws for a result that is beyond repair. */
    private static void normalize(double[] values, Matrix vectors) {
        double[] data = vectors.data();
        int rows = vectors.rows();
        for (int j = 0; j < values.length; j++) {
            double squares = 0;
            for (int k = j * rows, end = k + rows; k < end; k++) {
                squares += data[k] * data[k];
            }
            if (!(Math.abs(squares - 1) <= LENGTH_TOLERANCE * rows && Double.isFinite(values[j]))) {
                throw new ArithmeticException("a decomposition broke down: a vector has squared length " + squares);
            }
            // Rotations of underflowed entries stretch a vector without turning it: undo what rounding cannot explain.
            if (Math.abs(squares - 1) > rows * Math.ulp(0.5)) {
                double length = Math.sqrt(squares);
                for (int k = j * rows, end = k + rows; k < end; k++) {
                    data[k] /= length;
                }
            }
        }
    }

    private Matrix rotation(int order) {
        Random random = new Random(order);
        Matrix gaussian = Matrix.zeros(order, order);
        for (int k = 0; k < gaussian.data().length; k++) {
            gaussian.data()[k] = random.nextGaussian();
        }
        return kernels.qr(gaussian).q();
    }

    private Matrix product(Matrix a, Form formOfA, Matrix b) {
        Matrix product = Matrix.zeros(formOfA == Form.PLAIN ? a.rows() : a.columns(), b.columns());
        kernels.multiply(a, formOfA, b, Form.PLAIN, product);
        return product;
    }

    /** Undoes the scaling and sorts: by selection, which moves each value's columns at most once. */
    private static void finish(double[] values, int exponent, Matrix... vectors) {
        scale(values, exponent);
        if (!Double.isFinite(largest(values))) {
            throw new ArithmeticException("a decomposition overflowed");
        }
        for (int j = 0; j < values.length; j++) {
            int next = j;
            for (int k = j + 1; k < values.length; k++) {
                if (values[k] > values[next]) {
                    next = k;
                }
            }
            if (next != j) {
                double value = values[j];
                values[j] = values[next];
                values[next] = value;
                for (Matrix matrix : vectors) {
                    swapColumns(matrix.data(), matrix.rows(), j, next);
                }
            }
        }
    }

    private static void swapColumns(double[] data, int rows, int j, int k) {
        double[] column = Arrays.copyOfRange(data, j * rows, (j + 1) * rows);
        System.arraycopy(data, k * rows, data, j * rows, rows);
        System.arraycopy(column, 0, data, k * rows, rows);
    }
}

package org.facialreduction.core.dense;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** Arithmetic on plain arrays. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] x, double[] y) {
        return dot(x, 0, y, 0, x.length);
    }

    /** Returns the inner product of two stretches of one length. */
    public static double dot(double[] x, int fromX, double[] y, int fromY, int length) {
        // Four sums, so that each addition need not wait for the one before.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = 0;
        for (; k + 3 < length; k += 4) {
            a += x[fromX + k] * y[fromY + k];
            b += x[fromX + k + 1] * y[fromY + k + 1];
            c += x[fromX + k + 2] * y[fromY + k + 2];
            d += x[fromX + k + 3] * y[fromY + k + 3];
        }
        for (; k < length; k++) {
            a += x[fromX + k] * y[fromY + k];
        }
        return (a + b) + (c + d);
    }

    /** Returns exactly what rounding lost when a + b gave this sum (Knuth's two-sum). */
    public static double roundingError(double a, double b, double sum) {
        double share = sum - a;
        return (a - (sum - share)) + (b - share);
    }

    /** Returns exactly what rounding lost when a·b gave this product, unless that is near overflow (Dekker). */
    public static double productError(double a, double b, double product) {
        double highA = highHalf(a);
        double highB = highHalf(b);
        return ((highA * highB - product) + highA * (b - highB) + (a - highA) * highB) + (a - highA) * (b - highB);
    }

    private static double highHalf(double x) {
        double spread = (0x1p27 + 1) * x;
        return spread - (spread - x);
    }

    public static double norm(double[] x) {
        double squares = dot(x, x);
        if (squares >= Double.MIN_NORMAL && squares <= Double.MAX_VALUE) {
            return Math.sqrt(squares);
        }
        double largest = maxAbs(x); // the squares have left the range of doubles
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double[] scaled = map(x, value -> value / largest);
        return largest * Math.sqrt(dot(scaled, scaled));
    }

    public static double maxAbs(double[] x) {
        double max = 0;
        for (double value : x) {
            max = Math.max(max, Math.abs(value));
        }
        return max;
    }

    /** Adds factor·x to y, in place, and returns y. */
    public static double[] addScaled(double[] y, double factor, double[] x) {
        for (int k = 0; k < y.length; k++) {
            y[k] += factor * x[k];
        }
        return y;
    }

    /** Adds a multiple of a stretch of x to a stretch of y. */
    public static void addScaled(double[] y, int fromY, double factor, double[] x, int fromX, int length) {
        if (factor == 0) {
            return;
        }
        for (int k = 0; k < length; k++) {
            y[fromY + k] += factor * x[fromX + k];
        }
    }

    /** Returns factor·x, as a new array. */
    public static double[] scaled(double factor, double[] x) {
        return addScaled(new double[x.length], factor, x);
    }

    /** Returns the products of the components, as a new array. */
    public static double[] times(double[] x, double[] y) {
        double[] result = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            result[k] = x[k] * y[k];
        }
        return result;
    }

    public static double[] filled(int length, double value) {
        double[] result = new double[length];
        Arrays.fill(result, value);
        return result;
    }

    /** Returns a function of each component, as a new array. */
    public static double[] map(double[] x, DoubleUnaryOperator function) {
        double[] result = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            result[k] = function.applyAsDouble(x[k]);
        }
        return result;
    }

    /** Returns the integers from {@code from} up to {@code to}. */
    public static int[] range(int from, int to) {
        int[] range = new int[to - from];
        for (int k = 0; k < range.length; k++) {
            range[k] = from + k;
        }
        return range;
    }

    /**
     * Returns about the eigenvector of a matrix's least eigenvalue, with a norm of about one over that. Two rounds from a random
     * start show an eigenvalue that lies decades below a threshold.
     */
    public static double[] inverseIteration(int order, UnaryOperator<double[]> inverse) {
        double[] x = new SplittableRandom(1).doubles(order, -1, 1).toArray();
        for (int round = 0; round < 2; round++) {
            x = inverse.apply(scaled(1 / norm(x), x));
        }
        return x;
    }

    public static double sum(double[] x) {
        double even = 0;
        double odd = x.length % 2 == 0 ? 0 : x[x.length - 1];
        for (int k = 0; k + 1 < x.length; k += 2) {
            even += x[k];
            odd += x[k + 1];
        }
        return even + odd;
    }
}

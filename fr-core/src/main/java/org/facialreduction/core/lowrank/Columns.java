package org.facialreduction.core.lowrank;

import java.util.Arrays;
import org.facialreduction.core.dense.Cores;

/**
 * Arithmetic on a tall matrix that is held as an array of columns. Each method works on a stretch of rows, which stays in the
 * cache, by loops that have one index for all their arrays, which is what the JVM vectorises.
 */
final class Columns {
    /** The number of columns is a multiple of this, since so many are multiplied at once. */
    static final int PANEL = 4;

    private static final int STRETCH = 1024;

    /** Some work on the rows from one up to another. */
    interface Stretch {
        void run(int from, int to);
    }

    private Columns() {}

    /** Covers some rows with stretches, on all cores. */
    static void sweep(int rows, double work, Stretch stretch) {
        int count = (rows + STRETCH - 1) / STRETCH;
        Cores.share(
                count, work, () -> k -> stretch.run((int) ((long) rows * k / count), (int) (rows * (k + 1L) / count)));
    }

    /** Writes the inner product of each row of x with that of y. */
    static void rowDots(double[][] x, double[][] y, double[] dots, int from, int to) {
        Arrays.fill(dots, from, to, 0);
        for (int c = 0; c < x.length; c += 2) {
            addProducts(dots, x[c], y[c], x[c + 1], y[c + 1], from, to);
        }
    }

    private static void addProducts(double[] sum, double[] a, double[] b, double[] c, double[] d, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += a[i] * b[i] + c[i] * d[i];
        }
    }

    /** Adds a multiple of x to y. */
    static void add(double[][] y, double factor, double[][] x, int from, int to) {
        for (int c = 0; c < y.length; c++) {
            add(y[c], factor, x[c], from, to);
        }
    }

    private static void add(double[] y, double factor, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += factor * x[i];
        }
    }

    /** Replaces y by factor·y − diag(weights)·x. */
    static void subtract(double[][] y, double factor, double[] weights, double[][] x, int from, int to) {
        for (int c = 0; c < y.length; c++) {
            subtract(y[c], factor, weights, x[c], from, to);
        }
    }

    private static void subtract(double[] y, double factor, double[] weights, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = factor * y[i] - weights[i] * x[i];
        }
    }

    /** Replaces y by diag(weights)·x. */
    static void scale(double[][] y, double[] weights, double[][] x, int from, int to) {
        for (int c = 0; c < y.length; c++) {
            scale(y[c], weights, x[c], from, to);
        }
    }

    private static void scale(double[] y, double[] weights, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = weights[i] * x[i];
        }
    }

    static void copy(double[][] x, double[][] y, int from, int to) {
        for (int c = 0; c < x.length; c++) {
            System.arraycopy(x[c], from, y[c], from, to - from);
        }
    }
}

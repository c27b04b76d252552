package org.facialreduction.core.hkm;

import java.util.Arrays;
import org.facialreduction.core.cone.Interval;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/** The nonnegative scalars. */
final class ScalarPart implements Part {
    private final int first;
    private final double[] t;
    private double[] x = new double[0];
    private double[] s = new double[0];

    ScalarPart(int first, int size) {
        this.first = first;
        t = new double[size];
    }

    @Override
    public boolean takePrimal(Matrix point) {
        x = point.data();
        return least(x) > 0;
    }

    @Override
    public boolean takeDual(double[] z) {
        s = Vectors.map(own(z), v -> 1 / v);
        return least(own(z)) > 0;
    }

    @Override
    public Matrix invert() {
        return Matrices.column(s);
    }

    @Override
    public void multiply(Matrix m, double[] v, boolean add) {
        for (int k = 0; k < t.length; k++) {
            t[k] = (add ? t[k] : 0) + m.data()[k] * v[first + k];
        }
    }

    @Override
    public void sample(double[] entries) {
        System.arraycopy(Vectors.times(t, s), 0, entries, first, t.length);
    }

    @Override
    public void direction(double a, double b, Matrix m, Matrix result) {
        for (int k = 0; k < t.length; k++) {
            result.data()[k] = (a - t[k]) * s[k] + b * m.data()[k];
        }
    }

    @Override
    public double leastPrimal(Matrix change, double accuracy) {
        return least(Vectors.times(change.data(), Vectors.map(x, v -> 1 / v)));
    }

    @Override
    public double leastDual(double[] change, double accuracy) {
        return least(Vectors.times(own(change), s));
    }

    @Override
    public double work() {
        return t.length;
    }

    private double[] own(double[] entries) {
        return Arrays.copyOfRange(entries, first, first + t.length);
    }

    private static double least(double[] values) {
        return Interval.around(values).low();
    }
}

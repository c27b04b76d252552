package org.facialreduction.check;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** Positive semidefinite matrices. Any subspace gives a face. A point in doubles lists the entries of the triangle. */
record SemidefiniteCone(int size, Triangle triangle) implements Cone {
    /** The word operations spent on the definiteness of an exposing vector, beyond which it is left to floating point. */
    private static final double WORK_FOR_A_STEP = 5e6;

    SemidefiniteCone(int size) {
        this(size, new Triangle.Full(size));
    }

    @Override
    public Block block() {
        return Block.semidefinite(size);
    }

    @Override
    public boolean admits(Basis basis) {
        return true;
    }

    @Override
    public Cone face(int rank) {
        return new SemidefiniteCone(rank);
    }

    @Override
    public int height() {
        return size;
    }

    @Override
    public <T> T act(T element, UnaryOperator<T> timesBasis, UnaryOperator<T> transpose) {
        return timesBasis.apply(transpose.apply(timesBasis.apply(element)));
    }

    @Override
    public void act(Factor basis, Sums sums, int from, int to, Sums result) {
        basis.addCongruence(sums, from, to, result);
    }

    @Override
    public double magnitude(Matrix x, int i, int j) {
        return Math.sqrt(Math.abs(x.get(i, i) * x.get(j, j)));
    }

    @Override
    public double least(Backend backend, Matrix x, double enough) {
        double gershgorin = Double.POSITIVE_INFINITY;
        double[] data = x.data();
        for (int j = 0; j < size && gershgorin > enough; j++) {
            double sum = 0;
            for (int k = j * size; k < (j + 1) * size; k++) {
                sum += Math.abs(data[k]);
            }
            gershgorin = Math.min(gershgorin, x.get(j, j) + Math.abs(x.get(j, j)) - sum);
        }
        return gershgorin > enough || size <= 1 ? gershgorin : backend.eigenvalues(x)[size - 1];
    }

    @Override
    public boolean isInterior(RationalMatrix x, double work) {
        return Definiteness.isShown(x, work);
    }

    /** The face's basis has unit rows. So it is enough that w sends it to 0, and is definite on the other coordinates. */
    @Override
    public boolean exposes(RationalMatrix w, RationalMatrix face, int[] pivots) {
        return w.times(face).isZero()
                && isInterior(w.through(this, RationalMatrix.allBut(size, pivots)), WORK_FOR_A_STEP);
    }

    @Override
    public FloatingFace whole(Backend backend, Side side, double[] units) {
        return new MatrixFace(backend, units);
    }

    @Override
    public double[] sizes(double[] x) {
        double[] roots = roots(x);
        double[] sizes = new double[x.length];
        for (int j = 0, k = 0; j < size; j++) {
            for (int end = triangle.start(j + 1); k < end; k++) {
                sizes[k] = roots[triangle.row(j, k)] * roots[j];
            }
        }
        return sizes;
    }

    private double[] roots(double[] x) {
        return Dense.vector(size, i -> Math.sqrt(Math.abs(x[triangle.place(i, i)]) + Double.MIN_NORMAL));
    }

    /**
     * The change is above −diag(margins). For any positive weights w, the errors e take Σⱼ eᵢⱼwᵢ/wⱼ, by Gershgorin's theorem, and
     * the radii r take √2 maxⱼ rᵢⱼwᵢ/wⱼ, by Cauchy and Schwarz.
     */
    @Override
    public double[] margins(double[] x, double[] errors, double[] radii) {
        double[] w = weights(roots(x), errors, radii);
        double[] sums = new double[size];
        double[] largest = new double[size];
        for (int j = 0, k = 0; j < size; j++) {
            for (int end = triangle.start(j + 1); k < end; k++) {
                int i = triangle.row(j, k);
                if (errors[k] + radii[k] != 0) {
                    double ratio = w[i] / w[j];
                    sums[i] += errors[k] * ratio + Double.MIN_NORMAL;
                    sums[j] += i == j ? 0 : errors[k] / ratio + Double.MIN_NORMAL;
                    largest[i] = Math.max(largest[i], radii[k] * ratio);
                    largest[j] = Math.max(largest[j], radii[k] / ratio);
                }
            }
        }
        return Dense.vector(size, i -> sums[i] == 0 ? 0 : Rounding.up(sums[i] + Math.sqrt(2) * largest[i]));
    }

    /** Returns weights that are level where the changes are, and follow the roots d of the diagonal where the changes do. */
    private double[] weights(double[] d, double[] errors, double[] radii) {
        double[] squares = new double[size];
        for (int j = 0, k = 0; j < size; j++) {
            for (int end = triangle.start(j + 1); k < end; k++) {
                int i = triangle.row(j, k);
                double change = errors[k] + radii[k];
                if (change != 0) {
                    squares[i] = Math.max(squares[i], d[i] < d[j] ? change * (d[i] / d[j]) : change);
                    squares[j] = Math.max(squares[j], d[j] < d[i] ? change * (d[j] / d[i]) : change);
                }
            }
        }
        return Dense.vector(size, i -> Math.sqrt(squares[i] + Double.MIN_NORMAL));
    }

    /** Scales to a diagonal from 1 to 4, which is exact. */
    @Override
    public boolean clears(Backend backend, double[] x, double[] margins, double rounding) {
        double[] diagonal = Dense.vector(size, i -> x[triangle.place(i, i)] - margins[i]);
        if (!Arrays.stream(diagonal).allMatch(d -> d > Double.MIN_NORMAL && d < Double.MAX_VALUE)) {
            return false;
        }
        double[] scales = Dense.vector(size, i -> 1 / Rounding.powerOfTwo(Math.sqrt(diagonal[i])));
        return triangle.isDefinite(
                backend, (i, j, k) -> (i == j ? diagonal[j] : x[k]) * scales[i] * scales[j], rounding != 0);
    }

    @Override
    public boolean clears(Rational[] x, Rational[] margins) {
        Rational[][] lower = new Rational[size][];
        for (int j = 0; j < size; j++) {
            lower[j] = Arrays.copyOfRange(x, Places.inTriangle(0, j), Places.inTriangle(0, j + 1));
            lower[j][j] = lower[j][j].minus(margins[j]);
        }
        return Definiteness.isShownInItsOwnDigits(lower);
    }
}

package org.facialreduction.check;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** Nonnegative scalars. A face selects some of them. */
record Orthant(int size) implements Cone {
    @Override
    public Block block() {
        return Block.nonnegative(size);
    }

    @Override
    public boolean admits(Basis basis) {
        return basis.entryCount() == basis.columns() && basis.pivots().isPresent();
    }

    @Override
    public Cone face(int rank) {
        return new Orthant(rank);
    }

    @Override
    public double magnitude(Matrix x, int i, int j) {
        return Math.abs(x.get(0, j));
    }

    @Override
    public double least(Backend backend, Matrix x, double enough) {
        return Arrays.stream(x.data()).min().orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean isInterior(RationalMatrix x, double work) {
        return Arrays.stream(x.row(0)).allMatch(value -> value.signum() > 0);
    }

    @Override
    public boolean exposes(RationalMatrix w, RationalMatrix face, int[] pivots) {
        return w.times(face).isZero() && isInterior(w.times(RationalMatrix.allBut(size, pivots)), 0);
    }

    @Override
    public FloatingFace whole(Backend backend, Side side, double[] units) {
        return new ScalarFace(size);
    }

    @Override
    public boolean clears(Backend backend, double[] x, double[] margins, double rounding) {
        return IntStream.range(0, size).allMatch(k -> x[k] > margins[k]);
    }

    @Override
    public boolean clears(Rational[] x, Rational[] margins) {
        return IntStream.range(0, size).allMatch(k -> x[k].compareTo(margins[k]) > 0);
    }
}

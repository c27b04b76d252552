package org.facialreduction.check;

import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** Unconstrained scalars. They have no faces, and in a dual slack they are zero. */
record FreeSpace(int size) implements Cone {
    @Override
    public Block block() {
        return Block.free(size);
    }

    @Override
    public boolean admits(Basis basis) {
        return false;
    }

    @Override
    public Cone face(int rank) {
        return new FreeSpace(rank);
    }

    @Override
    public int rank(Side side) {
        return side == Side.PRIMAL ? size : 0;
    }

    /** No boundary sets a scale, so it is that of a balanced solution. */
    @Override
    public double magnitude(Matrix x, int i, int j) {
        return Math.max(1, Math.abs(x.get(0, j)));
    }

    @Override
    public double least(Backend backend, Matrix x, double enough) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isInterior(RationalMatrix x, double work) {
        return true;
    }

    @Override
    public boolean exposes(RationalMatrix w, RationalMatrix face, int[] pivots) {
        return false;
    }

    @Override
    public FloatingFace whole(Backend backend, Side side, double[] units) {
        return new ScalarFace(rank(side));
    }

    @Override
    public boolean clears(Backend backend, double[] x, double[] margins, double rounding) {
        return true;
    }

    @Override
    public boolean clears(Rational[] x, Rational[] margins) {
        return true;
    }
}

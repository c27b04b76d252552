package org.facialreduction.check;

import java.util.function.UnaryOperator;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Side;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** Positive semidefinite matrices. Any subspace gives a face. */
record SemidefiniteCone(int size) implements Cone {
    /** The word operations spent on the definiteness of an exposing vector, beyond which it is left to floating point. */
    private static final double WORK_FOR_A_STEP = 5e6;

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
}

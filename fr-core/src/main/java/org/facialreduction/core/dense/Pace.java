package org.facialreduction.core.dense;

import java.time.Duration;
import org.facialreduction.spi.Matrix;

/** Foresees how long a factorisation takes, so that one which cannot end within a time limit is not begun. */
final class Pace {
    /** Up to this order it takes a fraction of a second on any backend. */
    private static final int QUICK = 1500;

    /** The order of the factorisation that is timed. */
    private static final int SAMPLE = 500;

    /** A large factorisation runs up to about this many times as fast as the sample. */
    private static final double GAIN = 2;

    private long sampleNanos = -1;

    /** Returns about the least time that a dense Cholesky factorisation of this order takes. */
    synchronized Duration ofCholesky(Kernels kernels, int order) {
        if (order <= QUICK) {
            return Duration.ZERO;
        }
        if (sampleNanos < 0) {
            sampleNanos = Math.min(sample(kernels), Math.min(sample(kernels), sample(kernels)));
        }
        return Duration.ofNanos((long) (sampleNanos * Math.pow((double) order / SAMPLE, 3) / GAIN));
    }

    private static long sample(Kernels kernels) {
        Matrix a = Matrices.addToDiagonal(Matrix.wrap(SAMPLE, SAMPLE, Vectors.filled(SAMPLE * SAMPLE, 1)), 1);
        long start = System.nanoTime();
        kernels.backend().factorInPlace(a);
        return System.nanoTime() - start;
    }
}

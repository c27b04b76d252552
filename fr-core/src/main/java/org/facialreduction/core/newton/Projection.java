package org.facialreduction.core.newton;

import org.facialreduction.core.cone.Blocks;

/** The splitting of a matrix between span and kernel of the scaled rows Ãᵢ = GᵀAᵢG, factorised for one scaling G. */
public sealed interface Projection permits CholeskyProjection, QrProjection {
    /** Up to this many entries the scaled rows cost so little that QR is used from the start. */
    long SMALL = 100_000;

    /** The most entries that the scaled rows may have, 200 MB of them, where the data themselves are sparse. */
    long AFFORDABLE = 25_000_000;

    /**
     * The part in the span.
     *
     * @param y its coefficients
     * @param z Ã*(y)
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Split(double[] y, Blocks z) {}

    /**
     * Factorises by Cholesky, or by QR where that is asked for or needed, and fits in memory.
     *
     * @throws ArithmeticException if the scaled rows are numerically dependent
     */
    static Projection of(Subspace subspace, Blocks g, boolean accurate) {
        long entries = subspace.dimension() * subspace.rowCount;
        boolean affordable = entries <= Math.max(AFFORDABLE, 2 * subspace.entryCount());
        if (entries > SMALL && !(accurate && affordable)) {
            try {
                return new CholeskyProjection(subspace, g);
            } catch (ArithmeticException e) {
                if (!affordable) {
                    throw e;
                }
            }
        }
        return new QrProjection(subspace, g);
    }

    /** Returns the z in the span for which Ã(v − z) = c. */
    Split split(Blocks v, double[] c);
}

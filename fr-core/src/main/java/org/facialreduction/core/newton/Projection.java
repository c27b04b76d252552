package org.facialreduction.core.newton;

import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Scaling;

/** The splitting of a vector between span and kernel of the scaled rows Ãᵢ = GᵀAᵢG, factorised for one scaling G. */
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
     * Factorises by Cholesky, or by QR where that is asked for or needed, and fits in memory. A subspace has room for
     * one factorisation, so this ends the use of the one before.
     *
     * @throws ArithmeticException if the scaled rows are numerically dependent
     */
    static Projection of(Subspace subspace, Scaling g, boolean accurate) {
        boolean affordable = affordsQr(subspace);
        if (subspace.layout().dimension() * subspace.rowCount() > SMALL && !(accurate && affordable)) {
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

    /** Returns whether the scaled rows can be written out densely. */
    static boolean affordsQr(Subspace subspace) {
        return subspace.layout().dimension() * subspace.rowCount() <= Math.max(AFFORDABLE, 2 * subspace.entryCount());
    }

    /** Returns the z in the span for which Ã(v − z) = c, as far as one solve gives it. */
    Split split(Blocks v, double[] c);

    /** Returns the same, refined until the norm of Ã(v − z) − c is below the goal or stops falling. */
    Refined split(Blocks v, double[] c, double goal);

    /**
     * A split, with the norm of Ã(v − z) − c.
     *
     * @param rounding the norm below which no method would get
     */
    record Refined(Split split, double error, double rounding) {}
}

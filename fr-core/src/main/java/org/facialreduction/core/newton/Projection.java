package org.facialreduction.core.newton;

import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Sizes;

/** The splitting of a vector between span and kernel of the scaled rows Ãᵢ = GᵀAᵢG, factorised for one scaling G. */
public sealed interface Projection permits CholeskyProjection, QrProjection {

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
        if (subspace.layout().dimension() * subspace.rowCount() > Sizes.SMALL && !(accurate && affordable)) {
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
        return subspace.layout().dimension() * subspace.rowCount()
                <= Math.max(Sizes.MOST_DENSE, 2.0 * subspace.entryCount());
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

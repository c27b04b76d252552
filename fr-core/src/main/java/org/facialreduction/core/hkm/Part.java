package org.facialreduction.core.hkm;

import org.facialreduction.spi.Matrix;

/**
 * One part's share of a step, in memory that all steps use: fresh memory would cost as much as the products. It holds
 * the factors of X and Z, and a sum T of products. An array is a matrix on the whole {@link Pattern}.
 */
sealed interface Part permits MatrixPart, ScalarPart {
    /** Takes X, if it is in the interior. */
    boolean takePrimal(Matrix x);

    /** Takes Z, if it is in the interior. */
    boolean takeDual(double[] z);

    /** Forms S = Z⁻¹, and returns it. */
    Matrix invert();

    /** Sets T to MV, or adds that to it. */
    void multiply(Matrix m, double[] v, boolean add);

    /** Writes this part's entries of the symmetric part of TS. */
    void sample(double[] entries);

    /** Overwrites the result with a·S + b·M − the symmetric part of TS. M may be the result. */
    void direction(double a, double b, Matrix m, Matrix result);

    /** Returns the least eigenvalue of X⁻¹ times a change of X, to about this share of itself or of 1. */
    double leastPrimal(Matrix change, double accuracy);

    /** Returns the same for Z. */
    double leastDual(double[] change, double accuracy);

    /** Returns the operations that one of those two takes, roughly. */
    double work();
}

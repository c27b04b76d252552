package org.facialreduction.check;

import java.math.BigInteger;
import org.facialreduction.spi.Matrix;

/** The bounds on rounding errors that the proofs in double precision rest on (Higham, <i>Accuracy and Stability</i>, 3.1 and 10.1). */
final class Rounding {
    /** The relative error of one operation, and of a double beside the number that it stands for. */
    static final double UNIT = 0x1p-53;

    private Rounding() {}

    /** Returns a number above the true value of a nonnegative bound that took up to 2³⁰ operations without cancellation. */
    static double up(double bound) {
        return bound * (1 + 0x1p-20) + Double.MIN_NORMAL;
    }

    /**
     * Returns the error of a sum of so many products, in any order, beside the sum of their magnitudes. It is twice the
     * textbook's, so that a backend may divide by multiplying. With the magnitudes |L||L|ᵀ, whose norm is about the trace
     * at most, it also bounds A − LLᵀ for Cholesky's factor.
     */
    static double ofProducts(int count) {
        return 2 * (count + 2.0) * UNIT;
    }

    /** Returns the power of two at or below a positive number. Multiplying by it is exact. */
    static double powerOfTwo(double x) {
        return Math.scalb(1.0, Math.getExponent(x));
    }

    /** Returns the Euclidean norm, without overflow or underflow. */
    static double norm(double[] values) {
        return Dense.norm(Matrix.wrap(1, values.length, values));
    }

    /** Returns a double near p/q, with a relative error of a few units. */
    static double quotient(BigInteger p, BigInteger q) {
        int top = Math.max(0, p.bitLength() - Long.SIZE);
        int bottom = Math.max(0, q.bitLength() - Long.SIZE);
        return Math.scalb(p.shiftRight(top).doubleValue() / q.shiftRight(bottom).doubleValue(), top - bottom);
    }

    /** Returns a number whose relative error is that of the others: one that has neither overflowed nor underflowed. */
    static double requireNormal(double x) {
        if (!(Math.abs(x) >= Double.MIN_NORMAL && Math.abs(x) <= Double.MAX_VALUE)) {
            throw new ArithmeticException("a number is beyond the range of double precision");
        }
        return x;
    }
}

package org.facialreduction.core.wide;

import java.math.BigInteger;
import java.util.Arrays;
import org.facialreduction.api.Rational;

/** A dense vector of binary fractions of any length: integers, times one power of two. */
@SuppressWarnings("ArrayRecordComponent")
record LongVector(BigInteger[] digits, int exponent) {
    static LongVector zeros(int length) {
        BigInteger[] zeros = new BigInteger[length];
        Arrays.fill(zeros, BigInteger.ZERO);
        return new LongVector(zeros, 0);
    }

    LongVector plus(LongVector other) {
        int least = Math.min(exponent, other.exponent);
        BigInteger[] sum = new BigInteger[digits.length];
        Arrays.setAll(
                sum, k -> digits[k].shiftLeft(exponent - least).add(other.digits[k].shiftLeft(other.exponent - least)));
        return new LongVector(sum, least);
    }

    LongVector minus(LongVector other) {
        return plus(new LongVector(
                Arrays.stream(other.digits).map(BigInteger::negate).toArray(BigInteger[]::new), other.exponent));
    }

    /** Returns the vector times a power of two. */
    LongVector scaled(int power) {
        return new LongVector(digits, exponent + power);
    }

    /** Returns about the binary logarithm of the largest entry. */
    int magnitude() {
        return IntegerMatrix.bitLength(digits) + exponent;
    }

    /** Returns an entry, without its digits that are below the range of doubles. */
    Rational at(int index) {
        int lost = Math.max(0, Double.MIN_EXPONENT + Frame.DIGITS - exponent);
        return fraction(IntegerMatrix.shorten(digits[index], lost), exponent + lost);
    }

    /** Returns the inner product with some integers. */
    Rational dot(BigInteger[] integers) {
        BigInteger sum = BigInteger.ZERO;
        for (int k = 0; k < digits.length; k++) {
            sum = sum.add(digits[k].multiply(integers[k]));
        }
        return fraction(sum, exponent);
    }

    /** Returns an integer times a power of two. */
    static Rational fraction(BigInteger integer, int power) {
        return Rational.of(integer.shiftLeft(Math.max(power, 0)), BigInteger.ONE.shiftLeft(Math.max(-power, 0)));
    }
}

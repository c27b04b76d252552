package org.facialreduction.core.exact;

import java.math.BigInteger;
import org.facialreduction.api.Rational;

/** Rounding to fractions whose denominators are powers of two, which stay short when they are added. */
final class Dyadic {
    private Dyadic() {}

    /** Returns 2 to this power. */
    static Rational power(int exponent) {
        return Rational.of(
                BigInteger.ONE.shiftLeft(Math.max(exponent, 0)), BigInteger.ONE.shiftLeft(Math.max(-exponent, 0)));
    }

    static BigInteger nearestInteger(Rational x) {
        return nearestMultiple(x, 0);
    }

    /** Returns the nearest multiples of 2 to this power. */
    static Rational[] round(Rational[] x, int exponent) {
        Rational unit = power(exponent);
        Rational[] rounded = new Rational[x.length];
        for (int i = 0; i < x.length; i++) {
            rounded[i] = Rational.of(nearestMultiple(x[i], exponent).multiply(unit.numerator()), unit.denominator());
        }
        return rounded;
    }

    private static BigInteger nearestMultiple(Rational x, int exponent) {
        BigInteger p = x.numerator().abs().shiftLeft(Math.max(-exponent, 0));
        BigInteger q = x.denominator().shiftLeft(Math.max(exponent, 0));
        BigInteger size = p.shiftLeft(1).add(q).divide(q.shiftLeft(1));
        return x.signum() < 0 ? size.negate() : size;
    }

    /** Returns the binary exponent of the largest entry. */
    static int exponent(Rational[] x) {
        double largest = 0;
        for (Rational entry : x) {
            largest = Math.max(largest, Math.abs(entry.doubleValue()));
        }
        return largest == 0 ? 0 : Math.getExponent(largest);
    }
}

package org.facialreduction.io.stream;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.jspecify.annotations.Nullable;

/**
 * How the numbers of a solution are written.
 *
 * @param fractions the side whose point is written as integers and fractions, if any
 * @param digits the significant digits of long decimals, or 0 for doubles
 */
public record Notation(@Nullable Side fractions, int digits) {
    /** Every number as its double. */
    public static final Notation DOUBLES = new Notation(null, 0);

    public static Notation fractionsFor(Side side) {
        return new Notation(side, 0);
    }

    public static Notation decimals(int digits) {
        if (digits < 1 || digits > Limits.DIGITS) {
            throw new IllegalArgumentException("the digits must be from 1 to " + Limits.DIGITS + ", not " + digits);
        }
        return new Notation(null, digits);
    }

    /** Returns whether a side's numbers are taken from their fractions, and so written by {@link #text}. */
    public boolean isExact(Side side) {
        return digits > 0 || side == fractions;
    }

    /** Returns the fraction itself, or the nearest decimal in the form of C's {@code %e}. */
    public String text(Rational number) {
        if (digits == 0) {
            return number.toString();
        }
        BigDecimal rounded = new BigDecimal(number.numerator())
                .divide(new BigDecimal(number.denominator()), new MathContext(digits, RoundingMode.HALF_EVEN));
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).setScale(digits - 1).toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }
}

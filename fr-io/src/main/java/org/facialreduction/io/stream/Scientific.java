package org.facialreduction.io.stream;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** C's {@code %.18e}. Java's own pads the shortest digits with zeros, where C gives the double's true ones. */
final class Scientific {
    private static final int DECIMALS = 18;
    private static final long LEAST = 1_000_000_000_000_000_000L;

    /** The highest power of five that fits in a long. */
    private static final int MAX_POWER = 27;

    private static final int FRACTION_BITS = 52;

    private Scientific() {}

    static String format(double value) {
        double size = Math.abs(value);
        int exponent = size == 0 ? 0 : (int) Math.floor(Math.log10(size));
        String digits = size == 0 ? "0".repeat(DECIMALS + 1) : scaled(size, DECIMALS - exponent);
        if (digits == null) {
            BigDecimal rounded = new BigDecimal(size).round(new MathContext(DECIMALS + 1, RoundingMode.HALF_EVEN));
            exponent = rounded.precision() - rounded.scale() - 1;
            digits = rounded.unscaledValue().toString().concat("0".repeat(DECIMALS + 1 - rounded.precision()));
        }
        StringBuilder text = new StringBuilder(DECIMALS + 8).append(value < 0 ? "-" : "");
        text.append(digits.charAt(0)).append('.').append(digits, 1, digits.length());
        text.append(exponent < 0 ? "e-" : "e+").append(Math.abs(exponent) < 10 ? "0" : "");
        return text.append(Math.abs(exponent)).toString();
    }

    /** Returns size · 10^power rounded to even, if one 128-bit product gives it and it has 19 digits. */
    private static @Nullable String scaled(double size, int power) {
        int shift = FRACTION_BITS - Math.getExponent(size) - power;
        if (power < 0 || power > MAX_POWER || shift < 1 || shift >= Long.SIZE) {
            return null;
        }
        long significand = (long) Math.scalb(size, FRACTION_BITS - Math.getExponent(size));
        long five = 1;
        for (int k = 0; k < power; k++) {
            five *= 5;
        }
        long low = significand * five;
        long whole = (Math.multiplyHigh(significand, five) << (Long.SIZE - shift)) | (low >>> shift);
        if (whole < LEAST || whole == Long.MAX_VALUE) {
            return null; // the logarithm was rounded up, or the digits overflow a signed long
        }
        long rest = low & ((1L << shift) - 1);
        long half = 1L << (shift - 1);
        return Long.toString(whole + (rest > half || (rest == half && whole % 2 == 1) ? 1 : 0));
    }
}

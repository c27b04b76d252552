package org.facialreduction.io.stream;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** C's {@code %.18e}. Java's own pads the shortest digits with zeros, where C gives the double's true ones. */
final class Scientific {
    /** The most characters: a sign, 19 digits, a point, and an exponent of three digits with its e and its sign. */
    static final int LENGTH = 26;

    private static final int DECIMALS = 18;
    private static final long BILLION = 1_000_000_000;

    /** Within this decimal exponent, a power of ten and what its double lacks are both normal doubles. */
    private static final int RANGE = 250;

    /** The product below is right to 1e-12 of the last digit, so this far from a tie it rounds as the exact one does. */
    private static final double CLEAR_OF_TIE = 1e-6;

    /** By exponent, once it has been met: the power of ten that leaves 19 digits. */
    private static final @Nullable Power[] POWERS = new Power[2 * RANGE + 1];

    private record Power(double high, double low) {
        static Power of(int exponent) {
            BigDecimal exact = BigDecimal.ONE.scaleByPowerOfTen(exponent);
            double high = exact.doubleValue();
            return new Power(
                    high,
                    exact.subtract(new BigDecimal(high))
                            .round(MathContext.DECIMAL64)
                            .doubleValue());
        }
    }

    private Scientific() {}

    /** Writes a finite number into the text from one place on, and returns the place after it. */
    static int write(double value, byte[] text, int from) {
        int at = from;
        if (value < 0) {
            text[at++] = '-';
        }
        double size = Math.abs(value);
        int exponent = size == 0 ? 0 : (int) Math.floor(Math.log10(size));
        long digits = size == 0 ? 0 : digits(size, exponent);
        if (digits == 0 && size != 0) {
            BigDecimal rounded = new BigDecimal(size).round(new MathContext(DECIMALS + 1, RoundingMode.HALF_EVEN));
            exponent = rounded.precision() - rounded.scale() - 1;
            digits = rounded.scaleByPowerOfTen(DECIMALS - exponent).longValue();
        }
        long upper = (digits >>> 1) / (BILLION / 2);
        int first = (int) (upper / BILLION);
        text[at] = (byte) ('0' + first);
        text[at + 1] = '.';
        writeDigits((int) (upper - first * BILLION), text, at + 2, at + 11);
        writeDigits((int) (digits - upper * BILLION), text, at + 11, at + 20);
        text[at + 20] = 'e';
        text[at + 21] = (byte) (exponent < 0 ? '-' : '+');
        int end = at + (Math.abs(exponent) < 100 ? 24 : 25);
        writeDigits(Math.abs(exponent), text, at + 22, end);
        return end;
    }

    /** Fills a stretch with a nonnegative number's last digits. The quick compiler would take a division for each. */
    static void writeDigits(int number, byte[] text, int from, int to) {
        for (int at = to - 1, rest = number; at >= from; at--) {
            int tenth = (int) ((rest * 0xCCCCCCCDL) >>> 35);
            text[at] = (byte) ('0' + rest - 10 * tenth);
            rest = tenth;
        }
    }

    /** Returns the 19 digits as an unsigned number, from a product in twice the precision; or 0 where that may err. */
    private static long digits(double size, int exponent) {
        if (Math.abs(exponent) > RANGE) {
            return 0;
        }
        Power power = POWERS[exponent + RANGE];
        if (power == null) {
            power = Power.of(DECIMALS - exponent);
            POWERS[exponent + RANGE] = power;
        }
        double product = size * power.high;
        double rest = Math.fma(size, power.high, -product) + size * power.low;
        double rounded = Math.rint(rest);
        boolean hasAllDigits = (product - 1e18) + rest >= 0 && (product - 1e19) + rounded < 0;
        return hasAllDigits && Math.abs(rest - rounded) < 0.5 - CLEAR_OF_TIE
                ? ((long) (product / 2) << 1) + (long) rounded
                : 0;
    }
}

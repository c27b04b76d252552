package org.facialreduction.io.stream;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import org.facialreduction.api.Rational;

/**
 * Scans a decimal number and rounds it correctly, in one pass over its bytes.
 *
 * <p>It is the first stage of the Eisel-Lemire method: one 64-bit product settles the rounding unless the number lies
 * very near the middle of two doubles, and those few go to the JDK. The libraries that do this scan a second time, and
 * take longer to load than most files take to read.
 */
final class DecimalScanner {
    /** The digits that always fit in an unsigned long. */
    private static final int KEPT_DIGITS = 19;

    /** Two decimals of this many digits never have the same normal double. */
    private static final int FAITHFUL_DIGITS = 15;

    /** Beyond this power of ten, kept digits give no normal double. */
    private static final int MAX_POWER = 330;

    /** The bits of a double's significand, with the hidden one. */
    private static final int PRECISION = 53;

    /** 10^q lies in [leading, leading + 1) · 2^shift, with 64 bits leading; computed when first needed. */
    private final long[] leading = new long[2 * MAX_POWER + 1];

    private final int[] shifts = new int[2 * MAX_POWER + 1];

    private double value;
    private int digits;

    /**
     * Scans a number, whose exponent may be marked E or D, and returns its end; or its start if there is none. Some
     * byte that cannot be part of a number must follow.
     */
    int scan(byte[] text, int start) {
        int first = text[start] == '-' || text[start] == '+' ? start + 1 : start;
        int p = first;
        int point = -1;
        for (; text[p] == '0' || (text[p] == '.' && point < 0); p++) {
            point = text[p] == '.' ? p : point;
        }
        long significand = 0;
        int count = 0;
        for (; ; p++) {
            int digit = text[p] - '0';
            if (digit >= 0 && digit <= 9) {
                significand = count++ < KEPT_DIGITS ? 10 * significand + digit : significand;
            } else if (text[p] == '.' && point < 0) {
                point = p;
            } else {
                break;
            }
        }
        if (p - first == (point < 0 ? 0 : 1)) {
            return start;
        }
        int power = Math.max(0, count - KEPT_DIGITS) - (point < 0 ? 0 : p - point - 1);
        if ((text[p] | 0x20) == 'e' || (text[p] | 0x20) == 'd') {
            int from = text[p + 1] == '-' || text[p + 1] == '+' ? p + 2 : p + 1;
            int exponent = 0;
            int to = from;
            for (; text[to] >= '0' && text[to] <= '9'; to++) {
                exponent = Math.min(10 * exponent + (text[to] - '0'), 1 << 20);
            }
            power += text[p + 1] == '-' ? -exponent : exponent;
            p = to > from ? to : p;
        }
        digits = count;
        double magnitude = round(significand, power, count > KEPT_DIGITS);
        if (Double.isNaN(magnitude)) {
            String number = new String(text, first, p - first, StandardCharsets.ISO_8859_1);
            magnitude = Double.parseDouble(number.replace('d', 'e').replace('D', 'e'));
        }
        value = text[start] == '-' ? -magnitude : magnitude;
        return p;
    }

    /** Returns the last number scanned, which is infinite if it overflowed. */
    double value() {
        return value;
    }

    /** Returns how many significant digits it was written with. */
    int digits() {
        return digits;
    }

    /**
     * Returns true only if the last number is what {@link Rational#asWritten} makes of its double. That holds for nearly
     * all short decimals, and this spares them the arithmetic.
     */
    boolean isPlainlyItsDouble(byte[] text, int start) {
        int needed = 0;
        for (int p = start, seen = 0; seen < digits; p++) {
            boolean nonzero = text[p] >= '1' && text[p] <= '9';
            seen += nonzero || (text[p] == '0' && seen > 0) ? 1 : 0;
            needed = nonzero ? seen : needed;
        }
        if (needed > FAITHFUL_DIGITS || Math.abs(value) < Double.MIN_NORMAL) {
            return needed == 0;
        }
        // A double with few bits may be taken for a binary fraction, which is the decimal if that is short too.
        double multiple = value * 1024;
        int bits = PRECISION - Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value) | 1L << (PRECISION - 1));
        return value == (int) value
                || (multiple == (int) multiple && Math.abs(value) < 65_536)
                || 3 * (bits + 6) > 10 * needed;
    }

    /** Returns the double nearest to significand · 10^power, or NaN if one product cannot tell. */
    private double round(long significand, int power, boolean truncated) {
        if (significand == 0 || (power == 0 && significand > 0 && !truncated)) {
            return (double) significand;
        }
        if (Math.abs(power) > MAX_POWER) {
            return Double.NaN;
        }
        int at = power + MAX_POWER;
        if (leading[at] == 0) {
            tabulate(power);
        }
        int zeros = Long.numberOfLeadingZeros(significand);
        long normalized = significand << zeros;
        // The unsigned high half of the product: both factors have their top bit set.
        long high = Math.multiplyHigh(normalized, leading[at]) + normalized + leading[at];
        int spare = Long.SIZE - Long.numberOfLeadingZeros(high) - PRECISION;
        long rest = high & ((1L << spare) - 1);
        long half = 1L << (spare - 1);
        // The exact value lies in [high, high + 2), and dropped digits add less than 2^zeros.
        long doubt = 2 + (truncated ? 1L << zeros : 0);
        int exponent = shifts[at] - zeros + Long.SIZE + spare + PRECISION - 1;
        if ((rest <= half && rest + doubt > half)
                || exponent < Double.MIN_EXPONENT
                || exponent >= Double.MAX_EXPONENT) {
            return Double.NaN;
        }
        // The hidden bit, and any carry from rounding, add themselves to the exponent's field.
        long rounded = (high >>> spare) + (rest > half ? 1 : 0);
        return Double.longBitsToDouble(((long) (exponent - Double.MIN_EXPONENT) << (PRECISION - 1)) + rounded);
    }

    private void tabulate(int power) {
        BigInteger ten = BigInteger.TEN.pow(Math.abs(power));
        int shift = power >= 0 ? ten.bitLength() - Long.SIZE : -ten.bitLength() - (Long.SIZE - 1);
        BigInteger scaled = power >= 0
                ? ten.shiftRight(shift)
                : BigInteger.ONE.shiftLeft(-shift).divide(ten);
        leading[power + MAX_POWER] = scaled.longValue();
        shifts[power + MAX_POWER] = shift;
    }
}

package org.facialreduction.api;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms. Small ones, which are nearly all, stay out of {@link BigInteger}. */
public final class Rational implements Comparable<Rational> {
    /** The number 0. */
    public static final Rational ZERO = new Rational(0, 1, null);

    /** The number 1. */
    public static final Rational ONE = new Rational(1, 1, null);

    /** Terms below this size multiply and add without overflow. */
    private static final long SMALL = 1L << 31;

    /** Every decimal of this many digits survives a trip through a double. */
    private static final MathContext FAITHFUL = new MathContext(15);

    /** A decimal of this many digits is no fraction that was rounded. */
    private static final MathContext SHORT = new MathContext(13);

    /** The largest denominator of a simple fraction. One double in thousands is such a fraction by chance. */
    private static final long SIMPLE = 1L << 20;

    /** A number is a binary fraction if that is shorter than its decimal by so many binary digits, as few are by chance. */
    private static final int BY_CHANCE = 6;

    /** Fewer than so many multiples of 1/1024 are a decimal of 15 digits as well, and so are themselves either way. */
    private static final int BINARY_UNITS = 1 << 26;

    private static final int BINARY_UNIT = 1 << 10;

    private static final double BITS_PER_DIGIT = Math.log(10) / Math.log(2);
    private static final int SIGNIFICAND = 53;

    /** A double's 53 binary digits, and two with which to round them. */
    private static final int QUOTIENT_BITS = 55;

    private record Large(BigInteger numerator, BigInteger denominator) {}

    private final long numerator;
    private final long denominator;
    private final @Nullable Large large;

    private Rational(long numerator, long denominator, @Nullable Large large) {
        this.numerator = numerator;
        this.denominator = denominator;
        this.large = large;
    }

    /**
     * Returns a quotient.
     *
     * @throws ArithmeticException if the denominator is zero
     */
    public static Rational of(long numerator, long denominator) {
        return denominator > 0 && numerator != Long.MIN_VALUE
                ? reduced(numerator, denominator)
                : of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    /**
     * Returns a quotient.
     *
     * @throws ArithmeticException if the denominator is zero
     */
    public static Rational of(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() == 0) {
            throw new ArithmeticException("a fraction cannot have the denominator 0");
        }
        boolean dyadic = denominator.signum() > 0 && denominator.bitCount() == 1 && numerator.signum() != 0;
        BigInteger gcd = dyadic
                ? BigInteger.ONE.shiftLeft(Math.min(numerator.getLowestSetBit(), denominator.getLowestSetBit()))
                : numerator.gcd(denominator);
        BigInteger divisor = denominator.signum() < 0 ? gcd.negate() : gcd;
        BigInteger p = numerator.divide(divisor);
        BigInteger q = denominator.divide(divisor);
        return p.bitLength() < Long.SIZE - 2 && q.bitLength() < Long.SIZE - 2
                ? reduced(p.longValue(), q.longValue())
                : new Rational(0, 0, new Large(p, q));
    }

    /** Returns the binary fraction that a finite double is. */
    public static Rational ofDouble(double x) {
        if (x == (int) x) {
            return reduced((int) x, 1);
        }
        if (!Double.isFinite(x)) {
            throw new NumberFormatException(x + " is no fraction");
        }
        int exponent = Math.getExponent(x) - (SIGNIFICAND - 1);
        BigInteger digits = BigInteger.valueOf((long) Math.scalb(x, -exponent));
        return of(digits.shiftLeft(Math.max(exponent, 0)), BigInteger.ONE.shiftLeft(Math.max(-exponent, 0)));
    }

    /**
     * Returns the integer, or the decimal of up to 15 digits, that a finite double was read from; or else the double. A
     * binary fraction such as 12345/2³² is itself, even where a far longer decimal happens to round to it too.
     */
    public static Rational asWritten(double x) {
        if (x == (int) x) {
            return reduced((int) x, 1);
        }
        double multiple = x * BINARY_UNIT;
        if (multiple == (int) multiple && Math.abs(multiple) < BINARY_UNITS) {
            return reduced((int) multiple, BINARY_UNIT);
        }
        BigDecimal exact = new BigDecimal(x);
        BigDecimal decimal = exact.round(FAITHFUL).stripTrailingZeros();
        int bits = SIGNIFICAND - Long.numberOfTrailingZeros(Double.doubleToRawLongBits(x) | 1L << (SIGNIFICAND - 1));
        boolean binary = bits + BY_CHANCE <= BITS_PER_DIGIT * decimal.precision();
        return !binary && decimal.doubleValue() == x ? of(decimal) : ofDouble(x);
    }

    /** Returns whether a double stands for this number under either reading. */
    boolean isWrittenAs(double x) {
        return equals(asWritten(x)) && equals(asSimpleFraction(x));
    }

    /** Returns a number as written, unless it is long and a simple fraction, times a power of two, rounds to it. */
    static Rational asSimpleFraction(double x) {
        Rational written = asWritten(x);
        if (written.large == null
                || (x == Math.rint(x) && Math.abs(x) <= 1L << SIGNIFICAND)
                || new BigDecimal(x).round(SHORT).doubleValue() == x) {
            return written;
        }
        double scale = Math.scalb(Math.signum(x), Math.getExponent(x));
        double mantissa = x / scale;
        // Euclid's algorithm lists the convergents p/q of the mantissa.
        long[] rest = {(long) Math.scalb(mantissa, SIGNIFICAND - 1), 1L << (SIGNIFICAND - 1)};
        long[] p = {0, 1};
        long[] q = {1, 0};
        while (rest[1] != 0 && q[1] <= SIMPLE && (double) p[1] / q[1] != mantissa) {
            long term = rest[0] / rest[1];
            rest = new long[] {rest[1], rest[0] % rest[1]};
            p = new long[] {p[1], term * p[1] + p[0]};
            q = new long[] {q[1], term * q[1] + q[0]};
        }
        return q[1] <= SIMPLE ? of(p[1], q[1]).times(ofDouble(scale)) : written;
    }

    /**
     * Reads an integer or {@code p/q}.
     *
     * @throws NumberFormatException for any other text
     */
    public static Rational parse(String text) {
        int slash = text.indexOf('/');
        BigInteger q = slash < 0 ? BigInteger.ONE : new BigInteger(text.substring(slash + 1));
        if (q.signum() <= 0) {
            throw new NumberFormatException("a denominator must be positive, not " + q);
        }
        return of(new BigInteger(slash < 0 ? text : text.substring(0, slash)), q);
    }

    /** Returns the fraction that a decimal is. */
    public static Rational of(BigDecimal x) {
        BigInteger power = BigInteger.TEN.pow(Math.abs(x.scale()));
        return x.scale() >= 0
                ? of(x.unscaledValue(), power)
                : of(x.unscaledValue().multiply(power), BigInteger.ONE);
    }

    private static Rational reduced(long numerator, long denominator) {
        if (numerator == 0) {
            return ZERO;
        }
        long divisor = denominator;
        for (long rest = denominator == 1 ? 0 : Math.abs(numerator); rest != 0; ) {
            long next = divisor % rest;
            divisor = rest;
            rest = next;
        }
        long p = divisor == 1 ? numerator : numerator / divisor;
        long q = divisor == 1 ? denominator : denominator / divisor;
        return Math.abs(p) < SMALL && q < SMALL
                ? new Rational(p, q, null)
                : new Rational(0, 0, new Large(BigInteger.valueOf(p), BigInteger.valueOf(q)));
    }

    /** Returns the numerator, which carries the sign. */
    public BigInteger numerator() {
        return large == null ? BigInteger.valueOf(numerator) : large.numerator;
    }

    /** Returns the denominator, which is positive. */
    public BigInteger denominator() {
        return large == null ? BigInteger.valueOf(denominator) : large.denominator;
    }

    /** Returns the binary digits of the numerator or the denominator, whichever is longer. */
    public int bitLength() {
        return large == null
                ? Long.SIZE - Long.numberOfLeadingZeros(Math.abs(numerator) | denominator)
                : Math.max(large.numerator.abs().bitLength(), large.denominator.bitLength());
    }

    /** Returns −1, 0 or 1. */
    public int signum() {
        return large == null ? Long.signum(numerator) : large.numerator.signum();
    }

    /** Returns the negative. */
    public Rational negate() {
        return large == null
                ? new Rational(-numerator, denominator, null)
                : new Rational(0, 0, new Large(large.numerator.negate(), large.denominator));
    }

    /** Returns the magnitude. */
    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    /** Returns the sum. */
    public Rational plus(Rational other) {
        if (signum() == 0 || other.signum() == 0) {
            return signum() == 0 ? other : this;
        }
        if (large == null && other.large == null) {
            return reduced(
                    numerator * other.denominator + other.numerator * denominator, denominator * other.denominator);
        }
        return of(
                numerator().multiply(other.denominator()).add(other.numerator().multiply(denominator())),
                denominator().multiply(other.denominator()));
    }

    /** Returns the difference. */
    public Rational minus(Rational other) {
        return plus(other.negate());
    }

    /** Returns the product. */
    public Rational times(Rational other) {
        if (large == null && other.large == null) {
            return other.numerator == other.denominator
                    ? this
                    : reduced(numerator * other.numerator, denominator * other.denominator);
        }
        return of(numerator().multiply(other.numerator()), denominator().multiply(other.denominator()));
    }

    /**
     * Returns the quotient.
     *
     * @throws ArithmeticException if the other is zero
     */
    public Rational dividedBy(Rational other) {
        if (large == null && other.large == null) {
            return of(numerator * other.denominator * other.signum(), denominator * Math.abs(other.numerator));
        }
        return of(numerator().multiply(other.denominator()), denominator().multiply(other.numerator()));
    }

    /** Returns the nearest double. */
    public double doubleValue() {
        if (large == null) {
            return (double) numerator / denominator;
        }
        BigInteger size = large.numerator.abs();
        int shift = QUOTIENT_BITS + large.denominator.bitLength() - size.bitLength();
        BigInteger[] division =
                size.shiftLeft(Math.max(shift, 0)).divideAndRemainder(large.denominator.shiftLeft(Math.max(-shift, 0)));
        long sticky = division[0].longValue() | division[1].signum();
        return signum() * Math.scalb((double) sticky, -shift);
    }

    /** Returns a decimal of up to so many significant digits, with an exponent only if it is very large or small. */
    public String toDecimal(int digits, RoundingMode rounding) {
        BigDecimal decimal = new BigDecimal(numerator())
                .divide(new BigDecimal(denominator()), new MathContext(digits, rounding))
                .stripTrailingZeros();
        boolean plain = decimal.scale() < 0 && decimal.precision() - decimal.scale() <= digits;
        return plain ? decimal.toPlainString() : decimal.toString().replace('E', 'e');
    }

    @Override
    public int compareTo(Rational other) {
        return minus(other).signum();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && numerator == that.numerator
                && denominator == that.denominator
                && Objects.equals(large, that.large);
    }

    @Override
    public int hashCode() {
        return large == null ? Long.hashCode(31 * numerator + denominator) : large.hashCode();
    }

    /** Returns the integer, or {@code p/q}. */
    @Override
    public String toString() {
        return denominator().equals(BigInteger.ONE) ? numerator().toString() : numerator() + "/" + denominator();
    }
}

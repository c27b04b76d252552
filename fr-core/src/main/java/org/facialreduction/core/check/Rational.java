package org.facialreduction.core.check;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms. Small ones, which are nearly all, stay out of {@link BigInteger}. */
final class Rational {
    static final Rational ZERO = new Rational(0, 1, null);
    static final Rational ONE = new Rational(1, 1, null);

    /** Terms below this size multiply and add without overflow. */
    private static final long SMALL = 1L << 31;

    /** The largest denominator by which a double's mantissa is recognised as a fraction. */
    private static final long RECOGNISED = 1L << 24;

    private record Large(BigInteger numerator, BigInteger denominator) {}

    private final long numerator;
    private final long denominator;
    private final @Nullable Large large;

    private Rational(long numerator, long denominator, @Nullable Large large) {
        this.numerator = numerator;
        this.denominator = denominator;
        this.large = large;
    }

    /** Returns the simple fraction, times a power of two, that rounds to x; or x itself where there is none. */
    static Rational of(double x) {
        if (x == (int) x) {
            return x == 1 ? ONE : of((long) x, 1);
        }
        int exponent = Math.getExponent(x);
        double mantissa = Math.scalb(Math.abs(x), -exponent);
        long top = (long) Math.scalb(mantissa, 52);
        long bottom = 1L << 52;
        long p = 1;
        long q = 0;
        long earlierP = 0;
        long earlierQ = 1;
        // Euclid's algorithm lists the convergents; the last is the mantissa itself.
        while (bottom != 0 && (q == 0 || q > RECOGNISED || (double) p / q != mantissa)) {
            long term = top / bottom;
            long rest = top % bottom;
            top = bottom;
            bottom = rest;
            long nextP = term * p + earlierP;
            long nextQ = term * q + earlierQ;
            earlierP = p;
            earlierQ = q;
            p = nextP;
            q = nextQ;
        }
        long signed = x < 0 ? -p : p;
        int up = Math.max(exponent, 0);
        int down = Math.max(-exponent, 0);
        return q <= RECOGNISED && up + down < 32
                ? of(signed << up, q << down)
                : of(
                        BigInteger.valueOf(signed).shiftLeft(up),
                        BigInteger.valueOf(q).shiftLeft(down));
    }

    private static Rational of(long numerator, long denominator) {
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

    private static Rational of(BigInteger numerator, BigInteger denominator) {
        BigInteger divisor = numerator.gcd(denominator);
        BigInteger p = numerator.divide(divisor);
        BigInteger q = denominator.divide(divisor);
        return p.bitLength() < 62 && q.bitLength() < 62
                ? of(p.longValue(), q.longValue())
                : new Rational(0, 0, new Large(p, q));
    }

    BigInteger numerator() {
        return large == null ? BigInteger.valueOf(numerator) : large.numerator;
    }

    BigInteger denominator() {
        return large == null ? BigInteger.valueOf(denominator) : large.denominator;
    }

    boolean isSmall() {
        return large == null;
    }

    int signum() {
        return large == null ? Long.signum(numerator) : large.numerator.signum();
    }

    Rational plus(Rational other) {
        if (large == null && other.large == null) {
            return numerator == 0
                    ? other
                    : of(
                            numerator * other.denominator + other.numerator * denominator,
                            denominator * other.denominator);
        }
        return of(
                numerator().multiply(other.denominator()).add(other.numerator().multiply(denominator())),
                denominator().multiply(other.denominator()));
    }

    Rational times(Rational other) {
        if (large == null && other.large == null) {
            return other.numerator == other.denominator
                    ? this
                    : of(numerator * other.numerator, denominator * other.denominator);
        }
        return of(numerator().multiply(other.numerator()), denominator().multiply(other.denominator()));
    }

    boolean isEqualTo(Rational other) {
        return numerator == other.numerator && denominator == other.denominator && Objects.equals(large, other.large);
    }
}

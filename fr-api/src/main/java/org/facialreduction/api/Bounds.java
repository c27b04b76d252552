package org.facialreduction.api;

import java.math.RoundingMode;
import java.util.Optional;

/**
 * Proved bounds on an optimal value. Either may be missing.
 *
 * @param lower a number that the value is not below
 * @param upper a number that it is not above
 */
public record Bounds(Optional<Rational> lower, Optional<Rational> upper) {
    /** Neither bound. */
    public static final Bounds NONE = new Bounds(Optional.empty(), Optional.empty());

    /** Returns the bounds on sign × value + constant, for a sign of 1 or −1. */
    public Bounds restated(int sign, Rational constant) {
        return sign > 0
                ? new Bounds(lower.map(constant::plus), upper.map(constant::plus))
                : new Bounds(upper.map(constant::minus), lower.map(constant::minus));
    }

    /** Returns (upper − lower) / (1 + |lower| + |upper|), which a tolerance is compared with; infinite without both. */
    public double width() {
        if (lower.isEmpty() || upper.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        Rational size = Rational.ONE.plus(lower.get().abs()).plus(upper.get().abs());
        return upper.get().minus(lower.get()).dividedBy(size).doubleValue();
    }

    /** Returns the lower bound as a double that is not above it, even as it is printed; −∞ without one. */
    public double lowerValue() {
        return lower.map(bound -> 0 - above(bound.negate())).orElse(Double.NEGATIVE_INFINITY);
    }

    /** Returns the upper bound as a double that is not below it, even as it is printed; ∞ without one. */
    public double upperValue() {
        return upper.map(Bounds::above).orElse(Double.POSITIVE_INFINITY);
    }

    private static double above(Rational bound) {
        double nearest = bound.doubleValue();
        boolean exact = nearest == (int) nearest && Rational.ofDouble(nearest).equals(bound);
        return exact ? nearest : Math.nextUp(nearest);
    }

    /** Returns the lower bound, rounded down to so many significant digits. */
    public Optional<String> lowerText(int digits) {
        return lower.map(bound -> bound.toDecimal(digits, RoundingMode.FLOOR));
    }

    /** Returns the upper bound, rounded up to so many significant digits. */
    public Optional<String> upperText(int digits) {
        return upper.map(bound -> bound.toDecimal(digits, RoundingMode.CEILING));
    }
}

package org.facialreduction.core.cone;

/** The numbers from one to another. An empty one runs from +∞ to −∞, and one that met a NaN has NaN for both ends. */
public record Interval(double low, double high) {
    static final Interval EMPTY = new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    public static Interval around(double[] values) {
        double low = EMPTY.low;
        double high = EMPTY.high;
        for (double value : values) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        return new Interval(low, high);
    }

    Interval join(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }
}

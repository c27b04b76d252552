package org.facialreduction.check;

/** Sums of products of data and unknowns, in twice the working precision (Ogita, Rump and Oishi's Dot2), each with a bound on its error. */
final class Dots {
    private final double[] high;
    private final double[] low;

    /** The rounding of all terms. Their magnitudes themselves could overflow beside a bound near the largest double. */
    private final double[] roundings;

    private final double[] doubts;
    private final int[] counts;

    Dots(int size) {
        high = new double[size];
        low = new double[size];
        roundings = new double[size];
        doubts = new double[size];
        counts = new int[size];
    }

    /** Adds a product to one sum. The first factor is the double nearest to a number of the data. */
    void add(int sum, double datum, double unknown) {
        double product = datum * unknown;
        double total = high[sum] + product;
        double taken = total - high[sum];
        low[sum] += (high[sum] - (total - taken)) + (product - taken) + Math.fma(datum, unknown, -product);
        high[sum] = total;
        double size =
                Math.abs(product) + (Math.abs(datum) < Double.MIN_NORMAL ? Double.MIN_NORMAL * Math.abs(unknown) : 0);
        roundings[sum] += Rounding.UNIT * size;
        counts[sum]++;
    }

    /** Notes that a term which has been added was itself off by up to so much. */
    void widen(int sum, double doubt) {
        doubts[sum] += doubt;
    }

    double value(int sum) {
        return high[sum] + low[sum];
    }

    double[] values() {
        return Dense.vector(high.length, this::value);
    }

    /** Returns how far a value may be from the true sum: by the data's rounding, its own, and that of the low part. */
    double error(int sum) {
        if (counts[sum] == 0) {
            return 0;
        }
        double second = Rounding.ofProducts(counts[sum]);
        return Rounding.up((1 + second * second / Rounding.UNIT) * roundings[sum]
                + Rounding.UNIT * Math.abs(value(sum))
                + doubts[sum]);
    }

    /** Returns a bound on the magnitude of each true sum. */
    double[] magnitudes() {
        return Dense.vector(high.length, sum -> Math.abs(value(sum)) + error(sum));
    }
}

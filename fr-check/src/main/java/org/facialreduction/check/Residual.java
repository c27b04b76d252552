package org.facialreduction.check;

import java.util.function.DoubleFunction;

/**
 * How far some sums that must be zero are from it, by three measures that must all be small. Two are beside the rows that
 * the sums come from: in balanced units, and in the problem's own. The third is beside each sum's own terms, which no
 * choice of units can change: X₁₁ = 1e-14 does not say that X₁₁ is zero, however large X₂₂ is.
 */
final class Residual {
    /**
     * A witness has rounding errors where it should have zeros, and these cancel with nothing. So one that holds in
     * norm is tried again without what lies below each of these shares of its size.
     */
    private static final double[] FLOORS = {0, 1e-14, 1e-12, 1e-15, 1e-13, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6};

    double balanced;
    double own;
    double termwise;

    /** Whether an entry of the data was taken for round-off. */
    boolean tookRoundOff;

    /**
     * Measures a witness as it is in balanced units. The other two measures are the least over the floors, or
     * the first that are within the limits.
     */
    static Residual least(double limit, DoubleFunction<Residual> aboveFloor) {
        Residual least = aboveFloor.apply(0);
        for (int k = 1; k < FLOORS.length && least.balanced <= limit && !least.isWithin(limit); k++) {
            Residual next = aboveFloor.apply(FLOORS[k]);
            least.own = Math.min(least.own, next.own);
            least.termwise = Math.min(least.termwise, next.termwise);
        }
        return least;
    }

    /** Returns the measures of a witness that shows nothing. */
    static Residual unbounded() {
        Residual residual = new Residual();
        residual.own = Double.POSITIVE_INFINITY;
        residual.termwise = Double.POSITIVE_INFINITY;
        return residual;
    }

    /**
     * Takes in one sum.
     *
     * @param doubt the size of those of its terms that may be round-off in the data
     * @param balancedSize the size of its rows in balanced units, on the scale of this sum
     * @param ownSize the same in the problem's own units
     */
    void add(double value, double terms, double doubt, double balancedSize, double ownSize) {
        if (value != 0) {
            double excess = Math.max(0, Math.abs(value) - doubt);
            tookRoundOff |= doubt > 0;

            balanced = Math.max(balanced, Math.abs(value) / balancedSize);
            own = Math.max(own, Dense.ratio(excess, Math.max(terms, ownSize)));
            termwise = Math.max(termwise, Dense.ratio(excess, terms));
        }
    }

    double backwardError() {
        return Math.max(balanced, own);
    }

    boolean isWithin(double limit) {
        return backwardError() <= limit && termwise <= Limits.TERMWISE;
    }
}

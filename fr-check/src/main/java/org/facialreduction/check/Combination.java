package org.facialreduction.check;

import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;

/**
 * A*(y) and bᵀy, or the slack C − A*(y), in the problem's own units.
 *
 * @param ownSize the norms of the matrices that went into it, with their weights
 */
record Combination(Sums matrix, Sum value, double ownSize) {

    /**
     * Leaves out the constraints whose weighted size, in balanced units, is below the floor. With a floor, each other weight
     * is also taken to be uncertain, by an amount that is rounding error in both sets of units.
     */
    static Combination of(Problem problem, Units units, SparseVector y, boolean slack, double floor) {
        int m = problem.constraints().size();
        double ownSize = slack ? units.ownNorm(m) : 0;
        double ownValues = 0;
        double balancedSize = slack ? units.norm(m) : 0;
        for (int e = 0; e < y.entryCount(); e++) {
            ownSize += Math.abs(y.value(e)) * units.ownNorm(y.index(e));
            ownValues += Math.abs(y.value(e) * units.value(y.index(e)));
            balancedSize = Math.max(balancedSize, Math.abs(y.value(e)) * units.normWithValue(y.index(e)));
        }
        Sums matrix = new Sums(y.entryCount() == 0 ? 0 : units.row(y.index(0)).entryCount());
        Sum value = new Sum();
        if (slack) {
            matrix.add(1, 0, problem.objective(), units.roundOff(m));
        }
        for (int e = 0; e < y.entryCount(); e++) {
            int i = y.index(e);
            double weight = slack ? -y.value(e) : y.value(e);
            double b = units.value(i);
            if (Math.abs(weight) * units.normWithValue(i) >= floor) {
                double error = floor == 0 || units.normWithValue(i) == 0
                        ? 0
                        : Math.min(
                                Limits.MOST_UNCERTAIN * Math.abs(weight),
                                Limits.WEIGHT_ERROR
                                        * Math.min(
                                                balancedSize / units.normWithValue(i),
                                                (ownSize + ownValues) / (units.ownNorm(i) + Math.abs(b))));
                matrix.add(weight, error, units.row(i), units.roundOff(i));
                value.add(weight * b, Math.abs(weight * b), units.isValueRoundOff(i));
                value.doubt += error * Math.abs(b);
            }
        }
        return new Combination(matrix, value, ownSize);
    }

    /** Notes that bᵀy must be zero, beside this size in balanced units. */
    void addValue(Residual residual, double balancedSize) {
        residual.add(value.value, value.terms, value.doubt, balancedSize, ownSize + value.terms);
    }
}

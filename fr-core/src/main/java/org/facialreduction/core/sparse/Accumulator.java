package org.facialreduction.core.sparse;

import java.util.Arrays;
import org.facialreduction.core.dense.Vectors;

/** Sums terms by key, with compensation. A sum that is only the rounding error of its terms comes out as an exact zero. */
public final class Accumulator {
    private final KeyTable table = new KeyTable();
    private double[] sums = new double[8];
    private double[] errors = new double[8];
    private double[] magnitudes = new double[8];

    public Accumulator add(long key, double value) {
        if (value != 0) {
            int k = table.number(key);
            if (k == sums.length) {
                sums = Arrays.copyOf(sums, 2 * k);
                magnitudes = Arrays.copyOf(magnitudes, 2 * k);
                errors = Arrays.copyOf(errors, 2 * k);
            }
            double sum = sums[k] + value;
            errors[k] += Vectors.roundingError(sums[k], value, sum);
            sums[k] = sum;
            magnitudes[k] += Math.abs(value);
        }
        return this;
    }

    public Accumulator add(double factor, Sparse vector) {
        for (int k = 0; k < vector.size(); k++) {
            add(vector.keyAt(k), factor * vector.value(k));
        }
        return this;
    }

    public Sparse finish() {
        for (int k = 0; k < table.size(); k++) {
            double sum = sums[k] + errors[k];
            sums[k] = Math.abs(sum) <= Tolerances.CANCELLATION * magnitudes[k] ? 0 : sum;
            errors[k] = 0;
        }
        return table.toSparse(sums);
    }
}

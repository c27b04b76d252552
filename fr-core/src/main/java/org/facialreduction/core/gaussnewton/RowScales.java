package org.facialreduction.core.gaussnewton;

import java.util.Arrays;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;

/** For each constraint, the power of two that brings it to about unit length without rounding. */
final class RowScales {
    private final double[] scales;

    RowScales(Problem problem) {
        scales = problem.constraints().stream().mapToDouble(RowScales::scaleOf).toArray();
    }

    /** Returns the power of two that brings a norm to between ½ and 1; 1 for zero. */
    static double unitScale(double norm) {
        return norm == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(norm) - 1);
    }

    private static double scaleOf(BlockMatrix row) {
        double largest = 0;
        for (int k = 0; k < row.entryCount(); k++) {
            largest = Math.max(largest, Math.abs(row.value(k)));
        }
        double scale = unitScale(largest); // first, so that no square overflows
        double squares = 0;
        for (int k = 0; k < row.entryCount(); k++) {
            double value = scale * row.value(k);
            squares += (row.row(k) == row.column(k) ? 1 : 2) * value * value;
        }
        return scale * unitScale(Math.sqrt(squares));
    }

    double get(int row) {
        return scales[row];
    }

    /** Returns a copy of one value for each constraint, each multiplied by its constraint's scale. */
    double[] times(double[] values) {
        double[] result = new double[values.length];
        Arrays.setAll(result, i -> scales[i] * values[i]);
        return result;
    }
}

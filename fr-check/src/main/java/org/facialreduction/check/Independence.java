package org.facialreduction.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Shows rows to be linearly independent by sparse Gaussian elimination. Each entry carries its own error, so that a small
 * one counts if it is certain and a large one does not if it is not.
 */
final class Independence {

    /** A row whose entries are in balanced units, with keys that name their columns. */
    @SuppressWarnings("ArrayRecordComponent")
    record Row(long[] keys, double[] values, double[] errors) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Reduced(int[] columns, double[] values, double[] errors, int pivot) {}

    private final List<Reduced> reduced = new ArrayList<>();
    private final int[] reducedAt;
    private final int[] laterUses;
    private final double[] values;
    private final double[] errors;
    private final boolean[] isTouched;
    private final List<Integer> touched = new ArrayList<>();
    private final PriorityQueue<Integer> pending = new PriorityQueue<>();

    private Independence(int width) {
        reducedAt = new int[width];
        Arrays.fill(reducedAt, -1);
        laterUses = new int[width];
        values = new double[width];
        errors = new double[width];
        isTouched = new boolean[width];
    }

    static boolean isShown(List<Row> rows) {
        long[] keys =
                rows.stream().flatMapToLong(row -> Arrays.stream(row.keys)).toArray();
        Arrays.sort(keys);
        int width = 0;
        for (long key : keys) {
            keys[width] = key;
            width += width == 0 || keys[width - 1] != key ? 1 : 0;
        }
        Independence elimination = new Independence(width);
        List<Reduced> numbered = new ArrayList<>();
        for (Row row : rows) {
            int[] columns = new int[row.keys.length];
            for (int k = 0; k < columns.length; k++) {
                columns[k] = Arrays.binarySearch(keys, 0, width, row.keys[k]);
                elimination.laterUses[columns[k]]++;
            }
            numbered.add(new Reduced(columns, row.values, row.errors, -1));
        }
        numbered.sort(Comparator.comparingInt(row -> row.columns.length));
        return numbered.stream().allMatch(elimination::take);
    }

    private boolean take(Reduced row) {
        Arrays.stream(row.columns).forEach(column -> laterUses[column]--);
        add(1, 0, row);
        while (!pending.isEmpty()) {
            Reduced above = reduced.get(pending.remove());
            int column = above.columns[above.pivot];
            double pivot = above.values[above.pivot];
            add(-values[column] / pivot, errors[column] / Math.abs(pivot), above);
            values[column] = 0;
            errors[column] = 0;
        }
        int[] columns = touched.stream()
                .mapToInt(c -> c)
                .filter(c -> reducedAt[c] < 0)
                .sorted()
                .toArray();
        Reduced rest = new Reduced(
                columns,
                Arrays.stream(columns).mapToDouble(c -> values[c]).toArray(),
                Arrays.stream(columns).mapToDouble(c -> errors[c]).toArray(),
                pivot(columns));
        touched.forEach(c -> {
            isTouched[c] = false;
            values[c] = 0;
            errors[c] = 0;
        });
        touched.clear();
        if (rest.pivot >= 0) {
            reducedAt[columns[rest.pivot]] = reduced.size();
            reduced.add(rest);
        }
        return rest.pivot >= 0;
    }

    /** Errors combine by their largest. Their sum would grow exponentially, which real ones do not. */
    private void add(double factor, double errorOfFactor, Reduced row) {
        for (int k = 0; k < row.columns.length; k++) {
            int c = row.columns[k];
            values[c] += factor * row.values[k];
            double carried = Math.abs(factor) * row.errors[k];
            double made = errorOfFactor * Math.abs(row.values[k]);
            double error = carried > made ? carried : made;
            errors[c] = error > errors[c] ? error : errors[c];
            if (!isTouched[c]) {
                isTouched[c] = true;
                touched.add(c);
                if (reducedAt[c] >= 0) {
                    pending.add(reducedAt[c]);
                }
            }
        }
    }

    /** Among the certain entries: one that no later row has, or else a large one that few have. */
    private int pivot(int[] columns) {
        int best = -1;
        double most = 0;
        for (int k = 0; k < columns.length; k++) {
            int c = columns[k];
            double merit = laterUses[c] == 0 ? Double.MAX_VALUE : Math.abs(values[c]) / Math.log1p(laterUses[c]);
            if (Math.abs(values[c]) > Limits.CERTAIN_PIVOT * errors[c] && merit > most) {
                best = k;
                most = merit;
            }
        }
        return best;
    }
}

package org.facialreduction.core.hkm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Sparse;

/**
 * The entries, on and below the diagonal, in which a slack can be other than zero. They are numbered part by part and
 * column by column, so that a matrix on this pattern is one plain array.
 */
final class Pattern {
    private final Layout layout;

    /** Part p has the entries from {@code first[p]} up to {@code first[p + 1]}. */
    private final int[] first;

    /** By entry: its place in its part's array, and how often a symmetric matrix has it. */
    private final int[] places;

    private final double[] multiplicities;

    /** The rows, and last the objective. */
    private final List<Row> rows = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Row(int[] entries, double[] values) {}

    Pattern(Layout layout, List<Sparse> constraints, Sparse objective) {
        this.layout = layout;
        List<Sparse> all = new ArrayList<>(constraints);
        all.add(objective);
        int[][] numbers = marks(all);
        first = new int[numbers.length + 1];
        for (int p = 0; p < numbers.length; p++) {
            first[p + 1] = first[p] + number(numbers[p], first[p]);
        }
        places = new int[first[numbers.length]];
        multiplicities = Vectors.filled(places.length, 1);
        for (int i = 0; i < layout.order(); i++) {
            places[numbers[layout.partOf(i)][layout.place(i, i)]] = layout.place(i, i);
        }
        for (Sparse row : all) {
            rows.add(numbered(row, numbers));
        }
    }

    /** Returns, by part and by place, 1 on the diagonal and where a matrix has an entry. */
    private int[][] marks(List<Sparse> matrices) {
        int[][] marks = new int[layout.partCount()][];
        for (int p = 0; p < marks.length; p++) {
            int last = layout.cone(p).size() - 1;
            marks[p] = new int[layout.cone(p).place(last, last) + 1];
        }

        for (int i = 0; i < layout.order(); i++) {
            marks[layout.partOf(i)][layout.place(i, i)] = 1;
        }
        for (Sparse a : matrices) {
            for (int k = 0; k < a.size(); k++) {
                marks[layout.partOf(a.row(k))][layout.place(a.column(k), a.row(k))] = 1;
            }
        }
        return marks;
    }

    /** Replaces the marks by numbers from a first one on, and returns how many there are. */
    private static int number(int[] marks, int from) {
        int next = from;
        for (int k = 0; k < marks.length; k++) {
            if (marks[k] != 0) {
                marks[k] = next++;
            }
        }
        return next - from;
    }

    private Row numbered(Sparse a, int[][] numbers) {
        Row row = new Row(new int[a.size()], new double[a.size()]);
        for (int k = 0; k < a.size(); k++) {
            int place = layout.place(a.column(k), a.row(k));
            int entry = numbers[layout.partOf(a.row(k))][place];
            row.entries[k] = entry;
            row.values[k] = a.value(k);
            places[entry] = place;
            multiplicities[entry] = a.isOnDiagonal(k) ? 1 : 2;
        }
        return row;
    }

    int size() {
        return places.length;
    }

    int first(int part) {
        return first[part];
    }

    /** Returns the places of a part's entries, ascending. */
    int[] places(int part) {
        return Arrays.copyOfRange(places, first[part], first[part + 1]);
    }

    /** Returns the entries that a symmetric matrix has here. */
    double[] entriesOf(Blocks x) {
        double[] entries = new double[places.length];
        for (int p = 0; p < layout.partCount(); p++) {
            double[] data = x.part(p).data();
            for (int e = first[p]; e < first[p + 1]; e++) {
                entries[e] = data[places[e]];
            }
        }
        return entries;
    }

    /** Returns the trace inner product. */
    double dot(double[] u, double[] v) {
        double sum = 0;
        for (int e = 0; e < u.length; e++) {
            sum += multiplicities[e] * u[e] * v[e];
        }
        return sum;
    }

    /** Returns A(X), with compensation: over many equal terms the roundings all lean one way. */
    double[] apply(double[] x) {
        double[] result = new double[rows.size() - 1];
        for (int i = 0; i < result.length; i++) {
            int[] entries = rows.get(i).entries;
            double[] values = rows.get(i).values;
            double sum = 0;
            double error = 0;
            for (int k = 0; k < entries.length; k++) {
                double term = multiplicities[entries[k]] * values[k] * x[entries[k]];
                error += Vectors.roundingError(sum, term, sum + term);
                sum += term;
            }
            result[i] = sum + error;
        }
        return result;
    }

    /** Returns a multiple of the objective, less A*(y). */
    double[] slack(double weight, double[] y) {
        double[] sum = new double[places.length];
        for (int i = 0; i <= y.length; i++) {
            double factor = i < y.length ? -y[i] : weight;
            int[] entries = rows.get(i).entries;
            double[] values = rows.get(i).values;
            for (int k = 0; factor != 0 && k < entries.length; k++) {
                sum[entries[k]] += factor * values[k];
            }
        }
        return sum;
    }
}

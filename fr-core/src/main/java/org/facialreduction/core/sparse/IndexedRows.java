package org.facialreduction.core.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.spi.Matrix;

/** Rows whose keys are numbered from 0, so that a combination of them fits a plain array. */
final class IndexedRows {
    /** With one entry in this many filled, the backend's Gram product is faster than the sparse one. */
    private static final int DENSE_IF_ONE_IN = 10;

    final List<Sparse> rows;
    final KeyTable table;
    final int[][] columns;
    final long entryCount;

    /** The transpose of some rows: by column, their places in the list, ascending, and their entries. */
    @SuppressWarnings("ArrayRecordComponent")
    record Columns(int[][] users, double[][] values) {}

    IndexedRows(List<Sparse> rows) {
        this(rows, new KeyTable());
    }

    private IndexedRows(List<Sparse> rows, KeyTable table) {
        this.rows = rows;
        this.table = table;
        columns = new int[rows.size()][];
        long count = 0;
        for (int i = 0; i < columns.length; i++) {
            columns[i] = table.numbers(rows.get(i));
            count += columns[i].length;
        }
        entryCount = count;
    }

    int width() {
        return table.size();
    }

    /** Returns the rows without their entries in some columns, and with the same numbering. */
    IndexedRows zeroIn(IntPredicate isDropped) {
        List<Sparse> rest = new ArrayList<>();
        for (int i = 0; i < columns.length; i++) {
            int[] own = columns[i];
            rest.add(rows.get(i).where(k -> !isDropped.test(own[k])));
        }
        return new IndexedRows(rest, table);
    }

    /** Returns the row numbers by ascending number of entries, ties in their given order. */
    int[] sparsestFirst() {
        long[] ranked = new long[columns.length];
        for (int i = 0; i < ranked.length; i++) {
            ranked[i] = ((long) columns[i].length << Integer.SIZE) | i;
        }
        Arrays.sort(ranked);
        int[] order = new int[ranked.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = (int) ranked[i];
        }
        return order;
    }

    /** Returns the number of rows in which each column appears. */
    int[] columnCounts() {
        int[] counts = new int[width()];
        for (int[] row : columns) {
            for (int column : row) {
                counts[column]++;
            }
        }
        return counts;
    }

    /** Adds a multiple of a row to a dense vector. */
    void addTo(double[] dense, double factor, int row) {
        Sparse values = rows.get(row);
        int[] at = columns[row];
        for (int k = 0; factor != 0 && k < at.length; k++) {
            dense[at[k]] += factor * values.value(k);
        }
    }

    double dot(int row, double[] dense) {
        Sparse values = rows.get(row);
        int[] at = columns[row];
        double sum = 0;
        for (int k = 0; k < at.length; k++) {
            sum += values.value(k) * dense[at[k]];
        }
        return sum;
    }

    /** Returns the inner products among the given rows. */
    Matrix gram(Kernels kernels, int[] which) {
        int m = which.length;
        if (DENSE_IF_ONE_IN * entryCount >= (long) m * width()) {
            Matrix dense = Matrix.zeros(width(), m);
            double[] column = new double[width()];
            for (int i = 0; i < m; i++) {
                Arrays.fill(column, 0);
                addTo(column, 1, which[i]);
                System.arraycopy(column, 0, dense.data(), i * width(), width());
            }
            return kernels.gram(dense);
        }
        Matrix gram = Heap.matrix(m, m, "the Gram matrix of the constraints");
        double[] data = gram.data();
        Columns transpose = columnsOf(which);
        for (int i = 0; i < m; i++) {
            kernels.checkpoint();
            Sparse row = rows.get(which[i]);
            for (int k = 0; k < row.size(); k++) {
                int[] users = transpose.users[columns[which[i]][k]];
                double[] values = transpose.values[columns[which[i]][k]];
                double value = row.value(k);
                for (int u = 0; u < users.length && users[u] <= i; u++) {
                    data[i * m + users[u]] += value * values[u];
                }
            }
            for (int j = 0; j < i; j++) {
                data[j * m + i] = data[i * m + j];
            }
        }
        return gram;
    }

    Columns columnsOf(int[] which) {
        int[] counts = new int[width()];
        for (int i : which) {
            for (int column : columns[i]) {
                counts[column]++;
            }
        }
        int[][] users = new int[width()][];
        double[][] values = new double[width()][];
        Arrays.setAll(users, c -> new int[counts[c]]);
        Arrays.setAll(values, c -> new double[counts[c]]);
        Arrays.fill(counts, 0);
        for (int i = 0; i < which.length; i++) {
            Sparse row = rows.get(which[i]);
            for (int k = 0; k < row.size(); k++) {
                int c = columns[which[i]][k];
                users[c][counts[c]] = i;
                values[c][counts[c]++] = row.value(k);
            }
        }
        return new Columns(users, values);
    }
}

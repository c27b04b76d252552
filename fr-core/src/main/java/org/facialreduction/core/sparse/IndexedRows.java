package org.facialreduction.core.sparse;

import java.util.Arrays;
import java.util.List;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.spi.Matrix;

/** Rows whose keys are numbered from 0, so that a combination of them fits a plain array. */
final class IndexedRows {
    /** With one entry in this many filled, the backend's Gram product is faster than the sparse one. */
    private static final int DENSE_IF_ONE_IN = 10;

    final List<Sparse> rows;
    final KeyTable table = new KeyTable();
    final int[][] columns;
    final long entryCount;

    IndexedRows(List<Sparse> rows) {
        this.rows = rows;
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
        // Column by column, over the rows taken so far that have an entry there.
        int[] counts = columnCounts();
        int[][] users = new int[width()][];
        double[][] values = new double[width()][];
        Arrays.setAll(users, c -> new int[counts[c]]);
        Arrays.setAll(values, c -> new double[counts[c]]);
        Arrays.fill(counts, 0);
        Matrix gram = Heap.matrix(m, m, "the Gram matrix of the constraints");
        double[] data = gram.data();
        for (int i = 0; i < m; i++) {
            Sparse row = rows.get(which[i]);
            for (int k = 0; k < row.size(); k++) {
                int c = columns[which[i]][k];
                double value = row.value(k);
                users[c][counts[c]] = i;
                values[c][counts[c]++] = value;
                for (int u = 0; u < counts[c]; u++) {
                    data[i * m + users[c][u]] += value * values[c][u];
                }
            }
            for (int j = 0; j < i; j++) {
                data[j * m + i] = data[i * m + j];
            }
        }
        return gram;
    }
}

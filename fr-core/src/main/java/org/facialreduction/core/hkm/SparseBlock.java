package org.facialreduction.core.hkm;

import java.util.Arrays;
import org.facialreduction.core.dense.Cores;
import org.facialreduction.spi.Matrix;

/** A matrix block's share of the {@link Pattern}, with both triangles listed by column, and products that keep to it. */
final class SparseBlock {
    /** The columns, or the entries, that one thread takes at a time. */
    private static final int BATCH = 64;

    private final int order;
    private final int first;
    private final int[] places;

    /** Column j has the items from {@code start[j]} up to {@code start[j + 1]}: each a row, and the pattern's entry. */
    private final int[] start;

    private final int[] rows;
    private final int[] entries;

    SparseBlock(int order, int first, int[] places) {
        this.order = order;
        this.first = first;
        this.places = places;
        start = new int[order + 1];
        for (int place : places) {
            start[place / order + 1]++;
            start[place % order + 1] += place / order == place % order ? 0 : 1;
        }
        for (int j = 0; j < order; j++) {
            start[j + 1] += start[j];
        }
        rows = new int[start[order]];
        entries = new int[rows.length];
        int[] next = start.clone();
        for (int e = 0; e < places.length; e++) {
            int j = places[e] / order;
            int i = places[e] - j * order;
            rows[next[j]] = i;
            entries[next[j]++] = first + e;
            if (i != j) {
                rows[next[i]] = j;
                entries[next[i]++] = first + e;
            }
        }
    }

    /** Returns the number of entries in both triangles. */
    int count() {
        return rows.length;
    }

    /** Overwrites a dense matrix with this one. */
    void write(double[] values, Matrix result) {
        double[] data = result.data();
        Arrays.fill(data, 0);
        for (int j = 0; j < order; j++) {
            for (int k = start[j]; k < start[j + 1]; k++) {
                data[rows[k] + j * order] = values[entries[k]];
            }
        }
    }

    /** Reads the entries of a dense matrix's symmetric part. */
    void read(Matrix a, double[] values) {
        double[] data = a.data();
        for (int e = 0; e < places.length; e++) {
            int j = places[e] / order;
            values[first + e] = (data[places[e]] + data[j + (places[e] - j * order) * order]) / 2;
        }
    }

    /** Returns Vx. */
    double[] times(double[] values, double[] x) {
        double[] result = new double[order];
        for (int j = 0; j < order; j++) {
            double sum = 0;
            for (int k = start[j]; k < start[j + 1]; k++) {
                sum += values[entries[k]] * x[rows[k]];
            }
            result[j] = sum;
        }
        return result;
    }

    /** Sets the result to MV, or adds that to it. */
    void multiply(Matrix m, double[] values, boolean add, Matrix result) {
        Cores.share((order + BATCH - 1) / BATCH, (double) order * rows.length, () -> batch -> {
            for (int j = batch * BATCH; j < Math.min(order, (batch + 1) * BATCH); j++) {
                if (!add) {
                    Arrays.fill(result.data(), j * order, (j + 1) * order, 0);
                }
                addColumn(j, m.data(), values, result.data());
            }
        });
    }

    /** Takes three of M's columns at once; a missing one is the last again, with weight zero. */
    private void addColumn(int j, double[] m, double[] values, double[] result) {
        int last = start[j + 1] - 1;
        for (int k = start[j]; k <= last; k += 3) {
            double a = values[entries[k]];
            double b = k + 1 <= last ? values[entries[k + 1]] : 0;
            double c = k + 2 <= last ? values[entries[k + 2]] : 0;
            int p = rows[k] * order;
            int q = rows[Math.min(k + 1, last)] * order;
            int r = rows[Math.min(k + 2, last)] * order;
            for (int i = j * order, end = i + order; i < end; i++) {
                result[i] += a * m[p++] + b * m[q++] + c * m[r++];
            }
        }
    }

    /** Writes the entries of the symmetric part of UᵀS. */
    void sample(Matrix u, Matrix s, double[] values) {
        Cores.share((places.length + BATCH - 1) / BATCH, (double) order * rows.length, () -> batch -> {
            for (int e = batch * BATCH; e < Math.min(places.length, (batch + 1) * BATCH); e++) {
                int j = places[e] / order;
                values[first + e] = crossed(u.data(), s.data(), (places[e] - j * order) * order, j * order);
            }
        });
    }

    private double crossed(double[] u, double[] s, int from, int other) {
        double below = 0;
        double above = 0;
        for (int i = from, j = other, end = from + order; i < end; i++, j++) {
            below += u[i] * s[j];
            above += u[j] * s[i];
        }
        return (below + above) / 2;
    }
}

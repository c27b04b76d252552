package org.facialreduction.core.lowrank;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Where a sparse symmetric matrix has entries. They are numbered once in the upper triangle, with the whole diagonal first, and
 * those off the diagonal are listed again by rows, in both triangles, for products.
 */
final class Pattern {
    final int order;

    /** By entry. */
    final int[] rows;

    final int[] columns;

    /** Those off the diagonal, ascending. */
    private final long[] keys;

    /** By place in the list by rows. */
    private final int[] neighbours;

    private final int[] entryAt;
    private final int[] starts;

    /** Takes the {@link #key keys} of some entries, in any order and number. */
    Pattern(int order, LongStream given) {
        this.order = order;
        long[] sorted = given.filter(key -> row(key) != column(key)).toArray();
        Arrays.sort(sorted);
        keys = IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
                .mapToLong(k -> sorted[k])
                .toArray();
        rows = new int[order + keys.length];
        columns = new int[rows.length];
        starts = new int[order + 1];
        for (int e = 0; e < rows.length; e++) {
            rows[e] = e < order ? e : row(keys[e - order]);
            columns[e] = e < order ? e : column(keys[e - order]);
            if (e >= order) {
                starts[rows[e] + 1]++;
                starts[columns[e] + 1]++;
            }
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        neighbours = new int[starts[order]];
        entryAt = new int[neighbours.length];
        int[] next = starts.clone();
        for (int e = order; e < rows.length; e++) {
            neighbours[next[rows[e]]] = columns[e];
            entryAt[next[rows[e]]++] = e;
            neighbours[next[columns[e]]] = rows[e];
            entryAt[next[columns[e]]++] = e;
        }
    }

    static long key(int i, int j) {
        return (long) Math.min(i, j) << Integer.SIZE | Math.max(i, j);
    }

    private static int row(long key) {
        return (int) (key >>> Integer.SIZE);
    }

    private static int column(long key) {
        return (int) key;
    }

    int count() {
        return rows.length;
    }

    /** Returns the length of the list by rows. */
    int places() {
        return neighbours.length;
    }

    /** Returns the number of an entry that the pattern has. */
    int entry(long key) {
        return row(key) == column(key) ? row(key) : order + Arrays.binarySearch(keys, key);
    }

    /** Returns how often an entry stands in the matrix. */
    int times(int entry) {
        return entry < order ? 1 : 2;
    }

    /** Copies a matrix's entries into its list by rows. */
    void list(double[] entries, double[] listed) {
        for (int p = 0; p < listed.length; p++) {
            listed[p] = entries[entryAt[p]];
        }
    }

    /** Adds some rows of the product of a listed matrix, without its diagonal, and x to y. */
    void addProduct(double[] listed, double[][] x, double[][] y, int from, int to) {
        for (int c = 0; c < x.length; c += Columns.PANEL) {
            addPanel(listed, x, y, c, from, to);
        }
    }

    private void addPanel(double[] listed, double[][] x, double[][] y, int c, int from, int to) {
        double[] x0 = x[c];
        double[] x1 = x[c + 1];
        double[] x2 = x[c + 2];
        double[] x3 = x[c + 3];
        double[] y0 = y[c];
        double[] y1 = y[c + 1];
        double[] y2 = y[c + 2];
        double[] y3 = y[c + 3];
        for (int i = from; i < to; i++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int p = starts[i], end = starts[i + 1]; p < end; p++) {
                int j = neighbours[p];
                double a = listed[p];
                s0 += a * x0[j];
                s1 += a * x1[j];
                s2 += a * x2[j];
                s3 += a * x3[j];
            }
            y0[i] += s0;
            y1[i] += s1;
            y2[i] += s2;
            y3[i] += s3;
        }
    }

    /** Returns the product of a vector and the diagonal block of a matrix that starts at this row. */
    double[] blockTimes(double[] entries, double[] listed, int first, double[] x) {
        double[] y = new double[x.length];
        for (int i = 0; i < y.length; i++) {
            double sum = entries[first + i] * x[i];
            for (int p = starts[first + i]; p < starts[first + i + 1]; p++) {
                sum += listed[p] * x[neighbours[p] - first];
            }
            y[i] = sum;
        }
        return y;
    }

    /** Writes the entries of UVᵀ + VUᵀ. */
    void sample(double[][] u, double[][] v, double[] entries) {
        Columns.sweep(count(), 4.0 * count() * u.length, (from, to) -> {
            Arrays.fill(entries, from, to, 0);
            for (int c = 0; c < u.length; c += 2) {
                addSamples(u[c], v[c], u[c + 1], v[c + 1], entries, from, to);
            }
        });
    }

    private void addSamples(double[] u0, double[] v0, double[] u1, double[] v1, double[] entries, int from, int to) {
        for (int e = from; e < to; e++) {
            int i = rows[e];
            int j = columns[e];
            entries[e] += (u0[i] * v0[j] + v0[i] * u0[j]) + (u1[i] * v1[j] + v1[i] * u1[j]);
        }
    }
}

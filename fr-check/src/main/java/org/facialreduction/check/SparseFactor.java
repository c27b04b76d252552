package org.facialreduction.check;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Cholesky's factorisation of a sparse Gram matrix, row by row along its elimination tree (Davis, <i>Direct Methods for Sparse Linear Systems</i>, 4.7). */
final class SparseFactor {
    private final Equations rows;
    private final Equations columns;
    private final Runnable checkpoint;

    /** The rows in the order of their elimination, and each one's number in it. All else is in those numbers. */
    private final int[] order;

    private final int[] rank;
    private final int[] parent;

    /** By column of the factor: its entries below the diagonal. */
    private final int[] counts;

    private int longestRow;

    /** Takes the rows, their transpose and an order. */
    SparseFactor(Equations rows, Equations columns, int[] order, Runnable checkpoint) {
        this.rows = rows;
        this.columns = columns;
        this.order = order;
        this.checkpoint = checkpoint;
        int m = rows.count();
        if (order.length != m
                || Arrays.stream(order).filter(i -> i >= 0 && i < m).distinct().count() != m) {
            throw new IllegalArgumentException("the order of elimination is no permutation");
        }
        rank = new int[m];
        parent = new int[m];
        counts = new int[m];
        for (int k = 0; k < m; k++) {
            rank[order[k]] = k;
        }
        Arrays.fill(parent, -1);
        int[] visited = new int[m];
        int[] pattern = new int[m];
        for (int k = 0; k < m; k++) {
            int first = reach(k, visited, pattern);
            longestRow = Math.max(longestRow, m - first + 1);
            for (int p = first; p < m; p++) {
                counts[pattern[p]]++;
            }
        }
    }

    /** Returns the most entries in a row of the factor, and so the most products in one sum. */
    int longestRow() {
        return longestRow;
    }

    /** Lists row k of the factor at the end of an array, children before parents, and returns where that list starts. */
    private int reach(int k, int[] visited, int[] pattern) {
        int first = pattern.length;
        visited[k] = k + 1;
        for (int column : rows.columns()[order[k]]) {
            for (int other : columns.columns()[column]) {
                int length = 0;
                for (int j = rank[other]; j < k && visited[j] != k + 1; j = parent[j]) {
                    parent[j] = parent[j] < 0 ? k : parent[j];
                    visited[j] = k + 1;
                    pattern[length++] = j;
                }
                while (length > 0) {
                    pattern[--first] = pattern[--length];
                }
            }
        }
        return first;
    }

    /** Returns the inverse of the matrix less a multiple of the identity, if every pivot is positive. */
    Optional<UnaryOperator<double[]>> factor(double shift) {
        int m = order.length;
        int[][] below = new int[m][];
        double[][] lower = new double[m][];
        double[] diagonal = new double[m];
        double[] x = new double[m];
        int[] filled = new int[m];
        int[] visited = new int[m];
        int[] pattern = new int[m];
        for (int k = 0; k < m; k++) {
            checkpoint.run();
            below[k] = new int[counts[k]];
            lower[k] = new double[counts[k]];
            double pivot = scatter(k, x) - shift;
            for (int p = reach(k, visited, pattern); p < m; p++) {
                int j = pattern[p];
                double entry = x[j] / diagonal[j];
                x[j] = 0;
                subtract(entry, below[j], lower[j], filled[j], x);
                pivot -= entry * entry;
                below[j][filled[j]] = k;
                lower[j][filled[j]++] = entry;
            }
            if (!(pivot > 0)) {
                return Optional.empty();
            }
            diagonal[k] = Math.sqrt(pivot);
        }
        return Optional.of(r -> solve(below, lower, diagonal, r));
    }

    /** Writes row k of the matrix, left of the diagonal, and returns its entry on that. */
    private double scatter(int k, double[] x) {
        int[] own = rows.columns()[order[k]];
        for (int p = 0; p < own.length; p++) {
            double value = rows.values()[order[k]][p];
            int[] others = columns.columns()[own[p]];
            double[] theirs = columns.values()[own[p]];
            for (int q = 0; q < others.length; q++) {
                if (rank[others[q]] <= k) {
                    x[rank[others[q]]] += value * theirs[q];
                }
            }
        }
        double onDiagonal = own.length == 0 ? 1 : x[k];
        x[k] = 0;
        return onDiagonal;
    }

    private static void subtract(double factor, int[] at, double[] values, int count, double[] x) {
        for (int q = 0; q < count; q++) {
            x[at[q]] -= values[q] * factor;
        }
    }

    private double[] solve(int[][] below, double[][] lower, double[] diagonal, double[] r) {
        double[] x = Dense.vector(r.length, k -> r[order[k]]);
        for (int j = 0; j < x.length; j++) {
            x[j] /= diagonal[j];
            subtract(x[j], below[j], lower[j], counts[j], x);
        }
        for (int j = x.length - 1; j >= 0; j--) {
            for (int q = 0; q < counts[j]; q++) {
                x[j] -= lower[j][q] * x[below[j][q]];
            }
            x[j] /= diagonal[j];
        }
        return Dense.vector(r.length, i -> x[rank[i]]);
    }
}

package org.facialreduction.core.newton;

import java.util.Arrays;
import java.util.List;

/**
 * LDLᵀ of a positive semidefinite matrix whose pattern is a union of cliques, by supernodes in a {@linkplain
 * MinimumDegree fill-reducing order}. The matrix is summed up in the factor's own memory.
 */
final class SparseCholesky {
    /** A pivot below this share of its row's size is rounding error. */
    private static final double LOST = 1e-15;

    /** Such a pivot is raised to this share, which makes its column harmless. Refinement makes up for the change. */
    private static final double RAISED = 1e-11;

    /** A row whose own entries are all zero gets this share of what the caller adds to it later. */
    private static final double EMPTY = 1e-30;

    /** By node, its number in the order of elimination. All that follows is in those numbers. */
    private final int[] rank;

    private final int[] supernodeOf;

    /** By supernode: its pivots, then the rows below them, ascending. */
    private final int[][] rows;

    private final int[] widths;

    /** By column: its entries in all the rows of its supernode. */
    private final double[][] columns;

    SparseCholesky(int order, List<MinimumDegree.Supernode> supernodes) {
        rank = new int[order];
        supernodeOf = new int[order];
        rows = new int[supernodes.size()][];
        widths = new int[rows.length];
        columns = new double[order][];
        int count = 0;
        for (int s = 0; s < rows.length; s++) {
            for (int node : supernodes.get(s).pivots()) {
                supernodeOf[count] = s;
                rank[node] = count++;
            }
        }
        for (int s = 0; s < rows.length; s++) {
            MinimumDegree.Supernode supernode = supernodes.get(s);
            widths[s] = supernode.pivots().length;
            rows[s] = Arrays.copyOf(supernode.pivots(), widths[s] + supernode.below().length);
            System.arraycopy(supernode.below(), 0, rows[s], widths[s], supernode.below().length);
            for (int k = 0; k < rows[s].length; k++) {
                rows[s][k] = rank[rows[s][k]];
            }
            Arrays.sort(rows[s]);
        }
    }

    void clear() {
        for (int j = 0; j < columns.length; j++) {
            if (columns[j] == null) {
                columns[j] = new double[rows[supernodeOf[j]].length];
            }
            Arrays.fill(columns[j], 0);
        }
    }

    /** Adds to the entry of two nodes, which lie in one clique. */
    void add(int first, int second, double value) {
        int i = Math.max(rank[first], rank[second]);
        int j = Math.min(rank[first], rank[second]);
        columns[j][Arrays.binarySearch(rows[supernodeOf[j]], i)] += value;
    }

    double[] permute(double[] byNode) {
        double[] x = new double[rank.length];
        for (int node = 0; node < x.length; node++) {
            x[rank[node]] = byNode[node];
        }
        return x;
    }

    double[] unpermute(double[] x) {
        double[] byNode = new double[rank.length];
        Arrays.setAll(byNode, node -> x[rank[node]]);
        return byNode;
    }

    double[] diagonal() {
        double[] diagonal = new double[rank.length];
        Arrays.setAll(diagonal, j -> columns[j][j - rows[supernodeOf[j]][0]]);
        return diagonal;
    }

    /**
     * Overwrites the matrix with L, and returns D.
     *
     * @param sizes the diagonal of the matrix that this one is a part of
     */
    double[] factor(double[] sizes) {
        double[] given = diagonal();
        double[] d = new double[rank.length];
        int[] places = new int[rank.length];
        double[] update = new double[rank.length];
        for (int s = 0; s < rows.length; s++) {
            int first = rows[s][0];
            for (int k = 0; k < widths[s]; k++) {
                int j = first + k;
                double[] column = columns[j];
                subtract(first, k, k, d, column);
                boolean sound = column[k] > LOST * given[j];
                d[j] = sound
                        ? column[k] + LOST * given[j]
                        : given[j] > 0 ? RAISED * given[j] : sizes[j] > 0 ? EMPTY * sizes[j] : 1;
                for (int i = k + 1; i < column.length; i++) {
                    column[i] /= d[j];
                }
            }
            updateLater(s, d, places, update);
        }
        return d;
    }

    /** Subtracts a supernode's share from the columns below it. */
    private void updateLater(int s, double[] d, int[] places, double[] update) {
        int[] own = rows[s];
        int target = -1;
        for (int k = widths[s]; k < own.length; k++) {
            if (supernodeOf[own[k]] != target) {
                target = supernodeOf[own[k]];
                int[] theirs = rows[target];
                for (int i = k, place = own[k] - theirs[0]; i < own.length; i++) {
                    while (theirs[place] != own[i]) {
                        place++;
                    }
                    places[i] = place;
                }
            }
            subtract(own[0], widths[s], k, d, update);
            double[] column = columns[own[k]];
            for (int i = k; i < own.length; i++) {
                column[places[i]] += update[i];
                update[i] = 0;
            }
        }
    }

    /** Subtracts column k of LDLᵀ, from row k down, over the first columns of a supernode: four at a time. */
    private void subtract(int first, int count, int k, double[] d, double[] target) {
        int end = columns[first].length;
        int j = first;
        for (; j + 4 <= first + count; j += 4) {
            double[] p = columns[j];
            double[] q = columns[j + 1];
            double[] r = columns[j + 2];
            double[] t = columns[j + 3];
            double fp = p[k] * d[j];
            double fq = q[k] * d[j + 1];
            double fr = r[k] * d[j + 2];
            double ft = t[k] * d[j + 3];
            for (int i = k; i < end; i++) {
                target[i] -= fp * p[i] + fq * q[i] + fr * r[i] + ft * t[i];
            }
        }
        for (; j < first + count; j++) {
            double[] p = columns[j];
            double fp = p[k] * d[j];
            for (int i = k; i < end; i++) {
                target[i] -= fp * p[i];
            }
        }
    }

    /** Applies L⁻¹, in place. */
    void solveLower(double[] x) {
        for (int j = 0; j < x.length; j++) {
            int[] own = rows[supernodeOf[j]];
            double[] column = columns[j];
            double value = x[j];
            for (int i = j - own[0] + 1; i < own.length; i++) {
                x[own[i]] -= value * column[i];
            }
        }
    }

    /** Applies L⁻ᵀ, in place. */
    void solveUpper(double[] x) {
        for (int j = x.length - 1; j >= 0; j--) {
            int[] own = rows[supernodeOf[j]];
            double[] column = columns[j];
            double sum = 0;
            for (int i = j - own[0] + 1; i < own.length; i++) {
                sum += column[i] * x[own[i]];
            }
            x[j] -= sum;
        }
    }
}

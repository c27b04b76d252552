package org.facialreduction.core.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.facialreduction.core.dense.Kernels;

/**
 * LDLᵀ of a positive semidefinite matrix whose pattern is a union of cliques, by supernodes in a {@linkplain
 * MinimumDegree fill-reducing order}. The matrix is summed up in the factor's own memory.
 */
public final class SparseCholesky {
    /** A term is wide if it has more rows than this many times the root of their number: it alone would outweigh them. */
    private static final double WIDE = 4;

    /** The backend does about this many multiplications in the time of one here. */
    private static final double DENSE_ADVANTAGE = 12;

    /** A pattern with more than one entry in this many is not worth ordering. */
    private static final double DENSE_IF_ONE_IN = 4;

    /** A factorisation of more multiplications than this would take minutes, in each of some dozens of steps. */
    private static final double MOST_WORK = 2e11;

    /** Decides on each entry of D. */
    public interface Pivoting {
        /** Returns the entry for the pivot that elimination has left; zero takes that node out of the matrix. */
        double entry(int column, double pivot);
    }

    private final Kernels kernels;

    /** By node, its number in the order of elimination. All that follows is in those numbers. */
    private final int[] rank;

    private final int[] supernodeOf;

    /** By supernode: its pivots, then the rows below them, ascending. */
    private final int[][] rows;

    private final int[] widths;

    /** By column: its entries in all the rows of its supernode. */
    private final double[][] columns;

    private SparseCholesky(Kernels kernels, int order, List<MinimumDegree.Supernode> supernodes) {
        this.kernels = kernels;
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

    /** Returns the most rows that a term may have and still be a clique. */
    public static int wide(int order) {
        return (int) (WIDE * Math.sqrt(order));
    }

    /** Returns the factor's room, if it is sooner filled than a dense one, with so many multiplications besides. */
    public static Optional<SparseCholesky> ifCheaper(Kernels kernels, int order, List<int[]> cliques, double besides) {
        return supernodes(kernels, order, cliques, besides)
                .map(supernodes -> new SparseCholesky(kernels, order, supernodes));
    }

    /** Returns the order of elimination alone, in the same case. */
    static Optional<int[]> order(Kernels kernels, int order, List<int[]> cliques) {
        return supernodes(kernels, order, cliques, 0).map(supernodes -> supernodes.stream()
                .flatMapToInt(supernode -> Arrays.stream(supernode.pivots()))
                .toArray());
    }

    private static Optional<List<MinimumDegree.Supernode>> supernodes(
            Kernels kernels, int order, List<int[]> cliques, double besides) {
        double allowed = Math.pow(order, 3) / 6 / DENSE_ADVANTAGE - besides;
        if (allowed < 0
                || cliques.stream()
                        .anyMatch(clique -> DENSE_IF_ONE_IN * clique.length * clique.length > Math.pow(order, 2))) {
            return Optional.empty();
        }
        double mostEntries = Runtime.getRuntime().maxMemory() / (2.0 * Double.BYTES);
        return MinimumDegree.of(kernels, order, cliques, Math.min(MOST_WORK, allowed), mostEntries);
    }

    public void clear() {
        for (int j = 0; j < columns.length; j++) {
            if (columns[j] == null) {
                columns[j] = new double[rows[supernodeOf[j]].length];
            }
            Arrays.fill(columns[j], 0);
        }
    }

    /** Adds to the entry of two nodes, which lie in one clique. */
    public void add(int first, int second, double value) {
        int i = Math.max(rank[first], rank[second]);
        int j = Math.min(rank[first], rank[second]);
        columns[j][Arrays.binarySearch(rows[supernodeOf[j]], i)] += value;
    }

    public double[] permute(double[] byNode) {
        double[] x = new double[rank.length];
        for (int node = 0; node < x.length; node++) {
            x[rank[node]] = byNode[node];
        }
        return x;
    }

    public double[] unpermute(double[] x) {
        double[] byNode = new double[rank.length];
        Arrays.setAll(byNode, node -> x[rank[node]]);
        return byNode;
    }

    public double[] diagonal() {
        double[] diagonal = new double[rank.length];
        Arrays.setAll(diagonal, j -> columns[j][j - rows[supernodeOf[j]][0]]);
        return diagonal;
    }

    /** Overwrites the matrix with L, and returns D. */
    public double[] factor(Pivoting pivoting) {
        double[] d = new double[rank.length];
        int[] places = new int[rank.length];
        double[] update = new double[rank.length];
        for (int s = 0; s < rows.length; s++) {
            int first = rows[s][0];
            for (int k = 0; k < widths[s]; k++) {
                kernels.checkpoint();
                int j = first + k;
                double[] column = columns[j];
                subtract(first, k, k, d, column);
                d[j] = pivoting.entry(j, column[k]);
                double divisor = d[j] == 0 ? Double.POSITIVE_INFINITY : d[j];
                for (int i = k + 1; i < column.length; i++) {
                    column[i] /= divisor;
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
    public void solveLower(double[] x) {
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
    public void solveUpper(double[] x) {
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

package org.facialreduction.core.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.spi.Matrix;

/**
 * S ≈ LLᵀ for a symmetric matrix that is positive semidefinite and may be singular. Among the pivots that are large
 * enough to be stable it takes the one that the caller prefers, which is how sparse rows and sparse bases are chosen.
 */
public final class PivotedCholesky {
    /** The columns formed between two updates of the remainder, which the backend makes. */
    private static final int PANEL = 48;

    private final Matrix remainder;
    private final double[] diagonal;
    private final boolean[] taken;
    private final List<double[]> columns = new ArrayList<>();
    private final int[] pivots;
    private int applied;

    private PivotedCholesky(Matrix s) {
        int n = s.rows();
        remainder = s;
        diagonal = new double[n];
        Arrays.setAll(diagonal, i -> s.get(i, i));
        taken = new boolean[n];
        pivots = new int[n];
    }

    /**
     * Factors S, which it overwrites.
     *
     * @param preference every index, the most wanted first
     * @param share a pivot is at least this share of the largest that remains
     * @param floor the factorisation ends when no pivot is above this
     */
    public static PivotedCholesky of(Kernels kernels, Matrix s, int[] preference, double share, double floor) {
        PivotedCholesky result = new PivotedCholesky(s);
        for (int p = result.next(preference, share, floor); p >= 0; p = result.next(preference, share, floor)) {
            result.eliminate(p);
            if (result.columns.size() - result.applied == PANEL) {
                kernels.checkpoint();
                Matrix panel = result.factor(result.applied).transpose();
                Vectors.addScaled(s.data(), -1, kernels.gram(panel).data());
                result.applied += PANEL;
            }
        }
        return result;
    }

    private int next(int[] preference, double share, double floor) {
        double largest = 0;
        for (double value : diagonal) {
            largest = Math.max(largest, value);
        }
        for (int i : preference) {
            if (diagonal[i] > floor && diagonal[i] >= share * largest) {
                return i;
            }
        }
        return -1;
    }

    private void eliminate(int p) {
        int n = diagonal.length;
        double[] column = Arrays.copyOfRange(remainder.data(), p * n, (p + 1) * n);
        for (double[] earlier : columns.subList(applied, columns.size())) {
            Vectors.addScaled(column, 0, -earlier[p], earlier, 0, n);
        }
        column[p] = diagonal[p];
        double root = Math.sqrt(diagonal[p]);
        for (int i = 0; i < n; i++) {
            column[i] = taken[i] ? 0 : column[i] / root;
            diagonal[i] -= column[i] * column[i];
        }
        diagonal[p] = 0;
        taken[p] = true;
        pivots[columns.size()] = p;
        columns.add(column);
    }

    /** Returns the pivots, in the order taken. */
    public int[] pivots() {
        return Arrays.copyOf(pivots, columns.size());
    }

    /** Returns the other indices, ascending. */
    public int[] others() {
        return IntStream.range(0, taken.length).filter(i -> !taken[i]).toArray();
    }

    /** Returns the given rows of L. Those of the pivots form a lower triangle. */
    public Matrix rows(int[] indices) {
        return Matrices.select(factor(0), indices, Vectors.range(0, columns.size()));
    }

    private Matrix factor(int from) {
        int n = diagonal.length;
        Matrix factor = Matrix.zeros(n, columns.size() - from);
        for (int k = from; k < columns.size(); k++) {
            System.arraycopy(columns.get(k), 0, factor.data(), (k - from) * n, n);
        }
        return factor;
    }
}

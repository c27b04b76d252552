package org.facialreduction.core.face.stage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/**
 * Makes an exact echelon basis sparser by exchanging a pivot with an eliminated coordinate, for as long as that helps.
 * Each entry of a constraint becomes as many entries as the lengths of its two rows of the basis multiply to.
 */
public final class PivotExchanges {
    /** An exchange divides by a weight, and one beyond this or its inverse would spoil the conditioning. */
    private static final double WEIGHT_RANGE = 4;

    private final int[] pivots;
    private final int[] others;
    private final double[][] weights;
    private final double[] usage;

    /** The operations that the search may spend: a few tens of milliseconds. */
    private long budget = 20_000_000;

    private PivotExchanges(Echelon face, double[] usage) {
        this.usage = usage;
        pivots = IntStream.range(0, face.rank()).map(face::pivot).toArray();
        others = face.others().clone();
        weights = new double[others.length][pivots.length];
        Sparse[] rows = face.kernel();
        for (int k = 0; k < others.length; k++) {
            for (int e = 0; e < rows[others[k]].size(); e++) {
                weights[k][rows[others[k]].index(e)] = rows[others[k]].value(e);
            }
        }
    }

    /** Returns a basis of the same face, given how often the constraints use each coordinate. */
    public static Echelon sparsify(Echelon face, double[] usage) {
        if (face.others().length < 2) {
            return face; // a lone row has the same length whichever coordinate it eliminates
        }
        PivotExchanges search = new PivotExchanges(face, usage);
        boolean changed = false;
        while (search.improve()) {
            changed = true;
        }
        return changed ? Echelon.of(search.pivots, search.others, search.weights) : face;
    }

    /** Makes the best exchange, if any lowers the cost. */
    private boolean improve() {
        Sparse[] rows = new Sparse[others.length];
        Arrays.setAll(rows, i -> Sparse.of(weights[i]));
        double best = 0;
        int row = -1;
        int column = -1;
        for (int k = 0; k < others.length; k++) {
            for (int e = 0; e < rows[k].size() && budget > 0; e++) {
                double size = Math.abs(rows[k].value(e));
                double change =
                        size <= WEIGHT_RANGE && size * WEIGHT_RANGE >= 1 ? change(rows, k, rows[k].index(e)) : 0;
                if (change < best) {
                    best = change;
                    row = k;
                    column = rows[k].index(e);
                }
            }
        }

        if (row < 0) {
            return false;
        }
        double[][] exchanged = new double[others.length][];
        for (int i = 0; i < others.length; i++) {
            exchanged[i] = Vectors.map(exchanged(i, row, column), Fractions::tidy);
        }
        System.arraycopy(exchanged, 0, weights, 0, others.length);
        int entering = others[row];
        others[row] = pivots[column];
        pivots[column] = entering;
        return true;
    }

    private double change(Sparse[] rows, int k, int j) {
        double change = 0;
        for (int i = 0; i < others.length; i++) {
            if (weights[i][j] != 0) {
                change += cost(i == k ? pivots[j] : others[i], lengthAfter(rows, i, k, j))
                        - cost(others[i], rows[i].size());
                budget -= 3L * pivots.length;
            }
        }
        return change;
    }

    /** Returns the length of the row below, which differs from row i only where row k has a weight; infinite if one grows too large. */
    private double lengthAfter(Sparse[] rows, int i, int k, int j) {
        double factor = (i == k ? 1 : weights[i][j]) / weights[k][j];
        double length = i == k ? 0 : rows[i].size();
        for (int e = 0; e < rows[k].size(); e++) {
            int c = rows[k].index(e);
            double before = i == k ? 0 : weights[i][c];
            double after = Math.abs(c == j ? factor : before - factor * rows[k].value(e));
            if (after > WEIGHT_RANGE * WEIGHT_RANGE) {
                return Double.POSITIVE_INFINITY;
            }
            length += (after < Tolerances.DEPENDENT_IF_EXACT ? 0 : 1) - (before == 0 ? 0 : 1);
        }
        return length;
    }

    /** Returns row i after pivot j has been solved for from row k. */
    private double[] exchanged(int i, int k, int j) {
        double factor = (i == k ? 1 : weights[i][j]) / weights[k][j];
        double[] row = new double[pivots.length];
        for (int c = 0; c < row.length; c++) {
            double value = (i == k ? 0 : weights[i][c]) - factor * weights[k][c];
            row[c] = Math.abs(value) < Tolerances.DEPENDENT_IF_EXACT ? 0 : value;
        }
        row[j] = factor;
        return row;
    }

    private double cost(int coordinate, double length) {
        return usage[coordinate] * (length - 1) + length * length;
    }
}

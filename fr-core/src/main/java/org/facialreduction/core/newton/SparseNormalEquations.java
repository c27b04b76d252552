package org.facialreduction.core.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.facialreduction.check.SparseCholesky;
import org.facialreduction.check.Sparsity;
import org.facialreduction.check.Tools;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.CheckersTools;
import org.facialreduction.core.sparse.Orderings;
import org.facialreduction.core.sparse.Tolerances;

/**
 * The normal equations as one sparse quasi-definite matrix. Terms aaᵀ that would fill it, as dense columns and large second-order
 * cones do, are not summed but {@linkplain Sparsity#of border} it; where that pays, all but the shortest are, which is the
 * augmented system. Pivots come in the order that keeps it sparse, so small ones are raised, and refinement makes up for that.
 */
final class SparseNormalEquations implements NormalEquations {
    /** A pivot below this share of its row's size is rounding error. */
    private static final double LOST = 1e-15;

    /** Such a pivot is raised to this share, which makes its column harmless. */
    private static final double RAISED = 1e-11;

    /** No pivot is below this share of what the borders add to its row. The factor's error is the precision over this. */
    private static final double LEAST = 1e-13;

    /**
     * The rows of all terms. Each array comes again, itself and in this order, when the terms are added.
     *
     * @param wide the most rows that a term may have if it is to be summed in any case
     * @param cliques terms of any rank
     * @param columns terms aaᵀ
     * @param subtracted terms −aaᵀ, whose borders are eliminated last, when all that outweighs them is in
     */
    record Terms(int wide, List<int[]> cliques, List<int[]> columns, List<int[]> subtracted) {}

    private final int order;
    private final List<int[]> borders;
    private final int addedBorders;
    private final SparseCholesky cholesky;

    /** By row: what the borders add to its diagonal entry. */
    private final double[] bordering;

    /** The next border of each sign. */
    private int added;

    private int subtracted;
    private final double[] diagonal;

    /** Where the columns' entries go, in the order in which they come. That is the same in each sum, so the first records it. */
    private int[] places = new int[0];

    private int recorded;
    private int placed;
    private double leastPivot;
    private double growth;

    private SparseNormalEquations(Tools tools, int order, Terms terms, Tools.Order found) {
        this.order = order;
        Sparsity pattern = Sparsity.of(order, terms.cliques, terms.columns, found.wide());
        borders = pattern.borders();
        addedBorders = borders.size();
        borders.addAll(terms.subtracted);
        int[] sequence = Vectors.range(0, pattern.size());
        System.arraycopy(found.sequence(), 0, sequence, 0, found.sequence().length);
        cholesky = new SparseCholesky(tools, pattern, sequence);
        bordering = new double[order];
        diagonal = new double[order];
    }

    static Optional<NormalEquations> ifCheaper(Kernels kernels, int order, PartRows[] parts) {
        Terms terms = new Terms(Orderings.wide(order), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (PartRows part : parts) {
            part.couple(terms);
        }
        Tools tools = CheckersTools.of(kernels);
        return tools.ordering()
                .of(order, terms.cliques, terms.columns)
                .map(found -> new SparseNormalEquations(tools, order, terms, found));
    }

    @Override
    public void clear() {
        cholesky.clear();
        Arrays.fill(bordering, 0);
        placed = 0;
        added = 0;
        subtracted = addedBorders;
    }

    @Override
    public void addColumn(int[] rows, int first, double[] values) {
        for (int k = first; k < rows.length; k++) {
            cholesky.add(rows[k], rows[first], values[k]);
        }
    }

    @Override
    public void addSquares(int[] rows, double[]... vectors) {
        if (added == addedBorders || borders.get(added) != rows) {
            sum(rows, vectors);
            return;
        }
        for (double[] values : vectors) {
            setBorder(added++, values, -1);
            for (int k = 0; k < rows.length; k++) {
                bordering[rows[k]] += values[k] * values[k];
            }
        }
    }

    @Override
    public void subtractSquare(int[] rows, double[] values) {
        if (subtracted < borders.size() && borders.get(subtracted) == rows) {
            setBorder(subtracted++, values, 1);
            return;
        }
        for (int j = 0; j < rows.length; j++) {
            if (values[j] != 0) {
                addColumn(rows, j, Vectors.scaled(-values[j], values));
            }
        }
    }

    private void sum(int[] rows, double[][] vectors) {
        for (int j = 0; j < rows.length; j++) {
            for (int i = j; i < rows.length; i++) {
                double entry = vectors[0][i] * vectors[0][j];
                for (int v = 1; v < vectors.length; v++) {
                    entry += vectors[v][i] * vectors[v][j];
                }
                addNext(rows[i], rows[j], entry);
            }
        }
    }

    private void addNext(int first, int second, double value) {
        if (placed == recorded) {
            places = recorded < places.length ? places : Arrays.copyOf(places, recorded + recorded / 2 + order);
            places[recorded++] = cholesky.place(first, second);
        }
        cholesky.addAt(places[placed++], value);
    }

    private void setBorder(int border, double[] values, double onDiagonal) {
        int[] rows = borders.get(border);
        for (int k = 0; k < rows.length; k++) {
            addNext(rows[k], order + border, values[k]);
        }
        cholesky.add(order + border, order + border, onDiagonal);
    }

    @Override
    public void factor() {
        Arrays.setAll(diagonal, i -> cholesky.diagonal(i) + bordering[i]);
        leastPivot = 1;
        growth = 1;
        if (!cholesky.factor(this::sound)) {
            throw new ArithmeticException("the Schur complement is not finite");
        }
    }

    /** Returns the nearest pivot that exact arithmetic could have left, and that is safe to divide by. */
    private double sound(int node, double pivot) {
        if (node >= order) {
            return node < order + addedBorders ? Math.min(pivot, -1) : Math.max(pivot, Tolerances.EPSILON * growth);
        }
        double own = diagonal[node] - bordering[node];
        double raised = Math.max(pivot > LOST * own ? pivot + LOST * own : RAISED * own, LEAST * bordering[node]);
        leastPivot = Math.min(leastPivot, raised > 0 ? raised / diagonal[node] : 0);
        growth = raised > 0 ? Math.max(growth, bordering[node] / raised) : growth;
        return raised == 0 ? 1 : raised;
    }

    /** A pivot that comes before its borders may be small in a regular matrix. Then inverse iteration tells. */
    @Override
    public double leastPivot() {
        if (borders.isEmpty() || leastPivot == 0) {
            return leastPivot;
        }
        double[] roots = Vectors.map(diagonal, Math::sqrt);
        double[] weakest = Vectors.inverseIteration(order, x -> Vectors.times(roots, solve(Vectors.times(roots, x))));
        return Math.max(leastPivot, 1 / Vectors.norm(weakest));
    }

    @Override
    public double growth() {
        return growth;
    }

    @Override
    public double[] solve(double[] rightHandSide) {
        return cholesky.solve(rightHandSide);
    }
}

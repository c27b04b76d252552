package org.facialreduction.core.newton;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Matrix;

/** The normal equations as the lower triangle of one matrix, which the backend factorises in place. */
final class DenseNormalEquations implements NormalEquations {
    /** The largest relative shift of the diagonal that still leaves a useful factor. */
    private static final double LARGEST_SHIFT = 1e-8;

    /** From rounding level, this reaches the largest shift in five factorisations. */
    private static final double SHIFT_GROWTH = 30;

    /** A term with more than one row in this many is cheaper as a part of one Gram product. */
    private static final int WIDE_IF_ONE_IN = 5;

    /** The terms in one such product. */
    private static final int BATCH = 512;

    private final Kernels kernels;
    private final int order;
    private final Matrix matrix;
    private final int[] leading;

    /** Where each row stands in the matrix. */
    private final int[] place;

    private final List<Term> wide = new ArrayList<>();

    /** Where the last factorisation succeeded; the next starts one try below it. */
    private double shift = Tolerances.CANCELLATION;

    private long lastNanos;
    private double least;

    @SuppressWarnings("ArrayRecordComponent")
    private record Term(int[] rows, double[] values) {}

    /** Takes the rows that come first in the matrix, so that the block which has them in this order writes whole columns. */
    DenseNormalEquations(Kernels kernels, int order, int[] leading) {
        this.leading = leading;
        place = new int[order];
        Arrays.fill(place, -1);
        for (int k = 0; k < leading.length; k++) {
            place[leading[k]] = k;
        }
        for (int i = 0, next = leading.length; i < order; i++) {
            place[i] = place[i] < 0 ? next++ : place[i];
        }
        this.kernels = kernels;
        this.order = order;
        matrix = Heap.matrix(order, order, "the dense Schur complement of " + order + " constraints");
    }

    @Override
    public void clear() {
        for (int j = 0; j < order; j++) {
            Arrays.fill(matrix.data(), j * order + j, (j + 1) * order, 0);
        }
        wide.clear();
    }

    @Override
    public void addColumn(int[] rows, int first, double[] values) {
        add(rows, first, 1, values);
    }

    private void add(int[] rows, int first, double factor, double[] values) {
        double[] data = matrix.data();
        int j = place[rows[first]];
        if (rows == leading) {
            Vectors.addScaled(data, j + j * order, factor, values, first, rows.length - first);
            return;
        }
        for (int k = first; k < rows.length; k++) {
            int i = place[rows[k]];
            data[i >= j ? i + j * order : j + i * order] += factor * values[k];
        }
    }

    @Override
    public void addSquares(int[] rows, double[]... vectors) {
        kernels.checkpoint();
        if (WIDE_IF_ONE_IN * rows.length < order) {
            addByColumns(rows, vectors);
            return;
        }
        for (double[] values : vectors) {
            wide.add(new Term(rows, values));
        }
        if (wide.size() >= BATCH) {
            addWide();
        }
    }

    @Override
    public void subtractSquare(int[] rows, double[] values) {
        for (int k = 0; k < rows.length; k++) {
            if (values[k] != 0) {
                add(rows, k, -values[k], values);
            }
        }
    }

    /** Adds Σ vvᵀ through {@link #addColumn}, so that each entry is found once. */
    private void addByColumns(int[] rows, double[]... vectors) {
        double[] column = new double[rows.length];
        for (int j = 0; j < rows.length; j++) {
            Arrays.fill(column, j, rows.length, 0);
            for (double[] v : vectors) {
                double factor = v[j];
                for (int i = j; i < rows.length; i++) {
                    column[i] += factor * v[i];
                }
            }
            addColumn(rows, j, column);
        }
    }

    private void addWide() {
        if (wide.size() < WIDE_IF_ONE_IN) {
            for (Term term : wide) {
                addByColumns(term.rows, term.values);
            }
        } else {
            Matrix terms = Matrix.zeros(order, wide.size());
            for (int t = 0; t < wide.size(); t++) {
                Term term = wide.get(t);
                for (int k = 0; k < term.rows.length; k++) {
                    terms.set(place[term.rows[k]], t, term.values[k]);
                }
            }
            Vectors.addScaled(matrix.data(), 1, kernels.gram(terms.transpose()).data());
        }
        wide.clear();
    }

    @Override
    public void factor() {
        addWide();
        double[] diagonal = new double[order];
        Arrays.setAll(diagonal, i -> matrix.get(i, i) == 0 ? 1 : matrix.get(i, i));
        for (shift = Math.max(Tolerances.CANCELLATION, shift / SHIFT_GROWTH);
                shift < LARGEST_SHIFT;
                shift *= SHIFT_GROWTH) {
            for (int i = 0; i < order; i++) {
                matrix.set(i, i, diagonal[i] * (1 + shift));
            }
            kernels.beforeCholesky(order);
            long start = System.nanoTime();
            if (kernels.backend().factorInPlace(matrix)) {
                lastNanos = System.nanoTime() - start;
                least = 1;
                for (int i = 0; i < order; i++) {
                    least = Math.min(least, matrix.get(i, i) * matrix.get(i, i) / diagonal[i]);
                }
                return;
            }
        }
        throw new ArithmeticException("the Schur complement is singular");
    }

    @Override
    public double leastPivot() {
        return least;
    }

    /** Returns how long the last factorisation took. */
    Duration lastTime() {
        return Duration.ofNanos(lastNanos);
    }

    @Override
    public double[] solve(double[] rightHandSide) {
        double[] values = new double[order];
        for (int i = 0; i < order; i++) {
            values[place[i]] = rightHandSide[i];
        }
        double[] solution = Matrices.solveCholesky(matrix, values);
        for (int i = 0; i < order; i++) {
            values[i] = solution[place[i]];
        }
        return values;
    }
}

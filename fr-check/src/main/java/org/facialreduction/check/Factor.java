package org.facialreduction.check;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Side;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** A sparse square matrix F that acts on one block's data. A column of a basis stands in it where its pivot is. */
final class Factor {
    /** The backend does about this many multiplications in the time of one sparse update. */
    private static final double DENSE_ADVANTAGE = 200;

    /** The dense route passes over a matrix about this many times besides. */
    private static final int DENSE_PASSES = 4;

    private final Backend backend;
    private final int[][] columns;
    private final double[][] weights;
    private @Nullable Compact compact;

    /** The columns of F that are not zero, and their magnitudes. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Compact(int[] columns, Matrix signed, Matrix absolute) {}

    /** Tells the coefficients that count, by their row and column. */
    interface Filter {
        boolean keeps(int row, int column, double value);
    }

    private Factor(Backend backend, int order, int[] rowOf, int[] columnOf, double[] values, Filter filter) {
        this.backend = backend;
        int[] counts = new int[order];
        int[] kept = IntStream.range(0, values.length)
                .filter(k -> values[k] != 0 && filter.keeps(rowOf[k], columnOf[k], values[k]))
                .toArray();
        for (int k : kept) {
            counts[rowOf[k]]++;
        }
        columns = new int[order][];
        weights = new double[order][];
        for (int i = 0; i < order; i++) {
            columns[i] = new int[counts[i]];
            weights[i] = new double[counts[i]];
        }
        for (int k : kept) {
            int at = columns[rowOf[k]].length - counts[rowOf[k]]--;
            columns[rowOf[k]][at] = columnOf[k];
            weights[rowOf[k]][at] = values[k];
        }
    }

    /**
     * On the primal side F is the basis V, and leaves what data are worth on the face. On the dual side it keeps the
     * pivots' coordinates and has V's normals as its other columns: a slack lies in the face's span if nothing is left in those.
     */
    static Factor of(Backend backend, Side side, Basis basis, Filter filter) {
        int[] pivots = basis.pivots().orElseThrow();
        int count = basis.entryCount();
        int[] rowOf = new int[count + basis.rows()];
        int[] columnOf = new int[rowOf.length];
        double[] values = new double[rowOf.length];
        boolean primal = side == Side.PRIMAL;
        for (int k = 0; k < count; k++) {
            int pivot = pivots[basis.column(k)];
            rowOf[k] = primal ? basis.row(k) : pivot;
            columnOf[k] = primal ? pivot : basis.row(k);
            values[k] = primal ? basis.value(k) : pivot == basis.row(k) ? 0 : -basis.value(k);
        }
        for (int i = 0; i < basis.rows() && !primal; i++) {
            rowOf[count + i] = i;
            columnOf[count + i] = i;
            values[count + i] = 1;
        }
        return new Factor(backend, basis.rows(), rowOf, columnOf, values, filter);
    }

    /** Adds aF, for scalars a. */
    void addProduct(Sums a, int from, int to, Sums result) {
        for (int k = from; k < to; k++) {
            int[] targets = columns[a.row(k)];
            for (int p = 0; p < targets.length; p++) {
                result.add(targets[p], targets[p], weights[a.row(k)][p], a, k);
            }
        }
    }

    /** Adds FᵀAF. */
    void addCongruence(Sums a, int from, int to, Sums result) {
        double updates = 0;
        for (int k = from; k < to; k++) {
            updates += (double) columns[a.row(k)].length * columns[a.column(k)].length;
        }
        double n = columns.length;
        if (updates > n * n * (DENSE_PASSES + n / DENSE_ADVANTAGE)) {
            addDense(a, from, to, result);
            return;
        }
        for (int k = from; k < to; k++) {
            int i = a.row(k);
            int j = a.column(k);
            for (int p = 0; p < columns[i].length; p++) {
                for (int q = i == j ? p : 0; q < columns[j].length; q++) {
                    int times = i != j && columns[i][p] == columns[j][q] ? 2 : 1;
                    result.add(columns[i][p], columns[j][q], times * weights[i][p] * weights[j][q], a, k);
                }
            }
        }
    }

    private void addDense(Sums a, int from, int to, Sums result) {
        Compact f = compact();
        Matrix values = congruence(a, from, to, a::value, f.signed);
        Matrix terms = congruence(a, from, to, a::terms, f.absolute);
        Matrix doubts = congruence(a, from, to, a::doubt, f.absolute);
        for (int p = 0; p < f.columns.length; p++) {
            for (int q = p; q < f.columns.length; q++) {
                if (terms.get(q, p) > 0) {
                    result.add(
                            a.block(from),
                            f.columns[p],
                            f.columns[q],
                            values.get(q, p),
                            terms.get(q, p),
                            doubts.get(q, p));
                }
            }
        }
    }

    private Matrix congruence(Sums a, int from, int to, IntToDoubleFunction field, Matrix f) {
        int first = from;
        while (first < to && field.applyAsDouble(first) == 0) {
            first++;
        }
        if (first == to) {
            return Matrix.zeros(f.columns(), f.columns());
        }
        Matrix dense = Matrix.zeros(f.rows(), f.rows());
        for (int k = first; k < to; k++) {
            double value = field.applyAsDouble(k);
            dense.set(a.row(k), a.column(k), value);
            dense.set(a.column(k), a.row(k), value);
        }
        return Dense.times(backend, f, Backend.Form.TRANSPOSED, Dense.times(backend, dense, Backend.Form.PLAIN, f));
    }

    private Compact compact() {
        if (compact == null) {
            int[] used = Arrays.stream(columns)
                    .flatMapToInt(Arrays::stream)
                    .distinct()
                    .sorted()
                    .toArray();
            Matrix signed = Matrix.zeros(columns.length, used.length);
            for (int i = 0; i < columns.length; i++) {
                for (int p = 0; p < columns[i].length; p++) {
                    signed.set(i, Arrays.binarySearch(used, columns[i][p]), weights[i][p]);
                }
            }
            compact = new Compact(used, signed, Dense.map(signed, Math::abs));
        }
        return compact;
    }
}

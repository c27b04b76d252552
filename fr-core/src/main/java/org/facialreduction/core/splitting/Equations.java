package org.facialreduction.core.splitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.facialreduction.check.SparseCholesky;
import org.facialreduction.check.Sparsity;
import org.facialreduction.check.Tools;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.CheckersTools;
import org.facialreduction.core.sparse.Sparse;

/**
 * The rows A as an operator, with a factorisation for projections on their span. The unknowns have units S that can be
 * changed, and A stands for AS throughout.
 *
 * <p>The columns that would fill AAᵀ {@linkplain Sparsity#of border} it instead. Its diagonal is raised a little, which damps
 * dependent rows; callers solve for corrections, and so undo that.
 */
final class Equations {
    /** The damping, beside a row's squared length: the root of the rounding error, since that grows as its inverse. */
    private static final double DAMPING = 1e-8;

    private static final int REFINEMENTS = 4;

    private final Space space;
    private final int count;
    private final int[] starts;
    private final int[] columns;
    private final double[] given;
    private final double[] values;

    /** By column: the rows that it has an entry in, ascending, and those entries' places in {@link #values}. */
    private final int[][] rowsOf;

    private final int[][] placesOf;

    /** The most entries in a column that is no border. */
    private final int wide;

    private final SparseCholesky factor;
    private final double entries;

    Equations(Space space, List<Sparse> rows) {
        this.space = space;
        count = rows.size();
        starts = new int[count + 1];
        for (int i = 0; i < count; i++) {
            starts[i + 1] = Math.addExact(starts[i], rows.get(i).size());
        }
        columns = new int[starts[count]];
        given = new double[columns.length];
        values = new double[columns.length];
        int[] lengths = new int[space.dimension];
        for (int i = 0; i < count; i++) {
            Sparse row = rows.get(i);
            for (int k = 0; k < row.size(); k++) {
                columns[starts[i] + k] = space.place(row, k);
                given[starts[i] + k] = Space.coordinate(row, k);
                lengths[columns[starts[i] + k]]++;
            }
        }
        int[] none = {};
        rowsOf = new int[lengths.length][];
        placesOf = new int[lengths.length][];
        for (int j = 0; j < lengths.length; j++) {
            rowsOf[j] = lengths[j] == 0 ? none : new int[lengths[j]];
            placesOf[j] = lengths[j] == 0 ? none : new int[lengths[j]];
        }
        for (int i = count - 1; i >= 0; i--) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                int at = --lengths[columns[k]];
                rowsOf[columns[k]][at] = i;
                placesOf[columns[k]][at] = k;
            }
        }
        Tools tools = CheckersTools.of(space.kernels);
        List<int[]> terms =
                Arrays.stream(rowsOf).filter(column -> column.length > 1).toList();
        Optional<Tools.Order> sparse = tools.ordering().of(count, List.of(), terms);
        wide = sparse.map(order -> Math.max(1, order.wide())).orElse(count);
        if (sparse.isPresent()) {
            factor = new SparseCholesky(
                    tools,
                    Sparsity.of(count, List.of(), terms, wide),
                    sparse.get().sequence());
        } else {
            Heap.require(Double.BYTES * (count / 2.0) * count, "the dense Gram matrix of " + count + " constraints");
            int[] all = Vectors.range(0, count);
            factor = new SparseCholesky(tools, new Sparsity(count, List.of(all), List.of()), all);
        }
        entries = factor.entries();
    }

    /** Sets the units, and factorises. */
    void rescale(double[] units) {
        Arrays.setAll(values, k -> given[k] * units[columns[k]]);
        factor.clear();
        for (int j = 0, border = count; j < rowsOf.length; j++) {
            if (rowsOf[j].length > wide) {
                for (int k = 0; k < rowsOf[j].length; k++) {
                    factor.add(rowsOf[j][k], border, values[placesOf[j][k]]);
                }
                factor.add(border, border++, -1);
            }
        }
        double[] sums = new double[count];
        for (int i = 0; i < count; i++) {
            space.kernels.checkpoint();
            addRow(i, sums);
        }
        space.count(factor.work());
        if (!factor.factor((node, pivot) -> Double.isFinite(pivot) && pivot != 0 ? pivot : Double.NaN)) {
            throw new ArithmeticException("the rows are beyond the range of doubles");
        }
    }

    /** Adds a row of AAᵀ up to its diagonal, without the borders. It leaves its scratch space zero. */
    private void addRow(int i, double[] sums) {
        double squares = 0;
        for (int k = starts[i]; k < starts[i + 1]; k++) {
            int[] rows = rowsOf[columns[k]];
            int[] places = placesOf[columns[k]];
            squares += values[k] * values[k] / (space.free.get(columns[k]) ? Model.FREE * Model.FREE : 1);
            for (int t = 0; rows.length <= wide && t < rows.length && rows[t] <= i; t++) {
                sums[rows[t]] += values[k] * values[places[t]];
            }
        }
        factor.add(i, i, squares == 0 ? 1 : DAMPING * squares);
        for (int k = starts[i]; k < starts[i + 1]; k++) {
            int[] rows = rowsOf[columns[k]];
            for (int t = 0; rows.length <= wide && t < rows.length && rows[t] <= i; t++) {
                if (sums[rows[t]] != 0) {
                    factor.add(i, rows[t], sums[rows[t]]);
                    sums[rows[t]] = 0;
                }
            }
        }
    }

    /** Returns Ax. */
    double[] times(double[] x) {
        space.countLoops(values.length);
        double[] image = new double[count];
        for (int i = 0; i < count; i++) {
            double sum = 0;
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                sum += values[k] * x[columns[k]];
            }
            image[i] = sum;
        }
        return image;
    }

    /** Adds a multiple of Aᵀy to x, and returns x. */
    double[] addAdjoint(double[] x, double multiple, double[] y) {
        space.countLoops(values.length);
        for (int i = 0; i < count; i++) {
            double weight = multiple * y[i];
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                x[columns[k]] += weight * values[k];
            }
        }
        return x;
    }

    double workOfSolve() {
        return Space.LOOP * 2 * entries;
    }

    /** Returns about (AAᵀ)⁻¹r. */
    double[] solve(double[] r) {
        space.count(workOfSolve());
        return factor.solve(r);
    }

    /** Returns whether refinement removes any y whose Aᵀy should be zero. All that outlasts a few rounds is a relation. */
    boolean areIndependent() {
        double[] y = new SplittableRandom(1).doubles(count, -1, 1).toArray();
        double before = 0;
        for (int round = 0; round < REFINEMENTS; round++) {
            before = Vectors.norm(y);
            Vectors.addScaled(y, -1, solve(times(addAdjoint(new double[space.dimension], 1, y))));
        }
        return Vectors.norm(y) <= before / 2;
    }

    /** Moves x to about the nearest point with Ax = b, and returns the y for which the move was Aᵀy. */
    double[] project(double[] x, double[] b) {
        double[] y = solve(Vectors.addScaled(b.clone(), -1, times(x)));
        addAdjoint(x, 1, y);
        return y;
    }
}

package org.facialreduction.core.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import org.facialreduction.core.dense.Kernels;

/**
 * A row basis by sparse Gaussian elimination, for exact data. It keeps sparse data sparse and rational data rational,
 * and gives up where the rows fill in or where a remainder is neither clearly zero nor clearly not.
 */
final class EliminationBasis implements RowBasis {
    /** A pivot is at least this share of its row's largest entry, which bounds the growth of each elimination. */
    private static final double PIVOT_SHARE = 0.25;

    /** A remainder this small vanishes. It is a digit inside the tolerance, since it measures one entry and not a norm. */
    private static final double CLEARLY_DEPENDENT = Tolerances.DEPENDENT_IF_EXACT / 10;

    /** A remainder this far above its rounding error is a safe pivot row. */
    private static final double CLEARLY_INDEPENDENT = 1e-5;

    /** So many updates cost too little to notice, and are allowed to any problem. */
    private static final long FREE_UPDATES = 200_000;

    /** A dense factorisation of order m takes about as long as m³ over this many updates. */
    private static final long CUBE_PER_UPDATE = 300;

    /**
     * A row less multiples of the reduced rows before it.
     *
     * @param multipliers by position among the reduced rows
     * @param magnitude the size of the terms that went into it, to which its rounding error is proportional
     */
    private record Reduced(
            int source, Sparse entries, int column, double pivot, Sparse multipliers, double magnitude) {}

    private final IndexedRows rows;
    private final List<Reduced> reduced = new ArrayList<>();
    private final SortedMap<Integer, Sparse> multipliersOfDependent = new TreeMap<>();
    private final int[] reducedByColumn;
    private final int[] laterUses;
    private final double[] work;

    /** The columns that the work row has, as flags and as a list, so that no step costs as much as its width. */
    private final boolean[] isTouched;

    private final int[] touched;
    private int touchedCount;
    private long budget;

    private EliminationBasis(IndexedRows rows) {
        this.rows = rows;
        reducedByColumn = new int[rows.width()];
        Arrays.fill(reducedByColumn, -1);
        laterUses = rows.columnCounts();
        work = new double[rows.width()];
        isTouched = new boolean[work.length];
        touched = new int[work.length];
    }

    /** Spends about what the Gram matrix and its factorisation would cost, which is little if that is known to be sparse. */
    static Optional<RowBasis> attempt(Kernels kernels, IndexedRows rows, boolean sparseGram) {
        EliminationBasis basis = new EliminationBasis(rows);
        long m = rows.rows.size();
        basis.budget = FREE_UPDATES + 2 * rows.entryCount + (sparseGram ? 0 : m * m * m / CUBE_PER_UPDATE);
        for (int i : rows.sparsestFirst()) {
            kernels.checkpoint();
            if (!basis.take(i) || basis.budget < 0) {
                return Optional.empty();
            }
        }
        return Optional.of(basis);
    }

    private boolean take(int source) {
        PriorityQueue<Integer> pending = new PriorityQueue<>();
        rows.addTo(work, 1, source);
        for (int column : rows.columns[source]) {
            laterUses[column]--;
            touch(column, pending);
        }
        Accumulator multipliers = new Accumulator();
        double magnitude = 1;
        while (!pending.isEmpty()) {
            int r = pending.remove();
            Reduced above = reduced.get(r);
            if (Math.abs(work[above.column]) > Tolerances.CANCELLATION * magnitude) {
                double multiplier = work[above.column] / above.pivot;
                Sparse entries = above.entries;
                for (int k = 0; k < entries.size(); k++) {
                    work[entries.index(k)] -= multiplier * entries.value(k);
                    touch(entries.index(k), pending);
                }
                budget -= entries.size();
                multipliers.add(r, multiplier);
                magnitude = Math.max(magnitude, Math.abs(multiplier) * above.magnitude);
            }
            work[above.column] = 0;
        }
        Sparse remainder = drain(Tolerances.CANCELLATION * magnitude);
        double largest = remainder.maxAbs();
        if (largest <= CLEARLY_DEPENDENT) {
            multipliersOfDependent.put(source, multipliers.finish());
            return true;
        }
        int k = pivot(remainder, largest);
        reducedByColumn[remainder.index(k)] = reduced.size();
        reduced.add(new Reduced(
                source, remainder, remainder.index(k), remainder.value(k), multipliers.finish(), magnitude));
        return largest >= CLEARLY_INDEPENDENT * magnitude;
    }

    private void touch(int column, PriorityQueue<Integer> pending) {
        if (!isTouched[column]) {
            isTouched[column] = true;
            touched[touchedCount++] = column;
            if (reducedByColumn[column] >= 0) {
                pending.add(reducedByColumn[column]);
            }
        }
    }

    /** Moves the work row's entries out, by column number. */
    private Sparse drain(double floor) {
        Arrays.sort(touched, 0, touchedCount);
        long[] columns = new long[touchedCount];
        double[] values = new double[touchedCount];
        for (int k = 0; k < touchedCount; k++) {
            columns[k] = touched[k];
            values[k] = work[touched[k]];
            work[touched[k]] = 0;
            isTouched[touched[k]] = false;
        }
        touchedCount = 0;
        return new Sparse(columns, values).above(floor);
    }

    /** Returns the large entry whose column the fewest later rows use, and which so causes the least fill. */
    private int pivot(Sparse row, double largest) {
        int best = -1;
        for (int k = 0; k < row.size(); k++) {
            if (Math.abs(row.value(k)) >= PIVOT_SHARE * largest
                    && (best < 0 || laterUses[row.index(k)] < laterUses[row.index(best)])) {
                best = k;
            }
        }
        return best;
    }

    @Override
    public int[] independent() {
        int[] sources = new int[reduced.size()];
        Arrays.setAll(sources, r -> reduced.get(r).source);
        Arrays.sort(sources);
        return sources;
    }

    @Override
    public SortedMap<Integer, Sparse> relations() {
        SortedMap<Integer, Sparse> relations = new TreeMap<>();
        double[] weights = new double[reduced.size()];
        multipliersOfDependent.forEach((source, multipliers) -> {
            Accumulator relation = new Accumulator().add(source, 1);
            BitSet pending = new BitSet();
            subtract(1, multipliers, weights, pending);
            for (int r = pending.length() - 1; r >= 0; r = pending.previousSetBit(r - 1)) {
                if (Math.abs(weights[r]) > Tolerances.NEGLIGIBLE) {
                    relation.add(reduced.get(r).source, Fractions.tidy(weights[r]));
                    subtract(weights[r], reduced.get(r).multipliers, weights, pending);
                }
                weights[r] = 0;
            }
            relations.put(source, relation.finish());
        });
        return relations;
    }

    private static void subtract(double factor, Sparse multipliers, double[] weights, BitSet pending) {
        for (int k = 0; k < multipliers.size(); k++) {
            weights[multipliers.index(k)] -= factor * multipliers.value(k);
            pending.set(multipliers.index(k));
        }
    }

    @Override
    public double noise() {
        return 0;
    }

    @Override
    public double clearance() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Sparse solve(double[] values) {
        double[] targets = new double[reduced.size()];
        for (int r = 0; r < targets.length; r++) {
            targets[r] = less(values[reduced.get(r).source], reduced.get(r).multipliers, targets);
        }
        double[] x = new double[rows.width()];
        for (int r = targets.length - 1; r >= 0; r--) {
            Reduced row = reduced.get(r);
            x[row.column] = less(targets[r], row.entries, x) / row.pivot;
        }
        return rows.table.toSparse(x);
    }

    /** Returns start − ⟨row, x⟩, and an exact zero where the terms cancel. */
    private static double less(double start, Sparse row, double[] x) {
        double sum = start;
        double magnitude = Math.abs(start);
        for (int k = 0; k < row.size(); k++) {
            double term = row.value(k) * x[row.index(k)];
            sum -= term;
            magnitude += Math.abs(term);
        }
        return Math.abs(sum) <= Tolerances.CANCELLATION * magnitude ? 0 : sum;
    }
}

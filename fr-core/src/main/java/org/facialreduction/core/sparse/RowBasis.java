package org.facialreduction.core.sparse;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.facialreduction.core.dense.Kernels;

/** A largest independent subset of some rows, the sparsest that is well conditioned, and how the others depend on it. */
public interface RowBasis {
    /**
     * Analyses rows of norm at most about 1.
     *
     * @param exact whether they are free of all error but rounding
     */
    static RowBasis of(Kernels kernels, List<Sparse> rows, boolean exact) {
        BitSet noisy = new BitSet();
        noisy.set(0, exact ? 0 : rows.size());
        return of(kernels, rows, noisy, Tolerances.DEPENDENT_IF_INEXACT);
    }

    /**
     * The same, where only some rows have more error than rounding.
     *
     * @param tolerance what a combination may leave and still vanish, for each unit of its weight on those rows
     */
    static RowBasis of(Kernels kernels, List<Sparse> rows, BitSet noisy, double tolerance) {
        IndexedRows indexed = new IndexedRows(rows);
        Optional<RowBasis> eliminated =
                noisy.isEmpty() ? EliminationBasis.attempt(kernels, indexed, false) : Optional.empty();
        return eliminated.orElseGet(() -> new GramBasis(
                kernels,
                indexed,
                noisy,
                tolerance,
                order -> noisy.isEmpty() ? SparseGram.attempt(kernels, indexed, order) : Optional.empty()));
    }

    /**
     * Returns the relations alone, for exact rows. Many sparse ones are mostly independent, which their Gram matrix shows
     * sooner than an elimination. No relation has much more weight on another row than on its own: dropping a light row
     * would leave the others nearly dependent.
     */
    static SortedMap<Integer, Sparse> relationsOf(Kernels kernels, List<Sparse> rows) {
        IndexedRows indexed = new IndexedRows(rows);
        Optional<GramFactor> sparse = SparseGram.attempt(kernels, indexed, indexed.sparsestFirst());
        if (sparse.filter(factor -> factor.others().length == 0).isPresent()) {
            return new TreeMap<>();
        }
        SortedMap<Integer, Sparse> relations =
                new TreeMap<>(EliminationBasis.attempt(kernels, indexed, sparse.isPresent())
                        .orElseGet(() -> new GramBasis(kernels, indexed, new BitSet(), 0, order -> sparse))
                        .relations());
        for (int own : List.copyOf(relations.keySet())) {
            kernels.checkpoint();
            giveToHeaviest(own, relations);
        }
        return relations;
    }

    /** Makes a relation that of its heaviest row, if that has over twice the weight of its own, and clears that row from the others. */
    private static void giveToHeaviest(int own, SortedMap<Integer, Sparse> relations) {
        Sparse relation = Objects.requireNonNull(relations.get(own));
        double most = relation.maxAbs();
        if (most > 2) {
            int row = relation.where(k -> Math.abs(relation.value(k)) == most).index(0);
            double weight = relation.get(row);
            Sparse exchanged = relation.map(value -> value / weight);
            relations.remove(own);
            relations.replaceAll((key, other) -> other.get(row) == 0 ? other : other.plus(-other.get(row), exchanged));
            relations.put(row, exchanged);
        }
    }

    /** Returns the numbers of the independent rows, ascending. */
    int[] independent();

    /** Returns, for each other row, the combination that vanishes: 1 on that row and the rest on independent ones. */
    SortedMap<Integer, Sparse> relations();

    /** Returns the largest norm that a relation leaves. */
    double noise();

    /** Returns about how far the independent rows are from being dependent; infinity if they were eliminated exactly. */
    double clearance();

    /** Returns a vector whose plain inner product with each independent row i is {@code values[i]}. */
    Sparse solve(double[] values);

    /** Returns a symmetric matrix whose trace inner product with each independent row i is {@code values[i]}. */
    default Sparse solveSymmetric(double[] values) {
        Sparse x = solve(values);
        return x.times(0.5).plus(0.5, x.where(x::isOnDiagonal));
    }
}

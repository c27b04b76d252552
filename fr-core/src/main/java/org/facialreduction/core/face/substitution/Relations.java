package org.facialreduction.core.face.substitution;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Sparse;

/** Brings combinations that vanish into the checker's form: each has one constraint that nothing else in a substitution has. */
final class Relations {
    /** A weight this small beside the others is rounding error, and cannot be what a relation is about. */
    private static final double SIGNIFICANT = 1e-9;

    private final BitSet kept;
    private final IntToDoubleFunction size;
    private final SortedMap<Integer, Sparse> byDropped = new TreeMap<>();

    /** The relations that still have other constraints which are not kept. */
    private final List<Integer> open = new ArrayList<>();

    private Relations(BitSet kept, IntToDoubleFunction size) {
        this.kept = kept;
        this.size = size;
    }

    /**
     * Eliminates, from the last combination to the first. That is quick if each was found after those before it had
     * dropped their constraints.
     *
     * @param size that of each constraint
     */
    static List<Sparse> outside(BitSet kept, List<Sparse> vanishing, IntToDoubleFunction size) {
        Relations relations = new Relations(kept, size);
        for (int k = vanishing.size() - 1; k >= 0; k--) {
            relations.take(vanishing.get(k));
        }
        return List.copyOf(relations.byDropped.values());
    }

    private void take(Sparse given) {
        Sparse relation = reduced(given, -1);
        int pivot = -1;
        int dropped = 0;
        for (int k = 0; k < relation.size(); k++) {
            if (!kept.get(relation.index(k))) {
                dropped++;
                pivot = pivot < 0 || weight(relation, k) > weight(relation, pivot) ? k : pivot;
            }
        }
        double whole = IntStream.range(0, given.size())
                .mapToDouble(k -> weight(given, k))
                .max()
                .orElse(0);
        if (pivot < 0 || (relation.size() > 1 && dropped > 1 && weight(relation, pivot) < SIGNIFICANT * whole)) {
            return;
        }
        int constraint = relation.index(pivot);
        byDropped.put(constraint, relation.times(1 / Fractions.powerOfTwo(Math.abs(relation.value(pivot)))));
        open.forEach(other -> byDropped.computeIfPresent(other, (own, earlier) -> reduced(earlier, own)));
        if (dropped > 1) {
            open.add(constraint);
        }
    }

    private double weight(Sparse relation, int entry) {
        return Math.abs(relation.value(entry)) * size.applyAsDouble(relation.index(entry));
    }

    /** Returns a relation without the constraints that others drop. */
    private Sparse reduced(Sparse relation, int own) {
        Accumulator sum = new Accumulator().add(1, relation);
        boolean changed = false;
        for (int k = 0; k < relation.size(); k++) {
            Sparse other = byDropped.get(relation.index(k));
            if (other != null && relation.index(k) != own) {
                sum.add(-relation.value(k) / other.get(relation.index(k)), other);
                changed = true;
            }
        }
        return changed ? sum.finish() : relation;
    }
}

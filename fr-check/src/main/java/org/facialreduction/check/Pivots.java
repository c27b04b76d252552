package org.facialreduction.check;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.SparseVector;

/**
 * Shows that a substitution's relations and directions are independent: in some order, each has a component that none
 * after it has. A relation's is in no other vector at all, so that no dropped constraint leans on another.
 *
 * @param ofRelations the constraint that each relation drops
 * @param ofDirections the constraint that each direction stands for
 * @param others the constraints that neither does
 */
@SuppressWarnings("ArrayRecordComponent")
record Pivots(int[] ofRelations, int[] ofDirections, int[] others) {
    /** Takes the heaviest component where there is a choice; returns nothing if there is no such order. */
    static Optional<Pivots> of(int m, List<SparseVector> relations, List<SparseVector> directions, Units units) {
        // For each component: how many vectors still have it, and the sum of their numbers, which names the last one.
        int[] uses = new int[m];
        long[] users = new long[m];
        relations.forEach(y -> count(y, 0, 1, uses, users));
        for (int j = 0; j < directions.size(); j++) {
            count(directions.get(j), j, 1, uses, users);
        }
        int[] ofRelations =
                relations.stream().mapToInt(y -> heaviest(y, uses, units)).toArray();
        relations.forEach(y -> count(y, 0, -1, uses, users));
        int[] ofDirections = new int[directions.size()];
        Arrays.setAll(ofDirections, j -> heaviest(directions.get(j), uses, units));
        ArrayDeque<Integer> ready = new ArrayDeque<>();
        IntStream.range(0, ofDirections.length)
                .filter(j -> ofDirections[j] >= 0)
                .forEach(ready::add);
        while (!ready.isEmpty()) {
            int done = ready.remove();
            SparseVector y = directions.get(done);
            count(y, done, -1, uses, users);
            for (int e = 0; e < y.entryCount(); e++) {
                int j = (int) users[y.index(e)];
                if (uses[y.index(e)] == 1 && ofDirections[j] < 0) {
                    ofDirections[j] = heaviest(directions.get(j), uses, units);
                    ready.add(j);
                }
            }
        }
        BitSet others = new BitSet();
        others.set(0, m);
        for (int[] pivots : List.of(ofRelations, ofDirections)) {
            if (Arrays.stream(pivots).anyMatch(i -> i < 0)) {
                return Optional.empty();
            }
            Arrays.stream(pivots).forEach(others::clear);
        }
        return Optional.of(new Pivots(ofRelations, ofDirections, others.stream().toArray()));
    }

    /** Returns whether each direction's own constraint has such a share of it that rounding cannot lose it among the others. */
    boolean standOut(List<SparseVector> directions, Units units) {
        return IntStream.range(0, ofDirections.length).allMatch(j -> {
            SparseVector y = directions.get(j);
            return y.entryCount() == 1
                    || units.norm(ofDirections[j]) == 0
                    || weight(y, ofDirections[j], units) >= Limits.LEAST_SHARE * Dense.size(y, units);
        });
    }

    /** Returns the weighted size of one of a vector's constraints, in balanced units. */
    static double weight(SparseVector y, int constraint, Units units) {
        for (int e = 0; e < y.entryCount(); e++) {
            if (y.index(e) == constraint) {
                return Math.abs(y.value(e)) * units.normWithValue(constraint);
            }
        }
        return 0;
    }

    private static void count(SparseVector y, int number, int change, int[] uses, long[] users) {
        for (int e = 0; e < y.entryCount(); e++) {
            uses[y.index(e)] += change;
            users[y.index(e)] += (long) change * number;
        }
    }

    private static int heaviest(SparseVector y, int[] uses, Units units) {
        int best = -1;
        double most = -1;
        for (int e = 0; e < y.entryCount(); e++) {
            double weight = Math.abs(y.value(e)) * units.normWithValue(y.index(e));
            if (uses[y.index(e)] == 1 && weight > most) {
                best = y.index(e);
                most = weight;
            }
        }
        return best;
    }
}

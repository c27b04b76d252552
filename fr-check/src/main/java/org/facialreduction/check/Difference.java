package org.facialreduction.check;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Transform;

/** Compares data entry by entry: two problems, or the two columns that a merge pairs up. */
final class Difference {
    private Difference() {}

    /**
     * Returns the largest difference between two problems of one shape. An entry is measured against itself, so that a
     * small one cannot change beside a large one; only what may be round-off in its row is excused.
     */
    static double between(Problem ours, Problem theirs) {
        double[] b = ours.rightHandSide();
        double[] other = theirs.rightHandSide();
        double largest = between(ours.objective(), theirs.objective());
        for (int i = 0; i < b.length; i++) {
            largest = Math.max(
                    largest,
                    between(ours.constraints().get(i), theirs.constraints().get(i)));
            double excess = Math.max(
                    0, Math.abs(b[i] - other[i]) - excused(ours.constraints().get(i)));
            largest = Math.max(largest, Dense.ratio(excess, Math.abs(b[i]) + Math.abs(other[i])));
        }
        return largest;
    }

    private static double between(BlockMatrix ours, BlockMatrix theirs) {
        Sums difference = new Sums(ours.entryCount());
        difference.add(1, ours);
        difference.add(-1, theirs);
        double excused = excused(ours);
        double largest = 0;
        for (int k = 0; k < difference.count(); k++) {
            largest = Math.max(largest, (Math.abs(difference.value(k)) - excused) / difference.terms(k));
        }
        return largest;
    }

    private static double excused(BlockMatrix row) {
        return new Limits(OptionalDouble.empty()).roundOff(Dense.norm(row));
    }

    /** Returns whether each pair's coefficients are exactly opposite, in every constraint and in the objective. */
    static boolean areOpposite(Problem problem, Transform.Merge merge) {
        Map<List<Integer>, List<Integer>> partners = new HashMap<>();
        BitSet blocks = new BitSet();
        for (Transform.Merge.Pair pair : merge.pairs()) {
            List<Integer> plus = List.of(pair.plusBlock(), pair.plusIndex());
            List<Integer> minus = List.of(pair.minusBlock(), pair.minusIndex());
            partners.put(plus, minus);
            partners.put(minus, plus);
            blocks.set(pair.plusBlock());
            blocks.set(pair.minusBlock());
        }
        return Stream.concat(problem.constraints().stream(), Stream.of(problem.objective()))
                .allMatch(a -> {
                    Map<List<Integer>, Integer> entries = new HashMap<>();
                    IntStream.range(0, a.entryCount())
                            .filter(k -> blocks.get(a.block(k)))
                            .forEach(k -> entries.put(List.of(a.block(k), a.row(k)), k));
                    return entries.entrySet().stream().allMatch(entry -> {
                        List<Integer> partner = partners.get(entry.getKey());
                        return partner == null || isOpposite(a, entry.getValue(), entries.getOrDefault(partner, -1));
                    });
                });
    }

    private static boolean isOpposite(BlockMatrix a, int k, int other) {
        return other >= 0
                && a.value(k) == -a.value(other)
                && a.isFraction(k) == a.isFraction(other)
                && (!a.isFraction(k)
                        || a.exactValue(k).equals(a.exactValue(other).negate()));
    }
}

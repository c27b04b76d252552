package org.facialreduction.core.presolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Transform;

/** Finds the nonnegative scalars that only ever appear as x⁺ − x⁻, by hashing their columns of the data. */
final class OppositeColumns {
    /** An odd multiplier whose bits look random: 2⁶⁴ over the golden ratio. */
    private static final long MIX = 0x9E3779B97F4A7C15L;

    private OppositeColumns() {}

    private record Place(int block, int index) {}

    /** Returns disjoint pairs, in linear time. A scalar that appears nowhere is in none. */
    static List<Transform.Merge.Pair> of(Problem problem) {
        long[][] hashes = hashes(problem);
        Map<Long, Deque<Place>> single = new HashMap<>();
        List<Transform.Merge.Pair> pairs = new ArrayList<>();
        for (int b = 0; b < hashes.length; b++) {
            for (int i = 0; i < hashes[b].length; i++) {
                Deque<Place> opposite = hashes[b][i] == 0 ? null : single.get(-hashes[b][i]);
                if (opposite != null && !opposite.isEmpty()) {
                    Place plus = opposite.remove();
                    pairs.add(new Transform.Merge.Pair(plus.block, plus.index, b, i));
                } else if (hashes[b][i] != 0) {
                    single.computeIfAbsent(hashes[b][i], key -> new ArrayDeque<>(1))
                            .add(new Place(b, i));
                }
            }
        }
        return pairs;
    }

    /** By block and index: a sum over a nonnegative scalar's coefficients that changes its sign with them. */
    private static long[][] hashes(Problem problem) {
        long[][] hashes = problem.blocks().stream()
                .map(block -> new long[isNonnegative(block) ? block.size() : 0])
                .toArray(long[][]::new);
        int m = problem.constraints().size();
        for (int row = 0; row <= m; row++) {
            BlockMatrix a = row < m ? problem.constraints().get(row) : problem.objective();
            for (int k = 0; k < a.entryCount(); k++) {
                if (hashes[a.block(k)].length > 0) {
                    long size = mixed(Double.doubleToRawLongBits(Math.abs(a.value(k))))
                            + (a.isFraction(k) ? mixed(a.exactValue(k).abs().hashCode()) : 0);
                    hashes[a.block(k)][a.row(k)] += a.value(k) > 0 ? mixed(size + row) : -mixed(size + row);
                }
            }
        }
        return hashes;
    }

    private static long mixed(long x) {
        long once = (x ^ (x >>> Integer.SIZE)) * MIX;
        long twice = (once ^ (once >>> Integer.SIZE)) * MIX;
        return twice ^ (twice >>> Integer.SIZE);
    }

    static boolean isNonnegative(Block block) {
        return block instanceof Block.Nonnegative || (block instanceof Block.Semidefinite && block.size() == 1);
    }
}

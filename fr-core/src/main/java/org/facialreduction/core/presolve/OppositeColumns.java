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
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;

/** Finds the nonnegative scalars that only ever appear as x⁺ − x⁻, by hashing their columns of the data. */
final class OppositeColumns {
    private OppositeColumns() {}

    private record Place(int block, int index) {}

    /** Returns disjoint pairs, in linear time. A scalar that appears nowhere is in none. */
    static List<Transform.Merge.Pair> of(Problem problem) {
        SparseVector.Builder[][] columns = columns(problem);
        Map<SparseVector, Deque<Place>> single = new HashMap<>();
        List<Transform.Merge.Pair> pairs = new ArrayList<>();
        for (int b = 0; b < columns.length; b++) {
            for (int i = 0; i < columns[b].length; i++) {
                if (columns[b][i] == null) {
                    continue;
                }
                SparseVector column = columns[b][i].build();
                Deque<Place> opposite = single.get(negated(column));
                if (opposite == null || opposite.isEmpty()) {
                    single.computeIfAbsent(column, key -> new ArrayDeque<>(1)).add(new Place(b, i));
                } else {
                    Place plus = opposite.remove();
                    pairs.add(new Transform.Merge.Pair(plus.block, plus.index, b, i));
                }
            }
        }
        return pairs;
    }

    /** By block and index: a nonnegative scalar's coefficients in the constraints and, last, in the objective. */
    private static SparseVector.Builder[][] columns(Problem problem) {
        List<Block> blocks = problem.blocks();
        SparseVector.Builder[][] columns = new SparseVector.Builder[blocks.size()][];
        int scalars = 0;
        for (int b = 0; b < columns.length; b++) {
            Block block = blocks.get(b);
            columns[b] = new SparseVector.Builder[isNonnegative(block) ? block.size() : 0];
            scalars += columns[b].length;
        }
        int m = problem.constraints().size();
        for (int row = 0; scalars > 1 && row <= m; row++) {
            BlockMatrix a = row < m ? problem.constraints().get(row) : problem.objective();
            for (int k = 0; k < a.entryCount(); k++) {
                SparseVector.Builder[] block = columns[a.block(k)];
                if (block.length == 0) {
                    continue;
                }
                if (block[a.row(k)] == null) {
                    block[a.row(k)] = SparseVector.builder(m + 1);
                }
                if (a.isFraction(k)) {
                    block[a.row(k)].add(row, a.exactValue(k));
                } else {
                    block[a.row(k)].add(row, a.value(k));
                }
            }
        }
        return columns;
    }

    private static SparseVector negated(SparseVector column) {
        SparseVector.Builder negated = SparseVector.builder(column.size());
        for (int k = 0; k < column.entryCount(); k++) {
            if (column.isFraction(k)) {
                negated.add(column.index(k), column.exactValue(k).negate());
            } else {
                negated.add(column.index(k), -column.value(k));
            }
        }
        return negated.build();
    }

    static boolean isNonnegative(Block block) {
        return block instanceof Block.Nonnegative || (block instanceof Block.Semidefinite && block.size() == 1);
    }
}

package org.facialreduction.core.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.core.presolve.lift.WayBack;

/** A {@link Transform.Merge} and its undoing, which splits each free variable into its positive and negative parts. */
final class Merging implements Link {
    private final Problem source;
    private final Transform.Merge merge;
    private final Problem result;

    /** The source's blocks that remain, in order, each with the indices that remain in it. */
    private final List<Remainder> remainders = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Remainder(int block, int[] indices) {}

    Merging(Problem source, Transform.Merge merge, Problem result) {
        this.result = result;
        this.source = source;
        this.merge = merge;
        boolean[][] merged = new boolean[source.blocks().size()][];
        Arrays.setAll(merged, b -> new boolean[source.blocks().get(b).size()]);
        for (Transform.Merge.Pair pair : merge.pairs()) {
            merged[pair.plusBlock()][pair.plusIndex()] = true;
            merged[pair.minusBlock()][pair.minusIndex()] = true;
        }
        for (int b = 0; b < merged.length; b++) {
            boolean[] gone = merged[b];
            int[] indices =
                    IntStream.range(0, gone.length).filter(i -> !gone[i]).toArray();
            if (indices.length > 0) {
                remainders.add(new Remainder(b, indices));
            }
        }
    }

    @Override
    public Problem source() {
        return source;
    }

    @Override
    public Problem result() {
        return result;
    }

    @Override
    public double offset() {
        return 0;
    }

    @Override
    public List<Transform> transforms() {
        return List.of(merge);
    }

    @Override
    public boolean keeps(Side side) {
        return true;
    }

    @Override
    public BlockMatrix primal(BlockMatrix x) {
        BlockMatrix.Builder split = BlockMatrix.builder(source.blocks());
        for (int k = 0; k < x.entryCount(); k++) {
            int block;
            int row;
            int column;
            boolean negative = x.block(k) == remainders.size() && x.value(k) < 0;
            if (x.block(k) < remainders.size()) {
                Remainder remainder = remainders.get(x.block(k));
                block = remainder.block;
                row = remainder.indices[x.row(k)];
                column = remainder.indices[x.column(k)];
            } else {
                Transform.Merge.Pair pair = merge.pairs().get(x.row(k));
                block = negative ? pair.minusBlock() : pair.plusBlock();
                row = negative ? pair.minusIndex() : pair.plusIndex();
                column = row;
            }
            if (x.isFraction(k)) {
                split.add(block, row, column, negative ? x.exactValue(k).negate() : x.exactValue(k));
            } else {
                split.add(block, row, column, negative ? -x.value(k) : x.value(k));
            }
        }
        return split.build();
    }

    @Override
    public Witness exactly(Witness point) {
        return point instanceof BlockMatrix x ? primal(x) : point;
    }

    @Override
    public SparseVector dual(SparseVector y) {
        return y;
    }

    @Override
    public SparseVector dualRay(SparseVector y) {
        return y;
    }

    @Override
    public WayBack undo(Solution solution) {
        return WayBack.exact(source, primal(solution.x()), solution.y());
    }
}

package org.facialreduction.core.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.core.lift.WayBack;

/** A {@link Transform.Merge} and its undoing, which splits each free variable into its positive and negative parts. */
final class Merging implements Link {
    private final Problem source;
    private final Transform.Merge merge;
    private final Problem result;

    /** The source's blocks that remain, in order, each with the indices that remain in it. */
    private final List<Remainder> remainders = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Remainder(int block, int[] indices) {}

    Merging(Problem source, Transform.Merge merge) {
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
        this.result = replay();
    }

    private Problem replay() {
        List<Block> blocks = new ArrayList<>();
        int[][][] to = new int[source.blocks().size()][][];
        Arrays.setAll(to, b -> new int[source.blocks().get(b).size()][]);
        for (Remainder r : remainders) {
            Block block = source.blocks().get(r.block);
            for (int i = 0; i < r.indices.length; i++) {
                to[r.block][r.indices[i]] = new int[] {blocks.size(), i};
            }
            blocks.add(r.indices.length == block.size() ? block : Block.nonnegative(r.indices.length));
        }
        for (int k = 0; k < merge.pairs().size(); k++) {
            to[merge.pairs().get(k).plusBlock()][merge.pairs().get(k).plusIndex()] = new int[] {blocks.size(), k};
        }
        blocks.add(Block.free(merge.pairs().size()));
        Problem.Builder builder = Problem.builder(blocks);
        double[] b = source.rightHandSide();
        for (int i = 0; i <= b.length; i++) {
            BlockMatrix a = i < b.length ? source.constraints().get(i) : source.objective();
            BlockMatrix.Builder matrix = builder.matrix();
            for (int k = 0; k < a.entryCount(); k++) {
                int[] row = to[a.block(k)][a.row(k)];
                if (row != null) {
                    matrix.add(row[0], row[1], to[a.block(k)][a.column(k)][1], a.value(k));
                }
            }
            if (i < b.length) {
                builder.constrain(matrix.build(), b[i]);
            } else {
                builder.minimize(matrix.build());
            }
        }
        return builder.build();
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
            double value = x.value(k);
            if (x.block(k) < remainders.size()) {
                Remainder remainder = remainders.get(x.block(k));
                split.add(remainder.block, remainder.indices[x.row(k)], remainder.indices[x.column(k)], value);
                continue;
            }
            Transform.Merge.Pair pair = merge.pairs().get(x.row(k));
            if (value > 0) {
                split.add(pair.plusBlock(), pair.plusIndex(), pair.plusIndex(), value);
            } else {
                split.add(pair.minusBlock(), pair.minusIndex(), pair.minusIndex(), -value);
            }
        }
        return split.build();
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

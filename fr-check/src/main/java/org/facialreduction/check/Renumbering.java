package org.facialreduction.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Transform;

/** Where a transform puts each coordinate that it keeps. */
final class Renumbering {
    /** The new problem's blocks. */
    final List<Block> blocks;

    private final int[][] blockOf;
    private final int[][] indexOf;

    private Renumbering(List<Block> blocks, int[][] blockOf, int[][] indexOf) {
        this.blocks = List.copyOf(blocks);
        this.blockOf = blockOf;
        this.indexOf = indexOf;
    }

    /** The pivots stay, and blocks without any go. */
    static Renumbering of(Confinement face) {
        List<Block> blocks = new ArrayList<>();
        int[][] blockOf = new int[face.cones.length][];
        for (int b = 0; b < blockOf.length; b++) {
            blockOf[b] = new int[face.cones[b].size()];
            Arrays.fill(blockOf[b], blocks.size());
            if (face.pivots[b].length > 0) {
                blocks.add(face.face(b).block());
            }
        }
        return new Renumbering(blocks, blockOf, face.columns);
    }

    /** Each x⁺ moves to a free block at the end, and each x⁻ goes. */
    static Renumbering of(List<Block> before, Transform.Merge merge) {
        Renumbering rest = without(before, merge);
        List<Transform.Merge.Pair> pairs = merge.pairs();
        for (int k = 0; k < pairs.size(); k++) {
            rest.blockOf[pairs.get(k).plusBlock()][pairs.get(k).plusIndex()] = rest.blocks.size();
            rest.indexOf[pairs.get(k).plusBlock()][pairs.get(k).plusIndex()] = k;
        }
        List<Block> blocks = new ArrayList<>(rest.blocks);
        blocks.add(Block.free(pairs.size()));
        return new Renumbering(blocks, rest.blockOf, rest.indexOf);
    }

    /** Both scalars of each pair go. */
    static Renumbering without(List<Block> before, Transform.Merge merge) {
        boolean[][] gone =
                before.stream().map(block -> new boolean[block.size()]).toArray(boolean[][]::new);
        for (Transform.Merge.Pair pair : merge.pairs()) {
            gone[pair.plusBlock()][pair.plusIndex()] = true;
            gone[pair.minusBlock()][pair.minusIndex()] = true;
        }
        return without(before, (block, index) -> gone[block][index]);
    }

    /** Some free or nonnegative scalars go, by block and index, and so do the blocks that this empties. */
    static Renumbering without(List<Block> before, BiPredicate<Integer, Integer> gone) {
        int[][] blockOf = before.stream().map(block -> new int[block.size()]).toArray(int[][]::new);
        int[][] indexOf = before.stream().map(block -> new int[block.size()]).toArray(int[][]::new);
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < blockOf.length; b++) {
            Block block = before.get(b);
            Arrays.fill(blockOf[b], blocks.size());
            int kept = 0;
            for (int i = 0; i < block.size(); i++) {
                indexOf[b][i] = gone.test(b, i) ? -1 : kept++;
            }
            if (kept > 0) {
                blocks.add(kept == block.size() ? block : block.isCone() ? Block.nonnegative(kept) : Block.free(kept));
            }
        }
        return new Renumbering(blocks, blockOf, indexOf);
    }

    /**
     * Returns the point of the blocks before for a later one, where only scalars have gone. Further blocks are left out.
     *
     * @param gone gives those scalars, by block and index
     */
    BlockMatrix restore(BlockMatrix point, List<Block> before, BiFunction<Integer, Integer, Arithmetic.Datum> gone) {
        BlockMatrix x = point.remainder();
        BlockMatrix.Builder whole = BlockMatrix.builder(before);
        int k = 0;
        for (int b = 0; b < before.size(); b++) {
            for (int i = 0; i < indexOf[b].length; i++) {
                if (indexOf[b][i] < 0) {
                    gone.apply(b, i).addTo(whole, b, i, i);
                }
                for (; k < x.entryCount() && x.block(k) == blockOf[b][i] && x.row(k) == indexOf[b][i]; k++) {
                    Replay.copy(x, k, whole, b, i, i + x.column(k) - x.row(k));
                }
            }
            Optional<double[][]> factor = indexOf[b][0] < 0 ? Optional.empty() : point.factor(blockOf[b][0]);
            if (factor.isPresent()) {
                whole.addFactor(b, factor.get());
            }
        }
        return whole.build();
    }

    boolean keeps(int block, int row, int column) {
        return indexOf[block][row] >= 0 && indexOf[block][column] >= 0;
    }

    int block(int block, int index) {
        return blockOf[block][index];
    }

    int index(int block, int index) {
        return indexOf[block][index];
    }
}

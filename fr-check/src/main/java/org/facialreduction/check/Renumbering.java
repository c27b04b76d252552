package org.facialreduction.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.Block;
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

    /** Each x⁺ moves to a free block at the end, each x⁻ goes, and so do the blocks that this empties. */
    static Renumbering of(List<Block> before, Transform.Merge merge) {
        int[][] blockOf = before.stream().map(block -> new int[block.size()]).toArray(int[][]::new);
        int[][] indexOf = before.stream().map(block -> new int[block.size()]).toArray(int[][]::new);
        List<Transform.Merge.Pair> pairs = merge.pairs();
        for (Transform.Merge.Pair pair : pairs) {
            indexOf[pair.plusBlock()][pair.plusIndex()] = -1;
            indexOf[pair.minusBlock()][pair.minusIndex()] = -1;
        }
        List<Block> blocks = new ArrayList<>();
        for (int b = 0; b < blockOf.length; b++) {
            Arrays.fill(blockOf[b], blocks.size());
            int kept = 0;
            for (int i = 0; i < indexOf[b].length; i++) {
                indexOf[b][i] = indexOf[b][i] < 0 ? -1 : kept++;
            }
            if (kept > 0) {
                blocks.add(kept == indexOf[b].length ? before.get(b) : Block.nonnegative(kept));
            }
        }
        for (int k = 0; k < pairs.size(); k++) {
            blockOf[pairs.get(k).plusBlock()][pairs.get(k).plusIndex()] = blocks.size();
            indexOf[pairs.get(k).plusBlock()][pairs.get(k).plusIndex()] = k;
        }
        blocks.add(Block.free(pairs.size()));
        return new Renumbering(blocks, blockOf, indexOf);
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

package org.facialreduction.core.face.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Orthant;
import org.facialreduction.core.sparse.Sparse;

/** One index for every row and column of a problem: its cone blocks, then a spare scalar t, then its free variables. */
public final class Coordinates {
    final List<Block> blocks;

    /** The layout's blocks: the cone blocks, then t, then all the free variables as one. */
    final Layout layout;

    public final int coneCount;
    private final int[] startOfBlock;
    private final int[] blockOfIndex;

    Coordinates(List<Block> blocks, Side side) {
        this.blocks = blocks;
        coneCount = (int) blocks.stream().filter(Block::isCone).count();
        List<Cone> cones = new ArrayList<>();
        int free = 0;
        for (Block block : blocks) {
            if (block.isCone()) {
                cones.add(Layout.coneOf(block).on(side));
            } else {
                free += block.size();
            }
        }
        cones.add(new Orthant(1));
        cones.add(new Orthant(free));
        layout = new Layout(cones);
        startOfBlock = new int[blocks.size()];
        blockOfIndex = new int[layout.order()];
        int[] next = {0, t() + 1};
        for (int b = 0; b < blocks.size(); b++) {
            int kind = blocks.get(b).isCone() ? 0 : 1;
            startOfBlock[b] = next[kind];
            next[kind] += blocks.get(b).size();
            Arrays.fill(blockOfIndex, startOfBlock[b], next[kind], b);
        }
    }

    /** Returns the index of t. */
    int t() {
        return layout.start(coneCount);
    }

    boolean hasFreeVariables() {
        return layout.order() > t() + 1;
    }

    /** Returns the problem's block that holds an index other than t. */
    int block(int index) {
        return blockOfIndex[index];
    }

    int start(int block) {
        return startOfBlock[block];
    }

    /** Returns factor·DAD with the given entry for t, for the diagonal D given by index. */
    Sparse toSparse(BlockMatrix a, double factor, double[] d, double entryOfT) {
        int count = a.entryCount();
        long[] keys = new long[count + (entryOfT == 0 ? 0 : 1)];
        double[] values = new double[keys.length];
        int next = 0;
        for (int pass = 0; pass < (hasFreeVariables() ? 2 : 1); pass++) {
            int t = t();
            for (int k = 0; k < count; k++) {
                int i = startOfBlock[a.block(k)] + a.row(k);
                int j = startOfBlock[a.block(k)] + a.column(k);
                if ((i > t) == (pass == 1)) {
                    keys[next] = Sparse.key(i, j);
                    values[next++] = factor * a.value(k) * d[i] * d[j];
                }
            }
            if (pass == 0 && entryOfT != 0) {
                keys[next] = Sparse.key(t, t);
                values[next++] = entryOfT;
            }
        }
        return new Sparse(keys, values);
    }

    /** Returns factor·DAD without its entry for t. */
    BlockMatrix toMatrix(Sparse a, double factor, double[] d) {
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        int t = t();
        for (int k = 0; k < a.size(); k++) {
            int i = a.row(k);
            int j = a.column(k);
            if (i != t) {
                int b = blockOfIndex[i];
                matrix.add(b, i - startOfBlock[b], j - startOfBlock[b], factor * a.value(k) * d[i] * d[j]);
            }
        }
        return matrix.build();
    }

    /** Returns the D that changes nothing. */
    double[] ones() {
        double[] ones = new double[layout.order()];
        Arrays.fill(ones, 1);
        return ones;
    }
}

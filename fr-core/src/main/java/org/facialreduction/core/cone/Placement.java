package org.facialreduction.core.cone;

import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.core.sparse.Sparse;

/** A problem's real blocks as a {@link Layout}, in their own order, and the way between the two kinds of matrix. */
public final class Placement {
    private final List<Block> blocks;
    private final Layout layout;

    public Placement(List<Block> blocks) {
        this.blocks = blocks;
        layout = new Layout(blocks.stream().map(Layout::coneOf).toList());
    }

    public Layout layout() {
        return layout;
    }

    public Sparse toSparse(BlockMatrix a) {
        long[] keys = new long[a.entryCount()];
        double[] values = new double[keys.length];
        for (int k = 0; k < keys.length; k++) {
            int start = layout.start(a.block(k));
            keys[k] = Sparse.key(start + a.row(k), start + a.column(k));
            values[k] = a.value(k);
        }
        return new Sparse(keys, values);
    }

    public BlockMatrix toMatrix(Sparse a) {
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        for (int k = 0; k < a.size(); k++) {
            int block = layout.blockOfIndex()[a.row(k)];
            int start = layout.start(block);
            matrix.add(block, a.row(k) - start, a.column(k) - start, a.value(k));
        }
        return matrix.build();
    }
}

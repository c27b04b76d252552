package org.facialreduction.io;

import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;

/** Where blocks lie in SeDuMi's vector x: free scalars, nonnegative scalars, then each matrix by columns. */
final class SedumiLayout {
    private final List<Block> blocks;
    private final long[] offsets;
    private final long freeCount;
    private final long scalarCount;
    private final long length;

    SedumiLayout(List<Block> blocks) {
        this.blocks = blocks;
        this.offsets = new long[blocks.size()];
        this.freeCount = place(Block.Free.class, 0);
        this.scalarCount = place(Block.Nonnegative.class, freeCount);
        this.length = place(Block.Semidefinite.class, scalarCount);
    }

    private long place(Class<? extends Block> kind, long start) {
        long next = start;
        for (int k = 0; k < offsets.length; k++) {
            Block block = blocks.get(k);
            if (kind.isInstance(block)) {
                offsets[k] = next;
                next += block.isDiagonal() ? block.size() : (long) block.size() * block.size();
            }
        }
        return next;
    }

    long freeCount() {
        return freeCount;
    }

    long nonnegativeCount() {
        return scalarCount - freeCount;
    }

    long length() {
        return length;
    }

    /** Returns the place in x of an entry of a block. */
    long index(int block, int row, int column) {
        Block shape = blocks.get(block);
        return offsets[block] + row + (shape.isDiagonal() ? 0 : (long) column * shape.size());
    }

    /** Adds the symmetric part of a coefficient of x to a matrix. The blocks must be in SeDuMi's order. */
    void add(BlockMatrix.Builder matrix, long index, double value) {
        int found = Arrays.binarySearch(offsets, index);
        int block = found >= 0 ? found : -found - 2;
        Block shape = blocks.get(block);
        int row = (int) ((index - offsets[block]) % shape.size());
        int column = shape.isDiagonal() ? row : (int) ((index - offsets[block]) / shape.size());
        // These two halves add up to the value even where halving rounds.
        double half = value / 2;
        matrix.add(block, row, column, row == column ? value : row < column ? half : value - half);
    }
}

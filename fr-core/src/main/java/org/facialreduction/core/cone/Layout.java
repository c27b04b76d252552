package org.facialreduction.core.cone;

import java.util.Arrays;
import org.facialreduction.core.dense.Vectors;

/**
 * The blocks of a cone, laid one after the other along the diagonal of one matrix. A block may be empty.
 *
 * <p>For dense work they are regrouped into parts: one for each matrix block of order 2 or more, and a last one for
 * all the scalars, so that hundreds of 1 × 1 blocks cost what one vector does.
 */
public final class Layout {
    private final int[] starts;
    private final boolean[] diagonal;
    private final int[] blockOfIndex;
    private final int[] partOfIndex;
    private final int[] offsetOfIndex;
    private final int[][] indicesOfPart;

    public Layout(int[] sizes, boolean[] diagonal) {
        this.diagonal = diagonal;
        starts = new int[sizes.length + 1];
        int matrixCount = 0;
        for (int b = 0; b < sizes.length; b++) {
            starts[b + 1] = Math.addExact(starts[b], sizes[b]);
            matrixCount += hasScalars(b) ? 0 : 1;
        }
        blockOfIndex = new int[order()];
        partOfIndex = new int[order()];
        offsetOfIndex = new int[order()];
        indicesOfPart = new int[matrixCount + 1][];
        int[] scalars = new int[order()];
        int scalarCount = 0;
        int part = 0;
        for (int b = 0; b < sizes.length; b++) {
            for (int i = starts[b]; i < starts[b + 1]; i++) {
                blockOfIndex[i] = b;
                partOfIndex[i] = hasScalars(b) ? matrixCount : part;
                offsetOfIndex[i] = hasScalars(b) ? scalarCount : i - starts[b];
                if (hasScalars(b)) {
                    scalars[scalarCount++] = i;
                }
            }
            if (!hasScalars(b)) {
                indicesOfPart[part++] = Vectors.range(starts[b], starts[b + 1]);
            }
        }
        indicesOfPart[part] = Arrays.copyOf(scalars, scalarCount);
    }

    /** Returns the same kinds of block with other sizes. */
    public Layout resized(int[] sizes) {
        return new Layout(sizes, diagonal);
    }

    /** Returns the same blocks with only their diagonals. */
    public Layout diagonals() {
        int[] sizes = new int[blockCount()];
        Arrays.setAll(sizes, this::size);
        boolean[] all = new boolean[blockCount()];
        Arrays.fill(all, true);
        return new Layout(sizes, all);
    }

    public int order() {
        return starts[starts.length - 1];
    }

    public int blockCount() {
        return diagonal.length;
    }

    public int start(int block) {
        return starts[block];
    }

    public int size(int block) {
        return starts[block + 1] - starts[block];
    }

    /** Returns whether a block has no entries off its diagonal. */
    public boolean hasScalars(int block) {
        return diagonal[block] || size(block) < 2;
    }

    /** Returns the block of each index; the caller does not change the array. */
    public int[] blockOfIndex() {
        return blockOfIndex;
    }

    public int partCount() {
        return indicesOfPart.length;
    }

    /** Returns the last part, which holds the scalars. */
    public int scalarPart() {
        return indicesOfPart.length - 1;
    }

    public int partOf(int index) {
        return partOfIndex[index];
    }

    /** Returns an index's position within its part. */
    public int offsetOf(int index) {
        return offsetOfIndex[index];
    }

    /** Returns a part's indices, ascending; the caller does not change the array. */
    public int[] indicesOf(int part) {
        return indicesOfPart[part];
    }
}

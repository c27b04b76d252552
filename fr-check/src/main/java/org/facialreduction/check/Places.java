package org.facialreduction.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;

/** Numbers the entries on and above the diagonal, block by block and column by column, so that a matrix is one array. */
final class Places {
    final Cone[] cones;
    private final int[] starts;
    private final boolean[] square;

    Places(List<Block> blocks) {
        cones = blocks.stream().map(Cone::of).toArray(Cone[]::new);
        starts = new int[cones.length + 1];
        square = new boolean[cones.length];
        for (int b = 0; b < cones.length; b++) {
            long n = cones[b].size();
            square[b] = cones[b].height() > 1;
            starts[b + 1] = Math.toIntExact(starts[b] + (square[b] ? n * (n + 1) / 2 : n));
        }
    }

    /** Returns the place of entry (i, j), with i ≤ j, within a block that is a matrix. */
    static int inTriangle(int i, int j) {
        return (int) (j * (j + 1L) / 2) + i;
    }

    int count() {
        return starts[cones.length];
    }

    int start(int block) {
        return starts[block];
    }

    int of(int block, int i, int j) {
        return starts[block] + (square[block] ? inTriangle(i, j) : i);
    }

    int of(BlockMatrix a, int entry) {
        return of(a.block(entry), a.row(entry), a.column(entry));
    }

    /** Returns one block's share of an array. */
    double[] part(double[] all, int block) {
        return cones.length == 1 ? all : Arrays.copyOfRange(all, starts[block], starts[block + 1]);
    }

    /** Returns X, or y, as an array. */
    double[] flat(Witness point) {
        if (point instanceof SparseVector y) {
            return y.toArray();
        }
        BlockMatrix x = (BlockMatrix) point;
        double[] flat = new double[count()];
        for (int k = 0; k < x.entryCount(); k++) {
            flat[of(x, k)] = x.value(k);
        }
        return flat;
    }

    /** Returns the places of the free variables. */
    int[] free() {
        return IntStream.range(0, cones.length)
                .filter(b -> cones[b] instanceof FreeSpace)
                .flatMap(b -> IntStream.range(starts[b], starts[b + 1]))
                .toArray();
    }
}

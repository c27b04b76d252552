package org.facialreduction.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;

/** Numbers the entries on and above the diagonal, block by block and column by column, so that a matrix is one array. */
final class Places {
    /** A matrix of at least this order, with entries in less than one place of so many, is held sparsely. */
    private static final int LARGE = 512;

    private static final int SPARSE_IF_ONE_IN = 8;

    final Cone[] cones;
    private final int[] starts;

    /** Numbers all entries. */
    Places(List<Block> blocks) {
        this(blocks.stream().map(Cone::of).toArray(Cone[]::new));
    }

    private Places(Cone[] cones) {
        this.cones = cones;
        starts = new int[cones.length + 1];
        for (int b = 0; b < cones.length; b++) {
            int n = cones[b].size();
            starts[b + 1] = Math.addExact(
                    starts[b],
                    cones[b] instanceof SemidefiniteCone cone ? cone.triangle().start(n) : n);
        }
    }

    /** Leaves out the entries that none of these matrices has, in the large blocks where those are most. */
    static Places sparse(Tools tools, List<Block> blocks, List<BlockMatrix> matrices) {
        double[] counts = new double[blocks.size()];
        for (BlockMatrix a : matrices) {
            for (int k = 0; k < a.entryCount(); k++) {
                counts[a.block(k)]++;
            }
        }
        LongStream.Builder[] entries = new LongStream.Builder[counts.length];
        for (int b = 0; b < counts.length; b++) {
            double n = blocks.get(b).size();
            if (blocks.get(b) instanceof Block.Semidefinite && n >= LARGE && SPARSE_IF_ONE_IN * counts[b] < n * n / 2) {
                entries[b] = LongStream.builder();
            }
        }
        for (BlockMatrix a : matrices) {
            for (int k = 0; k < a.entryCount(); k++) {
                if (entries[a.block(k)] != null && a.row(k) != a.column(k)) {
                    entries[a.block(k)].add(
                            (long) a.column(k) * blocks.get(a.block(k)).size() + a.row(k));
                }
            }
        }
        Cone[] cones = new Cone[counts.length];
        for (int b = 0; b < cones.length; b++) {
            int n = blocks.get(b).size();
            cones[b] = entries[b] == null
                    ? Cone.of(blocks.get(b))
                    : new SemidefiniteCone(n, new Triangle.Sparse(tools, n, entries[b].build()));
        }
        return new Places(cones);
    }

    /** Returns the place of entry (i, j), with i ≤ j, within a matrix that has all its entries. */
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
        return starts[block]
                + (cones[block] instanceof SemidefiniteCone cone
                        ? cone.triangle().place(i, j)
                        : i);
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

package org.facialreduction.core.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** A sparse rectangular matrix T, stored by rows, that acts on symmetric matrices by congruence: A ↦ TᵀAT. */
public final class LinearMap {
    /** The backend does about this many multiplications in the time of one sparse update. */
    private static final int DENSE_ADVANTAGE = 100;

    /** Up to this many updates for each entry of A, the sparse route is linear in the data and is always taken. */
    private static final long SPARSE_FILL = 8;

    /** What setting up the dense route costs, in updates. */
    private static final int DENSE_OVERHEAD = 500;

    /** A block of T counts as dense if more than one entry in this many is filled. */
    private static final int DENSE_IF_ONE_IN = 8;

    private final Sparse[] rows;
    private final int columnCount;
    private final int[] blockOfRow;
    private final BitSet linear;
    private final Map<Integer, DenseBlock> denseBlocks = new HashMap<>();

    /**
     * Takes over the arrays.
     *
     * @param blockOfRow the matrices that it acts on have no entries between rows of different blocks
     * @param linear the blocks whose diagonals are vectors a, which go to Tᵀa
     */
    public LinearMap(Sparse[] rows, int columnCount, int[] blockOfRow, BitSet linear) {
        this.linear = linear;
        this.rows = rows;
        this.columnCount = columnCount;
        this.blockOfRow = blockOfRow;
    }

    public Sparse row(int index) {
        return rows[index];
    }

    public LinearMap transpose() {
        Accumulator[] columns = new Accumulator[columnCount];
        Arrays.setAll(columns, j -> new Accumulator());
        int[] blockOfColumn = new int[columnCount];
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < rows[i].size(); k++) {
                columns[rows[i].index(k)].add(i, rows[i].value(k));
                blockOfColumn[rows[i].index(k)] = blockOfRow[i];
            }
        }
        Sparse[] transposed = new Sparse[columnCount];
        Arrays.setAll(transposed, j -> columns[j].finish());
        return new LinearMap(transposed, rows.length, blockOfColumn, linear);
    }

    /** Returns TᵀAT. */
    public Sparse congruence(Kernels kernels, Sparse a) {
        Accumulator sum = new Accumulator();
        int from = 0;
        while (from < a.size()) {
            int block = blockOfRow[a.row(from)];
            int to = from;
            long updates = 0;
            while (to < a.size() && blockOfRow[a.row(to)] == block) {
                updates += (long) rows[a.row(to)].size() * rows[a.column(to)].size();
                to++;
            }
            if (linear.get(block)) {
                addLinear(a, from, to, sum);
            } else if (updates > SPARSE_FILL * (to - from) + DENSE_OVERHEAD
                    && denseBlock(block).isCheaperThan(updates)) {
                denseBlock(block).add(kernels, a, from, to, sum);
            } else { // a sparse T stays on this route, where cancellation gives exact zeros
                addSparse(a, from, to, sum);
            }
            from = to;
        }
        return sum.finish();
    }

    private void addLinear(Sparse a, int from, int to, Accumulator sum) {
        for (int k = from; k < to; k++) {
            Sparse row = rows[a.row(k)];
            for (int p = 0; p < row.size(); p++) {
                sum.add(Sparse.key(row.index(p), row.index(p)), a.value(k) * row.value(p));
            }
        }
    }

    private void addSparse(Sparse a, int from, int to, Accumulator sum) {
        for (int k = from; k < to; k++) {
            Sparse left = rows[a.row(k)];
            Sparse right = rows[a.column(k)];
            boolean diagonal = a.isOnDiagonal(k);
            for (int p = 0; p < left.size(); p++) {
                int i = left.index(p);
                double factor = a.value(k) * left.value(p);
                for (int q = diagonal ? p : 0; q < right.size(); q++) {
                    int j = right.index(q);
                    sum.add(Sparse.key(i, j), (i == j && !diagonal ? 2 : 1) * factor * right.value(q));
                }
            }
        }
    }

    private DenseBlock denseBlock(int block) {
        return denseBlocks.computeIfAbsent(block, DenseBlock::new);
    }

    /** One block of T with the rows and columns that it occupies. */
    private final class DenseBlock {
        private final int[] sources;
        private final int[] targets;
        private final long entryCount;
        private @Nullable Matrix matrix;

        DenseBlock(int block) {
            sources = IntStream.range(0, rows.length)
                    .filter(i -> blockOfRow[i] == block)
                    .toArray();
            BitSet used = new BitSet();
            long count = 0;
            for (int i : sources) {
                count += rows[i].size();
                for (int k = 0; k < rows[i].size(); k++) {
                    used.set(rows[i].index(k));
                }
            }
            targets = used.stream().toArray();
            entryCount = count;
        }

        boolean isCheaperThan(long updates) {
            long area = (long) sources.length * targets.length;
            return DENSE_IF_ONE_IN * entryCount > area
                    && updates > area / 2 + 2 * area * sources.length / DENSE_ADVANTAGE;
        }

        void add(Kernels kernels, Sparse a, int from, int to, Accumulator sum) {
            Matrix dense = Matrix.zeros(sources.length, sources.length);
            for (int k = from; k < to; k++) {
                int i = position(a.row(k));
                int j = position(a.column(k));
                dense.set(i, j, a.value(k));
                dense.set(j, i, a.value(k));
            }
            Matrix result = kernels.compress(dense, matrix());
            for (int i = 0; i < targets.length; i++) {
                for (int j = i; j < targets.length; j++) {
                    sum.add(Sparse.key(targets[i], targets[j]), result.get(j, i));
                }
            }
        }

        private int position(int source) {
            int guess = source - sources[0];
            return guess < sources.length && sources[guess] == source ? guess : Arrays.binarySearch(sources, source);
        }

        private Matrix matrix() {
            if (matrix == null) {
                matrix = Matrix.zeros(sources.length, targets.length);
                for (int i = 0; i < sources.length; i++) {
                    Sparse row = rows[sources[i]];
                    for (int k = 0; k < row.size(); k++) {
                        matrix.set(i, Arrays.binarySearch(targets, row.index(k)), row.value(k));
                    }
                }
            }
            return matrix;
        }
    }
}

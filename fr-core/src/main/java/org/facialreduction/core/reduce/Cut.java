package org.facialreduction.core.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.LinearMap;
import org.facialreduction.core.sparse.Sparse;

/**
 * A face of a whole cone.
 *
 * @param from the cone
 * @param blocks the face of each of its blocks
 * @param exact whether the face has no error but rounding
 */
record Cut(Layout from, List<BlockCut> blocks, boolean exact) {
    static Cut of(Layout from, IntFunction<BlockCut> block, boolean exact) {
        List<BlockCut> blocks = new ArrayList<>();
        for (int b = 0; b < from.blockCount(); b++) {
            blocks.add(block.apply(b));
        }
        return new Cut(from, blocks, exact);
    }

    /** Returns the face on which some indices are zero. */
    static Cut without(Layout from, IntPredicate zero) {
        return of(from, b -> Echelon.without(from.size(b), i -> zero.test(from.start(b) + i)), true);
    }

    /** Returns the face that is left when some of these eigenvectors are exposed: in each block, the first ones. */
    static Cut along(Scaling vectors, boolean[] exposed) {
        Layout layout = vectors.layout();
        return of(
                layout,
                b -> {
                    int start = layout.start(b);
                    Echelon count = Echelon.without(layout.size(b), i -> exposed[start + i]);
                    return layout.hasScalars(b) || count.rank() == 0 || count.rank() == count.order()
                            ? count
                            : new BlockCut.Rotation(vectors.part(layout.partOf(start)), count.rank());
                },
                false);
    }

    /** Returns whether the face has t, and with it any feasible point. Only the free variables' block comes after t. */
    boolean keepsT() {
        return blocks.get(blocks.size() - 2).rank() == 1;
    }

    /** Returns the indices of the blocks whose bases are not simple fractions. */
    BitSet irrationalIndices() {
        BitSet indices = new BitSet();
        for (int b = 0; b < blocks.size(); b++) {
            boolean rational = Arrays.stream(blocks.get(b).kernel())
                    .allMatch(row -> IntStream.range(0, row.size()).allMatch(k -> Fractions.isSimple(row.value(k))));
            indices.set(from.start(b), from.start(b) + from.size(b), !rational);
        }
        return indices;
    }

    /** Returns the cone that the face is isomorphic to. */
    Layout to() {
        int[] sizes = new int[blocks.size()];
        Arrays.setAll(sizes, b -> blocks.get(b).rank());
        return from.resized(sizes);
    }

    /** Returns the conjugate of a face that is in echelon form throughout. */
    Cut conjugate() {
        return of(from, b -> ((Echelon) blocks.get(b)).conjugate(), exact);
    }

    /** Returns T. */
    LinearMap kernel() {
        return assemble(BlockCut::kernel, to().order());
    }

    /** Returns [E N]: the face's coordinates first, then all that are cut. */
    LinearMap frame() {
        return assemble(BlockCut::frame, from.order());
    }

    /** Returns EᵀXE: the R of a matrix X = TRTᵀ. */
    Sparse coordinatesOf(Kernels kernels, Sparse matrix) {
        return assemble(Cut::leftInverse, to().order()).congruence(kernels, matrix);
    }

    private static Sparse[] leftInverse(BlockCut block) {
        return Arrays.stream(block.frame())
                .map(row -> row.where(k -> row.index(k) < block.rank()))
                .toArray(Sparse[]::new);
    }

    private LinearMap assemble(Function<BlockCut, Sparse[]> rowsOfBlock, int width) {
        Layout to = to();
        Sparse[] rows = new Sparse[from.order()];
        for (int b = 0; b < blocks.size(); b++) {
            int rank = to.size(b);
            Sparse[] local = rowsOfBlock.apply(blocks.get(b));
            int cutBefore = from.start(b) - to.start(b);
            for (int i = 0; i < local.length; i++) {
                long[] columns = new long[local[i].size()];
                double[] values = new double[columns.length];
                for (int e = 0; e < columns.length; e++) {
                    int j = local[i].index(e);
                    columns[e] = j < rank ? to.start(b) + j : to.order() + cutBefore + j - rank;
                    values[e] = local[i].value(e);
                }
                rows[from.start(b) + i] = new Sparse(columns, values);
            }
        }
        return new LinearMap(rows, width, from.blockOfIndex());
    }
}

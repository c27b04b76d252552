package org.facialreduction.core.face.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Lorentz;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.LinearMap;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Matrix;

/**
 * A face of a whole cone.
 *
 * @param from the cone
 * @param blocks the face of each of its blocks
 * @param exact whether the face has no error but rounding
 */
public record Cut(Layout from, List<BlockCut> blocks, boolean exact) {
    public static Cut of(Layout from, IntFunction<BlockCut> block, boolean exact) {
        List<BlockCut> blocks = new ArrayList<>();
        for (int b = 0; b < from.blockCount(); b++) {
            blocks.add(block.apply(b));
        }
        return new Cut(from, blocks, exact);
    }

    /** Returns the face on which the signed entries of some indices are zero. */
    public static Cut without(Layout from, IntPredicate zero) {
        return of(
                from,
                b -> {
                    IntPredicate vanishes = i -> zero.test(from.start(b) + i);
                    return Echelon.without(from.size(b), i -> !from.block(b).survives(i, vanishes));
                },
                true);
    }

    /** Returns the face that is left when some of these eigenvectors are exposed: in each block, the first ones. */
    public static Cut along(Kernels kernels, Scaling vectors, boolean[] exposed) {
        return of(vectors.layout(), b -> along(kernels, vectors, exposed, b), false);
    }

    private static BlockCut along(Kernels kernels, Scaling vectors, boolean[] exposed, int block) {
        Layout layout = vectors.layout();
        Cone cone = layout.block(block);
        Echelon left = Echelon.without(cone.degree(), i -> exposed[layout.firstValue(block) + i]);
        if (layout.hasScalars(block)) {
            return left;
        }
        if (left.rank() == 0 || left.rank() == cone.degree()) {
            return Echelon.without(cone.size(), i -> left.rank() == 0);
        }
        Matrix q = vectors.part(layout.partOf(layout.start(block)));
        return cone instanceof Lorentz
                ? Echelon.ray(cone.expand(kernels, cone.diagonal(new double[] {0, 1}), q)
                        .data())
                : new BlockCut.Rotation(q, left.rank());
    }

    /** Returns whether each ray of a second-order cone is on its boundary, as one that has been rounded need not be. */
    public boolean isFace() {
        return IntStream.range(0, blocks.size()).allMatch(b -> ray(b).map(v -> {
                    double[] reflected = ((Lorentz) from.block(b)).reflect(v);
                    return Math.abs(Vectors.dot(v, reflected)) <= Tolerances.CANCELLATION * Vectors.dot(v, v);
                })
                .orElse(true));
    }

    /** Returns the ray that is left of a block, if that is a second-order cone and a ray is. */
    private Optional<double[]> ray(int block) {
        return from.block(block) instanceof Lorentz && blocks.get(block).rank() == 1
                ? Optional.of(Arrays.stream(blocks.get(block).kernel())
                        .mapToDouble(row -> row.get(0))
                        .toArray())
                : Optional.empty();
    }

    /** Returns whether the face has t, and with it any feasible point. Only the free variables' block comes after t. */
    public boolean keepsT() {
        return blocks.get(blocks.size() - 2).rank() == 1;
    }

    /** Returns the indices of the blocks whose bases are not simple fractions. */
    public BitSet irrationalIndices() {
        BitSet indices = new BitSet();
        for (int b = 0; b < blocks.size(); b++) {
            boolean rational = Arrays.stream(blocks.get(b).kernel())
                    .allMatch(row -> IntStream.range(0, row.size()).allMatch(k -> Fractions.isSimple(row.value(k))));
            indices.set(from.start(b), from.start(b) + from.size(b), !rational);
        }
        return indices;
    }

    /** Returns the cone that the face is isomorphic to. */
    public Layout to() {
        int[] sizes = new int[blocks.size()];
        Arrays.setAll(sizes, b -> blocks.get(b).rank());
        return from.resized(sizes);
    }

    /** Returns the conjugate of a face that is in echelon form throughout. */
    public Cut conjugate() {
        return of(
                from,
                b -> ray(b).map(v -> Echelon.ray(((Lorentz) from.block(b)).reflect(v)))
                        .orElseGet(((Echelon) blocks.get(b))::conjugate),
                exact);
    }

    /** Returns T. */
    public LinearMap kernel() {
        return assemble(BlockCut::kernel, to().order());
    }

    /** Returns [E N]: the face's coordinates first, then all that are cut. */
    LinearMap frame() {
        return assemble(BlockCut::frame, from.order());
    }

    /** Returns EᵀXE: the R of a matrix X = TRTᵀ. */
    public Sparse coordinatesOf(Kernels kernels, Sparse matrix) {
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
        BitSet linear = new BitSet();
        for (int b = 0; b < blocks.size(); b++) {
            int rank = to.size(b);
            linear.set(b, from.block(b) instanceof Lorentz);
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
        return new LinearMap(rows, width, from.blockOfIndex(), linear);
    }
}

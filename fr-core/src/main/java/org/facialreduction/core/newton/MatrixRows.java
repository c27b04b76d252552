package org.facialreduction.core.newton;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Cores;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.stage.Run;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * The rows' entries in one matrix block. Its Schur complement is formed {@linkplain SchurColumns column by column},
 * {@linkplain HubProducts hub by hub}, or if the slices are dense as one Gram product.
 */
final class MatrixRows extends PartRows {
    /** Below this cost a dense block keeps to the Gram product, in which nothing cancels. */
    private static final double CHEAP = 2e6;

    /** By entry: its row, its column, which is no larger, and the slice that it belongs to. */
    final int[] left;

    final int[] right;
    final int[] owner;

    private final @Nullable Cover[] covers;
    private @Nullable SchurColumns columns;
    private @Nullable Sum scaledSum;

    /** A way to add the Schur complement in a scaling G. */
    private interface Sum {
        void addTo(Kernels kernels, Matrix g, NormalEquations schur);
    }

    MatrixRows(Layout layout, int part, List<Sparse> rows, List<Run> runs) {
        super(layout, part, rows, ordered(layout, part, rows, runs));
        left = new int[half.length];
        right = new int[half.length];
        owner = new int[half.length];
        covers = new Cover[rowOf.length];
        for (int s = 0; s < rowOf.length; s++) {
            for (int k = start[s]; k < start[s + 1]; k++) {
                right[k] = position[k] / order;
                left[k] = position[k] - right[k] * order;
                owner[k] = s;
            }
        }
    }

    /**
     * A column costs less the fewer entries come after it, and the later their first index. So the densest slices go
     * first, or else those that start first, as in a moment matrix: whichever is cheaper.
     */
    private static List<Run> ordered(Layout layout, int part, List<Sparse> rows, List<Run> runs) {
        int order = layout.cone(part).size();
        ToIntFunction<Run> span =
                run -> order - layout.offsetOf(rows.get(run.row()).row(run.from()));
        runs.sort((a, b) -> Integer.compare(b.to() - b.from(), a.to() - a.from()));
        double cost = cost(runs, span);
        if (cost <= CHEAP) {
            return runs;
        }
        List<Run> widestFirst = new ArrayList<>(runs);
        widestFirst.sort((a, b) -> Integer.compare(span.applyAsInt(b), span.applyAsInt(a)));
        return cost(widestFirst, span) < cost ? widestFirst : runs;
    }

    private static double cost(List<Run> runs, ToIntFunction<Run> span) {
        double cost = 0;
        double later = 0;
        int widest = 0;
        for (int s = runs.size() - 1; s >= 0; s--) {
            int entries = runs.get(s).to() - runs.get(s).from();
            later += entries;
            widest = Math.max(widest, span.applyAsInt(runs.get(s)));
            Formula.Size size = new Formula.Size(entries, Math.min(2 * entries, widest), later, widest);
            cost += size.cheapest().cost(size);
        }
        return cost;
    }

    @Override
    void complete(Matrix sum) {
        double[] data = sum.data();
        boolean few = half.length < data.length / 8;
        for (int k = 0; few && k < half.length; k++) {
            data[right[k] + left[k] * order] = data[position[k]];
        }
        for (int j = 0; j < order; j++) {
            data[j + j * order] *= 2;
            for (int i = j + 1; i < order && !few; i++) {
                data[j + i * order] = data[i + j * order];
            }
        }
    }

    @Override
    void couple(SparseNormalEquations.Terms terms) {
        terms.cliques().add(rowOf);
    }

    /** Where the rows have few entries, only those of GXGᵀ are formed. */
    @Override
    void applyScaled(Kernels kernels, Matrix x, Matrix g, double[] result) {
        Matrix gx = kernels.timesSymmetric(g, x);
        if ((long) Kernels.SPARSE_IF_ONE_IN * half.length > (long) order * order) {
            apply(kernels.outer(gx, g), result);
            return;
        }
        double[] a = gx.data();
        double[] b = g.data();
        double[] entries = new double[half.length];
        for (int column = 0; column < a.length; column += order) {
            for (int k = 0; k < entries.length; k++) {
                entries[k] += a[column + left[k]] * b[column + right[k]];
            }
        }
        for (int k = 0; k < entries.length; k++) {
            result[rowOf[owner[k]]] += 2 * half[k] * entries[k];
        }
    }

    @Override
    void addSchur(Kernels kernels, Matrix g, NormalEquations schur) {
        if (scaledSum == null) {
            scaledSum = cheapestSum();
        }
        scaledSum.addTo(kernels, g, schur);
    }

    @Override
    void addSchur(Kernels kernels, Weights weights, NormalEquations schur) {
        columns().addTo(kernels, weights, rowOf.length, schur);
    }

    /** The last slices go hub by hub, as many as is cheapest, if that halves the cost. */
    private Sum cheapestSum() {
        int slices = rowOf.length;
        double usual = isDense()
                ? slices * (double) cone.dimension() * (4 + slices / (2.0 * Formula.DENSE_ADVANTAGE))
                : columns().cost(slices);
        int split = slices;
        double least = usual / 2;
        double hubs = 0;
        for (int s = slices - 1;
                usual > CHEAP && s >= 0 && !cover(s).isFull() && HubProducts.cost(order, hubs) < least;
                s--) {
            hubs += cover(s).hubCount();
            double cost = columns().cost(s) + HubProducts.cost(order, hubs);
            split = cost < least ? s : split;
            least = Math.min(least, cost);
        }
        return split < slices ? inTwoParts(split) : isDense() ? this::addGram : this::addColumns;
    }

    private Sum inTwoParts(int split) {
        HubProducts last = new HubProducts(this, split);
        return (kernels, g, schur) -> {
            Matrix w = kernels.outer(g, g);
            columns().addTo(kernels, new Weights(w, w), split, schur);
            last.addTo(kernels, g, w, schur);
        };
    }

    private void addColumns(Kernels kernels, Matrix g, NormalEquations schur) {
        Matrix w = kernels.outer(g, g);
        addSchur(kernels, new Weights(w, w), schur);
    }

    private void addGram(Kernels kernels, Matrix g, NormalEquations schur) {
        double[] column = new double[rowOf.length];
        Matrix scaled = Matrix.zeros((int) cone.dimension(), rowOf.length);
        writeScaled(kernels, g, scaled, 0, Vectors.range(0, rowOf.length));
        Matrix gram = kernels.gram(scaled);
        for (int s = 0; s < rowOf.length; s++) {
            System.arraycopy(gram.data(), s * column.length, column, 0, column.length);
            schur.addColumn(rowOf, s, column);
        }
    }

    /** Returns whether scaled rows take little more room, and their Gram product less time, than the sparse formulas. */
    private boolean isDense() {
        return 16L * half.length >= rowOf.length * cone.dimension();
    }

    int entries(int slice) {
        return start[slice + 1] - start[slice];
    }

    @Override
    void writeScaled(Kernels kernels, Matrix g, Matrix target, int offset, int[] columnOfSlice) {
        Matrix transposed = g.transpose();
        Weights weights = new Weights(transposed, transposed);
        Cores.share(rowOf.length, (double) rowOf.length * order * order, () -> {
            Matrix product = cone.zeros();
            return s -> {
                Cover.Panels panels = cover(s).panels(kernels, weights, 0);
                kernels.backend()
                        .multiply(panels.left(), Backend.Form.PLAIN, panels.right(), Backend.Form.TRANSPOSED, product);
                cone.pack(product, target.data(), offset + columnOfSlice[s] * target.rows());
            };
        });
    }

    private SchurColumns columns() {
        if (columns == null) {
            columns = new SchurColumns(this);
        }
        return columns;
    }

    /** Two threads may ask at once, but not for the same slice. */
    Cover cover(int slice) {
        Cover cover = covers[slice];
        if (cover == null) {
            cover = new Cover(this, slice);
            covers[slice] = cover;
        }
        return cover;
    }
}

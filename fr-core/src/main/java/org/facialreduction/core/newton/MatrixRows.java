package org.facialreduction.core.newton;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Matrix;

/**
 * The rows' entries in one matrix block, the densest slice first. A column of the Schur complement ⟨Aᵢ, WAⱼW⟩ is formed
 * by the cheapest of three formulas: entry by entry for a sparse Aⱼ, from one vector for an Aⱼ of rank one, and through
 * WAⱼW otherwise. If all are dense, the whole is one Gram product.
 */
final class MatrixRows extends PartRows {
    /** The backend does about this many multiplications in the time of one in a sparse loop. */
    private static final int DENSE_ADVANTAGE = 16;

    /** What a call to the backend costs, in multiplications of a sparse loop. */
    private static final int CALL = 1000;

    /** By entry: its row and its column, and the slice that it belongs to. */
    private final int[] left;

    private final int[] right;
    private final int[] owner;
    private final Map<Integer, Cover> covers = new HashMap<>();
    private final Map<Integer, Optional<Square>> squares = new HashMap<>();

    /** A slice sign·aaᵀ, with a's values at some indices. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Square(double sign, int[] indices, double[] values) {}

    MatrixRows(Layout layout, int part, List<Sparse> rows, List<Run> runs) {
        super(layout, part, rows, densestFirst(runs));
        left = new int[half.length];
        right = new int[half.length];
        owner = new int[half.length];
        for (int s = 0; s < rowOf.length; s++) {
            for (int k = start[s]; k < start[s + 1]; k++) {
                left[k] = position[k] % order;
                right[k] = position[k] / order;
                owner[k] = s;
            }
        }
    }

    private static List<Run> densestFirst(List<Run> runs) {
        runs.sort((a, b) -> Integer.compare(b.to() - b.from(), a.to() - a.from()));
        return runs;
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
    int couple(int wide, List<int[]> cliques) {
        cliques.add(rowOf);
        return 0;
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
        double[] column = new double[rowOf.length];
        if (isDense()) {
            Matrix scaled = Matrix.zeros((int) cone.dimension(), rowOf.length);
            writeScaled(kernels, g, scaled, 0, Vectors.range(0, rowOf.length));
            Matrix gram = kernels.gram(scaled);
            for (int s = 0; s < rowOf.length; s++) {
                System.arraycopy(gram.data(), s * column.length, column, 0, column.length);
                schur.addColumn(rowOf, s, column);
            }
            return;
        }
        Matrix w = kernels.outer(g, g);
        Matrix product = rowOf.length > 0 && isCheaperAsProduct(0) ? cone.zeros() : w;
        for (int s = 0; s < rowOf.length; s++) {
            Arrays.fill(column, s, column.length, 0);
            Optional<Square> square = entries(s) > 1 ? squares.computeIfAbsent(s, this::asSquare) : Optional.empty();
            if (square.isPresent()) {
                fromSquare(s, square.get(), w.data(), column);
            } else if (product != w && isCheaperAsProduct(s)) {
                cover(s).congruence(kernels, w, product);
                fromProduct(s, product.data(), column);
            } else {
                entrywise(s, w.data(), column);
            }
            schur.addColumn(rowOf, s, column);
        }
    }

    /** Returns whether scaled rows take little more room, and their Gram product less time, than the sparse formulas. */
    private boolean isDense() {
        return 16L * half.length >= rowOf.length * cone.dimension();
    }

    private int entries(int slice) {
        return start[slice + 1] - start[slice];
    }

    private boolean isCheaperAsProduct(int slice) {
        long later = (long) half.length - start[slice];
        long area = (long) order * order;
        return 3L * entries(slice) * later
                > later + area + area * Math.min(entries(slice), order) / DENSE_ADVANTAGE + CALL;
    }

    private void fromProduct(int slice, double[] product, double[] column) {
        for (int t = slice; t < rowOf.length; t++) {
            column[t] = dot(t, product);
        }
    }

    /** ⟨H + Hᵀ, W(K + Kᵀ)W⟩ = 2 Σ Hᵢⱼ Kₖₗ (Wᵢₖ Wⱼₗ + Wᵢₗ Wⱼₖ), for this slice and each one from it on. */
    private void entrywise(int slice, double[] w, double[] column) {
        for (int k = start[slice]; k < start[slice + 1]; k++) {
            int i = left[k] * order;
            int j = right[k] * order;
            double factor = 2 * half[k];
            for (int l = start[slice]; l < half.length; l++) {
                column[owner[l]] +=
                        factor * half[l] * (w[i + left[l]] * w[j + right[l]] + w[i + right[l]] * w[j + left[l]]);
            }
        }
    }

    private void fromSquare(int slice, Square square, double[] w, double[] column) {
        double[] wa = new double[order];
        for (int k = 0; k < square.indices.length; k++) {
            Vectors.addScaled(wa, 0, square.values[k], w, square.indices[k] * order, order);
        }
        for (int t = slice; t < rowOf.length; t++) {
            double sum = 0;
            for (int l = start[t]; l < start[t + 1]; l++) {
                sum += half[l] * wa[left[l]] * wa[right[l]];
            }
            column[t] = 2 * square.sign * sum;
        }
    }

    /** Reads a off the slice's first row, and compares each entry with the product. */
    private Optional<Square> asSquare(int slice) {
        int from = start[slice];
        int count = (int) Math.sqrt(2.0 * entries(slice));
        if (count * (count + 1L) != 2L * entries(slice) || left[from] != right[from]) {
            return Optional.empty();
        }
        double sign = Math.signum(half[from]);
        double root = Math.sqrt(2 * Math.abs(half[from]));
        double[] values = Vectors.scaled(sign / root, Arrays.copyOfRange(half, from, from + count));
        values[0] = root;
        int k = from;
        for (int j = 0; j < count; j++) {
            for (int i = j; i < count; i++, k++) {
                double expected = sign * values[i] * values[j] / (i == j ? 2 : 1);
                if (left[k] != left[from + i]
                        || right[k] != left[from + j]
                        || Math.abs(half[k] - expected) > Tolerances.CANCELLATION * Math.abs(expected)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(new Square(sign, Arrays.copyOfRange(left, from, from + count), values));
    }

    @Override
    void writeScaled(Kernels kernels, Matrix g, Matrix target, int offset, int[] columnOfSlice) {
        Matrix transposed = g.transpose();
        Matrix product = cone.zeros();
        for (int s = 0; s < rowOf.length; s++) {
            cover(s).congruence(kernels, transposed, product);
            cone.pack(product, target.data(), offset + columnOfSlice[s] * target.rows());
        }
    }

    private Cover cover(int slice) {
        return covers.computeIfAbsent(slice, s -> new Cover(this, s));
    }
}

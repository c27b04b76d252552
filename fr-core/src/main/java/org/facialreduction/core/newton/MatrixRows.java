package org.facialreduction.core.newton;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * The rows' entries in one matrix block. The Schur complement ⟨Aᵢ, WAⱼW⟩ is formed by the cheapest of three formulas:
 * entry by entry for a sparse Aⱼ, through WAⱼW for a low-rank or dense one, and as one Gram product if all are dense.
 */
final class MatrixRows extends PartRows {
    private static final double ROOT_TWO = Math.sqrt(2);

    /** The backend does about this many multiplications in the time of one in a sparse loop. */
    private static final int DENSE_ADVANTAGE = 16;

    private final Map<Integer, Cover> covers = new HashMap<>();

    MatrixRows(Layout layout, int part, List<Sparse> rows, List<Run> runs) {
        super(layout, part, rows, densestFirst(runs));
    }

    private static List<Run> densestFirst(List<Run> runs) {
        runs.sort((a, b) -> Integer.compare(b.to() - b.from(), a.to() - a.from()));
        return runs;
    }

    @Override
    long dimension() {
        return (long) order * (order + 1) / 2;
    }

    @Override
    void complete(Matrix sum) {
        double[] data = sum.data();
        for (int s = 0; s < rowOf.length && half.length < order * order / 8; s++) {
            for (int k = start[s]; k < start[s + 1]; k++) {
                data[position[k] / order + position[k] % order * order] = data[position[k]];
            }
        }
        for (int j = 0; j < order; j++) {
            data[j + j * order] *= 2;
            for (int i = j + 1; i < order && half.length >= order * order / 8; i++) {
                data[j + i * order] = data[i + j * order];
            }
        }
    }

    @Override
    void addSchur(Kernels kernels, Matrix g, Matrix schur) {
        if (isDense()) {
            Matrix columns = Matrix.zeros((int) dimension(), rowOf.length);
            writeScaled(kernels, g, columns, 0, Vectors.range(0, rowOf.length));
            addGram(kernels, columns, schur);
            return;
        }
        Matrix w = kernels.timesTranspose(g, g);
        Matrix product = Matrix.zeros(order, order);
        int s = 0;
        for (; s < rowOf.length && isCheaperAsProduct(s); s++) {
            cover(s).congruence(kernels, w, product);
            addDots(s, product.data(), schur);
        }
        addEntrywise(s, w.data(), schur);
    }

    private boolean isCheaperAsProduct(int slice) {
        long entries = (long) start[slice + 1] - start[slice];
        long later = (long) half.length - start[slice];
        long area = (long) order * order;
        return 3 * entries * later > later + 2 * area + area * Math.min(entries, order) / DENSE_ADVANTAGE + 1000;
    }

    private void addDots(int slice, double[] product, Matrix schur) {
        double[] target = schur.data();
        int column = rowOf[slice] * schur.rows();
        for (int t = slice; t < rowOf.length; t++) {
            target[column + rowOf[t]] += dot(t, product);
        }
    }

    /** ⟨H + Hᵀ, W(K + Kᵀ)W⟩ = 2 Σ Hᵢⱼ Kₖₗ (Wᵢₖ Wⱼₗ + Wᵢₗ Wⱼₖ), for all pairs of slices from the first on. */
    private void addEntrywise(int first, double[] w, Matrix schur) {
        int from = start[first];
        int[] left = new int[half.length - from];
        int[] right = new int[left.length];
        int[] owner = new int[left.length];
        for (int s = first; s < rowOf.length; s++) {
            for (int k = start[s]; k < start[s + 1]; k++) {
                left[k - from] = position[k] % order;
                right[k - from] = position[k] / order;
                owner[k - from] = rowOf[s];
            }
        }
        double[] target = schur.data();
        for (int s = first; s < rowOf.length; s++) {
            int column = rowOf[s] * schur.rows();
            for (int k = start[s]; k < start[s + 1]; k++) {
                int i = left[k - from] * order;
                int j = right[k - from] * order;
                double factor = 2 * half[k];
                for (int l = start[s] - from; l < left.length; l++) {
                    target[column + owner[l]] += factor
                            * half[l + from]
                            * (w[i + left[l]] * w[j + right[l]] + w[i + right[l]] * w[j + left[l]]);
                }
            }
        }
    }

    @Override
    void writeScaled(Kernels kernels, Matrix g, Matrix target, int offset) {
        writeScaled(kernels, g, target, offset, rowOf);
    }

    private void writeScaled(Kernels kernels, Matrix g, Matrix target, int offset, int[] columnOfSlice) {
        Matrix transposed = g.transpose();
        Matrix product = Matrix.zeros(order, order);
        for (int s = 0; s < rowOf.length; s++) {
            cover(s).congruence(kernels, transposed, product);
            pack(product, target.data(), offset + columnOfSlice[s] * target.rows());
        }
    }

    @Override
    void pack(Matrix part, double[] target, int offset) {
        double[] data = part.data();
        int next = offset;
        for (int j = 0; j < order; j++) {
            target[next++] = data[j + j * order];
            for (int i = j + 1; i < order; i++) {
                target[next++] = ROOT_TWO * data[i + j * order];
            }
        }
    }

    @Override
    Matrix unpack(double[] source, int offset) {
        Matrix part = Matrix.zeros(order, order);
        int next = offset;
        for (int j = 0; j < order; j++) {
            part.set(j, j, source[next++]);
            for (int i = j + 1; i < order; i++) {
                double value = source[next++] / ROOT_TWO;
                part.set(i, j, value);
                part.set(j, i, value);
            }
        }
        return part;
    }

    private Cover cover(int slice) {
        return covers.computeIfAbsent(slice, Cover::new);
    }

    /**
     * A few indices c that touch every entry of a slice, so that A = Σ aᶜeᶜᵀ + eᶜaᶜᵀ. The constraints of control
     * problems, a row and a column each, need one or two.
     */
    private final class Cover {
        private final int slice;
        private final int[] degree = new int[order];
        private final int[] columnOfIndex = new int[order];
        private final int[] indices;

        Cover(int slice) {
            this.slice = slice;
            if (start[slice + 1] - start[slice] > dimension() / 2) {
                indices = Vectors.range(0, order);
                return;
            }
            for (int k = start[slice]; k < start[slice + 1]; k++) {
                degree[position[k] % order]++;
                degree[position[k] / order]++;
            }
            Arrays.fill(columnOfIndex, -1);
            int[] found = new int[order];
            int count = 0;
            for (int k = start[slice]; k < start[slice + 1]; k++) {
                int hub = hub(position[k] % order, position[k] / order);
                if (columnOfIndex[hub] < 0) {
                    columnOfIndex[hub] = count;
                    found[count++] = hub;
                }
            }
            indices = Arrays.copyOf(found, count);
        }

        private int hub(int i, int j) {
            return degree[i] > degree[j] ? i : j;
        }

        /** Returns the entries of F times the aᶜ, which the backend forms unless they are very sparse. */
        private double[] image(Kernels kernels, Matrix f, Matrix spokes) {
            if (start[slice + 1] - start[slice] > order / 2) {
                return kernels.times(f, spokes).data();
            }
            double[] image = new double[spokes.data().length];
            for (int k = 0; k < image.length; k++) {
                if (spokes.data()[k] != 0) {
                    Vectors.addScaled(image, k - k % order, spokes.data()[k], f.data(), k % order * order, order);
                }
            }
            return image;
        }

        /** Writes FAFᵀ into the lower triangle of the result. */
        void congruence(Kernels kernels, Matrix f, Matrix result) {
            if (start[slice + 1] - start[slice] > dimension() / 2) {
                Matrix a = Matrix.zeros(order, order);
                addSlice(1, slice, a.data());
                complete(a);
                kernels.backend().multiply(kernels.times(f, a), Backend.Form.PLAIN, f, Backend.Form.TRANSPOSED, result);
                return;
            }
            int count = indices.length;
            Matrix spokes = Matrix.zeros(order, count);
            for (int k = start[slice]; k < start[slice + 1]; k++) {
                int i = position[k] % order;
                int j = position[k] / order;
                int hub = hub(i, j);
                spokes.set(i + j - hub, columnOfIndex[hub], half[k]);
            }
            Matrix left = Matrix.wrap(order, 2 * count, Arrays.copyOf(image(kernels, f, spokes), 2 * count * order));
            Matrix right = Matrix.zeros(order, 2 * count);
            for (int c = 0; c < count; c++) {
                System.arraycopy(f.data(), indices[c] * order, right.data(), c * order, order);
            }
            System.arraycopy(left.data(), 0, right.data(), count * order, count * order);
            System.arraycopy(right.data(), 0, left.data(), count * order, count * order);
            kernels.backend().multiply(left, Backend.Form.PLAIN, right, Backend.Form.TRANSPOSED, result);
        }
    }
}

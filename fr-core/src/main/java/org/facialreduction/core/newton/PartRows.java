package org.facialreduction.core.newton;

import java.util.Arrays;
import java.util.List;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Cores;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Matrix;

/**
 * What the rows hold in one part of the layout, as slices: one for each row that has entries there.
 *
 * <p>A slice is stored as H with A = H + Hᵀ, so its diagonal, and with it every scalar, is halved.
 */
abstract sealed class PartRows permits MatrixRows, VectorRows {
    final Cone cone;
    final int order;

    /** The row of each slice. */
    final int[] rowOf;

    /** Slice s has the entries from {@code start[s]} up to {@code start[s + 1]}. */
    final int[] start;

    /** Each entry's place in the part's array. */
    final int[] position;

    final double[] half;

    /** The entries of a row, from one up to another, that fall in one part. */
    record Run(int row, int from, int to) {}

    /** Takes the runs of one row together. */
    PartRows(Layout layout, int part, List<Sparse> rows, List<Run> runs) {
        cone = layout.cone(part);
        order = cone.size();
        int[] owners = new int[runs.size()];
        int[] starts = new int[runs.size() + 1];
        int total = 0;
        for (Run run : runs) {
            total = Math.addExact(total, run.to - run.from);
        }
        position = new int[total];
        half = new double[total];
        int slices = 0;
        int next = 0;
        for (Run run : runs) {
            if (slices == 0 || owners[slices - 1] != run.row) {
                owners[slices++] = run.row;
            }
            Sparse row = rows.get(run.row);
            for (int k = run.from; k < run.to; k++) {
                position[next] = cone.place(layout.offsetOf(row.column(k)), layout.offsetOf(row.row(k)));
                half[next++] = row.isOnDiagonal(k) ? row.value(k) / 2 : row.value(k);
            }
            starts[slices] = next;
        }
        rowOf = Arrays.copyOf(owners, slices);
        start = Arrays.copyOf(starts, slices + 1);
    }

    /** Turns a sum of slices H into H + Hᵀ, in place. */
    abstract void complete(Matrix sum);

    /** Lists the rows of each term that {@link #addSchur} will give, in its order. */
    abstract void couple(SparseNormalEquations.Terms terms);

    /** Adds the ⟨GᵀAᵢG, GᵀAⱼG⟩ to the normal equations. */
    abstract void addSchur(Kernels kernels, Matrix g, NormalEquations schur);

    /** Adds the ⟨Aᵢ, XAⱼS⟩, for a matrix block or nonnegative scalars. */
    abstract void addSchur(Kernels kernels, Weights weights, NormalEquations schur);

    /** Writes each GᵀAᵢG, packed, into its slice's column of the target from a given row on. */
    abstract void writeScaled(Kernels kernels, Matrix g, Matrix target, int offset, int[] columnOfSlice);

    /** Adds A(GXGᵀ). */
    void applyScaled(Kernels kernels, Matrix x, Matrix g, double[] result) {
        apply(cone.expand(kernels, x, g), result);
    }

    /** Returns a slice's inner product with a symmetric part, of which only the lower triangle is read. */
    final double dot(int slice, double[] x) {
        double even = 0;
        double odd = 0;
        int k = start[slice];
        int end = start[slice + 1];
        for (; k + 1 < end; k += 2) {
            even += half[k] * x[position[k]];
            odd += half[k + 1] * x[position[k + 1]];
        }
        return 2 * (even + odd + (k < end ? half[k] * x[position[k]] : 0));
    }

    /** Adds A(X), with compensation: over many equal terms, as in ⟨eeᵀ, X⟩, the roundings all lean one way. */
    final void apply(Matrix x, double[] result) {
        Cores.share(rowOf.length, half.length, () -> s -> result[rowOf[s]] += compensatedDot(s, x.data()));
    }

    private double compensatedDot(int s, double[] data) {
        double sum = 0;
        double error = 0;
        for (int k = start[s]; k < start[s + 1]; k++) {
            double term = half[k] * data[position[k]];
            error += Vectors.roundingError(sum, term, sum + term);
            sum += term;
        }
        return 2 * (sum + error);
    }

    /** Subtracts A(X) from sums that are each held as a double and its error, in twice the precision. */
    final void subtract(Matrix x, double[] sums, double[] errors) {
        double[] data = x.data();
        for (int s = 0; s < rowOf.length; s++) {
            double sum = sums[rowOf[s]];
            double error = errors[rowOf[s]];
            for (int k = start[s]; k < start[s + 1]; k++) {
                double term = -2 * half[k] * data[position[k]];
                error += Vectors.productError(-2 * half[k], data[position[k]], term)
                        + Vectors.roundingError(sum, term, sum + term);
                sum += term;
            }
            sums[rowOf[s]] = sum;
            errors[rowOf[s]] = error;
        }
    }

    /** Writes Σ yᵢAᵢ into a part of zeros. */
    final void adjoint(double[] y, Matrix result) {
        double[] data = result.data();
        for (int s = 0; s < rowOf.length; s++) {
            addSlice(y[rowOf[s]], s, data);
        }
        complete(result);
    }

    final void addSlice(double factor, int slice, double[] data) {
        for (int k = start[slice]; k < start[slice + 1]; k++) {
            data[position[k]] += factor * half[k];
        }
    }
}

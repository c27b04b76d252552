package org.facialreduction.core.newton;

import java.util.Arrays;
import java.util.List;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Matrix;

/**
 * What the rows hold in one part of the layout, as slices: one for each row that has entries there, the densest first.
 *
 * <p>A slice is stored as H with A = H + Hᵀ, so its diagonal is halved.
 */
abstract sealed class PartRows permits MatrixRows, ScalarRows {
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

    /** Takes the runs in the order of their rows. */
    PartRows(Layout layout, int part, List<Sparse> rows, List<Run> runs) {
        order = layout.indicesOf(part).length;
        int stride = part == layout.scalarPart() ? 0 : order;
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
                position[next] = layout.offsetOf(row.column(k)) + stride * layout.offsetOf(row.row(k));
                half[next++] = row.isOnDiagonal(k) ? row.value(k) / 2 : row.value(k);
            }
            starts[slices] = next;
        }
        rowOf = Arrays.copyOf(owners, slices);
        start = Arrays.copyOf(starts, slices + 1);
    }

    /** Returns the number of coordinates in the part. */
    abstract long dimension();

    /** Turns a sum of slices H into H + Hᵀ, in place. */
    abstract void complete(Matrix sum);

    /** Adds ⟨GᵀAᵢG, GᵀAⱼG⟩ to either (i, j) or (j, i) of the Schur complement. */
    abstract void addSchur(Kernels kernels, Matrix g, Matrix schur);

    /** Writes each GᵀAᵢG, packed, into column i of the target from a given row on. */
    abstract void writeScaled(Kernels kernels, Matrix g, Matrix target, int offset);

    /** Lists a symmetric part's coordinates in an orthonormal basis. */
    abstract void pack(Matrix part, double[] target, int offset);

    abstract Matrix unpack(double[] source, int offset);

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
        double[] data = x.data();
        for (int s = 0; s < rowOf.length; s++) {
            double sum = 0;
            double error = 0;
            for (int k = start[s]; k < start[s + 1]; k++) {
                double term = half[k] * data[position[k]];
                error += Vectors.roundingError(sum, term, sum + term);
                sum += term;
            }
            result[rowOf[s]] += 2 * (sum + error);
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

    /** Returns whether scaled rows take little more room, and their Gram product less time, than the sparse formulas. */
    final boolean isDense() {
        return 16L * half.length >= rowOf.length * dimension();
    }

    /** Adds the Gram matrix of one column for each slice to the Schur complement. */
    final void addGram(Kernels kernels, Matrix columns, Matrix schur) {
        Matrix gram = kernels.gram(columns);
        for (int s = 0; s < rowOf.length; s++) {
            for (int t = s; t < rowOf.length; t++) {
                schur.data()[rowOf[t] + rowOf[s] * schur.rows()] += gram.get(t, s);
            }
        }
    }
}

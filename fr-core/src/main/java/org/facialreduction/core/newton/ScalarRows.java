package org.facialreduction.core.newton;

import java.util.Arrays;
import java.util.List;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Matrix;

/** The rows' entries among the scalars. */
final class ScalarRows extends PartRows {
    ScalarRows(Layout layout, List<Sparse> rows, List<Run> runs) {
        super(layout, layout.scalarPart(), rows, runs);
    }

    @Override
    long dimension() {
        return order;
    }

    @Override
    void complete(Matrix sum) {
        Vectors.addScaled(sum.data(), 1, sum.data());
    }

    @Override
    void addSchur(Kernels kernels, Matrix g, Matrix schur) {
        if (isDense()) {
            Matrix columns = Matrix.zeros(order, rowOf.length);
            for (int s = 0; s < rowOf.length; s++) {
                write(s, g, columns.data(), s * order);
            }
            addGram(kernels, columns, schur);
            return;
        }
        double[] weighted = new double[order];
        for (int s = 0; s < rowOf.length; s++) {
            for (int k = start[s]; k < start[s + 1]; k++) {
                double w = g.data()[position[k]] * g.data()[position[k]];
                weighted[position[k]] = 2 * half[k] * w * w;
            }
            for (int t = s; t < rowOf.length; t++) {
                schur.data()[rowOf[t] + rowOf[s] * schur.rows()] += dot(t, weighted);
            }
            for (int k = start[s]; k < start[s + 1]; k++) {
                weighted[position[k]] = 0;
            }
        }
    }

    @Override
    void writeScaled(Kernels kernels, Matrix g, Matrix target, int offset) {
        for (int s = 0; s < rowOf.length; s++) {
            write(s, g, target.data(), offset + rowOf[s] * target.rows());
        }
    }

    private void write(int slice, Matrix g, double[] target, int offset) {
        for (int k = start[slice]; k < start[slice + 1]; k++) {
            double scale = g.data()[position[k]];
            target[offset + position[k]] = 2 * half[k] * scale * scale;
        }
    }

    @Override
    void pack(Matrix part, double[] target, int offset) {
        System.arraycopy(part.data(), 0, target, offset, order);
    }

    @Override
    Matrix unpack(double[] source, int offset) {
        return Matrix.wrap(order, 1, Arrays.copyOfRange(source, offset, offset + order));
    }
}

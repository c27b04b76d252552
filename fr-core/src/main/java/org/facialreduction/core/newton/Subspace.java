package org.facialreduction.core.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Matrix;

/** Independent symmetric rows Aᵢ as an operator A on dense matrices. Z lies in their span, and X in their kernel. */
public final class Subspace {
    public final Kernels kernels;
    public final Layout layout;
    public final int rowCount;
    public final PartRows[] parts;

    public Subspace(Kernels kernels, Layout layout, List<Sparse> rows) {
        this.kernels = kernels;
        this.layout = layout;
        rowCount = rows.size();
        List<List<PartRows.Run>> runs = new ArrayList<>();
        for (int p = 0; p < layout.partCount(); p++) {
            runs.add(new ArrayList<>());
        }
        for (int i = 0; i < rowCount; i++) {
            Sparse row = rows.get(i);
            int from = 0;
            while (from < row.size()) {
                int part = layout.partOf(row.row(from));
                int to = from + 1;
                while (to < row.size() && layout.partOf(row.row(to)) == part) {
                    to++;
                }
                runs.get(part).add(new PartRows.Run(i, from, to));
                from = to;
            }
        }
        parts = new PartRows[layout.partCount()];
        for (int p = 0; p < parts.length; p++) {
            parts[p] = p == layout.scalarPart()
                    ? new ScalarRows(layout, rows, runs.get(p))
                    : new MatrixRows(layout, p, rows, runs.get(p));
        }
    }

    /** Returns A(X). */
    public double[] apply(Blocks x) {
        double[] result = new double[rowCount];
        for (int p = 0; p < parts.length; p++) {
            parts[p].apply(x.part(p), result);
        }
        return result;
    }

    /** Returns A*(y). */
    public Blocks adjoint(double[] y) {
        Blocks result = Blocks.zeros(layout);
        for (int p = 0; p < parts.length; p++) {
            parts[p].adjoint(y, result.part(p));
        }
        return result;
    }

    /** Returns the rows GᵀAᵢG, packed, as columns. */
    public Matrix scaledRows(Blocks g) {
        if (rowCount > dimension()) {
            throw new ArithmeticException("the rows are dependent");
        }
        Matrix scaled = Matrix.zeros(Math.toIntExact(dimension()), rowCount);
        int offset = 0;
        for (int p = 0; p < parts.length; p++) {
            parts[p].writeScaled(kernels, g.part(p), scaled, offset);
            offset += (int) parts[p].dimension();
        }
        return scaled;
    }

    /** Returns a symmetric matrix's coordinates in an orthonormal basis. */
    public double[] pack(Blocks matrix) {
        double[] packed = new double[Math.toIntExact(dimension())];
        int offset = 0;
        for (int p = 0; p < parts.length; p++) {
            parts[p].pack(matrix.part(p), packed, offset);
            offset += (int) parts[p].dimension();
        }
        return packed;
    }

    public Blocks unpack(double[] packed) {
        Matrix[] matrices = new Matrix[parts.length];
        int offset = 0;
        for (int p = 0; p < parts.length; p++) {
            matrices[p] = parts[p].unpack(packed, offset);
            offset += (int) parts[p].dimension();
        }
        return new Blocks(layout, p -> matrices[p]);
    }

    /** Returns whether the rows are large and nearly full, so that only the backend gets through them quickly. */
    public boolean isLargeAndDense() {
        return entryCount() > Math.max(Projection.SMALL, dimension() * rowCount / 2);
    }

    public long entryCount() {
        return Arrays.stream(parts).mapToLong(part -> part.half.length).sum();
    }

    /** Returns the dimension of the space of matrices. */
    public long dimension() {
        long dimension = 0;
        for (PartRows part : parts) {
            dimension += part.dimension();
        }
        return dimension;
    }
}

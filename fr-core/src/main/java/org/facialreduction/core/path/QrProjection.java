package org.facialreduction.core.path;

import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** A projection through the QR factorisation of the scaled rows, written out densely. Nothing is squared. */
final class QrProjection implements Projection {
    private final Subspace subspace;
    private final int[] offsets;
    private final Matrix q;
    private final Matrix lower;

    QrProjection(Subspace subspace, Blocks g) {
        this.subspace = subspace;
        if (subspace.rowCount > subspace.dimension()) {
            throw new ArithmeticException("the rows are dependent");
        }
        offsets = new int[subspace.parts.length + 1];
        Matrix scaled = Matrix.zeros(Math.toIntExact(subspace.dimension()), subspace.rowCount);
        for (int p = 0; p < subspace.parts.length; p++) {
            subspace.parts[p].writeScaled(subspace.kernels, g.part(p), scaled, offsets[p]);
            offsets[p + 1] = offsets[p] + (int) subspace.parts[p].dimension();
        }
        Backend.Qr qr = subspace.kernels.backend().qr(scaled);
        q = qr.q();
        lower = qr.r().transpose();
    }

    @Override
    public Split split(Blocks v, double[] c) {
        double[] packed = new double[q.rows()];
        for (int p = 0; p < subspace.parts.length; p++) {
            subspace.parts[p].pack(v.part(p), packed, offsets[p]);
        }
        double[] u = Vectors.addScaled(Matrices.transposeTimes(q, packed), -1, Matrices.solveLower(lower, c));
        double[] z = Matrices.times(q, u);
        return new Split(
                Matrices.solveLowerTransposed(lower, u),
                new Blocks(subspace.layout, p -> subspace.parts[p].unpack(z, offsets[p])));
    }
}

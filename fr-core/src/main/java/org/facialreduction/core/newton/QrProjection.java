package org.facialreduction.core.newton;

import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** A projection through the QR factorisation of the scaled rows, written out densely. Nothing is squared. */
final class QrProjection implements Projection {
    private final Subspace subspace;
    private final Matrix q;
    private final Matrix lower;

    QrProjection(Subspace subspace, Blocks g) {
        this.subspace = subspace;
        Backend.Qr qr = subspace.kernels.backend().qr(subspace.scaledRows(g));
        q = qr.q();
        lower = qr.r().transpose();
    }

    @Override
    public Split split(Blocks v, double[] c) {
        double[] u = Vectors.addScaled(Matrices.transposeTimes(q, subspace.pack(v)), -1, Matrices.solveLower(lower, c));
        return new Split(Matrices.solveLowerTransposed(lower, u), subspace.unpack(Matrices.times(q, u)));
    }
}

package org.facialreduction.core.newton;

import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** A projection through the QR factorisation of the scaled rows, written out densely. Nothing is squared. */
public final class QrProjection implements Projection {
    private final Subspace subspace;
    private final Scaling g;
    private final Matrix q;
    private final Matrix lower;

    public QrProjection(Subspace subspace, Scaling g) {
        this.subspace = subspace;
        this.g = g;
        Backend.Qr qr = subspace.kernels().backend().qr(subspace.scaledRows(g));
        q = qr.q();
        lower = qr.r().transpose();
    }

    @Override
    public Split split(Blocks v, double[] c) {
        double[] u = Vectors.addScaled(Matrices.transposeTimes(q, v.pack()), -1, Matrices.solveLower(lower, c));
        return new Split(Matrices.solveLowerTransposed(lower, u), Blocks.unpack(v.layout(), Matrices.times(q, u)));
    }

    /** One solve is backward stable, and leaves nothing to refine. */
    @Override
    public Refined split(Blocks v, double[] c, double goal) {
        Split split = split(v, c);
        return new Refined(
                split, Vectors.norm(Vectors.addScaled(subspace.apply(v.copy().add(-1, split.z()), g), -1, c)), 0);
    }
}

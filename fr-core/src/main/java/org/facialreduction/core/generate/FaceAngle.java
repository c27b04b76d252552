package org.facialreduction.core.generate;

import org.facialreduction.api.Basis;
import org.facialreduction.api.Face;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** The distance between two faces of one cone, whatever their bases. */
public final class FaceAngle {
    private FaceAngle() {}

    /**
     * Returns the largest principal angle in any block, in radians; π/2 if the ranks differ. It is computed from its
     * sine, so that a small angle is accurate to rounding.
     *
     * @throws IllegalArgumentException if the faces belong to different cones
     */
    public static double between(Face first, Face second, Backend backend) {
        if (!first.bases().stream()
                .map(Basis::rows)
                .toList()
                .equals(second.bases().stream().map(Basis::rows).toList())) {
            throw new IllegalArgumentException(
                    "the faces belong to different cones: " + first.bases() + " and " + second.bases());
        }
        double sine = 0;
        for (int block = 0; block < first.bases().size(); block++) {
            sine = Math.max(sine, sine(first.bases().get(block), second.bases().get(block), backend));
        }
        return Math.asin(Math.min(1, sine));
    }

    private static double sine(Basis first, Basis second, Backend backend) {
        if (first.columns() != second.columns()) {
            return 1;
        }
        if (first.equals(second) || first.columns() == first.rows()) {
            return 0;
        }
        if (first.isComplex() || second.isComplex()) {
            return sine(RealEmbedding.embed(first), RealEmbedding.embed(second), backend);
        }
        Kernels kernels = new Kernels(backend);
        Matrix u = backend.qr(Matrices.of(first)).q();
        Matrix outside = backend.qr(Matrices.of(second)).q();
        Matrix inside = kernels.times(u, kernels.transposeTimes(u, outside));
        Vectors.addScaled(outside.data(), -1, inside.data());
        return Math.sqrt(Vectors.maxAbs(backend.eigenvalues(kernels.gram(outside))));
    }
}

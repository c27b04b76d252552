package org.facialreduction.core.cone;

import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;

/**
 * Two interior points in Nesterov-Todd form, X = GDGᵀ and Z = G⁻ᵀDG⁻¹. Near a central path D is nearly a multiple of
 * the identity, so a step in these coordinates is well conditioned however near the boundary X and Z are.
 */
@SuppressWarnings("ArrayRecordComponent")
public record ScaledPair(Scaling g, double[] d) {
    /** Returns X = Z = I. */
    public static ScaledPair identity(Layout layout) {
        return new ScaledPair(Scaling.identity(layout), Vectors.filled(layout.degree(), 1));
    }

    /** Returns D as a new block vector. */
    public Blocks point() {
        return Blocks.diagonal(g.layout(), d);
    }

    public Blocks x(Kernels kernels) {
        return g.outer(kernels, d);
    }

    /**
     * Moves to another pair, which is given in the present scaled coordinates.
     *
     * @param root an L with LLᵀ = X
     * @param product the spectrum of LᵀZL, which is positive
     */
    public ScaledPair moveTo(Kernels kernels, Scaling root, Spectrum product) {
        double[] next = Vectors.map(product.values(), Math::sqrt);
        Scaling change = root.times(kernels, product.vectors()).scaleColumns(Vectors.map(next, v -> 1 / Math.sqrt(v)));
        return new ScaledPair(g.times(kernels, change), next);
    }
}

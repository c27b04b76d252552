package org.facialreduction.core.cone;

import java.util.Arrays;
import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;

/**
 * Two interior points in scaled form, X = GDGᵀ and Z = G⁻ᵀDG⁻¹. Near a central path D is nearly a multiple of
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
        Layout layout = g.layout();
        Cone.Pair[] parts = new Cone.Pair[layout.partCount()];
        Arrays.setAll(parts, p -> layout.algebra(p)
                .moved(
                        kernels,
                        g.part(p),
                        root.part(p),
                        new Backend.Eigen(
                                layout.gather(product.values(), p),
                                product.vectors().part(p))));
        return of(layout, parts);
    }

    /** The same for X and Z themselves; nothing unless they are interior. The scalars, which cost least, are asked first. */
    public Optional<ScaledPair> moveTo(Kernels kernels, Blocks x, Blocks z) {
        Layout layout = g.layout();
        Cone.Pair[] parts = new Cone.Pair[layout.partCount()];
        for (int p = parts.length - 1; p >= 0; p--) {
            Optional<Cone.Pair> next = layout.cone(p).moved(kernels, part(p), x.part(p), z.part(p));
            if (next.isEmpty()) {
                return Optional.empty();
            }
            parts[p] = next.get();
        }
        return Optional.of(of(layout, parts));
    }

    private static ScaledPair of(Layout layout, Cone.Pair[] parts) {
        double[] d = new double[layout.degree()];
        for (int p = 0; p < parts.length; p++) {
            layout.scatter(parts[p].d(), p, d);
        }
        return new ScaledPair(new Scaling(layout, p -> parts[p].g()), d);
    }

    /** Returns the x + z of Newton's step to the point μ of the central path. */
    public Blocks centring(double mu) {
        return new Blocks(g.layout(), p -> cone(p).centring(part(p), mu));
    }

    /** Returns Mehrotra's correction to that, for a step that is predicted to be (x, z). */
    public Blocks correction(Kernels kernels, Blocks x, Blocks z) {
        return new Blocks(g.layout(), p -> cone(p).correction(kernels, part(p), x.part(p), z.part(p)));
    }

    /** The same for x = −D − z. */
    public Blocks correction(Kernels kernels, Blocks z) {
        return new Blocks(g.layout(), p -> cone(p).correction(kernels, part(p), z.part(p)));
    }

    /** Returns about the step along a scaled change at which a side's point leaves its cone; infinite if no step does. */
    public double reach(Kernels kernels, Side side, Blocks change) {
        double reach = Double.POSITIVE_INFINITY;
        for (int p = g.layout().partCount() - 1; p >= 0; p--) {
            reach = cone(p).reach(kernels, part(p), side, change.part(p), reach);
        }
        return reach;
    }

    /** The same for both sides, along x and z = −D − x. */
    public Cone.Reach reach(Kernels kernels, Blocks x) {
        Cone.Reach reach = new Cone.Reach(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        for (int p = g.layout().partCount() - 1; p >= 0; p--) {
            reach = cone(p).reach(kernels, part(p), x.part(p), reach);
        }
        return reach;
    }

    private Cone cone(int part) {
        return g.layout().cone(part);
    }

    private Cone.Pair part(int part) {
        return new Cone.Pair(g.part(part), g.layout().gather(d, part));
    }
}

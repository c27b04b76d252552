package org.facialreduction.core.cone;

import java.util.function.IntFunction;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.spi.Matrix;

/** A linear map G of a {@link Layout}'s cone onto itself, with each part in its {@link Cone}'s form. */
public final class Scaling {
    private final Layout layout;
    private final Matrix[] parts;

    public Scaling(Layout layout, IntFunction<Matrix> part) {
        this.layout = layout;
        parts = layout.each(part);
    }

    public static Scaling identity(Layout layout) {
        return new Scaling(layout, p -> layout.cone(p).identityScaling());
    }

    public Layout layout() {
        return layout;
    }

    public Matrix part(int part) {
        return parts[part];
    }

    /** Returns GH, or a scaling that agrees with it on all diagonal vectors. */
    public Scaling times(Kernels kernels, Scaling h) {
        return new Scaling(layout, p -> layout.algebra(p).compose(kernels, parts[p], h.parts[p]));
    }

    /** Returns GF for a positive diagonal F, in the same sense. */
    public Scaling scaleColumns(double[] f) {
        return new Scaling(layout, p -> layout.cone(p).composeDiagonal(parts[p], layout.gather(f, p)));
    }

    /** Returns GDGᵀ for a diagonal D. */
    public Blocks outer(Kernels kernels, double[] d) {
        return Blocks.diagonal(layout, d).expand(kernels, this);
    }
}

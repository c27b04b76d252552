package org.facialreduction.check;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Side;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** A face of a cone that is not symmetric. From its first cut on, it is one that selects scalars. */
final class FlatFace implements FloatingFace {
    private final Backend backend;
    private final NonsymmetricCone cone;
    private final ScalarFace scalars;
    private boolean flat;

    /** What is left, if the last step was the first cut. */
    private int @Nullable [] first;

    FlatFace(Backend backend, NonsymmetricCone cone) {
        this.backend = backend;
        this.cone = cone;
        scalars = new ScalarFace(cone.size());
    }

    @Override
    public void step(@Nullable Basis kernel) {
        first = kernel == null || flat ? null : kernel.pivots().orElseThrow();
        flat |= kernel != null;
        scalars.step(kernel);
    }

    /** A scalar that the others take with them needs no weight of its own. */
    @Override
    public double least(Matrix w) {
        int[] left = first;
        if (left == null) {
            return scalars.least(w);
        }
        if (left.length == 0) {
            return cone.on(Side.DUAL).least(backend, w, 0);
        }
        IntPredicate cut = cut(left);
        return !cone.leaves(cut, left)
                ? Double.NEGATIVE_INFINITY
                : IntStream.range(0, cone.size())
                        .filter(cut)
                        .filter(i -> !cone.leaves(j -> j != i && cut.test(j), left))
                        .mapToDouble(i -> w.get(0, i))
                        .min()
                        .orElseThrow();
    }

    private IntPredicate cut(int[] left) {
        return i -> cone.isSigned(i) && Arrays.stream(left).noneMatch(j -> j == i);
    }

    @Override
    public Matrix residual(Matrix w, DoubleUnaryOperator coefficient) {
        int[] left = first;
        if (left == null || left.length == 0) {
            return scalars.residual(w, coefficient);
        }
        return Matrix.wrap(
                1,
                cone.size(),
                Dense.vector(cone.size(), i -> cut(left).test(i) ? Math.min(0, w.get(0, i)) : w.get(0, i)));
    }

    @Override
    public double distanceTo(Basis other) {
        return scalars.distanceTo(other);
    }
}

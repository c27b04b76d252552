package org.facialreduction.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** A face that selects scalars. */
final class ScalarFace implements FloatingFace {
    private int[] before;
    private int[] kept;

    /** Starts with this many scalars. */
    ScalarFace(int count) {
        kept = IntStream.range(0, count).toArray();
        before = kept;
    }

    @Override
    public void step(@Nullable Basis kernel) {
        before = kept;
        if (kernel != null) {
            kept = Arrays.stream(kernel.pivots().orElseThrow())
                    .map(i -> before[i])
                    .toArray();
        }
    }

    @Override
    public double least(Matrix w) {
        BitSet stays = members(kept);
        return Arrays.stream(before)
                .filter(i -> !stays.get(i))
                .mapToDouble(i -> w.get(0, i))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public Matrix residual(Matrix w, DoubleUnaryOperator coefficient) {
        Matrix residual = Matrix.zeros(1, w.columns());
        for (int i : kept) {
            residual.set(0, i, w.get(0, i));
        }
        return residual;
    }

    @Override
    public double distanceTo(Basis other) {
        return members(kept).equals(members(other.pivots().orElseThrow())) ? 0 : 1;
    }

    private static BitSet members(int[] indices) {
        BitSet members = new BitSet();
        Arrays.stream(indices).forEach(members::set);
        return members;
    }
}

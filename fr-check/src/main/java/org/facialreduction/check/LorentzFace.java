package org.facialreduction.check;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** A face of a second-order cone: all of it, a ray or the origin. Its coordinates share one unit. */
final class LorentzFace implements FloatingFace {
    private final LorentzCone cone;
    private int before;
    private int rank;

    /** The ray, of length 1, once there is one; else zero. */
    private double[] ray;

    LorentzFace(LorentzCone cone) {
        this.cone = cone;
        rank = cone.size();
        before = rank;
        ray = new double[rank];
    }

    @Override
    public void step(@Nullable Basis kernel) {
        before = rank;
        if (kernel != null) {
            rank = kernel.columns();
            ray = rank == 1 ? normalized(kernel) : ray;
        }
    }

    @Override
    public double least(Matrix w) {
        if (before == rank) {
            return Double.POSITIVE_INFINITY;
        }
        if (before == 1) {
            return dot(ray, w, x -> x);
        }
        return rank == 0 ? cone.least(w) : dot(normal(), w, x -> x);
    }

    @Override
    public Matrix residual(Matrix w, DoubleUnaryOperator coefficient) {
        if (rank != 1) {
            return rank == 0 ? Matrix.zeros(1, ray.length) : w;
        }
        // On the ray, w has no part along it; on the way there, no part but along the ray's normal.
        boolean onRay = before == 1;
        double[] line = onRay ? ray : normal();
        double along = coefficient.applyAsDouble(onRay ? 1 : -1) * dot(line, w, coefficient);
        double[] residual = new double[line.length];
        Arrays.setAll(residual, i -> (onRay ? 0 : w.get(0, i)) + along * coefficient.applyAsDouble(line[i]));
        return Matrix.wrap(1, residual.length, residual);
    }

    @Override
    public double distanceTo(Basis other) {
        if (rank != 1) {
            return 0;
        }
        double[] difference = normalized(other);
        Arrays.setAll(difference, i -> difference[i] - ray[i]);
        return Dense.norm(Matrix.wrap(1, ray.length, difference));
    }

    private double[] normal() {
        double[] normal = new double[ray.length];
        Arrays.setAll(normal, i -> cone.sign(i) * ray[cone.mirror(i)]);
        return normal;
    }

    private static double dot(double[] line, Matrix w, DoubleUnaryOperator coefficient) {
        return IntStream.range(0, line.length)
                .mapToDouble(i -> coefficient.applyAsDouble(line[i]) * w.get(0, i))
                .sum();
    }

    private static double[] normalized(Basis column) {
        Matrix v = Dense.of(column);
        double norm = Dense.norm(v);
        return Arrays.stream(v.data()).map(x -> x / norm).toArray();
    }
}

package org.facialreduction.core.splitting;

import java.util.Arrays;
import org.facialreduction.api.Side;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Tolerances;

/**
 * Looks for a point well inside a side, by the same splitting without an objective. The side's equations are made homogeneous:
 * with an offset v₀ and a subspace L, it wants v in L + τv₀ with v ⪰ e and τ ≥ 1. The scale is free then, and v/τ will do
 * as soon as half of the margin is met. On a thin set v has far to go, so the margin shrinks as the steps go by.
 */
final class Centring {
    /** The share of the margin that is enough. */
    private static final double ENOUGH = 0.5;

    /** The margin is divided by four whenever the steps have doubled, from so many on. */
    private static final int FIRST_SHRINKING = 16;

    private final Model model;
    final Side side;
    private final Bound bound;
    private Anderson anderson;
    private double[] margin;

    /** The side's point nearest to the origin, as a direction and a length. */
    private final double[] offset;

    private final double length;

    /** The iterate, with τ in its last place. */
    private double[] w;

    private int steps;

    Centring(Model model, Bound bound) {
        this.model = model;
        side = bound.side;
        this.bound = bound;
        anderson = new Anderson(model.space);
        margin = model.space.identity();
        double[] nearest =
                side == Side.PRIMAL ? model.nearestPrimal(new double[margin.length]) : inKernel(inKernel(model.c));
        double norm = Vectors.norm(nearest);
        boolean vanishes = norm <= (side == Side.PRIMAL ? 0 : Tolerances.CANCELLATION * Vectors.norm(model.c));
        length = vanishes ? Math.max(1, norm) : norm;
        offset = Vectors.scaled(1 / length, nearest);
        w = Arrays.copyOf(margin, margin.length + 1);
        w[margin.length] = 1;
    }

    int rounds() {
        return steps / Iteration.STEPS_PER_ROUND;
    }

    /** Takes some steps, and returns whether the bound has its centre. */
    boolean round() {
        for (int k = 0; k < Iteration.STEPS_PER_ROUND && !bound.hasCentre(); k++) {
            step();
        }
        return bound.hasCentre();
    }

    private void step() {
        if (steps >= FIRST_SHRINKING && Integer.bitCount(steps) == 1) {
            margin = Vectors.scaled(ENOUGH * ENOUGH, margin);
            anderson = new Anderson(model.space);
        }
        int n = margin.length;
        double[] v = Arrays.copyOf(w, n);
        double[] x = steps == 0 ? v.clone() : aboveMargin(v);
        double tau = Math.max(1, w[n]);
        double[] reflected = Vectors.addScaled(Vectors.scaled(2, x), -1, v);
        double along = (Vectors.dot(offset, reflected) + 2 * tau - w[n]) / (1 + Vectors.dot(offset, offset));
        double[] u = inKernel(reflected);
        u = Vectors.addScaled(side == Side.PRIMAL ? u : Vectors.addScaled(reflected, -1, u), along, offset);
        double scale = length / Math.max(along, ENOUGH);
        if (steps++ % 2 == 0 && bound.offerCentre(Vectors.scaled(scale, u), Vectors.scaled(ENOUGH * scale, margin))) {
            return;
        }
        double[] f = Arrays.copyOf(Vectors.addScaled(u, -1, x), n + 1);
        f[n] = along - tau;

        w = anderson.next(w, f);
    }

    /** Projects on e + K, or on e + K* by Moreau's identity. */
    private double[] aboveMargin(double[] v) {
        double[] excess = Vectors.addScaled(v.clone(), -1, margin);
        return side == Side.PRIMAL
                ? Vectors.addScaled(ConeProjection.of(model.space, excess), 1, margin)
                : Vectors.addScaled(ConeProjection.of(model.space, Vectors.scaled(-1, excess)), 1, v);
    }

    private double[] inKernel(double[] v) {
        double[] part = v.clone();
        model.equations.project(part, new double[model.b.length]);
        return part;
    }
}

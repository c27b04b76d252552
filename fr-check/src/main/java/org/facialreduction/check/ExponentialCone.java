package org.facialreduction.check;

import java.util.function.IntPredicate;
import org.facialreduction.api.Block;

/**
 * The (u, v, w) with w ≥ v log(v/u), or in the dual cone the (u, w, v) with w ≥ v log(v/u) − v. Java's logarithm is right
 * to one unit in the last place.
 */
record ExponentialCone(Block.Exponential block) implements NonsymmetricCone {
    /** Returns the place of v. */
    private int inner() {
        return block.dual() ? 2 : 1;
    }

    @Override
    public boolean isSigned(int index) {
        return index == 0 || index == inner();
    }

    /** Either sign takes v to zero, and then w is nonnegative. */
    @Override
    public boolean survives(int index, IntPredicate vanishes) {
        return index != inner() && !(index == 0 && vanishes.test(0));
    }

    @Override
    public double[] tolerating(double violation) {
        return Dense.vector(size(), k -> -violation / Math.sqrt(size()));
    }

    /** The worst case has u and w lowered, and by convexity v at one of its ends. */
    @Override
    public boolean clears(double[] x, double[] margins, double rounding) {
        int v = inner();
        double u = x[0] - margins[0];
        double w = x[3 - v] - margins[3 - v];
        return contains(u, x[v] - margins[v], w, rounding) && contains(u, x[v] + Math.abs(margins[v]), w, rounding);
    }

    /** Each number may have been rounded once. A ratio that is raised to the normal range errs on the safe side. */
    private boolean contains(double u, double v, double w, double rounding) {
        double log = Math.log(Math.max(v / u, Double.MIN_NORMAL));
        double error = Rounding.up(Rounding.ofProducts(8) * (Math.abs(w) + v * (Math.abs(log) + 1)));
        return u > 0
                && v > 0
                && Double.isFinite(u + error)
                && w - v * (block.dual() ? log - 1 : log) > rounding * error;
    }
}

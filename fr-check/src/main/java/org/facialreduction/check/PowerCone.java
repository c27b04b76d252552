package org.facialreduction.check;

import java.util.List;
import java.util.function.IntPredicate;
import org.facialreduction.api.Block;

/**
 * The points with Σ αᵢ log(xᵢ/‖r‖) ≥ 0, where r is the rest; in the dual cone each xᵢ is divided by its αᵢ. The weights may
 * be any that round to the block's doubles.
 */
record PowerCone(Block.Power block) implements NonsymmetricCone {
    @Override
    public boolean isSigned(int index) {
        return index < block.weights().size();
    }

    @Override
    public boolean survives(int index, IntPredicate vanishes) {
        return isSigned(index) && !vanishes.test(index);
    }

    @Override
    public double[] tolerating(double violation) {
        return Dense.vector(
                size(),
                k -> isSigned(k) ? -violation / Math.sqrt(block.weights().size()) : 0);
    }

    /** The worst case has the xᵢ lowered, and the others' magnitudes raised. */
    @Override
    public boolean clears(double[] x, double[] margins, double rounding) {
        List<Double> weights = block.weights();
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double radius = Math.max(
                Double.MIN_NORMAL,
                Rounding.norm(Dense.vector(size(), k -> isSigned(k) ? 0 : Math.abs(x[k]) + margins[k])));
        double sum = 0;
        double terms = 1;
        for (int i = 0; i < weights.size(); i++) {
            double alpha = weights.get(i) / total;
            double ratio = (x[i] - margins[i]) / radius;
            if (!(ratio >= Double.MIN_NORMAL && x[i] - margins[i] <= Double.MAX_VALUE)) {
                return false;
            }
            double log = Math.log(Math.min(Double.MAX_VALUE, block.dual() ? ratio / alpha : ratio));
            sum += alpha * log;
            terms += alpha * Math.abs(log);
        }
        return sum > rounding * Rounding.ofProducts(4 * size()) * terms;
    }
}

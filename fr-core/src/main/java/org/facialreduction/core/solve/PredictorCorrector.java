package org.facialreduction.core.solve;

import java.util.Optional;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;

/** One step of Mehrotra's method in Nesterov-Todd scaling, with separate lengths for the two sides. */
final class PredictorCorrector {
    /** A step goes this share of the way to the boundary: the first after a short step, the second after a full one. */
    private static final double CAUTIOUS = 0.9;

    private static final double BOLD = 0.99;

    /** The way to the boundary is estimated. A step that overshoots is shortened by this factor, a few times. */
    private static final double RETREAT = 0.8;

    private static final int RETREATS = 8;

    /** A further corrector is kept if it lengthens the steps at all, and followed by another if by this much. */
    private static final double WORTHWHILE = 1.02;

    /** σ is this power of the share of the gap that the predictor leaves, or up to the third after a long one. */
    private static final double LEAST_EXPONENT = 1.5;

    /** The iterate after a step, and the share of the primal residual that should be left. */
    record Step(Iterate to, double primalShare) {}

    private PredictorCorrector() {}

    /** Takes a step with up to so many correctors; nothing if rounding allows none. */
    static Optional<Step> from(Iterate at, NewtonSystem system, int correctors) {
        Direction predictor = system.predictor();
        double target = sigma(at, predictor) * at.mu;
        double[] d = at.pair.d();
        double[] centre = Vectors.map(d, v -> target / v - v);
        Kernels kernels = at.problem.kernels;
        // Here x = −D − z, so the second-order term −x∘z is z∘z + D∘z, at half the cost.
        Blocks z = predictor.z();
        Direction best = system.towards(
                at.problem.dropFree(z.product(kernels, z).divide(d).add(1, z)).add(1, centre));
        for (int k = 1; k < correctors && BOLD * best.reach() < CAUTIOUS; k++) {
            Direction next = system.towards(
                    best.x().product(kernels, best.z()).divide(d).times(-1).add(1, centre));
            double gain = length(next) / length(best);
            best = gain > 1 ? next : best;
            if (!(gain > WORTHWHILE)) {
                break;
            }
        }
        return along(at, system, best);
    }

    /** Takes a step towards both sides' equations that leaves the gap as it is. */
    static Optional<Step> centring(Iterate at, NewtonSystem system) {
        double[] centre = Vectors.map(at.pair.d(), v -> at.mu / v - v);
        return along(at, system, system.towards(Blocks.diagonal(at.problem.layout, centre)));
    }

    private static Optional<Step> along(Iterate at, NewtonSystem system, Direction best) {
        double share = CAUTIOUS + (BOLD - CAUTIOUS) * best.reach();
        boolean careful = system.method() != NewtonSystem.Method.CHOLESKY || at.problem.isSmall();
        double shortening = 1;
        for (int k = 0; k < RETREATS; k++, shortening *= RETREAT) {
            double primalStep = shortening * best.primalStep(share);
            Optional<Iterate> next = at.moved(best, primalStep, shortening * best.dualStep(share), careful);
            if (next.isPresent()) {
                return Optional.of(new Step(next.get(), 1 - primalStep));
            }
        }
        return Optional.empty();
    }

    private static double length(Direction direction) {
        return direction.primalStep(1) * direction.dualStep(1);
    }

    /** Returns σ: the less the predictor gains, the more of the step goes into centring. */
    private static double sigma(Iterate at, Direction predictor) {
        double[] d = at.pair.d();
        double primal = predictor.primalStep(1);
        double dual = predictor.dualStep(1);
        Blocks z = predictor.z();
        // ⟨D + px, D + qz⟩ with x = −D − z, in the cones.
        double squares = z.dot(z) - at.problem.freeSquares(z);
        double cones =
                (1 - primal) * Vectors.dot(d, d) + (dual - primal - primal * dual) * z.dot(d) - primal * dual * squares;
        double left = d.length == 0 ? 0 : Math.max(0, Math.min(1, cones / Vectors.dot(d, d)));
        return Math.pow(left, Math.max(LEAST_EXPONENT, 3 * predictor.reach() * predictor.reach()));
    }
}

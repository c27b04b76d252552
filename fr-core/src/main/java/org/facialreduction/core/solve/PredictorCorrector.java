package org.facialreduction.core.solve;

import java.util.Optional;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.dense.Vectors;

/** One step of Mehrotra's method in Nesterov-Todd scaling, with separate lengths for the two sides. */
final class PredictorCorrector {
    /** A step goes this share of the way to the boundary: the first after a short step, the second after a full one. */
    private static final double CAUTIOUS = Double.parseDouble(System.getProperty("CA", "0.9"));

    private static final double BOLD = Double.parseDouble(System.getProperty("BO", "0.99"));

    /** The way to the boundary is estimated. A step that overshoots is shortened by this factor, a few times. */
    private static final double RETREAT = 0.8;

    private static final int RETREATS = 8;

    /** A further corrector is kept if it lengthens the steps at all, and followed by another if by this much. */
    private static final double WORTHWHILE = 1.02;

    /** The iterate after a step, and the share of the primal residual that should be left. */
    record Step(Iterate to, double primalShare) {}

    private PredictorCorrector() {}

    /** Takes a step with up to so many correctors; nothing if rounding allows none. */
    static Optional<Step> from(Iterate at, NewtonSystem system, int correctors) {
        Direction predictor = system.predictor();
        double target = centring(at, predictor) * at.mu;
        Direction best = corrector(at, system, predictor, target);
        for (int k = 1; k < correctors && BOLD * best.reach() < CAUTIOUS; k++) {
            Direction next = corrector(at, system, best, target);
            double gain = length(next) / length(best);
            best = gain > 1 ? next : best;
            if (!(gain > WORTHWHILE)) {
                break;
            }
        }
        double share = CAUTIOUS + (BOLD - CAUTIOUS) * best.reach();
        double shortening = 1;
        for (int k = 0; k < RETREATS; k++, shortening *= RETREAT) {
            double primalStep = shortening * best.primalStep(share);
            Optional<Iterate> next = at.moved(best, primalStep, shortening * best.dualStep(share));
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
    private static double centring(Iterate at, Direction predictor) {
        double[] d = at.pair.d();
        Blocks x = predictor.x().times(predictor.primalStep(1)).add(1, d);
        Blocks z = predictor.z().times(predictor.dualStep(1)).add(1, d);
        double cones = x.dot(z) - at.problem.onFree(x).dot(z);
        double left = d.length == 0 ? 0 : Math.max(0, Math.min(1, cones / Vectors.dot(d, d)));
        return Math.pow(
                left,
                Math.max(Double.parseDouble(System.getProperty("EX", "1")), 3 * predictor.reach() * predictor.reach()));
    }

    /** Aims at XZ = target·I, with the second-order term of an earlier direction. */
    private static Direction corrector(Iterate at, NewtonSystem system, Direction earlier, double target) {
        Blocks secondOrder = earlier.x().product(at.problem.kernels, earlier.z());
        return system.towards(secondOrder.times(-1).add(1, Vectors.map(at.pair.d(), v -> target - v * v)));
    }
}

package org.facialreduction.core.solve;

import java.util.Optional;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;

/** One step of Mehrotra's method in Nesterov-Todd scaling, with separate lengths for the two sides. */
final class PredictorCorrector {

    /** A further corrector is kept if it lengthens the steps at all, and followed by another if by this much. */
    private static final double WORTHWHILE = 1.02;

    /** The iterate after a step, and the share of the primal residual that should be left. */
    record Step(ScaledIterate to, double primalShare) {}

    private PredictorCorrector() {}

    /** Takes a step with up to so many correctors; nothing if rounding allows none. */
    static Optional<Step> from(NewtonSystem system, int correctors) {
        ScaledIterate at = system.at;
        Direction predictor = system.predictor();
        double target = sigma(at, predictor) * at.mu;
        double[] d = at.pair.d();
        double[] centre = Vectors.map(d, v -> target / v - v);
        Kernels kernels = at.problem.kernels;
        // Here x = −D − z, so the second-order term −x∘z is z∘z + D∘z, at half the cost.
        Blocks z = predictor.z();
        Direction best = system.towards(
                at.problem.dropFree(z.product(kernels, z).divide(d).add(1, z)).add(1, centre));
        for (int k = 1; k < correctors && best.stride().isShort(); k++) {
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
    static Optional<Step> centring(NewtonSystem system) {
        ScaledIterate at = system.at;
        double[] centre = Vectors.map(at.pair.d(), v -> at.mu / v - v);
        return along(at, system, system.towards(Blocks.diagonal(at.problem.layout, centre)));
    }

    private static Optional<Step> along(ScaledIterate at, NewtonSystem system, Direction best) {
        boolean careful = system.method() != NewtonSystem.Method.CHOLESKY || at.problem.isSmall();
        return best.stride()
                .take((primal, dual) -> at.moved(best, primal, dual, careful).map(next -> new Step(next, 1 - primal)));
    }

    private static double length(Direction direction) {
        return direction.stride().primal() * direction.stride().dual();
    }

    private static double sigma(ScaledIterate at, Direction predictor) {
        double[] d = at.pair.d();
        double primal = predictor.stride().primal();
        double dual = predictor.stride().dual();
        Blocks z = predictor.z();
        // ⟨D + px, D + qz⟩ with x = −D − z, in the cones.
        double squares = z.dot(z) - at.problem.freeSquares(z);
        double cones =
                (1 - primal) * Vectors.dot(d, d) + (dual - primal - primal * dual) * z.dot(d) - primal * dual * squares;
        return Stride.sigma(d.length == 0 ? 0 : cones / Vectors.dot(d, d), predictor.stride());
    }
}

package org.facialreduction.core.engine;

import java.util.Optional;

/**
 * How far a direction can be followed, and the rules for how far it is.
 *
 * @param primalReach the step at which X leaves the cone; infinite if it never does
 * @param dualReach the same for Z
 */
record StepLengths(double primalReach, double dualReach) {
    /** A step goes this share of the way to the boundary: the first after a short step, the second after a full one. */
    private static final double CAUTIOUS = 0.9;

    private static final double BOLD = 0.99;

    /** The way to the boundary is estimated. A step that overshoots is shortened by this factor, a few times. */
    private static final double RETREAT = 0.8;

    private static final int RETREATS = 8;

    /** σ is this power of the share of the gap that the predictor leaves, or up to the third after a long one. */
    private static final double LEAST_EXPONENT = 1.5;

    /** Steps of two lengths, which give nothing if they leave the cone. */
    interface Move<T> {
        Optional<T> by(double primalStep, double dualStep);
    }

    double primal() {
        return Math.min(1, primalReach);
    }

    double dual() {
        return Math.min(1, dualReach);
    }

    /** Returns the longest step, up to 1, that both can take. */
    double reach() {
        return Math.min(primal(), dual());
    }

    boolean isShort() {
        return BOLD * reach() < CAUTIOUS;
    }

    /** Moves most of the way to the boundary; nothing if rounding allows no step. */
    <T> Optional<T> take(Move<T> move) {
        double share = CAUTIOUS + (BOLD - CAUTIOUS) * reach();
        Optional<T> next = Optional.empty();
        double shortening = 1;
        for (int k = 0; k < RETREATS && next.isEmpty(); k++, shortening *= RETREAT) {
            next = move.by(shortening * Math.min(1, share * primalReach), shortening * Math.min(1, share * dualReach));
        }
        return next;
    }

    /** Returns σ, if a predictor leaves this share of the gap: the less it gains, the more of the step goes into centring. */
    static double sigma(double left, StepLengths predictor) {
        return Math.pow(
                Math.max(0, Math.min(1, left)), Math.max(LEAST_EXPONENT, 3 * predictor.reach() * predictor.reach()));
    }
}

package org.facialreduction.core.engine;

import java.util.Optional;
import org.facialreduction.core.cone.Blocks;

/** The Newton equations at one iterate, factorised once for all its directions. */
sealed interface NewtonSystem permits ScaledSystem, PlainSystem {
    /** A solution of the equations. */
    interface Direction {
        /** Returns how far it can be followed. */
        StepLengths lengths();

        /** Returns the iterate after steps of two lengths, unless that leaves the cone. */
        Optional<Iterate> moved(double primalStep, double dualStep);
    }

    /** The direction towards the optimum, which only steers. */
    interface Predictor {
        StepLengths lengths();

        /** Returns the share of the gap that its longest steps would leave. */
        double gapLeft();

        /** Returns the direction towards XZ = μI with this one's second-order term; nothing if rounding spoils it. */
        Optional<Direction> corrected(double mu);
    }

    Predictor predictor();

    /** Returns the X with A(X) = b that is nearest in the iterate's own norm, if that is interior. */
    Optional<Blocks> nearestPrimal();

    /** Returns the y whose slack is nearest to Z, in the same way. */
    Optional<double[]> nearestDual();

    /** Returns about how far the rows are from dependence, in that norm; 0 if they may be dependent. */
    double clearance();
}

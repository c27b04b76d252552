package org.facialreduction.check;

import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Witness;

/** One step of a {@link Form}, with its undoing. Making it checks it, and throws an IllegalArgumentException if it does not hold. */
sealed interface Change permits Merged, Eliminated, Omitted, Dualised, Rotated {
    Problem result();

    /** Returns the objective before it minus the one after it, unless it exchanges the sides. */
    default Rational offset() {
        return Rational.ZERO;
    }

    /** Returns by what factor a change of the result's rows, relative to them, may be larger in the rows before. */
    default double distortion() {
        return 1;
    }

    /**
     * Returns the point that one of the result stands for.
     *
     * @param ray whether it is a direction, in which a side's constants count for nothing
     */
    Witness lift(Witness point, boolean ray, Arithmetic arithmetic);

    static void require(boolean holds, String requirement) {
        if (!holds) {
            throw new IllegalArgumentException("it must hold that " + requirement);
        }
    }
}

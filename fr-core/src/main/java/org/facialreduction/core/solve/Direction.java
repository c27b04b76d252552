package org.facialreduction.core.solve;

import org.facialreduction.core.cone.Blocks;

/**
 * A solution of the Newton system, with x and z in the scaled coordinates, and how far it can be followed.
 *
 * @param primalReach the step at which X leaves the cone; infinite if it never does
 * @param dualReach the same for Z
 */
@SuppressWarnings("ArrayRecordComponent")
record Direction(Blocks x, double[] y, Blocks z, double primalReach, double dualReach) {
    double primalStep(double share) {
        return Math.min(1, share * primalReach);
    }

    double dualStep(double share) {
        return Math.min(1, share * dualReach);
    }

    /** Returns the longest step, up to 1, that both can take. */
    double reach() {
        return Math.min(primalStep(1), dualStep(1));
    }
}

package org.facialreduction.cli;

import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.io.ProblemFile;

/**
 * A problem that was read, and how its file speaks of it: which side is the primal, and how the objective counts.
 *
 * @param flags what another command must be given to read it in the same way, each after a space
 */
record Model(Input input, ProblemFile file, String flags) {
    Problem problem() {
        return file.problem();
    }

    /** Returns an objective of the minimisation as the file counts it. */
    double value(double objective) {
        return file.value(objective) + 0.0; // one zero, not two
    }

    /** Returns the factor from a change of the minimisation's objective to the file's. */
    int sign() {
        return file.objectiveSign();
    }

    /** Translates between a side as the file's user names it and as the library does; it is its own inverse. */
    Side translate(Side side) {
        return file.statedSide() == Side.PRIMAL ? side : side.other();
    }

    /** Returns the user's word for one of the library's sides. */
    String name(Side side) {
        return Words.of(translate(side));
    }
}

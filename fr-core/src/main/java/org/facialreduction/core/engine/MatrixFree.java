package org.facialreduction.core.engine;

import org.facialreduction.api.Side;

/** An engine without a Schur complement. Its steps are cheap, but their number is hard to foresee, so it counts its work. */
public interface MatrixFree extends Engine {
    /**
     * Returns the work so far, in the multiplications that a large dense product would do in that time. It may add what it
     * is sure to need still.
     */
    double work();

    /** Returns false if it sees that some constraints follow from the others, which would keep its X from being proved. */
    default boolean hasIndependentRows() {
        return true;
    }

    /** Returns whether it has an interior point of a side, or needs none. */
    default boolean hasMet(Side side) {
        return true;
    }

    /** Returns whether it has looked for one for so long that the side may have none. */
    default boolean isOverdue(Side side) {
        return false;
    }
}

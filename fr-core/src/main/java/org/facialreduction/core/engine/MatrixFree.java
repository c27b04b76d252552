package org.facialreduction.core.engine;

/** An engine without a Schur complement. Its steps are cheap, but their number is hard to foresee, so it counts its work. */
public interface MatrixFree extends Engine {
    /**
     * Returns the work so far, in the multiplications that a large dense product would do in that time. It may add what it
     * is sure to need still.
     */
    double work();
}

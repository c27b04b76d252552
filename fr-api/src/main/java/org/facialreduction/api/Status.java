package org.facialreduction.api;

/** What a reduction established. Each claim has passed the certificate checker. */
public enum Status {
    /** There is a positive definite feasible point: nothing shrinks. */
    STRICTLY_FEASIBLE,
    /** The minimal face is proper, and the problem restricted to it is strictly feasible. */
    REDUCED,
    /** There is no feasible point. */
    INFEASIBLE,
    /** The face contains every feasible point, but may not be the smallest that does. */
    UNDECIDED
}

package org.facialreduction.api;

/** What a solve established about one side. */
public enum SolveStatus {
    /** Proved bounds enclose the value within the tolerance, and the point is within it too, in the original problem. */
    OPTIMAL,

    /** There is no feasible point. */
    INFEASIBLE,

    /** There are feasible points, and the objective has no bound on them. */
    UNBOUNDED,

    /** There is a value, but it is not proved within the tolerance, or the point is short of that. */
    INACCURATE,

    /** Nothing was established. */
    UNKNOWN;

    /** Returns whether this is optimal, infeasible or unbounded. */
    public boolean isDecided() {
        return this != INACCURATE && this != UNKNOWN;
    }
}

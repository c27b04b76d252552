package org.facialreduction.api;

/** What a solve established about one side. */
public enum SolveStatus {
    /** The value and the point are within the tolerance, measured in the original problem, on certified faces. */
    OPTIMAL,

    /** There is no feasible point. */
    INFEASIBLE,

    /** There are feasible points, and the objective has no bound on them. */
    UNBOUNDED,

    /** There is a value, but it is short of the tolerance, or rests on a face that is undecided. */
    INACCURATE,

    /** Nothing was established. */
    UNKNOWN
}

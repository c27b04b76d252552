package org.facialreduction.cli.csdp;

/** How a run on a readable problem ends: CSDP's exit codes, and the lines that its callers search for. */
enum Verdict {
    SOLVED(0, "Success: SDP solved"),
    PRIMAL_INFEASIBLE(1, "Success: SDP is primal infeasible"),
    DUAL_INFEASIBLE(2, "Success: SDP is dual infeasible"),
    PARTIAL(3, "Partial Success: SDP solved with reduced accuracy"),
    ITERATION_LIMIT(4, "Maximum iterations reached. \nFailure: return code is 4 "),
    PRIMAL_EDGE(5, "Stuck at edge of primal feasibility, giving up. \nFailure: return code is 5 "),
    NO_PROGRESS(7, "Lack of progress.  Giving up!\nFailure: return code is 7 ");

    final int code;
    final String lines;

    Verdict(int code, String lines) {
        this.code = code;
        this.lines = lines;
    }
}

package org.facialreduction.cli;

import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.Status;

/** The command's exit codes. Scripts depend on them. */
enum ExitStatus {
    DONE(0, "done"),
    FAILED(1, "certificate rejected, or an internal failure"),
    BAD_INPUT(2, "bad usage or input"),
    INFEASIBLE(3, "infeasible or unbounded"),
    UNDECIDED(4, "inaccurate, undecided or out of time (what was written is the best that was found)");

    final int code;
    final String meaning;

    ExitStatus(int code, String meaning) {
        this.code = code;
        this.meaning = meaning;
    }

    static ExitStatus of(Status status) {
        return switch (status) {
            case STRICTLY_FEASIBLE, REDUCED -> DONE;
            case INFEASIBLE -> INFEASIBLE;
            case UNDECIDED -> UNDECIDED;
        };
    }

    static ExitStatus of(SolveStatus status) {
        return switch (status) {
            case OPTIMAL -> DONE;
            case INFEASIBLE, UNBOUNDED -> INFEASIBLE;
            case INACCURATE, UNKNOWN -> UNDECIDED;
        };
    }
}

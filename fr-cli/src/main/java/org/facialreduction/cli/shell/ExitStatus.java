package org.facialreduction.cli.shell;

import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.Status;

/** The command's exit codes. Scripts depend on them. */
public enum ExitStatus {
    DONE(0, "done"),
    FAILED(1, "certificate rejected, or an internal failure"),
    BAD_INPUT(2, "bad usage or input"),
    INFEASIBLE(3, "infeasible or unbounded"),
    UNDECIDED(4, "inaccurate, undecided or out of time (what was written is the best that was found)");

    public final int code;
    public final String meaning;

    ExitStatus(int code, String meaning) {
        this.code = code;
        this.meaning = meaning;
    }

    public static ExitStatus of(Status status) {
        return switch (status) {
            case STRICTLY_FEASIBLE, REDUCED -> DONE;
            case INFEASIBLE -> INFEASIBLE;
            case UNDECIDED -> UNDECIDED;
        };
    }

    public static ExitStatus of(SolveStatus status) {
        return switch (status) {
            case OPTIMAL -> DONE;
            case INFEASIBLE, UNBOUNDED -> INFEASIBLE;
            case INACCURATE, UNKNOWN -> UNDECIDED;
        };
    }
}

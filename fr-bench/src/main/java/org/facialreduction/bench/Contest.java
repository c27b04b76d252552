package org.facialreduction.bench;

import java.util.List;
import java.util.Locale;

/** A set of problems on which one of fr's commands is held against the solvers in common use. */
enum Contest {
    /** The sieve, or an early test of Slater's condition, does most of the work. */
    REDUCE("reduce", "gpp500-1", "theta4", "maxG11", "control6", "copos_2", "hybridLyap", Workload.PAPER),

    /** The path has to run. */
    PATH("reduce", "thetaG11", "arch8", "ss30", "truss8", "qap10", "control6", "rose13", "neu1g"),

    /** All but the last need no reduction. */
    SOLVE("solve", "theta4", "maxG11", "mcp500-1", "thetaG11", "control6", "ss30", "gpp500-1"),

    /** The reduction makes these smaller. */
    DEGENERATE("solve", "rose13", "neu1g", "cprank_2", "ex3.3_order14", "copos_2", "hybridLyap"),

    /** Second-order cones, against Clarabel. */
    CONES("solve", "nb_L1", "nb_L2_bessel", "nql60"),

    /** Free variables, boxes and dense columns, against Clarabel. */
    FORMS(
            "solve",
            "boxed-lp",
            "lasso",
            Workload.SVM,
            "sierra",
            "nql30old",
            "qssp30old",
            "sched_100_50_orig",
            "sched_100_100_orig",
            "db_shear_wall",
            "nql60",
            "nb_L1"),

    /** Exponential and power cones, against Clarabel. */
    EXPONENTIAL(
            "solve",
            "LogExpCR-n20-m400",
            "beck751",
            "bss1",
            "car",
            "cx02-100",
            "demb761",
            "demb781",
            "fiac81a",
            "gp_dave_1",
            "isil01",
            "mra01",
            "rijc783",
            "varun",
            "HMCR-n20-m400",
            "HMCR-n20-m800");

    final String command;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    final List<String> problems;

    Contest(String command, String... problems) {
        this.command = command;
        this.problems = List.of(problems);
    }

    /** Returns its name on the command line. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}

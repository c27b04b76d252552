package org.facialreduction.cli.user;

import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.ExitStatus;
import picocli.CommandLine.Help.Ansi;

/** The help of {@code fr csdp}. {@code Main} runs the command itself, whose arguments and exit codes are CSDP's. */
public final class CsdpCommand extends Command {
    public CsdpCommand() {
        super("csdp", "Stand in for CSDP, for programs that call it.");
        parameters(
                "FILE",
                String.class,
                "The problem, in SDPA's sparse format; where to write the solution; an initial one.");
        spec().usageMessage().customSynopsis("fr csdp PROBLEM [SOLUTION [INITIAL]]");
        describe(
                "It has CSDP's param.csdp, printed lines, solution file and exit codes. Put fr's folder compat first on the PATH, and it runs as csdp.",
                "With a zero objective, or FR_CSDP_GOAL=feasible, y is a point with a short denominator inside the minimal face, which a prover can round.");
        examples("fr csdp problem.dat-s problem.sol", "PATH=/opt/fr/compat:$PATH FR_CSDP_GOAL=feasible coqc proof.v");
    }

    @Override
    public ExitStatus run(Console console) {
        console.err().print(spec().commandLine().getUsageMessage(Ansi.OFF));
        return ExitStatus.BAD_INPUT;
    }
}

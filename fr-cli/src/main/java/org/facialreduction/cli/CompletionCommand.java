package org.facialreduction.cli;

import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.ExitStatus;
import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code fr completion}. */
final class CompletionCommand extends Command {
    CompletionCommand() {
        super("completion", "Print a completion script for bash and zsh.");
        examples("source <(fr completion)");
    }

    @Override
    public ExitStatus run(Console console) {
        console.out()
                .print(AutoComplete.bash(
                        "fr", new CommandLine(RootCommand.complete().spec())));
        return ExitStatus.DONE;
    }
}

package org.facialreduction.cli;

import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code fr completion}. */
final class CompletionCommand extends Command {
    CompletionCommand() {
        super("completion", "Print a completion script for bash and zsh.");
        examples("source <(fr completion)");
    }

    @Override
    ExitStatus run(Console console) {
        console.out()
                .print(AutoComplete.bash(
                        "fr", new CommandLine(RootCommand.complete().spec())));
        return ExitStatus.DONE;
    }
}

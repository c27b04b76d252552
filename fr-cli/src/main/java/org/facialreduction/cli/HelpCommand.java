package org.facialreduction.cli;

import java.util.List;
import java.util.function.Supplier;
import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.shell.Refusal;
import picocli.CommandLine;

/** {@code fr help}. */
final class HelpCommand extends Command {
    private final Supplier<List<String>> names = parameters("COMMAND", String.class, "The command to explain.");

    HelpCommand() {
        super("help", "Show the help of a command.");
        examples("fr help reduce", "fr help generate staircase");
    }

    @Override
    public ExitStatus run(Console console) {
        CommandLine line = new CommandLine(RootCommand.complete().spec());
        for (String name : names.get()) {
            line = line.getSubcommands().get(name);
            if (line == null) {
                throw new Refusal("there is no command '" + String.join(" ", names.get()) + "'; 'fr help' lists them");
            }
        }
        console.out().print(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
        return ExitStatus.DONE;
    }
}

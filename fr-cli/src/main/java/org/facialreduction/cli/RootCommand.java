package org.facialreduction.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.lang.module.ModuleDescriptor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.Converters;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.study.CompareCommand;
import org.facialreduction.cli.study.GenerateCommand;
import org.facialreduction.cli.study.PathCommand;
import org.facialreduction.cli.study.TablesCommand;
import org.facialreduction.cli.user.BackendsCommand;
import org.facialreduction.cli.user.CsdpCommand;
import org.facialreduction.cli.user.LiftCommand;
import org.facialreduction.cli.user.ReduceCommand;
import org.facialreduction.cli.user.SolveCommand;
import org.facialreduction.cli.user.VerifyCommand;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** {@code fr} itself: the list of subcommands, the general help and the version. */
final class RootCommand extends Command {
    private static final List<String> SUBCOMMANDS = List.of(
            "solve",
            "reduce",
            "verify",
            "lift",
            "csdp",
            "path",
            "generate",
            "compare",
            "tables",
            "backends",
            "completion",
            "help");

    private final Supplier<Optional<Boolean>> version =
            add(OptionSpec.builder("-V", "--version").versionHelp(true).description("Show the version."));

    private RootCommand(List<String> subcommands) {
        super(
                "fr",
                "Solves semidefinite programs, also where they have no interior point, by facial reduction with a proof.");
        for (String name : subcommands) {
            subcommand(create(name));
        }
        Map<String, String> statuses = new LinkedHashMap<>();
        for (ExitStatus status : ExitStatus.values()) {
            statuses.put(Integer.toString(status.code), status.meaning);
        }
        spec().usageMessage().exitCodeListHeading("%nExit status:%n").exitCodeList(statuses);
        examples(
                "fr solve problem.dat-s -o problem.sol",
                "fr reduce problem.dat-s -o reduced.dat-s --certificate cert.json",
                "fr lift problem.dat-s cert.json reduced.sol -o problem.sol",
                "fr help solve");
    }

    /** Parses a command line, and runs it. */
    static ExitStatus execute(Console console, String... args) throws IOException {
        // Without these picocli loads dozens of classes that fr has no use for.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        try {
            return dispatch(console, args);
        } catch (ParameterException e) {
            return misuse(console, e);
        }
    }

    private static ExitStatus dispatch(Console console, String[] args) throws IOException {
        ParseResult parsed = Converters.registerWith(
                        new CommandLine(forArguments(args).spec()))
                .setExpandAtFiles(false)
                .parseArgs(args);
        List<CommandLine> chain = parsed.asCommandLineList();
        for (CommandLine line : chain) {
            if (line.isUsageHelpRequested()) {
                console.out().print(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
                return ExitStatus.DONE;
            }
        }
        CommandLine last = chain.get(parsed.isVersionHelpRequested() ? 0 : chain.size() - 1);
        return last.<Command>getCommand().run(console);
    }

    private static ExitStatus misuse(Console console, ParameterException e) {
        console.complain(String.valueOf(e.getMessage()));
        PrintWriter err = new PrintWriter(console.err(), true, UTF_8);
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.BAD_INPUT;
    }

    static RootCommand complete() {
        return new RootCommand(SUBCOMMANDS);
    }

    /** Returns as much of the tree as these arguments need, which is quicker to build. */
    private static RootCommand forArguments(String[] args) {
        return args.length > 0 && SUBCOMMANDS.contains(args[0]) ? new RootCommand(List.of(args[0])) : complete();
    }

    private static Command create(String name) {
        return switch (name) {
            case "solve" -> new SolveCommand();
            case "reduce" -> new ReduceCommand();
            case "verify" -> new VerifyCommand();
            case "lift" -> new LiftCommand();
            case "csdp" -> new CsdpCommand();
            case "path" -> new PathCommand();
            case "generate" -> new GenerateCommand();
            case "compare" -> new CompareCommand();
            case "tables" -> new TablesCommand();
            case "backends" -> new BackendsCommand();
            case "completion" -> new CompletionCommand();
            case "help" -> new HelpCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }

    @Override
    public ExitStatus run(Console console) {
        if (version.get().orElse(false)) {
            Optional<String> release =
                    Optional.ofNullable(Main.class.getModule().getDescriptor()).flatMap(ModuleDescriptor::rawVersion);
            console.out().println("fr " + release.orElse("(not packaged)"));
            return ExitStatus.DONE;
        }
        console.err().print(spec().commandLine().getUsageMessage(Ansi.OFF));
        return ExitStatus.BAD_INPUT;
    }
}

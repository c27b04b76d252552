package org.facialreduction.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.OptionSpec;

/** {@code fr} itself: the list of subcommands, the general help and the version. */
final class RootCommand extends Command {
    private static final List<String> SUBCOMMANDS = List.of(
            "solve",
            "reduce",
            "verify",
            "lift",
            "path",
            "generate",
            "compare",
            "tables",
            "backends",
            "completion",
            "help");

    private final Supplier<Boolean> version =
            add(OptionSpec.builder("-V", "--version").versionHelp(true).description("Show the version."));

    private RootCommand(List<String> subcommands) {
        super("fr", "Facial reduction: finds the minimal face of a semidefinite program, and proves it.");
        for (String name : subcommands) {
            subcommand(create(name));
        }
        Map<String, String> statuses = new LinkedHashMap<>();
        for (ExitStatus status : ExitStatus.values()) {
            statuses.put(Integer.toString(status.code), status.meaning);
        }
        spec().usageMessage().exitCodeListHeading("%nExit status:%n").exitCodeList(statuses);
        examples(
                "fr reduce problem.dat-s -o reduced.dat-s --certificate cert.json",
                "csdp reduced.dat-s reduced.sol",
                "fr lift problem.dat-s cert.json reduced.sol -o problem.sol",
                "fr help reduce");
    }

    static RootCommand complete() {
        return new RootCommand(SUBCOMMANDS);
    }

    /** Returns as much of the tree as these arguments need, which is quicker to build. */
    static RootCommand forArguments(String[] args) {
        return args.length > 0 && SUBCOMMANDS.contains(args[0]) ? new RootCommand(List.of(args[0])) : complete();
    }

    private static Command create(String name) {
        return switch (name) {
            case "solve" -> new SolveCommand();
            case "reduce" -> new ReduceCommand();
            case "verify" -> new VerifyCommand();
            case "lift" -> new LiftCommand();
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
    ExitStatus run(Console console) {
        if (Boolean.TRUE.equals(version.get())) {
            String release = Main.class.getPackage().getImplementationVersion();
            if (Main.class.getModule().isNamed()) {
                release = Main.class.getModule().getDescriptor().rawVersion().orElse(release);
            }
            console.out().println("fr " + Objects.requireNonNullElse(release, "(not packaged)"));
            return ExitStatus.DONE;
        }
        console.err().print(spec().commandLine().getUsageMessage(Ansi.OFF));
        return ExitStatus.BAD_INPUT;
    }
}

package org.facialreduction.cli.shell;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A subcommand. Each declares its arguments as fields, which give their values once the command line is parsed. */
public abstract class Command {
    private final CommandSpec spec;

    @SuppressWarnings("this-escape") // picocli only keeps the reference
    public Command(String name, String summary) {
        spec = CommandSpec.wrapWithoutInspection(this).name(name);
        spec.usageMessage()
                .header(summary)
                .synopsisHeading("%nUsage: ")
                .descriptionHeading("%n")
                .parameterListHeading("%n")
                .commandListHeading("%nCommands:%n")
                .sortOptions(false)
                .sortSynopsis(false)
                .longOptionsMaxWidth(26)
                .width(100);
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
    }

    public abstract ExitStatus run(Console console) throws IOException;

    public final CommandSpec spec() {
        return spec;
    }

    public final void describe(String... paragraphs) {
        spec.usageMessage().description(paragraphs);
    }

    public final void examples(String... lines) {
        spec.usageMessage().footerHeading("%nExamples:%n").footer("  " + String.join("%n  ", lines));
    }

    public final void subcommand(Command command) {
        spec.addSubcommand(command.spec.name(), command.spec);
    }

    /** Declares the next positional parameter, which is required. */
    final <T> Supplier<T> parameter(String label, Class<T> type, String description) {
        return present(declare(positional(label, type, description, true)));
    }

    /** Declares a last positional parameter, which may be absent. */
    public final <T> Supplier<Optional<T>> optionalParameter(String label, Class<T> type, String description) {
        return declare(positional(label, type, description, false));
    }

    private ArgSpec positional(String label, Class<?> type, String description, boolean required) {
        return PositionalParamSpec.builder()
                .index(Integer.toString(spec.positionalParameters().size()))
                .required(required)
                .arity(required ? "1" : "0..1")
                .paramLabel(label)
                .type(type)
                .description(description)
                .build();
    }

    /** Returns whether an option was on the command line. */
    public final boolean isGiven(String name) {
        return spec.commandLine().getParseResult().hasMatchedOption(name);
    }

    /** Declares any number of positional parameters. */
    public final <T> Supplier<List<T>> parameters(String label, Class<T> type, String description) {
        return present(declare(PositionalParamSpec.builder()
                .arity("0..*")
                .paramLabel(label)
                .type(List.class)
                .auxiliaryTypes(type)
                .initialValue(new ArrayList<T>())
                .description(description)
                .build()));
    }

    /** Declares an option that may be absent. Its usage is its names and its label, such as "-o --output FILE". */
    public final <T> Supplier<Optional<T>> option(String usage, Class<T> type, String description) {
        return add(builder(usage, type, description));
    }

    /** Declares an option that has a default. */
    public final <T> Supplier<T> option(String usage, Class<T> type, String byDefault, String description) {
        String help = description + " Default: " + byDefault + ".";
        return present(add(builder(usage, type, help).defaultValue(byDefault)));
    }

    /** Declares an option that may be absent, with the words that a shell offers for it. */
    final Supplier<Optional<String>> choice(String usage, Iterable<String> words, String description) {
        return add(builder(usage, String.class, description).completionCandidates(words));
    }

    /** Declares an option that must be given. */
    public final <T> Supplier<T> requiredOption(String usage, Class<T> type, String description) {
        return present(add(builder(usage, type, description).required(true)));
    }

    /** Declares an option whose values are separated by commas, or given by repeating it. */
    public final <T> Supplier<List<T>> listOption(String usage, Class<T> type, String description) {
        return present(add(builder(usage, List.class, description)
                .auxiliaryTypes(type)
                .splitRegex(",")
                .hideParamSyntax(true)
                .initialValue(new ArrayList<T>())));
    }

    public final BooleanSupplier flag(String name, String description) {
        Supplier<Optional<Boolean>> given =
                add(OptionSpec.builder(name).description(description).initialValue(false));
        return () -> given.get().orElse(false);
    }

    /** Declares an option in picocli's own terms. */
    public final <T> Supplier<Optional<T>> add(OptionSpec.Builder builder) {
        return declare(builder.build());
    }

    private <T> Supplier<Optional<T>> declare(ArgSpec argument) {
        spec.add(argument);
        return () -> Optional.ofNullable(argument.getValue());
    }

    private static <T> Supplier<T> present(Supplier<Optional<T>> value) {
        return () -> value.get().orElseThrow();
    }

    private static OptionSpec.Builder builder(String usage, Class<?> type, String description) {
        return OptionSpec.builder(names(usage))
                .paramLabel(usage.substring(usage.lastIndexOf(' ') + 1))
                .type(type)
                .description(description);
    }

    private static String[] names(String usage) {
        return usage.substring(0, usage.lastIndexOf(' ')).split(" ", -1);
    }
}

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

/**
 * A subcommand. Each declares its arguments as fields, which give their values once the command line is parsed.
 *
 * <p>This uses picocli's programmatic model: reading annotations would add a tenth to the time of a small reduction.
 */
public abstract class Command {
    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

    public Command(String name, String summary) {
        spec.name(name)
                .usageMessage()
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
        return positional(label, type, description, true);
    }

    /** Declares a last positional parameter, which may be absent. */
    public final <T> Supplier<Optional<T>> optionalParameter(String label, Class<T> type, String description) {
        Supplier<T> value = positional(label, type, description, false);
        return () -> Optional.ofNullable(value.get());
    }

    private <T> Supplier<T> positional(String label, Class<T> type, String description, boolean required) {
        PositionalParamSpec parameter = PositionalParamSpec.builder()
                .index(Integer.toString(spec.positionalParameters().size()))
                .required(required)
                .arity(required ? "1" : "0..1")
                .paramLabel(label)
                .type(type)
                .description(description)
                .build();
        spec.addPositional(parameter);
        return new Value<>(parameter);
    }

    /** Returns whether an option was on the command line. */
    public final boolean isGiven(String name) {
        return spec.commandLine().getParseResult().hasMatchedOption(name);
    }

    /** Declares any number of positional parameters. */
    public final <T> Supplier<List<T>> parameters(String label, Class<T> type, String description) {
        PositionalParamSpec parameters = PositionalParamSpec.builder()
                .arity("0..*")
                .paramLabel(label)
                .type(List.class)
                .auxiliaryTypes(type)
                .initialValue(new ArrayList<T>())
                .description(description)
                .build();
        spec.addPositional(parameters);
        return new Value<>(parameters);
    }

    /** Declares an option that may be absent. Its usage is its names and its label, such as "-o --output FILE". */
    public final <T> Supplier<Optional<T>> option(String usage, Class<T> type, String description) {
        return optional(builder(usage, description).type(type));
    }

    final <T> Supplier<Optional<T>> optional(OptionSpec.Builder builder) {
        Supplier<T> value = add(builder);
        return () -> Optional.ofNullable(value.get());
    }

    /** Declares an option that has a default. */
    public final <T> Supplier<T> option(String usage, Class<T> type, String byDefault, String description) {
        String help = description + " Default: " + byDefault + ".";
        return add(builder(usage, help).type(type).defaultValue(byDefault));
    }

    /** Declares an option that must be given. */
    public final <T> Supplier<T> requiredOption(String usage, Class<T> type, String description) {
        return add(builder(usage, description).type(type).required(true));
    }

    /** Declares an option whose values are separated by commas, or given by repeating it. */
    public final <T> Supplier<List<T>> listOption(String usage, Class<T> type, String description) {
        return add(builder(usage, description)
                .type(List.class)
                .auxiliaryTypes(type)
                .splitRegex(",")
                .hideParamSyntax(true)
                .initialValue(new ArrayList<T>()));
    }

    public final BooleanSupplier flag(String name, String description) {
        Supplier<Boolean> given =
                add(OptionSpec.builder(name).description(description).initialValue(false));
        return given::get;
    }

    public final <T> Supplier<T> add(OptionSpec.Builder builder) {
        OptionSpec option = builder.build();
        spec.addOption(option);
        return new Value<>(option);
    }

    public static OptionSpec.Builder builder(String usage, String description) {
        int label = usage.lastIndexOf(' ');
        return OptionSpec.builder(usage.substring(0, label).split(" ", -1))
                .paramLabel(usage.substring(label + 1))
                .description(description);
    }

    /** A class, because a lambda on picocli's types cannot go into the launcher's class-data archive. */
    private record Value<T>(ArgSpec argument) implements Supplier<T> {
        @Override
        public T get() {
            return argument.getValue();
        }
    }
}

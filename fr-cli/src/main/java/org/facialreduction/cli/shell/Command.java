package org.facialreduction.cli.shell;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * A subcommand. Each declares its arguments as fields, which give their values once the command line is parsed.
 *
 * <p>picocli's model of it is built only on demand, since a {@link PlainLine} needs none.
 */
public abstract class Command {
    private final PlainLine line = new PlainLine();

    /** What the model still lacks. */
    private final List<Consumer<CommandSpec>> pending = new ArrayList<>();

    private @Nullable CommandSpec spec;

    public Command(String name, String summary) {
        pending.add(model -> {
            model.name(name)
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
            model.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
        });
    }

    public abstract ExitStatus run(Console console) throws IOException;

    /** Takes the arguments' values from a plain command line, and returns whether it was one. */
    public final boolean readPlainly(List<String> words) {
        return spec == null && line.read(words);
    }

    public final CommandSpec spec() {
        if (spec == null) {
            spec = CommandSpec.wrapWithoutInspection(this);
        }
        for (Consumer<CommandSpec> step : pending) {
            step.accept(spec);
        }
        pending.clear();
        return spec;
    }

    public final void describe(String... paragraphs) {
        pending.add(model -> model.usageMessage().description(paragraphs));
    }

    public final void examples(String... lines) {
        pending.add(
                model -> model.usageMessage().footerHeading("%nExamples:%n").footer("  " + String.join("%n  ", lines)));
    }

    public final void subcommand(Command command) {
        spec().addSubcommand(command.spec().name(), command.spec());
    }

    /** Declares the next positional parameter, which is required. */
    final <T> Supplier<T> parameter(String label, Class<T> type, String description) {
        return present(declare(line.declare(type, null), () -> positional(label, type, description, true)));
    }

    /** Declares a last positional parameter, which may be absent. */
    public final <T> Supplier<Optional<T>> optionalParameter(String label, Class<T> type, String description) {
        return declare(null, () -> positional(label, type, description, false));
    }

    private ArgSpec positional(String label, Class<?> type, String description, boolean required) {
        return PositionalParamSpec.builder()
                .index(Integer.toString(
                        Objects.requireNonNull(spec).positionalParameters().size()))
                .required(required)
                .arity(required ? "1" : "0..1")
                .paramLabel(label)
                .type(type)
                .description(description)
                .build();
    }

    /** Returns whether an option was on a command line that picocli has parsed. */
    public final boolean isGiven(String name) {
        return spec().commandLine().getParseResult().hasMatchedOption(name);
    }

    /** Declares any number of positional parameters. */
    public final <T> Supplier<List<T>> parameters(String label, Class<T> type, String description) {
        return present(declare(null, () -> PositionalParamSpec.builder()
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
        return declare(line.declare(type, null, names(usage)), () -> builder(usage, type, description)
                .build());
    }

    /** Declares an option that has a default. */
    public final <T> Supplier<T> option(String usage, Class<T> type, String byDefault, String description) {
        String help = description + " Default: " + byDefault + ".";
        return present(declare(
                line.declare(type, byDefault, names(usage)),
                () -> builder(usage, type, help).defaultValue(byDefault).build()));
    }

    /** Declares an option that may be absent, with the words that a shell offers for it. */
    final Supplier<Optional<String>> choice(String usage, Iterable<String> words, String description) {
        return declare(line.declare(String.class, null, names(usage)), () -> builder(usage, String.class, description)
                .completionCandidates(words)
                .build());
    }

    /** Declares an option that must be given. */
    public final <T> Supplier<T> requiredOption(String usage, Class<T> type, String description) {
        return present(declare(
                null, () -> builder(usage, type, description).required(true).build()));
    }

    /** Declares an option whose values are separated by commas, or given by repeating it. */
    public final <T> Supplier<List<T>> listOption(String usage, Class<T> type, String description) {
        return present(declare(null, () -> builder(usage, List.class, description)
                .auxiliaryTypes(type)
                .splitRegex(",")
                .hideParamSyntax(true)
                .initialValue(new ArrayList<T>())
                .build()));
    }

    public final BooleanSupplier flag(String name, String description) {
        Supplier<Optional<Boolean>> given =
                declare(line.declare(Boolean.class, null, name), () -> OptionSpec.builder(name)
                        .description(description)
                        .initialValue(false)
                        .build());
        return () -> given.get().orElse(false);
    }

    /** Declares an option in picocli's own terms. */
    public final <T> Supplier<Optional<T>> add(OptionSpec.Builder builder) {
        return declare(null, builder::build);
    }

    /** Takes an argument's place in a plain line, if it can have one, and what describes it to picocli. */
    private <T> Supplier<Optional<T>> declare(PlainLine.@Nullable Slot<T> slot, Supplier<ArgSpec> description) {
        if (slot == null) {
            line.decline();
        }
        List<ArgSpec> built = new ArrayList<>();
        pending.add(model -> {
            built.add(description.get());
            model.add(built.get(0));
        });
        return () -> built.isEmpty() && slot != null
                ? slot.value()
                : Optional.ofNullable(built.get(0).getValue());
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

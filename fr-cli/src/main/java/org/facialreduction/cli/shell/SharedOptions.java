package org.facialreduction.cli.shell;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.facialreduction.api.EngineChoice;
import org.facialreduction.api.Options;
import org.facialreduction.api.Side;
import org.facialreduction.core.Backends;
import org.facialreduction.core.paper.PathSettings;
import org.facialreduction.spi.BackendProvider;

/** The arguments that several commands declare. */
public final class SharedOptions {
    private static final List<String> OTHER_PICTURES = List.of(".png", ".pdf", ".jpg", ".jpeg", ".gif", ".eps");

    private static final String SIDES =
            "primal is the side with A(X) = b (SDPA calls it the dual), and dual is the LMI;"
                    + " in a CBF file primal is the problem as stated.";

    private SharedOptions() {}

    public static Supplier<Input> input(Command command, String label, String description) {
        Supplier<Path> path = command.parameter(label, Path.class, description);
        return () -> new Input(path.get());
    }

    public static Supplier<Input> problem(Command command) {
        return input(
                command,
                "INPUT",
                "The problem: SDPA sparse or dense, SeDuMi .mat or CBF, maybe gzipped; - for standard input.");
    }

    public static Supplier<Optional<String>> backend(Command command) {
        return command.choice(
                "--backend ID", new BackendIds(), "One of those in 'fr backends'. Default: the fastest that loads.");
    }

    public static BooleanSupplier json(Command command) {
        return command.flag("--json", "Print the result as one JSON object.");
    }

    public static BooleanSupplier progress(Command command) {
        return command.flag(
                "--progress", "Print every step to standard error. A terminal shows one line of progress anyway.");
    }

    public static Supplier<PathSettings> alpha(Command command) {
        Supplier<Double> alpha = command.option("--alpha ALPHA", Double.class, "1e-12", "End the path here.");
        return () -> Refusal.ofBadArguments(() -> PathSettings.defaults().withAlpha(alpha.get()));
    }

    public static Supplier<Optional<Path>> ratePlot(Command command) {
        return plot(command, "Draw the eigenvalues against alpha, coloured by their rate.");
    }

    public static Supplier<Optional<Path>> plot(Command command, String description) {
        Supplier<Optional<Path>> file = command.option("--plot FILE.svg", Path.class, description);
        return () -> file.get().map(SharedOptions::requireSvg);
    }

    private static Path requireSvg(Path file) {
        for (String extension : OTHER_PICTURES) {
            if (file.toString().toLowerCase(Locale.ROOT).endsWith(extension)) {
                throw new Refusal("--plot writes only SVG, not " + extension + ": name the file .svg, and convert it");
            }
        }
        return file;
    }

    /** Declares --side for a command that speaks of one side; the value is as the user names it. */
    public static Supplier<Side> ownSide(Command command, String description) {
        Supplier<Optional<String>> side = command.choice(
                "--side primal|dual", List.of("primal", "dual"), description + " " + SIDES + " Default: primal.");
        return () -> switch (side.get().orElse("primal")) {
            case "primal" -> Side.PRIMAL;
            case "dual" -> Side.DUAL;
            default ->
                throw new Refusal(
                        "--side must be primal or dual, not '" + side.get().orElseThrow() + "'");
        };
    }

    public static Supplier<EngineChoice> engine(Command command) {
        List<String> names =
                Arrays.stream(EngineChoice.values()).map(EngineChoice::toString).toList();
        Supplier<Optional<String>> engine = command.choice(
                "--engine " + String.join("|", names),
                names,
                "Run this engine and no other. Default: auto, the quickest by the problem's shape, and the next if it stalls.");
        return () -> {
            String name = engine.get().orElse("auto");
            if (!names.contains(name)) {
                throw new Refusal("--engine must be auto, interior, low-rank or splitting, not '" + name + "'");
            }
            return EngineChoice.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
        };
    }

    /** Declares --side for a reduction. */
    public static Supplier<Sides> sides(Command command) {
        Supplier<Optional<String>> side = command.choice(
                "--side auto|primal|dual|both",
                Sides.NAMES,
                SIDES + " auto, the default, reduces the primal, and the dual if the primal is strictly"
                        + " feasible. both reduces the primal, and then the dual of the result.");
        return () -> Sides.named(side.get().orElse("auto"));
    }

    /** Declares --time-limit, and returns what sets it. */
    public static UnaryOperator<Options> timeLimit(Command command, String description) {
        Supplier<Optional<Double>> limit = command.option("--time-limit SECONDS", Double.class, description);
        return options -> limit.get().isPresent()
                ? options.withTimeLimit(duration(limit.get().get()))
                : options;
    }

    private static Duration duration(double seconds) {
        if (!(seconds >= 0)) {
            throw new Refusal("--time-limit must be a number of seconds from 0 up, not " + Words.exact(seconds));
        }
        return Duration.ofNanos((long) Math.min(seconds * 1e9, 0x1p62)); // so that a deadline cannot overflow
    }

    /** Looks for the backends only when a completion script or a help page asks. */
    private static final class BackendIds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Backends.providers().stream().map(BackendProvider::id).iterator();
        }
    }
}

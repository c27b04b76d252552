package org.facialreduction.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The command line of {@code fr-bench/run table}, which chooses among the {@link Tables}. */
final class TableCommand {
    private static final List<String> SECTIONS = Stream.concat(
                    Arrays.stream(Contest.values()).map(Contest::word),
                    Stream.of("large", "digits", "start-up", "growth", "limits", "backends"))
            .toList();
    private static final List<String> IN_MANY_DIGITS =
            List.of("control1", "control3", "truss1", "truss5", "hinf2", "mcp100");
    private static final String USAGE = "usage: fr-bench/run table PROBLEMS [--runs N] [--only "
            + String.join(",", SECTIONS) + "] [--problems NAME,...] [--python PYTHON] [--low-rank SCRIPT]";

    private TableCommand() {}

    public static void main(String[] arguments) throws InterruptedException {
        try {
            run(arguments);
        } catch (IOException | IllegalArgumentException e) {
            System.err.println("fr-bench: " + e.getMessage());
            System.exit(2);
        }
    }

    private static void run(String[] arguments) throws IOException, InterruptedException {
        Map<String, String> options = new HashMap<>(Map.of(
                "--runs",
                "3",
                "--only",
                "reduce,path,solve,degenerate,digits,start-up,growth,limits",
                "--problems",
                "",
                "--low-rank",
                "",
                "--python",
                "python3"));
        require(arguments.length % 2 == 1, USAGE);
        for (int k = 1; k < arguments.length; k += 2) {
            require(options.replace(arguments[k], arguments[k + 1]) != null, USAGE);
        }
        String runs = options.getOrDefault("--runs", "");
        List<String> sections = List.of(options.getOrDefault("--only", "").split(",", -1));
        String chosen = options.getOrDefault("--problems", "");
        UnaryOperator<List<String>> names = usual -> chosen.isEmpty() ? usual : List.of(chosen.split(",", -1));
        Path problems = Path.of(arguments[0]);
        require(runs.matches("[1-9]\\d{0,3}") && SECTIONS.containsAll(sections), USAGE);
        require(Files.isDirectory(problems), problems + " is not a folder");
        require(Files.isExecutable(Run.TIME), "peak memory needs GNU time at " + Run.TIME);

        Path scratch = Files.createTempDirectory("fr-bench");
        try {
            Programs programs =
                    new Programs(Path.of(System.getProperty("fr.root"), "fr"), scratch, Integer.parseInt(runs));
            programs.warmUp();
            Tables.print(
                    "Whole processes, median of %s runs; %d cores, %s %s, Java %s.",
                    runs,
                    Runtime.getRuntime().availableProcessors(),
                    System.getProperty("os.name"),
                    System.getProperty("os.arch"),
                    System.getProperty("java.version"));
            Tables tables = new Tables(programs, problems, scratch);
            for (String section : sections) {
                switch (section) {
                    case "digits" -> tables.digits(names.apply(IN_MANY_DIGITS));
                    case "exponential", "forms" ->
                        tables.besideClarabel(
                                names.apply(Contest.valueOf(section.toUpperCase(Locale.ROOT)).problems),
                                options.getOrDefault("--python", ""));
                    case "large" ->
                        new Large(programs, problems, scratch)
                                .print(
                                        names.apply(Large.PROBLEMS),
                                        options.getOrDefault("--python", ""),
                                        Optional.ofNullable(options.get("--low-rank"))
                                                .filter(script -> !script.isEmpty())
                                                .map(Path::of));
                    case "start-up" -> tables.startUp();
                    case "growth" -> tables.growth();
                    case "limits" -> new Limits(programs, problems, scratch).print();
                    case "backends" -> tables.backends(names.apply(Contest.REDUCE.problems));
                    default -> {
                        Contest contest = Contest.valueOf(section.toUpperCase(Locale.ROOT));
                        tables.against(contest, names.apply(contest.problems), options.getOrDefault("--python", ""));
                    }
                }
            }
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}

package org.facialreduction.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The command line of {@code fr-bench/run table}, which chooses among the {@link Tables}. */
final class TableCommand {
    private static final String USAGE =
            "usage: fr-bench/run table PROBLEMS [--runs N] [--only solvers,start-up,growth,backends] [--problems NAME,...]";
    private static final List<String> SECTIONS = List.of("solvers", "start-up", "growth", "backends");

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
                "--runs", "5", "--only", "solvers,start-up,growth", "--problems", String.join(",", Workload.SEVEN)));
        require(arguments.length % 2 == 1, USAGE);
        for (int k = 1; k < arguments.length; k += 2) {
            require(options.replace(arguments[k], arguments[k + 1]) != null, USAGE);
        }
        String runs = options.getOrDefault("--runs", "");
        List<String> sections = List.of(options.getOrDefault("--only", "").split(",", -1));
        List<String> names = List.of(options.getOrDefault("--problems", "").split(",", -1));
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
                    case "solvers" -> tables.againstSolvers(names);
                    case "start-up" -> tables.startUp();
                    case "growth" -> tables.growth();
                    default -> tables.backends(names);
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

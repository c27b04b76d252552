package org.facialreduction.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.facialreduction.core.Backends;
import org.facialreduction.spi.BackendProvider;

/** Prints, as Markdown, what whole runs of fr cost. */
final class Tables {
    private static final Pattern SECONDS = Pattern.compile("\"seconds\"\\s*:\\s*([-+.\\deE]+)");
    private static final int SMALL = 200;
    private static final int LARGE = 2000;

    private final Programs programs;
    private final Path problems;
    private final Path scratch;

    Tables(Programs programs, Path problems, Path scratch) {
        this.programs = programs;
        this.problems = problems;
        this.scratch = scratch;
    }

    void against(Contest contest, List<String> names, String python) throws IOException, InterruptedException {
        header(List.of("problem", "`fr " + contest.command + "`", "peak memory", "faster solver", "ratio"));
        double logarithms = 0;
        for (String name : names) {
            Path file = Workload.named(name, problems, scratch);
            Run fr = programs.fr(contest.command, file);
            Programs.Solve solve = contest == Contest.CONES
                    ? programs.clarabel(python, file)
                    : programs.solve(Workload.asSdpa(name, file, scratch));
            double ratio = ratio(fr, solve.run());
            logarithms += Math.log(ratio);
            print(
                    "| %s | %s | %.0f MB | %s %s | %.2f |",
                    name, time(fr), fr.megabytes(), solve.solver(), time(solve.run()), ratio);
        }
        print("| geometric mean | | | | %.2f |", Math.exp(logarithms / names.size()));
    }

    /** Gives Clarabel's own time too, without Python's start and the reading, which may be most of its run. */
    void besideClarabel(List<String> names, String python) throws IOException, InterruptedException {
        header(List.of("problem", "`fr solve`", "peak memory", "Clarabel", "its solve alone", "its status"));
        for (String name : names) {
            Path file = Workload.named(name, problems, scratch);
            Run fr = programs.fr("solve", file);
            Run clarabel = programs.clarabel(python, file).run();
            String[] words = clarabel.output().strip().split(" ", -1);
            print(
                    "| %s | %s | %.0f MB | %s | %s s | %s |",
                    name,
                    time(fr),
                    fr.megabytes(),
                    time(clarabel),
                    words[words.length - 1],
                    words[Math.min(1, words.length - 1)]);
        }
    }

    /** Holds a solve to 30 digits against the default one. */
    void digits(List<String> names) throws IOException, InterruptedException {
        header(List.of("problem", "default", "`--tolerance 1e-30`", "peak memory", "ratio"));
        double logarithms = 0;
        for (String name : names) {
            Path file = Workload.named(name, problems, scratch);
            Run plain = programs.fr("solve", file);
            Run more = programs.fr("solve", file, "--tolerance", "1e-30");
            logarithms += Math.log(ratio(more, plain));
            print(
                    "| %s | %s | %s | %.0f MB | %.1f |",
                    name, time(plain), time(more), more.megabytes(), ratio(more, plain));
        }
        print("| geometric mean | | | | %.1f |", Math.exp(logarithms / names.size()));
    }

    void startUp() throws IOException, InterruptedException {
        Run fr = programs.reduce(Workload.named("hinf1", problems, scratch));
        header(List.of("a JVM that only loads OpenBLAS", "takes", "`fr reduce` on hinf1", "ratio"));
        Run plain = programs.loadOnly();
        print("| with no options | %s | %s | %.2f |", time(plain), time(fr), ratio(fr, plain));
        Run direct = programs.loadOnly("-Dfr.openblas.exclusive=true");
        print("| with `fr.openblas.exclusive` | %s | %s | %.2f |", time(direct), time(fr), ratio(fr, direct));
    }

    void growth() throws IOException, InterruptedException {
        header(List.of("graph partition", "whole process", "reduction alone", "peak memory"));
        Run small = partition(SMALL);
        Run large = partition(LARGE);
        print(
                "| exponent | %.2f | %.2f | %.2f |",
                exponent(ratio(large, small)),
                exponent(reductionSeconds(large) / reductionSeconds(small)),
                exponent(large.megabytes() / small.megabytes()));
    }

    private Run partition(int vertices) throws IOException, InterruptedException {
        Run run = programs.reduce(Workload.graphPartition(vertices, scratch), "--json");
        print("| n = %d | %s | %.2f s | %.0f MB |", vertices, time(run), reductionSeconds(run), run.megabytes());
        return run;
    }

    void backends(List<String> names) throws IOException, InterruptedException {
        List<String> ids =
                Backends.providers().stream().map(BackendProvider::id).toList();
        header(Stream.concat(Stream.of("problem"), ids.stream()).toList());
        for (String name : names) {
            Path workload = Workload.named(name, problems, scratch);
            List<String> cells = new ArrayList<>();
            for (String id : ids) {
                cells.add(time(programs.reduce(workload, "--backend", id)));
            }
            print("| %s | %s |", name, String.join(" | ", cells));
        }
    }

    /** A run of fr that failed or was undecided has no ratio, so that it cannot flatter the mean. */
    static double ratio(Run fr, Run other) {
        return fr.exitStatus() == 0 && other.finished() ? fr.seconds() / other.seconds() : Double.NaN;
    }

    static double exponent(double factor) {
        return Math.log(factor) / Math.log((double) LARGE / SMALL);
    }

    static double reductionSeconds(Run run) {
        Matcher matcher = SECONDS.matcher(run.output());
        return matcher.find() ? Double.parseDouble(matcher.group(1)) : Double.NaN;
    }

    static String time(Run run) {
        if (!run.finished()) {
            return "over " + Math.round(Programs.LIMIT) + " s";
        }
        String status = run.exitStatus() == 0 ? "" : " (exit " + run.exitStatus() + ")";
        return String.format(Locale.ROOT, "%.2f s%s", run.seconds(), status);
    }

    static void header(List<String> columns) {
        print("%n| %s |%n| --- |%s", String.join(" | ", columns), " ---: |".repeat(columns.size() - 1));
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not a dependency
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}

package org.facialreduction.cli.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.facialreduction.api.Problem;
import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.DeferredBackend;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.shell.Progress;
import org.facialreduction.cli.shell.Refusal;
import org.facialreduction.cli.shell.SharedOptions;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.paper.ParametricPath;
import org.facialreduction.core.paper.PathPoint;
import org.facialreduction.core.paper.PathResult;
import org.facialreduction.core.paper.PathSettings;

/** {@code fr tables}. */
public final class TablesCommand extends Command {
    private static final List<Integer> PAPER_ORDERS = List.of(50, 80, 110, 140);

    /** The gap is a tenth of the order, and must be at least 1. */
    private static final int LEAST_ORDER = 10;

    private final Supplier<List<Integer>> orders =
            listOption("--orders N,...", Integer.class, "The orders n, from 10 up. Default: 50,80,110,140.");
    private final Supplier<Integer> runs = option("--runs COUNT", Integer.class, "5", "The problems in each row.");
    private final Supplier<Long> seed = option("--seed SEED", Long.class, "1", "The seed of each row's first problem.");
    private final Supplier<PathSettings> pathSettings = SharedOptions.alpha(this);
    private final Supplier<Optional<String>> backendId = SharedOptions.backend(this);
    private final BooleanSupplier showProgress = SharedOptions.progress(this);

    /** One problem's point, and the norm of its b. */
    private record Run(PathPoint point, double normOfB) {}

    /** One line of two tables. */
    private record Row(int n, int r, int g, List<Run> runs) {
        int dualRank() {
            return n - r - g;
        }
    }

    private record Column(String heading, Function<Row, String> cell) {}

    public TablesCommand() {
        super("tables", "Regenerate Tables 5.1 to 5.4 of Sremac, Woerdeman and Wolkowicz.");
        describe("Follows the path on optimal sets of Wei-Wolkowicz programs with m = 2n, and prints the means over the"
                + " runs as Markdown. The last two columns of Tables 5.1 and 5.3 are the worst of the runs."
                + " The paper's sizes take some minutes.");
        examples("fr tables", "fr tables --orders 20,30 --runs 2 --backend ejml");
    }

    @Override
    public ExitStatus run(Console console) {
        List<Integer> sizes = orders.get().isEmpty() ? PAPER_ORDERS : orders.get();
        if (runs.get() < 1 || sizes.stream().anyMatch(n -> n < LEAST_ORDER)) {
            throw new Refusal("--runs must be at least 1, and each of --orders at least " + LEAST_ORDER);
        }
        PathSettings settings = pathSettings.get();
        List<Row> strict = new ArrayList<>();
        List<Row> gapped = new ArrayList<>();
        try (DeferredBackend backend = new DeferredBackend(backendId.get(), console);
                Progress progress = Progress.start(console, showProgress.getAsBoolean())) {
            ParametricPath path = ParametricPath.on(backend.loaded());
            for (int n : sizes) {
                strict.add(new Row(n, n / 2, 0, new ArrayList<>()));
                gapped.add(new Row(n, (int) Math.round(n / 3.0), n / LEAST_ORDER, new ArrayList<>()));
                for (Row row : List.of(strict.get(strict.size() - 1), gapped.get(gapped.size() - 1))) {
                    Optional<String> failure = fill(row, path, settings, progress);
                    if (failure.isPresent()) {
                        console.complain(failure.get());
                        return ExitStatus.UNDECIDED;
                    }
                }
            }
        }
        print(console, "Table 5.1: X at singularity degree 1", strict, primalColumns(false));
        print(console, "Table 5.2: Z at singularity degree 1", strict, dualColumns(false));
        print(console, "Table 5.3: X at singularity degree 2", gapped, primalColumns(true));
        print(console, "Table 5.4: Z at singularity degree 2", gapped, dualColumns(true));
        return ExitStatus.DONE;
    }

    /** Adds a row's runs, and returns what went wrong if one of them did not reach α. */
    private Optional<String> fill(Row row, ParametricPath path, PathSettings settings, Progress progress) {
        for (int k = 0; k < runs.get(); k++) {
            long runSeed = seed.get() + k;
            String name = "n = " + row.n() + ", gap " + row.g() + ", seed " + runSeed;
            progress.stage(name);
            Problem problem = Refusal.ofBadArguments(
                            () -> Generators.weiWolkowicz(row.n(), 2 * row.n(), row.r(), row.g(), runSeed))
                    .optimalSet()
                    .problem();
            PathResult result = Refusal.ofBadArguments(() -> path.follow(problem, settings));
            if (result.reason().isPresent()) {
                return Optional.of(
                        name + ": alpha was not reached: " + result.reason().get());
            }
            double normOfB = Math.sqrt(
                    Arrays.stream(problem.rightHandSide()).map(b -> b * b).sum());
            row.runs().add(new Run(result.point().orElseThrow(), normOfB));
        }
        return Optional.empty();
    }

    private static List<Column> primalColumns(boolean gap) {
        List<Column> columns = spectrum(gap, "r", Row::r, PathPoint::eigenvaluesX);
        columns.add(mean("norm(A(X) - b)", PathPoint::primalResidual));
        columns.add(mean("<Z, X>", PathPoint::complementarity));
        columns.add(mean("alpha", PathPoint::alpha));
        columns.add(worst("residual", run -> run.point().pathResidual() / run.normOfB()));
        columns.add(worst("centrality", run -> run.point().centrality()));
        return columns;
    }

    private static List<Column> dualColumns(boolean gap) {
        return spectrum(gap, "d", Row::dualRank, PathPoint::eigenvaluesZ);
    }

    /** Returns the sizes, and the eigenvalues at both ends of each group. */
    private static List<Column> spectrum(
            boolean gap, String name, ToIntFunction<Row> rank, Function<PathPoint, List<Double>> values) {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("n", row -> Integer.toString(row.n())));
        columns.add(new Column("m", row -> Integer.toString(2 * row.n())));
        columns.add(new Column("r", row -> Integer.toString(row.r())));
        if (gap) {
            columns.add(new Column("g", row -> Integer.toString(row.g())));
        }
        columns.add(eigenvalue("1", row -> 1, values));
        columns.add(eigenvalue(name, rank, values));
        columns.add(eigenvalue(name + "+1", row -> rank.applyAsInt(row) + 1, values));
        if (gap) {
            columns.add(eigenvalue(name + "+g", row -> rank.applyAsInt(row) + row.g(), values));
            columns.add(eigenvalue(name + "+g+1", row -> rank.applyAsInt(row) + row.g() + 1, values));
        }
        columns.add(eigenvalue("n", Row::n, values));
        return columns;
    }

    private static Column eigenvalue(String name, ToIntFunction<Row> index, Function<PathPoint, List<Double>> values) {
        return new Column(
                "eig " + name, row -> mean(row, point -> values.apply(point).get(index.applyAsInt(row) - 1)));
    }

    private static Column mean(String heading, ToDoubleFunction<PathPoint> value) {
        return new Column(heading, row -> mean(row, value));
    }

    private static String mean(Row row, ToDoubleFunction<PathPoint> value) {
        return number(
                row.runs().stream().map(Run::point).mapToDouble(value).average().orElseThrow());
    }

    private static Column worst(String heading, ToDoubleFunction<Run> value) {
        return new Column(
                heading,
                row -> number(row.runs().stream().mapToDouble(value).max().orElseThrow()));
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.2e", value);
    }

    private static void print(Console console, String title, List<Row> rows, List<Column> columns) {
        List<StringBuilder> lines = new ArrayList<>();
        for (int k = 0; k < rows.size() + 2; k++) {
            lines.add(new StringBuilder("|"));
        }
        for (Column column : columns) {
            List<String> cells = new ArrayList<>(List.of(column.heading()));
            rows.stream().map(column.cell()).forEach(cells::add);
            int width = cells.stream().mapToInt(String::length).max().orElseThrow();
            cells.add(1, "-".repeat(width));
            for (int k = 0; k < cells.size(); k++) {
                lines.get(k)
                        .append(" ".repeat(1 + width - cells.get(k).length()))
                        .append(cells.get(k))
                        .append(" |");
            }
        }
        console.out().println(title + System.lineSeparator());
        lines.forEach(console.out()::println);
        console.out().println();
    }
}

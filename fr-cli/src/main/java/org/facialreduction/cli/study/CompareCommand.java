package org.facialreduction.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.facialreduction.api.Face;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.shell.Input;
import org.facialreduction.cli.shell.Installed;
import org.facialreduction.cli.shell.Json;
import org.facialreduction.cli.shell.Model;
import org.facialreduction.cli.shell.Progress;
import org.facialreduction.cli.shell.Reading;
import org.facialreduction.cli.shell.Refusal;
import org.facialreduction.cli.shell.SharedOptions;
import org.facialreduction.cli.shell.Sides;
import org.facialreduction.cli.shell.StepLog;
import org.facialreduction.core.Backends;
import org.facialreduction.core.SolveResult;
import org.facialreduction.core.generate.FaceAngle;
import org.facialreduction.core.generate.Instance;
import org.facialreduction.spi.BackendProvider;

/** {@code fr compare}. */
public final class CompareCommand extends Command {
    private final Supplier<List<Path>> files =
            parameters("INPUT", Path.class, "The problems. Default: a ladder of ever harder generated ones.");
    private final Supplier<List<String>> chosen =
            listOption("--backend ID,...", String.class, "Compare only these. Default: all that are installed.");
    private final BooleanSupplier solve = flag("--solve", "Solve the problems, and compare the values and errors.");
    private final Supplier<Sides> sides = SharedOptions.sides(this);
    private final Reading reading = new Reading(this);
    private final UnaryOperator<Options> timeLimit = SharedOptions.timeLimit(this, "End each run after this long.");
    private final Supplier<Long> seed = option("--seed SEED", Long.class, "1", "The ladder's seed.");
    private final BooleanSupplier json = SharedOptions.json(this);
    private final BooleanSupplier showProgress = SharedOptions.progress(this);

    /** A problem to run, with its true primal face where that is known. */
    private record Entry(String name, Problem problem, Optional<Face> truth, Optional<Model> model) {
        Side primal() {
            return model.map(read -> read.translate(Side.PRIMAL)).orElse(Side.PRIMAL);
        }

        double value(double objective) {
            return model.map(read -> read.value(objective)).orElse(objective);
        }
    }

    private record Row(Json json, String cells) {}

    public CompareCommand() {
        super("compare", "Reduce or solve problems on every backend, and set the results side by side.");
        describe(
                "residual: how far the interior point is from satisfying the constraints, relatively.",
                "exposure: the largest cosine between that point and an exposing vector.",
                "angle:    to the true face on the ladder; otherwise the largest to another backend's face.",
                "alpha:    the smallest that a path reached; iterations counts the steps of all paths.",
                "spread:   with --solve, the largest relative difference from another backend's value.");
        examples(
                "fr compare",
                "fr compare --solve problem.dat-s",
                "fr compare a.dat-s b.mat --backend openblas,ojalgo --time-limit 60 --json");
    }

    @Override
    public ExitStatus run(Console console) throws IOException {
        boolean ladder = files.get().isEmpty();
        Options options = timeLimit.apply(reading.apply(Options.defaults()));
        Sides side = sides.get() == Sides.AUTO && (ladder || solve.getAsBoolean()) ? Sides.PRIMAL : sides.get();
        if (side == Sides.BOTH) {
            throw new Refusal("compare takes one side at a time: --side must be auto, primal or dual");
        }
        List<String> backends = backends();
        List<Entry> entries = ladder ? ladder() : read(console);
        int width = entries.stream().mapToInt(entry -> entry.name().length()).reduce("problem".length(), Math::max);
        printRow(console, "problem", width, solve.getAsBoolean() ? SolveTrial.HEADING : Trial.HEADING);
        List<Json> all = new ArrayList<>();
        for (Entry entry : entries) {
            Options settings = side.apply(options, entry.primal());
            List<Row> rows;
            try (Progress progress = Progress.start(console, showProgress.getAsBoolean())) {
                rows = solve.getAsBoolean()
                        ? solveOnEach(entry, backends, settings, progress)
                        : reduceOnEach(entry, backends, settings, progress);
            }
            for (Row row : rows) {
                all.add(row.json());
                printRow(console, entry.name(), width, row.cells());
            }
        }
        if (json.getAsBoolean()) {
            new Json().put("rows", all).writeTo(console.out());
        }
        return ExitStatus.DONE;
    }

    private static List<Row> reduceOnEach(Entry entry, List<String> backends, Options options, Progress progress) {
        List<Trial> trials = new ArrayList<>();
        for (String id : backends) {
            progress.stage(entry.name() + " on " + id);
            trials.add(Trial.run(entry.problem(), id, Backends::named, options, new StepLog(progress)));
        }
        List<Row> rows = new ArrayList<>();
        for (Trial trial : trials) {
            Optional<Double> angle = angle(trial, entry, trials);
            rows.add(new Row(trial.toJson(entry.name(), angle), trial.toRow(angle)));
        }
        return rows;
    }

    private static List<Row> solveOnEach(Entry entry, List<String> backends, Options options, Progress progress) {
        List<SolveTrial> trials = new ArrayList<>();
        for (String id : backends) {
            progress.stage(entry.name() + " on " + id);
            Attempt<SolveResult> attempt = Attempt.of(id, Backends::named, fr -> fr.solve(entry.problem(), options));
            Optional<Double> value = attempt.result()
                    .flatMap(result ->
                            result.value().stream().mapToObj(entry::value).findAny());
            Optional<Double> width =
                    attempt.result().map(result -> result.bounds().width()).filter(Double::isFinite);
            trials.add(new SolveTrial(attempt, value, width));
        }
        return trials.stream()
                .map(trial -> new Row(trial.toJson(entry.name(), trials), trial.toRow(trials)))
                .toList();
    }

    private void printRow(Console console, String name, int width, String cells) {
        if (!json.getAsBoolean()) {
            console.say(name + " ".repeat(width + 2 - name.length()) + cells);
            console.out().flush();
        }
    }

    private List<String> backends() {
        List<String> installed =
                Installed.providers().stream().map(BackendProvider::id).toList();
        for (String id : chosen.get()) {
            if (!installed.contains(id)) {
                throw new Refusal(
                        "unknown backend '" + id + "'; the available ones are " + String.join(", ", installed));
            }
        }
        return chosen.get().isEmpty()
                ? installed
                : chosen.get().stream().distinct().toList();
    }

    private List<Entry> ladder() {
        List<Entry> entries = new ArrayList<>();
        for (Ladder.Rung rung : Ladder.RUNGS) {
            Instance instance = rung.generator().apply(seed.get());
            entries.add(new Entry(rung.name(), instance.problem(), Optional.of(instance.face()), Optional.empty()));
        }
        return entries;
    }

    /** Reads every file before any work, so that a bad one is refused at once. */
    private List<Entry> read(Console console) throws IOException {
        List<Input> inputs = files.get().stream().map(Input::new).toList();
        Input.requireOneStandardInput(inputs);
        boolean distinct = inputs.stream().map(Input::shortName).distinct().count() == inputs.size();
        List<Entry> entries = new ArrayList<>();
        for (Input input : inputs) {
            Model model = reading.read(input, console);
            entries.add(new Entry(
                    distinct ? input.shortName() : input.name(),
                    model.problem(),
                    Optional.empty(),
                    Optional.of(model)));
        }
        return entries;
    }

    private static Optional<Double> angle(Trial trial, Entry entry, List<Trial> all) {
        Optional<Reduction> own = trial.result().filter(CompareCommand::hasFace);
        if (own.isEmpty()) {
            return Optional.empty();
        }
        List<Face> references = entry.truth().isPresent() && own.get().side() == Side.PRIMAL
                ? List.of(entry.truth().get())
                : all.stream()
                        .filter(other -> !other.backend().equals(trial.backend()))
                        .flatMap(other -> other.result().stream())
                        .filter(other ->
                                hasFace(other) && other.side() == own.get().side())
                        .map(Reduction::face)
                        .toList();
        return references.stream()
                .map(reference -> FaceAngle.between(own.get().face(), reference, Backends.preferred()))
                .max(Double::compare);
    }

    private static boolean hasFace(Reduction reduction) {
        return reduction.status() != Status.INFEASIBLE;
    }
}

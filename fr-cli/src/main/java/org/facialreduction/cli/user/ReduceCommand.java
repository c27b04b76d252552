package org.facialreduction.cli.user;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.facialreduction.api.Options;
import org.facialreduction.api.PathStep;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.DeferredBackend;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.shell.Input;
import org.facialreduction.cli.shell.Model;
import org.facialreduction.cli.shell.Outputs;
import org.facialreduction.cli.shell.Progress;
import org.facialreduction.cli.shell.Reading;
import org.facialreduction.cli.shell.SharedOptions;
import org.facialreduction.cli.shell.Sides;
import org.facialreduction.cli.shell.Size;
import org.facialreduction.cli.shell.StepLog;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.io.CertificateFile;
import org.facialreduction.io.Format;
import org.facialreduction.io.atomic.OutputFiles;

/** {@code fr reduce}. */
public final class ReduceCommand extends Command {
    private final Supplier<Input> input = SharedOptions.problem(this);
    private final Supplier<Optional<Path>> output = option(
            "-o --output REDUCED",
            Path.class,
            "Write the reduced problem. The name gives the format: .dat-s, .dat, .mat or .cbf, and .gz to compress.");
    private final Supplier<Optional<Path>> certificate =
            option("--certificate CERT.json", Path.class, "Write the certificate, which verify and lift read.");
    private final Supplier<Sides> sides = SharedOptions.sides(this);
    private final Reading reading = new Reading(this);
    private final UnaryOperator<Options> timeLimit =
            SharedOptions.timeLimit(this, "End the search after this long, with the last certified face.");
    private final Supplier<Optional<String>> backendId = SharedOptions.backend(this);
    private final Supplier<Optional<Path>> plot = SharedOptions.ratePlot(this);
    private final BooleanSupplier json = SharedOptions.json(this);
    private final BooleanSupplier showProgress = SharedOptions.progress(this);

    public ReduceCommand() {
        super("reduce", "Find a problem's minimal face, and restrict the problem to it.");
        describe("The result is strictly-feasible, reduced, infeasible (exit status 3) or undecided (4). Each has"
                + " passed the certificate checker.");
        examples(
                "fr reduce problem.dat-s",
                "fr reduce problem.dat-s -o reduced.dat-s --certificate cert.json",
                "fr reduce problem.dat-s --side both -o reduced.dat-s --certificate cert.json",
                "fr reduce lmi.mat --side dual -o reduced.mat --plot rates.svg",
                "xzcat problem.dat-s.xz | fr reduce - --time-limit 60 --json");
    }

    @Override
    public ExitStatus run(Console console) throws IOException {
        Options options = timeLimit.apply(reading.apply(Options.defaults()));
        Sides side = sides.get();
        ReduceReport report;
        Outputs outputs =
                Outputs.check(console, List.of(input.get()), List.of(output.get(), certificate.get(), plot.get()));
        try (DeferredBackend backend = new DeferredBackend(backendId.get(), console, input.get());
                Progress progress = Progress.start(console, showProgress.getAsBoolean())) {
            progress.stage("reading");
            Model model = reading.read(input.get(), console);
            if (output.get().isPresent()) {
                model.file().requireFits(Format.forName(output.get().get()));
            }
            backend.suit(model.problem());

            progress.stage("reducing");
            StepLog log = new StepLog(progress);
            boolean watched = progress.isVisible() || plot.get().isPresent();
            long start = System.nanoTime();
            Reduction result =
                    reduce(FacialReduction.on(backend), model, side, watched ? options.withListener(log) : options);
            double seconds = (System.nanoTime() - start - backend.nanosecondsWaited()) / 1e9;
            report = new ReduceReport(model, side, result, backend.id(), seconds);

            progress.stage("writing");
            if (result.status() != Status.INFEASIBLE && output.get().isPresent()) {
                Format format = Format.forName(output.get().get());
                outputs.add(
                        output.get(),
                        stream -> model.file().with(result.reducedProblem()).write(format, stream));
            }
            outputs.add(certificate.get(), stream -> CertificateFile.write(result.certificate(), stream));
            if (plot.get().isPresent()) {
                outputs.add(plot.get(), draw(console, log, report));
            }
            outputs.write();
        }
        if (json.getAsBoolean()) {
            report.printJson(outputs.report(), output.get());
        } else {
            report.print(outputs.report(), outputs.names(), output.get(), certificate.get());
        }
        return ExitStatus.of(report.result().status());
    }

    /** The library's automatic choice begins with its own primal side, which for an LMI in a CBF file is the user's dual. */
    private static Reduction reduce(FacialReduction reducer, Model model, Sides sides, Options options) {
        Side primal = model.translate(Side.PRIMAL);
        if (sides != Sides.AUTO || primal == Side.PRIMAL) {
            return reducer.reduce(model.problem(), sides.apply(options, primal));
        }
        long start = System.nanoTime();
        Reduction first = reducer.reduce(model.problem(), options.withSide(primal));
        if (first.status() != Status.STRICTLY_FEASIBLE) {
            return first;
        }
        Options rest = options.timeLimit()
                .map(limit -> limit.minusNanos(System.nanoTime() - start))
                .map(left -> options.withTimeLimit(left.isNegative() ? Duration.ZERO : left))
                .orElse(options);
        Reduction second = reducer.reduce(model.problem(), rest.withSide(primal.other()));
        return second.status() == Status.STRICTLY_FEASIBLE ? first : second;
    }

    private OutputFiles.Content draw(Console console, StepLog log, ReduceReport report) {
        Predicate<PathStep> endsInside = last -> cutNothing(last, report.result());
        String outcome = report.headline();
        if (log.steps().stream().allMatch(endsInside)) {
            console.warn("the plot shows no rates, since " + report.whyNoRates());
            outcome += "; " + report.whyNoRates();
        }
        return log.plot(input.get(), outcome, endsInside);
    }

    /** Tells whether a step's path ran on a face that proved minimal: the last one, or the side that was passed over. */
    private static boolean cutNothing(PathStep step, Reduction result) {
        for (Reduction side : result.sides()) {
            if (side.side() == step.side()) {
                boolean minimal = side.status() == Status.REDUCED || side.status() == Status.STRICTLY_FEASIBLE;
                return minimal
                        && step.eigenvalues().size() == Size.total(side.face().ranks());
            }
        }
        return true;
    }
}

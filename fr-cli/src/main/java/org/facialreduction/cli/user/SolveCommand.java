package org.facialreduction.cli.user;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.facialreduction.api.Block;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.EngineChoice;
import org.facialreduction.api.Options;
import org.facialreduction.api.Side;
import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.DeferredBackend;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.shell.Input;
import org.facialreduction.cli.shell.Model;
import org.facialreduction.cli.shell.Outputs;
import org.facialreduction.cli.shell.Progress;
import org.facialreduction.cli.shell.Reading;
import org.facialreduction.cli.shell.Refusal;
import org.facialreduction.cli.shell.SharedOptions;
import org.facialreduction.core.ExactPoints;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.SolveResult;
import org.facialreduction.io.CertificateFile;

/** {@code fr solve}. */
public final class SolveCommand extends Command {
    private final Supplier<Input> input = SharedOptions.problem(this);
    private final Supplier<Optional<Path>> output = option(
            "-o --output SOLUTION",
            Path.class,
            "Write the solution: in CSDP's format for an SDPA input, and otherwise in the input's own kind.");
    private final Supplier<Side> side = SharedOptions.ownSide(this, "Whose optimum is wanted.");
    private final Supplier<Double> tolerance = option(
            "--tolerance EPS",
            Double.class,
            "1e-8",
            "The relative width of the bounds, and error of the point; down to 1e-100.");
    private final Supplier<EngineChoice> engine = SharedOptions.engine(this);
    private final BooleanSupplier exact =
            flag("--exact", "Find a point of fractions that is exactly feasible, so that its value is a proved bound.");
    private final Supplier<Optional<Path>> certificate =
            option("--certificate CERT.json", Path.class, "Write all the evidence, for fr verify.");
    private final Reading reading = new Reading(this);
    private final Supplier<Optional<String>> backendId = SharedOptions.backend(this);
    private final UnaryOperator<Options> timeLimit =
            SharedOptions.timeLimit(this, "End after this long, with the best point so far, as Ctrl-C does.");
    private final Supplier<Optional<Path>> plot =
            SharedOptions.plot(this, "Draw the objectives and the errors against the iteration.");
    private final BooleanSupplier json = SharedOptions.json(this);
    private final BooleanSupplier showProgress = SharedOptions.progress(this);

    public SolveCommand() {
        super("solve", "Find a problem's optimum, with or without interior points.");
        describe("The result is optimal; infeasible or unbounded (exit status 3); or inaccurate or unknown (4). It is"
                + " optimal only if proved bounds enclose the value, and the point is feasible, within the tolerance."
                + " Values are in the sign convention of INPUT.");
        examples(
                "fr solve problem.dat-s",
                "fr solve problem.dat-s -o problem.sol --certificate cert.json",
                "fr solve problem.dat-s --tolerance 1e-30 -o long.sol",
                "fr solve lmi.mat --side dual -o solution.mat --plot errors.svg",
                "fr solve problem.dat-s --exact -o exact.sol && fr verify problem.dat-s --point exact.sol",
                "fr solve model.cbf --relax --time-limit 60 --json");
    }

    @Override
    public ExitStatus run(Console console) throws IOException {
        Options options = timeLimit.apply(reading.apply(Refusal.ofBadArguments(
                () -> Options.defaults().withTolerance(tolerance.get()).withEngine(engine.get()))));
        Side asked = side.get();
        SolveReport report;
        Outputs outputs =
                Outputs.check(console, List.of(input.get()), List.of(output.get(), certificate.get(), plot.get()));
        try (DeferredBackend backend = new DeferredBackend(backendId.get(), console, input.get());
                Progress progress = Progress.start(console, showProgress.getAsBoolean())) {
            progress.stage("reading");
            Model model = reading.read(input.get(), console, Certificate.Reading.countsEveryDigit(options.tolerance()));
            if (output.get().isPresent()) {
                model.file()
                        .requireFits(SolutionOutput.format(model, output.get().get()));
            }
            if (options.engine() == EngineChoice.LOW_RANK && Block.Nonsymmetric.isIn(model.problem())) {
                throw new Refusal("the low-rank engine takes no exponential or power cones; leave out --engine");
            }
            backend.suit(model.problem());
            progress.stage("solving");
            IterateLog log = new IterateLog(model, progress);
            Options settings =
                    model.withConstant(options).withSide(model.translate(asked)).withSolveListener(log);
            long start = System.nanoTime();
            FacialReduction solver = FacialReduction.on(backend);
            ExactPoints.Result result = solve(
                    solver, model, progress.isVisible() ? settings.withListener(progress::step) : settings, console);
            double seconds = (System.nanoTime() - start - backend.nanosecondsWaited()) / 1e9;
            Optional<SolutionOutput> solution = SolutionOutput.of(
                    model.problem(), result.solve(), result.value().isPresent());
            report = new SolveReport(
                    model,
                    result.solve(),
                    result.value(),
                    options.tolerance(),
                    solution.filter(s -> output.get().isPresent()),
                    backend.id(),
                    seconds);
            progress.stage("writing");
            add(outputs, report, console);
            outputs.add(plot.get(), log.plot(report.headline()));
            outputs.write();
        }
        if (json.getAsBoolean()) {
            report.toJson().writeTo(outputs.report().out());
        } else {
            report.print(outputs.report(), outputs.names());
        }
        return ExitStatus.of(report.result().status());
    }

    @SuppressWarnings("try") // the resource is only held
    private ExactPoints.Result solve(FacialReduction solver, Model model, Options options, Console console) {
        try (Interruption interruption = Interruption.open(console)) {
            return exact.getAsBoolean()
                    ? ExactPoints.on(solver).solve(model.problem(), options)
                    : new ExactPoints.Result(solver.solve(model.problem(), options), Optional.empty());
        }
    }

    private void add(Outputs outputs, SolveReport report, Console console) {
        SolveResult result = report.result();
        if (report.written().isPresent()) {
            outputs.add(
                    output.get(),
                    report.written().get().content(report.model(), output.get().orElseThrow(), console));
        } else if (output.get().isPresent()) {
            console.warn(output.get().get() + " was not written, since there is no solution");
        }
        Optional<Certificate> proof = result.asked().certificate().or(result.other()::certificate);
        if (proof.isPresent()) {
            outputs.add(certificate.get(), stream -> CertificateFile.write(proof.get(), stream));
        } else if (certificate.get().isPresent()) {
            console.warn(certificate.get().get() + " was not written, since nothing was certified");
        }
    }
}

package org.facialreduction.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.DeferredBackend;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.shell.Input;
import org.facialreduction.cli.shell.Json;
import org.facialreduction.cli.shell.Outputs;
import org.facialreduction.cli.shell.Progress;
import org.facialreduction.cli.shell.Reading;
import org.facialreduction.cli.shell.Refusal;
import org.facialreduction.cli.shell.SharedOptions;
import org.facialreduction.cli.shell.StepLog;
import org.facialreduction.cli.shell.Words;
import org.facialreduction.core.paper.ParametricPath;
import org.facialreduction.core.paper.PathPoint;
import org.facialreduction.core.paper.PathResult;
import org.facialreduction.core.paper.PathSettings;

/** {@code fr path}. */
public final class PathCommand extends Command {
    private final Supplier<Input> input = SharedOptions.problem(this);
    private final Supplier<PathSettings> pathSettings = SharedOptions.alpha(this);
    private final Reading reading = new Reading(this);
    private final Supplier<Optional<String>> backendId = SharedOptions.backend(this);
    private final Supplier<Optional<Path>> plot = SharedOptions.ratePlot(this);
    private final BooleanSupplier json = flag("--json", "Print the point, with X, y and Z, as one JSON object.");
    private final BooleanSupplier showProgress = SharedOptions.progress(this);

    public PathCommand() {
        super("path", "Follow the parametric path of Sremac, Woerdeman and Wolkowicz.");
        describe("X(alpha) maximises log det X subject to A(X) = b + alpha A(I), and tends to the relative interior of"
                + " the feasible set. The method is projected Gauss-Newton. For a certified face, use 'fr reduce'.");
        examples("fr path problem.dat-s --plot rates.svg", "fr path problem.dat-s --alpha 1e-3 --json");
    }

    @Override
    public ExitStatus run(Console console) throws IOException {
        PathSettings settings = pathSettings.get();
        Outputs outputs = Outputs.check(console, List.of(input.get()), List.of(plot.get()));
        PathResult result;
        String backendUsed;
        try (DeferredBackend backend = new DeferredBackend(backendId.get(), console);
                Progress progress = Progress.start(console, showProgress.getAsBoolean())) {
            progress.stage("reading");
            Problem problem = reading.read(input.get(), console).problem();
            progress.stage("finding a start");
            StepLog log = new StepLog(progress);
            ParametricPath path = ParametricPath.on(backend.loaded());
            result = Refusal.ofBadArguments(() -> path.follow(problem, settings.withListener(log)));
            backendUsed = backend.id();
            outputs.add(plot.get(), log.plot(input.get(), headline(result), last -> false));
            outputs.write();
        }
        if (json.getAsBoolean()) {
            toJson(result, backendUsed).writeTo(outputs.report().out());
            result.reason().ifPresent(console::warn);
        } else {
            print(outputs.report(), result, outputs.names());
        }
        return switch (result.outcome()) {
            case REACHED -> ExitStatus.DONE;
            case STOPPED_SHORT -> ExitStatus.UNDECIDED;
            case EMPTY -> ExitStatus.INFEASIBLE;
        };
    }

    private static String headline(PathResult result) {
        String place = result.point()
                .map(point -> "alpha = " + Words.scientific(point.alpha()))
                .orElse("no centred point");
        String steps = Words.count(result.iterations(), "Gauss-Newton step");
        return switch (result.outcome()) {
            case REACHED -> "reached " + place + " in " + steps;
            case STOPPED_SHORT -> "stopped short, at " + place + " after " + steps;
            case EMPTY -> "infeasible, so the path has no limit";
        };
    }

    private void print(Console console, PathResult result, List<String> written) {
        console.say(input.get().name() + ": " + headline(result));
        result.reason().ifPresent(reason -> console.field("reason", reason));
        result.slice()
                .ifPresent(slice -> console.field(
                        "unbounded",
                        "followed the slice tr X = " + Words.exact(slice.trace()) + ", which has the same face"));
        result.point().ifPresent(point -> {
            console.field("spectrum X", groups(point.eigenvaluesX()));
            console.field("spectrum Z", groups(point.eigenvaluesZ()));
            console.field(
                    "residual",
                    "|A(X) - b| = " + Words.scientific(point.primalResidual()) + ", |A(X - alpha I) - b| = "
                            + Words.scientific(point.pathResidual()));
            console.field(
                    "centring",
                    "<Z, X> = " + Words.scientific(point.complementarity()) + ", |ZX/alpha - I| = "
                            + Words.scientific(point.centrality()));
        });
        if (!written.isEmpty()) {
            console.field("wrote", String.join(", ", written));
        }
    }

    /** Describes a descending spectrum as groups, which part where neighbours differ more than a hundredfold. */
    private static String groups(List<Double> values) {
        StringBuilder text = new StringBuilder();
        int first = 0;
        for (int next = 1; next <= values.size(); next++) {
            double last = values.get(next - 1);
            if (next == values.size() || (last > 0 && values.get(next) < last / 100)) {
                text.append(first == 0 ? "" : "; ").append(next - first);
                text.append(next - first == 1 ? " at " : " from " + Words.scientific(values.get(first)) + " to ");
                text.append(Words.scientific(last));
                first = next;
            }
        }
        return text.toString();
    }

    private static Json toJson(PathResult result, String backend) {
        Optional<PathPoint> point = result.point();
        return new Json()
                .put("outcome", Words.of(result.outcome()))
                .put("reason", result.reason())
                .put("backend", backend)
                .put("alpha", point.map(PathPoint::alpha))
                .put("iterations", result.iterations())
                .put("primalResidual", point.map(PathPoint::primalResidual))
                .put("pathResidual", point.map(PathPoint::pathResidual))
                .put("complementarity", point.map(PathPoint::complementarity))
                .put("centrality", point.map(PathPoint::centrality))
                .put("eigenvaluesX", point.map(PathPoint::eigenvaluesX))
                .put("eigenvaluesZ", point.map(PathPoint::eigenvaluesZ))
                .put("X", point.map(p -> blocks(p.x())))
                .put("y", point.map(p -> p.y().toArray()))
                .put("Z", point.map(p -> blocks(p.z())))
                .put("slice", result.slice().map(slice -> new Json()
                        .put("trace", slice.trace())
                        .put("multiplier", slice.multiplier())
                        .put("recessionDirection", blocks(slice.recessionDirection()))));
    }

    private static List<double[][]> blocks(BlockMatrix matrix) {
        return IntStream.range(0, matrix.blocks().size())
                .mapToObj(matrix::toArray)
                .toList();
    }
}

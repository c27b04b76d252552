package org.facialreduction.cli.study;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Options;
import org.facialreduction.api.PathStep;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.cli.shell.Json;
import org.facialreduction.cli.shell.Size;
import org.facialreduction.cli.shell.StepLog;
import org.facialreduction.cli.shell.Words;
import org.facialreduction.spi.Backend;

/**
 * One problem on one backend: a row of {@code fr compare}.
 *
 * @param result absent if the backend failed
 * @param failure present if it did
 */
record Trial(
        Problem problem,
        String backend,
        Optional<Reduction> result,
        Optional<String> failure,
        List<PathStep> path,
        double seconds) {
    private static final String COLUMNS = "%-9s %-17s %-6s %9s %5s %8s %8s %8s %8s %10s %7s";
    static final String HEADING = String.format(
            Locale.ROOT,
            COLUMNS,
            "backend",
            "status",
            "side",
            "rank",
            "steps",
            "residual",
            "exposure",
            "angle",
            "alpha",
            "iterations",
            "seconds");

    /** Reduces the problem; whatever the backend throws becomes the trial's failure. */
    static Trial run(Problem problem, String id, Function<String, Backend> loader, Options options, StepLog log) {
        Attempt<Reduction> attempt = Attempt.of(id, loader, fr -> fr.reduce(problem, options.withListener(log)));
        return new Trial(problem, id, attempt.result(), attempt.failure(), log.steps(), attempt.seconds());
    }

    String toRow(Optional<Double> angle) {
        if (result.isEmpty()) {
            return String.format(Locale.ROOT, "%-9s %-17s %s", backend, status(), failure.orElseThrow());
        }
        Reduction reduction = result.get();
        return String.format(
                Locale.ROOT,
                COLUMNS,
                backend,
                status(),
                Words.of(reduction.side()),
                Size.total(reduction.face().ranks()) + "/" + Size.of(problem).order(),
                reduction.steps(),
                Words.cell(residual()),
                Words.cell(exposure()),
                Words.cell(angle),
                Words.cell(smallestAlpha()),
                iterations(),
                String.format(Locale.ROOT, "%.2f", seconds));
    }

    Json toJson(String name, Optional<Double> angle) {
        return new Json()
                .put("problem", name)
                .put("backend", backend)
                .put("status", status())
                .put("reason", failure.or(() -> result.flatMap(Reduction::reason)))
                .put("side", result.map(reduction -> Words.of(reduction.side())))
                .put("faceRanks", result.map(reduction -> reduction.face().ranks()))
                .put("steps", result.map(Reduction::steps))
                .put("residual", residual())
                .put("exposure", exposure())
                .put("angle", angle)
                .put("smallestAlpha", smallestAlpha())
                .put("iterations", iterations())
                .put("seconds", seconds);
    }

    private String status() {
        return result.map(reduction -> Words.of(reduction.status())).orElse("failed");
    }

    private Optional<Double> smallestAlpha() {
        return path.stream().map(PathStep::alpha).min(Double::compare);
    }

    private long iterations() {
        return path.stream().filter(step -> step.iteration() > 0).count();
    }

    /** Returns how far the interior point is from its affine set, relative to 1 + ‖b‖ or 1 + ‖C‖. */
    private Optional<Double> residual() {
        return result.flatMap(reduction -> reduction.relativeInteriorPoint().map(point -> {
            if (reduction.side() == Side.DUAL) {
                SparseVector y =
                        (SparseVector) reduction.certificate().interiorPoint().orElseThrow();
                BlockMatrix difference = BlockMatrix.builder(problem.blocks())
                        .add(1, problem.slack(y.toArray()))
                        .add(-1, point)
                        .build();
                return norm(difference) / (1 + norm(problem.objective()));
            }
            double[] values = problem.apply(point);
            double[] b = problem.rightHandSide();
            double error = 0;
            double size = 0;
            for (int i = 0; i < b.length; i++) {
                error = Math.hypot(error, values[i] - b[i]);
                size = Math.hypot(size, b[i]);
            }
            return error / (1 + size);
        }));
    }

    /** Returns the largest cosine between the interior point and an exposing vector, which should be orthogonal. */
    private Optional<Double> exposure() {
        return result.flatMap(
                reduction -> reduction.relativeInteriorPoint().flatMap(point -> reduction.exposingVectors().stream()
                        .map(w -> w.dot(point) == 0 ? 0 : Math.abs(w.dot(point)) / norm(w) / norm(point))
                        .max(Double::compare)));
    }

    private static double norm(BlockMatrix matrix) {
        return Math.sqrt(matrix.dot(matrix));
    }
}

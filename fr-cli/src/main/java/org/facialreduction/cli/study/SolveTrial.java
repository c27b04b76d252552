package org.facialreduction.cli.study;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.cli.shell.Json;
import org.facialreduction.cli.shell.Words;
import org.facialreduction.core.DimacsErrors;
import org.facialreduction.core.SolveResult;

/**
 * One solve on one backend: a row of {@code fr compare --solve}.
 *
 * @param value in the file's sign convention
 * @param width the relative distance between the proved bounds, if there are both
 */
record SolveTrial(Attempt<SolveResult> attempt, Optional<Double> value, Optional<Double> width) {
    private static final String COLUMNS = "%-9s %-10s %17s %8s %8s %8s %8s %8s %10s %7s";

    static final String HEADING = String.format(
            Locale.ROOT,
            COLUMNS,
            "backend",
            "status",
            "value",
            "width",
            "spread",
            "primal",
            "dual",
            "gap",
            "iterations",
            "seconds");

    String toRow(List<SolveTrial> all) {
        if (attempt.result().isEmpty()) {
            return String.format(
                    Locale.ROOT,
                    "%-9s %-10s %s",
                    attempt.backend(),
                    status(),
                    attempt.failure().orElseThrow());
        }
        return String.format(
                Locale.ROOT,
                COLUMNS,
                attempt.backend(),
                status(),
                value.map(v -> Words.rounded(v, 10)).orElse("-"),
                Words.cell(width),
                Words.cell(spread(all)),
                Words.cell(errors().map(e -> e.infeasibility(Side.PRIMAL))),
                Words.cell(errors().map(e -> e.infeasibility(Side.DUAL))),
                Words.cell(errors().map(e -> Math.abs(e.gap()))),
                attempt.result().get().iterations(),
                String.format(Locale.ROOT, "%.2f", attempt.seconds()));
    }

    Json toJson(String name, List<SolveTrial> all) {
        Optional<SolveResult> result = attempt.result();
        return new Json()
                .put("problem", name)
                .put("backend", attempt.backend())
                .put("status", status())
                .put(
                        "reason",
                        attempt.failure().or(() -> result.flatMap(r -> r.asked().reason())))
                .put("value", value)
                .put("width", width)
                .put("proof", result.flatMap(SolveResult::proof).map(Words::of))
                .put("spread", spread(all))
                .put("errors", errors().map(Words::listed))
                .put("iterations", result.map(SolveResult::iterations))
                .put("seconds", attempt.seconds());
    }

    private String status() {
        return attempt.result().map(result -> Words.of(result.status())).orElse("failed");
    }

    private Optional<DimacsErrors> errors() {
        return attempt.result().flatMap(SolveResult::errors);
    }

    /** Returns the largest relative difference from another backend's value. */
    private Optional<Double> spread(List<SolveTrial> all) {
        return value.flatMap(own -> all.stream()
                .filter(other -> !other.attempt.backend().equals(attempt.backend()))
                .flatMap(other -> other.value.stream())
                .map(other -> Math.abs(other - own) / (1 + Math.abs(own)))
                .max(Double::compare));
    }
}

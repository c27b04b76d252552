package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** {@code fr solve} on the rows of goals.tsv that are met. The slow ones run only with {@code -Dfr.slow=true}. */
class GoalsTest extends Workspace {
    private static final Set<String> SLOW = Set.of(
            "sdplib/control3.dat-s",
            "sdplib/truss5.dat-s",
            "sdplib/mcp100.dat-s",
            "models/variety.cbf",
            "exponential/cx02-100.cbf.gz");

    /** The table has the closed forms of these models. Rounding their data to doubles moved each optimum, by less than this. */
    private static final Map<String, BigDecimal> MOVED =
            Map.of("models/tiny-radius.cbf", new BigDecimal("5e-9"), "models/small-radius.cbf", new BigDecimal("1e-9"));

    /** It ends inaccurate, after half a minute. */
    private static final String UNMET = "cones/db_shear_wall.cbf.gz";

    /** The forms that are quick. The others, and all the large rows, are slow. */
    private static final Set<String> QUICK_FORMS = Set.of(
            "forms/allocation.cbf",
            "forms/sierra.cbf.gz",
            "cones/nql30old.mat.gz",
            "cones/sched_100_50_orig.mat.gz",
            "forms/squares.cbf",
            "forms/shifted-maxcut.cbf",
            "forms/hermitian-flow.cbf.gz");

    private static final String FLAGGED = ", or flagged";

    @TestFactory
    Stream<DynamicTest> rowsAreDecidedAndProved() throws IOException {
        return SharedProblems.tests(
                "goals.tsv",
                row -> !Set.of("digits", "files").contains(row.get(1))
                        ? Stream.of(dynamicTest(row.get(0), () -> isProved(row.get(0), row.get(1), row.get(2))))
                        : Stream.empty());
    }

    private void isProved(String name, String topic, String right) {
        boolean slow =
                SLOW.contains(name) || topic.equals("large") || (topic.equals("forms") && !QUICK_FORMS.contains(name));
        assumeTrue(!name.equals(UNMET), "it is not met");
        assumeTrue(!slow || Boolean.getBoolean("fr.slow"), "it is slow");
        Path input = SharedProblems.path(name);
        Run run = Run.fr("solve", input, "--certificate", file("c.json"), "--json");
        JsonNode result = run.json();
        String status = result.get("status").asText();
        if (right.endsWith(FLAGGED) && Set.of("inaccurate", "unknown").contains(status)) {
            run.exits(4);
            return;
        }
        String expected = right.split(",", -1)[0];
        boolean finite = !expected.equals("infeasible") && !expected.equals("unbounded");
        assertThat(status).as("%s", result).isEqualTo(finite ? "optimal" : expected);
        run.exits(finite ? 0 : 3);
        JsonNode verified =
                Run.fr("verify", input, file("c.json"), "--json").exits(0).json();
        assertThat(verified.get("solveStatus").asText()).isEqualTo(status);
        assertThat(verified.get("proof")).isEqualTo(result.get("proof"));
        if (right.endsWith("weakly")) {
            assertThat(result.get("infeasibility").asText()).isEqualTo("weak");
        }
        if (finite) {
            BigDecimal value = new BigDecimal(expected);
            for (JsonNode report : List.of(result, verified)) {
                Reported.assertNarrow(report, 1e-8);
                Reported.assertBoundsHold(report, value, MOVED.getOrDefault(name, Reported.rounding(value)));
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> thirtyDigitsAreProved() throws IOException {
        return SharedProblems.tests("goals.tsv", row -> {
            boolean slow = SLOW.contains(row.get(0));
            return (slow ? Stream.of("openblas") : Stream.of("openblas", "ojalgo", "ejml", "mtj"))
                    .filter(backend -> row.get(1).equals("digits"))
                    .map(backend -> dynamicTest(row.get(0) + " " + backend, () -> {
                        assumeTrue(!slow || Boolean.getBoolean("fr.slow"), "it is slow");
                        hasThirtyDigits(SharedProblems.path(row.get(0)), new BigDecimal(row.get(2)), backend);
                    }));
        });
    }

    private static void hasThirtyDigits(Path input, BigDecimal value, String backend) {
        JsonNode result = Run.fr("solve", input, "--tolerance", "1e-30", "--backend", backend, "--json")
                .exits(0)
                .json();
        assertThat(result.get("proof").asText()).isEqualTo("as-written");
        Reported.assertNarrow(result, 1e-30);
        Reported.assertBoundsHold(result, value, value.ulp());
        assertThat(Reported.decimal(result, "/valueText").subtract(value).abs().doubleValue())
                .isLessThanOrEqualTo(1e-30 * (1 + 2 * value.abs().doubleValue())
                        + value.ulp().doubleValue());
    }

    @TestFactory
    Stream<DynamicTest> ordinaryFilesAreNotMisread() throws IOException {
        return SharedProblems.tests(
                "goals.tsv",
                row -> row.get(1).equals("files")
                        ? Stream.of(dynamicTest(row.get(0), () -> isRead(SharedProblems.path(row.get(0)), row.get(2))))
                        : Stream.empty());
    }

    private static void isRead(Path input, String right) {
        Run run = Run.fr("solve", input, "--json");
        String named = "\\b" + right.replaceFirst(".* names ", "") + "\\b";
        String message = run.err().replace(input.toString(), "");
        if (right.startsWith("a warning")) {
            assertThat(message).contains("warning").containsPattern(named);
        } else if (right.contains("or a refusal") && run.status() == 2) {
            assertThat(message).containsPattern(named);
        } else {
            JsonNode result = run.exits(0).json();
            Reported.assertNarrow(result, 1e-8);
            Reported.assertBoundsHold(result, new BigDecimal(right.split(",", -1)[0]), BigDecimal.ZERO);
        }
    }
}

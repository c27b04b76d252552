package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.facialreduction.io.ProblemFile;
import org.facialreduction.io.SolutionFile;
import org.facialreduction.roundtrip.Feasibility;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** {@code fr solve} on every row of optima.tsv. The slow ones run only with {@code -Dfr.slow=true}. */
class OptimaTest {
    private static final double SMALL = 1e6;
    private static final double LARGE = 1e8;
    private static final String FLAGGED = ", or flagged";

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everyRowHolds() throws IOException {
        return SharedProblems.tests("optima.tsv", row -> {
            ProblemFile file = SharedProblems.read(row.get(0));
            double work = SharedProblems.work(file.problem());
            boolean slow = work > LARGE || row.get(0).startsWith("models/attraction"); // small, but its faces are dear
            return (work < SMALL ? Stream.of("openblas", "ojalgo", "ejml", "mtj") : Stream.of("openblas"))
                    .map(backend -> dynamicTest(row.get(0) + " " + backend, () -> {
                        assumeTrue(!slow || Boolean.getBoolean("fr.slow"), "it is slow");
                        holds(row, file, backend);
                    }));
        });
    }

    /** Asks for the side whose value the row spells out. */
    private void holds(List<String> row, ProblemFile file, String backend) throws IOException {
        boolean dual = row.get(1).equals("same");
        String expected = row.get(dual ? 2 : 1);
        String ofOther = row.get(dual ? 1 : 2);
        Path input = SharedProblems.path(row.get(0));
        Path solution = folder.resolve("solution");
        Path certificate = folder.resolve("certificate.json");
        Run run = Run.fr(
                "solve",
                input,
                "--side",
                dual ? "dual" : "primal",
                "--relax",
                "--backend",
                backend,
                "-o",
                solution,
                "--certificate",
                certificate,
                "--json");
        JsonNode result = run.json();
        String status = result.get("status").asText();
        if (expected.endsWith(FLAGGED) && (status.equals("inaccurate") || status.equals("unknown"))) {
            run.exits(4);
            isWithinBounds(result, new BigDecimal(expected.replace(FLAGGED, "")));
            return;
        }
        expected = expected.replace(FLAGGED, "");
        agrees(result, expected, row.get(3).contains("even if the status is inaccurate"));
        if (!ofOther.equals("-")) {
            agrees(result.get("other"), ofOther.equals("same") ? expected : ofOther, true);
        }
        run.exits(status.equals("optimal") ? 0 : status.equals("inaccurate") ? 4 : 3);
        Run.fr("verify", input, certificate, "--relax").exits(0);
        if (status.equals("optimal")) {
            Feasibility.assertFeasible(
                    file.problem(),
                    dual ? file.statedSide().other() : file.statedSide(),
                    SolutionFile.read(solution, file).solution());
        }
    }

    /** A value must hold to 1e-6, relatively, or to the digits of one that was rounded. */
    private static void agrees(JsonNode side, String expected, boolean mayBeInaccurate) {
        String status = side.get("status").asText();
        if (expected.equals("infeasible") || expected.equals("unbounded")) {
            assertThat(status).as("%s", side).isEqualTo(expected);
            return;
        }
        assertThat(status).as("%s", side).isIn("optimal", mayBeInaccurate ? "inaccurate" : "optimal");
        BigDecimal value = new BigDecimal(expected);
        double digits = value.precision() >= 5 ? value.ulp().doubleValue() : 0;
        assertThat(side.get("value").asDouble())
                .as("%s", side)
                .isCloseTo(
                        value.doubleValue(),
                        within(Math.max(digits, 1e-6 * Math.max(1, value.abs().doubleValue()))));
        isWithinBounds(side, value);
        if (status.equals("optimal")) {
            Reported.assertNarrow(side, 1e-8);
        }
    }

    /**
     * A published value is some solver's, and its eighth digit may be wrong: DIMACS gives 1.4161290 for filter48_socp, which has
     * a strictly feasible y of objective 1.41612917.
     */
    private static void isWithinBounds(JsonNode side, BigDecimal value) {
        Reported.assertBoundsHold(side, value, Reported.rounding(value.round(new MathContext(7))));
    }
}

package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** {@code fr reduce} and {@code fr verify --reduced} on every row of targets.tsv. */
class TargetsTest {
    private static final String REFUSED = "refused, naming ";
    private static final String ACCURACY = "with --accuracy ";

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everyRowHolds() throws IOException {
        return SharedProblems.tests("targets.tsv", row -> Stream.of(dynamicTest(row.get(0), () -> holds(row))));
    }

    private void holds(List<String> row) {
        Path input = SharedProblems.path(row.get(0));
        String expected = row.get(2);
        if (expected.startsWith(REFUSED)) {
            Run.fr("reduce", input)
                    .isRefused(expected.substring(REFUSED.length()).replaceFirst("s$", ""));
            return;
        }
        Path certificate = folder.resolve("certificate.json");
        Path reduced = folder.resolve("reduced.mat");
        Run run = fr(row, "reduce", input, "--side", row.get(1), "-o", reduced, "--certificate", certificate, "--json");
        String status = run.json().get("status").asText();
        if (expected.equals("read, with a warning")) {
            assertThat(run.err()).contains("warning");
        } else {
            assertThat(status).as(run.out()).isIn((Object[]) expected.split(" or ", -1));
        }
        hasRanks(run.json(), row.get(3));
        if (status.equals("infeasible")) {
            fr(row, "verify", input, certificate).exits(0);
        } else {
            fr(row, "verify", input, certificate, "--reduced", reduced).exits(0);
        }
    }

    /** Adds the accuracy that the row's remark names. */
    private static Run fr(List<String> row, Object... arguments) {
        List<Object> all = new ArrayList<>(List.of(arguments));
        int at = row.get(4).indexOf(ACCURACY);
        if (at >= 0) {
            all.addAll(List.of("--accuracy", row.get(4).substring(at + ACCURACY.length())));
        }
        return Run.fr(all.toArray());
    }

    private static void hasRanks(JsonNode result, String expected) {
        JsonNode ranks = result.get("faceRanks");
        if (expected.equals("all")) {
            assertThat(ranks).isEqualTo(result.at("/original/blocks"));
        } else if (expected.startsWith("at most ")) {
            assertThat(ranks.get(0).asInt()).isLessThanOrEqualTo(Integer.parseInt(expected.replaceAll("\\D", "")));
        } else if (expected.endsWith(" in the first block")) {
            assertThat(ranks.get(0).asText()).isEqualTo(expected.replaceAll("\\D", ""));
        } else if (!expected.equals("-")) {
            assertThat(ranks).hasToString("[" + expected + "]");
        }
    }
}

package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.facialreduction.cli.Run.fr;
import static org.junit.jupiter.api.Named.named;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.facialreduction.api.Solution;
import org.facialreduction.io.ProblemFile;
import org.facialreduction.io.SolutionFile;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code fr verify} and {@code fr lift}. */
class CertificateCommandsTest extends Workspace {
    /** The solution of {@link #ZERO_CORNER} after reduction, as CSDP would write it: y = −1 and X = 3. */
    private static final String SOLUTION = "-1.000000000000000000e+00\n2 1 1 1 3.000000000000000000e+00\n";

    private Path certify(Path problem) {
        fr("reduce", problem, "--certificate", file("c.json"));
        return file("c.json");
    }

    @Test
    void verifyListsEachConditionWithItsMargin() {
        Path problem = staircase(2);
        Path certificate = certify(problem);
        JsonNode report =
                fr("verify", problem, certificate, "--json").succeeds().json();
        String text = fr("verify", problem, certificate).succeeds().out();
        assertThat(report.get("conditions")).isNotEmpty().allSatisfy(condition -> {
            assertThat(condition.get("holds").asBoolean()).isTrue();
            assertThat(text).contains(condition.get("description").asText());
        });
        assertThat(text)
                .contains("margin", "accepted: the minimal face of the primal side has rank 4", "floating point");
    }

    @Test
    void verifySaysWhenItWasExact() throws IOException {
        Path problem = file("p.dat-s", ZERO_CORNER);
        String certificate = Files.readString(certify(problem));
        assertThat(Run.withInput(certificate, "verify", problem, "-").succeeds().out())
                .contains("exact arithmetic");
    }

    @Test
    void anotherProblemsCertificateIsRejected() throws IOException {
        Path certificate = certify(file("p.dat-s", ZERO_CORNER));
        Path other = file("other.dat-s", ZERO_CORNER.replace("0 3", "0 4"));
        assertThat(fr("verify", other, certificate).exits(1).out())
                .contains("FAILS", "rejected: it was made for other data");
        assertThat(fr("lift", other, certificate, file("r.sol", SOLUTION), "-o", file("p.sol"))
                        .exits(1)
                        .err())
                .contains("rejected", "not the reduced one");
        assertThat(file("p.sol")).doesNotExist();
    }

    static Stream<Named<Consumer<JsonNode>>> edits() {
        return Stream.of(
                named("a basis entry changed by 1e-4", certificate -> {
                    ArrayNode entry = (ArrayNode) certificate.at("/basis/0/entries/0");
                    entry.set(2, entry.get(2).asDouble() + 1e-4);
                }),
                named("a dropped step", certificate -> ((ArrayNode) certificate.get("chain")).remove(0)),
                named("a dropped basis column", certificate -> {
                    ObjectNode basis = (ObjectNode) certificate.at("/basis/0");
                    int last = basis.get("columns").asInt();
                    basis.put("columns", last - 1);
                    ((ArrayNode) basis.get("entries"))
                            .removeIf(entry -> entry.get(1).asInt() == last);
                }));
    }

    @ParameterizedTest
    @MethodSource("edits")
    void anEditedCertificateIsRejected(Consumer<JsonNode> edit) throws IOException {
        for (Path problem : List.of(staircase(2), file("primal", ZERO_CORNER), file("dual", PINNED_LMI))) {
            JsonNode certificate = Run.parse(Files.readString(certify(problem)));
            fr("verify", problem, file("c.json", certificate.toPrettyString())).succeeds();
            edit.accept(certificate);
            assertThat(fr("verify", problem, file("c.json", certificate.toPrettyString()))
                            .exits(1)
                            .out())
                    .contains("FAILS", "rejected: this does not hold");
        }
    }

    @Test
    void aMalformedCertificateIsBadInput() throws IOException {
        fr("verify", file("p.dat-s", ZERO_CORNER), file("c.json", "{\"format\": 1,"))
                .isRefused("c.json");
        fr("verify", "-", "-").isRefused("standard input");
    }

    @Test
    void liftWritesASolutionOfTheOriginal() throws IOException {
        Path problem = file("p.dat-s", ZERO_CORNER);
        Run run = fr("lift", problem, certify(problem), file("r.sol", SOLUTION), "-o", file("p.sol"), "--json");
        assertThat(run.succeeds().json().get("objective").asDouble()).isCloseTo(-3, within(1e-12));
        assertThat(run.json().get("otherSide").asText()).isEqualTo("recovered");
        Solution lifted = SolutionFile.read(
                        file("p.sol"), ProblemFile.read(problem).problem())
                .solution();
        assertThat(lifted.x().toArray(0)).isDeepEqualTo(new double[][] {{0, 0}, {0, 3}});
        assertThat(fr("lift", problem, file("c.json"), file("r.sol")).out()).contains("objective -3", "DIMACS errors");
    }

    @Test
    void liftWarnsOfAPoorSolution() throws IOException {
        Path problem = file("p.dat-s", ZERO_CORNER);
        Run run = fr("lift", problem, certify(problem), file("r.sol", "-1.00\n2 1 1 1 3.01\n"))
                .exits(0);
        assertThat(run.err()).contains("only 3 digits", "feasible only to");
    }

    @Test
    void liftSparesAllItsInputs() throws IOException {
        Path problem = file("p.dat-s", ZERO_CORNER);
        Path certificate = certify(problem);
        Path solution = file("r.sol", SOLUTION);
        for (Path input : new Path[] {problem, certificate, solution}) {
            fr("lift", problem, certificate, solution, "-o", input).isRefused("is an input");
        }
    }

    @Test
    void anInfeasibleProblemHasNothingToLift() throws IOException {
        Path problem = file("p.dat-s", WEAKLY_INFEASIBLE);
        assertThat(fr("lift", problem, certify(problem), file("r.sol", SOLUTION))
                        .exits(3)
                        .err())
                .contains("nothing to lift");
    }
}

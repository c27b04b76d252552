package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.facialreduction.cli.Run.fr;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.facialreduction.api.Solution;
import org.facialreduction.io.ProblemFile;
import org.facialreduction.io.SolutionFile;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class SolveCommandTest extends Workspace {
    /** Minimise 10 + x subject to [x 2; 2 x] ⪰ 0 with x an integer: an LMI, whose relaxation has the optimum 12. */
    private static final String LMI = """
            VER
            1
            OBJSENSE
            MIN
            VAR
            1 1
            F 1
            INT
            1
            0
            PSDCON
            1
            2
            OBJACOORD
            1
            0 1
            OBJBCOORD
            10
            HCOORD
            2
            0 0 0 0 1
            0 0 1 1 1
            DCOORD
            1
            0 1 0 2
            """;

    private static void hasValue(JsonNode side, double value) {
        assertThat(side.get("status").asText()).isEqualTo("optimal");
        assertThat(side.get("value").asDouble()).isCloseTo(value, within(1e-6));
    }

    private Solution solution(Path problem, String name) throws IOException {
        return SolutionFile.read(file(name), ProblemFile.read(problem)).solution();
    }

    @Test
    void theOptimumComesWithItsSolutionAndCertificate() throws IOException {
        Path problem = file("p.dat-s", ZERO_CORNER);
        JsonNode result = fr("solve", problem, "-o", file("p.sol"), "--certificate", file("c.json"), "--json")
                .succeeds()
                .json();
        hasValue(result, -3);
        hasValue(result.get("other"), -3);
        assertThat(result.get("attained").asBoolean()).isTrue();
        assertThat(result.get("errors")).hasSize(6).allSatisfy(e -> assertThat(e.asDouble())
                .isBetween(-1e-8, 1e-8));
        assertThat(result.fieldNames()).toIterable().contains("iterations", "seconds", "backend");
        assertThat(solution(problem, "p.sol").x().get(0, 1, 1)).isCloseTo(3, within(1e-8));
        fr("verify", problem, file("c.json")).succeeds();
        assertThat(fr("solve", problem).succeeds().out())
                .contains("optimal, value -3", "rank 1 of 2")
                .doesNotContain("Note");
    }

    @Test
    void aDualityGapGivesBothValuesAndANote() throws IOException {
        Path problem = file("p.dat-s", DUALITY_GAP);
        JsonNode dual =
                fr("solve", problem, "--side", "dual", "--json").succeeds().json();
        hasValue(dual, 0);
        hasValue(dual.get("other"), -1);
        assertThat(fr("solve", problem).succeeds().out()).contains("optimal, value -1", "duality gap", "--side dual");
    }

    @Test
    void aTinyNumberIsTakenAsWrittenWhereThatGivesTheSameValue() throws IOException {
        // Maximise x₂ subject to x₁ − 1e-30 x₂ = 0 and x₁ + x₂ + x₃ = 1.
        Path problem = file("p.dat-s", """
                2
                1
                -3
                0 1
                0 1 2 2 1
                1 1 1 1 1
                1 1 2 2 -1e-30
                2 1 1 1 1
                2 1 2 2 1
                2 1 3 3 1
                """);
        JsonNode result = fr("solve", problem, "--json").succeeds().json();
        hasValue(result, 1);
        assertThat(result.get("proof").asText()).isEqualTo("as-written");
        assertThat(result.get("notes")).isEmpty();
    }

    @Test
    void aResultThatTakesANumberForRoundOffSaysSo() {
        Path problem = OwnProblems.path("models/fidelity-round-off.dat-s");
        assertThat(fr("solve", problem, "--side", "dual", "--json")
                        .succeeds()
                        .json()
                        .get("notes")
                        .toString())
                .contains("of the data for round-off", "--accuracy 0");
        assertThat(fr("solve", problem, "--side", "dual", "--accuracy", "0", "--json")
                        .json()
                        .get("notes")
                        .toString())
                .doesNotContain("for round-off");
    }

    @Test
    void anUnattainedOptimumIsSaidToBeSo() throws IOException {
        // Maximise −X₁₁ subject to X₁₂ = 1.
        Path problem = file("p.dat-s", "1\n1\n2\n2\n0 1 1 1 -1\n1 1 1 2 1\n");
        JsonNode result = fr("solve", problem, "--json").succeeds().json();
        hasValue(result, 0);
        assertThat(result.get("attained").isBoolean() && !result.get("attained").asBoolean())
                .isTrue();
        assertThat(fr("solve", problem).out()).contains("not attained", "no feasible point has exactly");
    }

    @Test
    void anEmptySideGivesARayWhereThereIsOne() throws IOException {
        Path strong = file("strong.dat-s", "1\n1\n2\n-2\n1 1 1 1 1\n1 1 2 2 1\n");
        JsonNode result =
                fr("solve", strong, "-o", file("ray.sol"), "--json").exits(3).json();
        assertThat(result.get("status").asText()).isEqualTo("infeasible");
        assertThat(result.get("value").isNull()).isTrue();
        assertThat(result.at("/other/status").asText()).isEqualTo("unbounded");
        assertThat(solution(strong, "ray.sol").y().toArray()).containsExactly(-0.5);

        Run weak = fr("solve", file("weak.dat-s", WEAKLY_INFEASIBLE), "-o", file("none.sol"))
                .exits(3);
        assertThat(weak.out()).contains("infeasible", "weak");
        assertThat(weak.err()).contains("was not written");
        assertThat(file("none.sol")).doesNotExist();
    }

    @Test
    void aCbfFileKeepsItsOwnSideSenseAndConstant() throws IOException {
        Path problem = file("p.cbf", LMI);
        fr("solve", problem).isRefused("--relax");
        JsonNode result = fr("solve", problem, "--relax", "-o", file("p.sol"), "--json")
                .exits(0)
                .json();
        hasValue(result, 12);
        assertThat(result.get("side").asText()).isEqualTo("primal");
        assertThat(Files.readString(file("p.sol"))).startsWith("PRIMVAR");
        for (String name : new String[] {"r.cbf", "r.dat-s", "r.mat"}) {
            JsonNode reduced = fr("reduce", problem, "--relax", "--side", "both", "-o", file(name), "--json")
                    .json();
            double optimum =
                    fr("solve", file(name), "--json").json().get("value").asDouble();
            double sign = reduced.get("objectiveNegated").asBoolean() ? -1 : 1;
            assertThat(reduced.get("objectiveOffset").asDouble() + sign * optimum)
                    .isCloseTo(12, within(1e-6));
        }
    }

    @Test
    void theAutomaticSideOfACbfFileIsTheStatedOne() throws IOException {
        // Minimise y₁ subject to [0 y₁ 0; y₁ y₂ 0; 0 0 y₁ + 1] ⪰ 0: the optimum is 0, and the dual's is −1.
        Path problem = file("gap.cbf", """
                VER
                1
                OBJSENSE
                MIN
                VAR
                2 1
                F 2
                PSDCON
                1
                3
                OBJACOORD
                1
                0 1
                HCOORD
                3
                0 0 1 0 1
                0 0 2 2 1
                0 1 1 1 1
                DCOORD
                1
                0 2 2 1
                """);
        assertThat(fr("reduce", problem, "-o", file("r.cbf"), "--certificate", file("c.json"))
                        .succeeds()
                        .out())
                .contains("reduced on the primal side");
        hasValue(fr("solve", file("r.cbf"), "-o", file("r.sol"), "--json").json(), 0);
        assertThat(fr("lift", problem, file("c.json"), file("r.sol")).exits(0).err())
                .contains("no dual solution", "duality gap");
        hasValue(fr("solve", problem, "--side", "dual", "--json").json(), -1);
    }

    @Test
    void anExactPointVerifiesAndAnEditedOneDoesNot() throws IOException {
        Path problem = file("p.dat-s", ZERO_CORNER);
        JsonNode result = fr("solve", problem, "--exact", "-o", file("p.sol"), "--json")
                .succeeds()
                .json();
        assertThat(result.get("exactValue").asText()).isEqualTo("-3");
        assertThat(fr("verify", problem, "--point", file("p.sol")).succeeds().out())
                .contains("exactly feasible, and its objective is -3");
        Path edited = file("edited.sol", "0 0\n2 1 2 2 3000000000000000000001/1000000000000000000000\n");
        assertThat(fr("verify", problem, "--point", edited).exits(1).out()).contains("rejected");
        fr("verify", problem).isRefused("CERT.json or --point");
    }

    @Test
    void withoutTimeNothingIsClaimed() {
        JsonNode result =
                fr("solve", staircase(3), "--time-limit", 0, "--json").exits(4).json();
        assertThat(result.get("status").asText()).isIn("inaccurate", "unknown");
        assertThat(result.get("reason").asText()).contains("time limit");
    }

    @Test
    void progressAndThePlotShowEveryIteration() throws Exception {
        Path problem = file("a<b&.dat-s", INTERIOR);
        Run run = fr("solve", problem, "--progress", "--plot", file("p.svg"), "--json")
                .exits(0);
        int iterations = run.json().get("iterations").asInt();
        assertThat(run.err().lines().filter(line -> line.matches(".*iteration \\d+: .*errors .* gap .*")))
                .hasSize(iterations);
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file("p.svg").toFile());
        assertThat(svg.getElementsByTagName("title").item(0).getTextContent()).isEqualTo("a<b&.dat-s");
        assertThat(svg.getElementsByTagName("polyline").getLength()).isEqualTo(5);
    }

    @Test
    void badArgumentsAreRefusedBeforeAnyWork() throws IOException {
        Path problem = file("p.dat-s", INTERIOR);
        fr("solve", problem, "--tolerance", 0).isRefused("tolerance");
        fr("solve", problem, "--accuracy", 2).isRefused("accuracy");
        fr("solve", problem, "--side", "both").isRefused("primal or dual");
        fr("solve", problem, "-o", problem).isRefused("is an input");
        assertThat(files()).containsExactly("p.dat-s");
    }

    @Test
    void compareShowsEachBackendsAccuracy() throws IOException {
        JsonNode rows = fr("compare", "--solve", file("p.dat-s", INTERIOR), "--json")
                .succeeds()
                .json()
                .get("rows");
        assertThat(rows).hasSize(4).allSatisfy(row -> {
            hasValue(row, 2);
            assertThat(row.get("spread").asDouble()).isLessThan(1e-8);
            assertThat(row.get("errors")).hasSize(6);
        });
    }

    @Test
    void bothSidesAreReducedVerifiedAndLifted() throws IOException {
        Path problem = file("p.dat-s", DUALITY_GAP);
        Path reduced = file("r.dat-s");
        assertThat(fr("reduce", problem).out()).contains("--side both", "fr solve");
        assertThat(fr("reduce", problem, "--side", "both", "-o", reduced, "--certificate", file("c.json"))
                        .succeeds()
                        .out())
                .contains("reduced on both sides");
        assertThat(fr("reduce", reduced).out()).contains("strictly feasible on both sides");
        fr("verify", problem, file("c.json"), "--reduced", reduced).succeeds();
        assertThat(fr("verify", problem, file("c.json"), "--reduced", file("i.dat-s", INTERIOR))
                        .exits(1)
                        .out())
                .contains("rejected", "reduced problem");
        fr("solve", reduced, "-o", file("r.sol")).succeeds();
        JsonNode lifted = fr("lift", problem, file("c.json"), file("r.sol"), "--json")
                .exits(0)
                .json();
        assertThat(lifted.get("objective").asDouble()).isCloseTo(-1, within(1e-6));
        assertThat(lifted.get("fault").isNull()).isTrue();
        assertThat(lifted.get("reason").asText()).contains("duality gap");
    }
}

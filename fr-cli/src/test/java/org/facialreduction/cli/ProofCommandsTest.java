package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.facialreduction.cli.Run.fr;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Options;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.io.ProblemFile;
import org.facialreduction.io.SolutionFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands say is proved, and of which problem. */
class ProofCommandsTest extends Workspace {
    /** Maximise 2X₁₂ + X₁₁ − X₂₂ subject to tr X = 1: the optimum is √2. */
    private static final String ROOT_TWO = "1\n1\n2\n1\n0 1 1 1 1\n0 1 1 2 1\n0 1 2 2 -1\n1 1 1 1 1\n1 1 2 2 1\n";

    private static final BigDecimal ROOT = BigDecimal.valueOf(2).sqrt(new MathContext(150));

    @Test
    void solveAndVerifyGiveTheSameProof() throws IOException {
        Path problem = file("p.dat-s", ROOT_TWO);
        JsonNode solved = fr("solve", problem, "--certificate", file("c.json"), "--json")
                .succeeds()
                .json();
        assertThat(solved.get("engine").asText()).isEqualTo("interior");
        assertThat(Reported.decimal(solved, "/valueText").doubleValue())
                .isEqualTo(solved.get("value").asDouble());
        JsonNode verified = fr("verify", problem, file("c.json"), "--accuracy", 0, "--json")
                .succeeds()
                .json();
        assertThat(verified.get("solveStatus").asText()).isEqualTo("optimal");
        assertThat(verified.get("bounds")).isEqualTo(solved.get("bounds"));
        for (JsonNode report : List.of(solved, verified)) {
            assertProved(report, ROOT, 1e-8);
            assertThat(ROOT)
                    .isBetween(
                            report.at("/bounds/lower").decimalValue(),
                            report.at("/bounds/upper").decimalValue());
        }
        assertThat(fr("solve", problem).out()).contains(" <= optimum <= ", "for the numbers as written");
    }

    private static void assertProved(JsonNode report, BigDecimal value, double tolerance) {
        assertThat(report.get("proof").asText()).as("%s", report).isEqualTo("as-written");
        assertThat(report.get("backwardError").asDouble(-1)).isZero();
        Reported.assertNarrow(report, tolerance);
        Reported.assertBoundsHold(report, value, BigDecimal.ZERO);
    }

    @Test
    void anEmptySideHasAProofAndNoBounds() throws IOException {
        JsonNode result = fr("solve", file("p.dat-s", WEAKLY_INFEASIBLE), "--json")
                .exits(3)
                .json();
        assertThat(result.get("proof").asText()).isEqualTo("as-written");
        assertThat(result.get("bounds")).hasSize(4).allMatch(JsonNode::isNull);
        assertThat(result.get("valueText").isNull()).isTrue();
    }

    @Test
    void liftGivesBounds() throws IOException {
        Path problem = file("p.dat-s", ZERO_CORNER);
        fr("reduce", problem, "-o", file("r.dat-s"), "--certificate", file("c.json"))
                .succeeds();
        fr("solve", file("r.dat-s"), "-o", file("r.sol")).succeeds();
        assertProved(
                fr("lift", problem, file("c.json"), file("r.sol"), "--json")
                        .exits(0)
                        .json(),
                BigDecimal.valueOf(-3),
                1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1e-100})
    void theValueAndTheSolutionFileHaveTheDigitsThatWereAskedFor(double tolerance) throws IOException {
        Path problem = file("p.dat-s", ROOT_TWO);
        JsonNode result = fr(
                        "solve",
                        problem,
                        "--tolerance",
                        tolerance,
                        "-o",
                        file("s"),
                        "--certificate",
                        file("c.json"),
                        "--json")
                .succeeds()
                .json();
        assertProved(result, ROOT, tolerance);
        assertProved(fr("verify", problem, file("c.json"), "--json").succeeds().json(), ROOT, tolerance);
        assertThat(result.get("engine").asText()).isEqualTo("frames");
        assertThat(Reported.decimal(result, "/valueText").subtract(ROOT).abs().doubleValue())
                .isLessThan(4 * tolerance);
        BlockMatrix x = SolutionFile.readExactly(file("s"), ProblemFile.read(problem))
                .solution()
                .x();
        Rational first = x.getExact(0, 0, 0);
        Rational mixed = x.getExact(0, 0, 1);
        Rational last = x.getExact(0, 1, 1);
        assertThat(first.plus(last).minus(Rational.ONE).abs().doubleValue()).isLessThan(2 * tolerance);
        assertThat(first.times(last).minus(mixed.times(mixed)).doubleValue()).isGreaterThan(-2 * tolerance);
        assertThat(first.minus(last)
                        .plus(mixed)
                        .plus(mixed)
                        .minus(Rational.of(ROOT))
                        .abs()
                        .doubleValue())
                .isLessThan(8 * tolerance);
    }

    @Test
    void aLongDecimalIsReadAsWrittenWhenItsDigitsCount() throws IOException {
        String b = "0.123456789012345678901234567891";
        Path problem = file("p.dat-s", "1\n1\n1\n" + b + "\n0 1 1 1 1\n1 1 1 1 1\n");
        assertProved(
                fr("solve", problem, "--tolerance", "1e-30", "--json")
                        .succeeds()
                        .json(),
                new BigDecimal(b),
                1e-30);
    }

    @Test
    void roundOffInTheDataGivesANearbyProofThatStrictVerifyRejects() {
        Path problem = OwnProblems.path("models/fidelity-round-off.dat-s");
        JsonNode result = fr("solve", problem, "--side", "dual", "--certificate", file("c.json"), "--json")
                .exits(0)
                .json();
        assertThat(result.get("proof").asText()).isEqualTo("nearby");
        assertThat(result.get("backwardError").asDouble()).isStrictlyBetween(0.0, 1e-12);
        assertThat(fr("verify", problem, file("c.json"), "--json")
                        .exits(0)
                        .json()
                        .get("proof")
                        .asText())
                .isEqualTo("nearby");
        fr("verify", problem, file("c.json"), "--accuracy", 0).exits(1);
    }

    @ParameterizedTest
    @CsvSource({"hinf1, 2.0326, 1e-7", "hinf7, 390.81, 154.91"})
    void aNearbyValueComesWithANoteOnTheProblemAsWritten(String name, BigDecimal nearby, double atMost) {
        JsonNode result = fr("solve", SharedProblems.path("sdplib/" + name + ".dat-s"), "--json")
                .exits(0)
                .json();
        assertThat(result.get("proof").asText()).isEqualTo("nearby");
        Reported.assertBoundsHold(result, nearby, nearby.ulp());
        String note = result.at("/notes/0").asText();
        assertThat(note).contains("taken as written", "--accuracy 0", "optimum <= ");
        assertThat(Double.parseDouble(note.replaceFirst(".*optimum <= (\\S+)\\. .*", "$1")))
                .isLessThanOrEqualTo(atMost);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat-called-strict", "empty-called-strict"})
    void aFalseInteriorPointIsRejected(String name) {
        assertThat(fr("verify", trap(name + ".dat-s"), trap(name + ".claim.json"))
                        .exits(1)
                        .out())
                .contains("rejected");
    }

    @Test
    void aFalseEmptinessIsNoProofAsWritten() {
        Path problem = trap("strict-called-empty.dat-s");
        Path claim = trap("strict-called-empty.claim.json");
        fr("verify", problem, claim, "--accuracy", 0).exits(1);
        assertThat(fr("verify", problem, claim, "--json").json().get("proof").asText())
                .isIn("nearby", "null");
    }

    private static Path trap(String name) {
        return OwnProblems.path("traps/" + name);
    }

    @Test
    void aTimeLimitOfThreeHundredYearsIsNone() throws IOException {
        Path problem = file("p.dat-s", DUALITY_GAP);
        Duration limit = Duration.ofDays(300 * 366);
        assertProved(
                fr("solve", problem, "--time-limit", limit.toSeconds(), "--json")
                        .succeeds()
                        .json(),
                BigDecimal.valueOf(-1),
                1e-8);
        assertThat(FacialReduction.create()
                        .solve(
                                ProblemFile.read(problem).problem(),
                                Options.defaults().withTimeLimit(limit))
                        .status())
                .isEqualTo(SolveStatus.OPTIMAL);
    }
}

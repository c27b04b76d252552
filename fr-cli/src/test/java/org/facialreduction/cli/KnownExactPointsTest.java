package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.facialreduction.api.Rational;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exact points for other people's problems that have no interior point. */
class KnownExactPointsTest extends Workspace {
    @ParameterizedTest
    @CsvSource({
        "sdplib/qap5, primal, -436",
        "sdplib/qap7, primal, -424.81971",
        "applications/horn4, primal, 0",
        "applications/wei_wagner_vamos_12, primal, 0",
        "provers/m2-schmuedgen, dual, 0"
    })
    void thePointIsCheckedAndOptimal(String name, String side, double optimum) {
        Path problem = SharedProblems.path(name + ".dat-s");
        JsonNode result = Run.fr("solve", problem, "--side", side, "--exact", "-o", file("s"), "--json")
                .succeeds()
                .json();
        String value = result.get("exactValue").asText();
        assertThat(Rational.parse(value).doubleValue()).isCloseTo(optimum, within(1e-8 * (1 + Math.abs(optimum))));
        assertThat(Run.fr("verify", problem, "--point", file("s"), "--side", side)
                        .succeeds()
                        .out())
                .contains(value);
    }
}

package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Objects;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.io.CertificateFile;
import org.facialreduction.io.ProblemFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Certificates of format 1, which have no relations and no fractions, and of format 2, which have no answer. */
class OldCertificatesTest extends Workspace {
    @ParameterizedTest
    @ValueSource(strings = {"forced-zero", "large-integers", "nine-digits", "omitted-row"})
    void aFalseOneIsRejected(String name) throws URISyntaxException {
        assertThat(Run.fr("verify", old("format1/" + name + ".dat-s"), old("format1/" + name + ".false.json"))
                        .exits(1)
                        .out())
                .contains("rejected: this does not hold");
    }

    @ParameterizedTest
    @ValueSource(strings = {"unambiguous-states", "split-equalities", "fidelity-round-off", "pendulum"})
    void aTrueOneIsAccepted(String name) throws URISyntaxException {
        Run.fr("verify", old("format1/" + name + ".dat-s"), old("format1/" + name + ".json"))
                .succeeds();
    }

    /** The problem has a duality gap, and the optimum −1. */
    @Test
    void thatOfASolveVerifiesAndLifts() throws IOException, URISyntaxException {
        Path problem = old("format2/duality-gap.dat-s");
        Path certificate = old("format2/duality-gap.json");
        assertThat(Run.fr("verify", problem, certificate, "--json")
                        .succeeds()
                        .json()
                        .get("proof")
                        .asText())
                .isEqualTo("as-written");
        ProblemFile.write(
                FacialReduction.create()
                        .reducedProblem(ProblemFile.read(problem).problem(), CertificateFile.read(certificate)),
                file("r.dat-s"));
        Run.fr("solve", file("r.dat-s"), "-o", file("r.sol")).succeeds();
        JsonNode lifted = Run.fr("lift", problem, certificate, file("r.sol"), "--json")
                .exits(0)
                .json();
        assertThat(lifted.get("objective").asDouble()).isCloseTo(-1, within(1e-7));
        assertThat(lifted.get("fault").isNull()).isTrue();
    }

    private static Path old(String name) throws URISyntaxException {
        return Path.of(Objects.requireNonNull(OldCertificatesTest.class.getResource(name))
                .toURI());
    }
}

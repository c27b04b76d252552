package org.facialreduction.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Certificates of format 1, which have no relations and no fractions. */
class OldCertificatesTest {
    @ParameterizedTest
    @ValueSource(strings = {"forced-zero", "large-integers", "nine-digits", "omitted-row"})
    void aFalseOneIsRejected(String name) throws URISyntaxException {
        assertThat(Run.fr("verify", file(name + ".dat-s"), file(name + ".false.json"))
                        .exits(1)
                        .out())
                .contains("rejected: this does not hold");
    }

    @ParameterizedTest
    @ValueSource(strings = {"unambiguous-states", "split-equalities", "fidelity-round-off", "pendulum"})
    void aTrueOneIsAccepted(String name) throws URISyntaxException {
        Run.fr("verify", file(name + ".dat-s"), file(name + ".json")).succeeds();
    }

    private static Path file(String name) throws URISyntaxException {
        return Path.of(Objects.requireNonNull(OldCertificatesTest.class.getResource("format1/" + name))
                .toURI());
    }
}

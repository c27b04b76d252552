package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.facialreduction.core.Backends;
import org.facialreduction.spi.BackendProvider;
import org.junit.jupiter.api.Test;

class DiscoveryTest {
    private final List<String> discovered =
            Backends.providers().stream().map(BackendProvider::id).toList();

    @Test
    void allFourAreThereWithOpenBlasFirst() {
        assertThat(discovered).contains("openblas", "ojalgo", "ejml", "mtj").startsWith("openblas");
    }

    @Test
    void theKitRunsOnEveryDiscoveredBackend() {
        assertThat(Stream.of(new OpenBlasTest(), new OjAlgoTest(), new EjmlTest(), new MtjTest())
                        .map(test -> test.backend().id()))
                .containsExactlyInAnyOrderElementsOf(discovered);
    }
}

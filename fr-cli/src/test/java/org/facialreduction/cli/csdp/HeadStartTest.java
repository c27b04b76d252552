package org.facialreduction.cli.csdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.facialreduction.core.Backends;
import org.junit.jupiter.api.Test;

class HeadStartTest {
    @Test
    void theToyGoesThroughTheWholeChecker() throws IOException {
        assertThat(HeadStart.rehearse(Backends.named("ejml"))).isTrue();
    }
}

package org.facialreduction.backend.openblas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import org.facialreduction.spi.Matrix;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class WorkspaceTest {
    @BeforeAll
    static void load() throws IOException {
        assumeTrue(NativeJar.find("openblas") != null, "no native libraries for this platform");
        NativeLibrary.load();
    }

    @Test
    void isReusedAndAligned() {
        long first;
        try (Workspace space = Workspace.of(3, 5)) {
            first = space.region(0).address();
            assertThat(first % 64).isZero();
            assertThat(space.region(1).address()).isEqualTo(first + 64);
        }
        try (Workspace space = Workspace.of(10)) {
            assertThat(space.region(0).address()).isEqualTo(first);
        }
    }

    @Test
    void worksAgainAfterReleasingAHugeAllocation() {
        Matrix a = Matrix.wrap(1, 2, new double[] {3, 4});
        for (long size : new long[] {1 << 25, 2}) {
            try (Workspace space = Workspace.of(size, 2)) {
                assertThat(space.region(1).write(a).read(2)).containsExactly(3, 4);
            }
        }
    }
}

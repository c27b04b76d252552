package org.facialreduction.core.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoresTest {
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e12})
    void everyRoundRunsOnce(double work) {
        int[] runs = new int[100_000];

        Cores.share(runs.length, work, () -> k -> runs[k]++);

        assertThat(runs).containsOnly(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 77_777})
    void aFailureReachesTheCallerFromAnyThread(int round) {
        assertThatThrownBy(() -> Cores.share(100_000, 1e12, () -> k -> Math.floorDiv(1, k - round)))
                .isInstanceOf(ArithmeticException.class);
    }
}

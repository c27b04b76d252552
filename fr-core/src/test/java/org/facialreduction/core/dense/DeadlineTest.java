package org.facialreduction.core.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.facialreduction.core.Backends;
import org.facialreduction.core.sparse.RowBasis;
import org.facialreduction.core.sparse.Sparse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeadlineTest {
    private final Deadline over = new Deadline(Optional.of(Duration.ZERO));

    private int rank(boolean exact) {
        List<Sparse> rows = List.of(Sparse.single(0, 1), Sparse.single(1, 1));
        return RowBasis.of(new Kernels(Backends.preferred(), over), rows, exact).independent().length;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void stopsTheKernelsOnlyWhileItBinds(boolean exact) {
        assertThatThrownBy(() -> over.binding(() -> rank(exact))).isInstanceOf(Deadline.Passed.class);

        assertThat(over.hasPassed()).isTrue();
        assertThat(rank(exact)).isEqualTo(2);
    }

    @Test
    void workMayEndWithinItsGrace() {
        assertThat(over.binding(Duration.ofDays(1), () -> rank(true))).isEqualTo(2);
        assertThat(over.hasPassed()).isFalse();
    }

    @Test
    void aFactorisationThatWouldEndTooLateIsNotBegun() {
        Deadline hour = new Deadline(Optional.of(Duration.ofHours(1)));
        Kernels kernels = new Kernels(Backends.preferred(), hour);

        hour.binding(() -> kernels.beforeCholesky(2000));

        assertThatThrownBy(() -> hour.binding(() -> kernels.beforeCholesky(1_000_000)))
                .isInstanceOf(Deadline.Passed.class);
    }
}

package org.facialreduction.core.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.facialreduction.core.Backends;
import org.facialreduction.core.dense.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowBasisTest {
    private final Kernels kernels = new Kernels(Backends.preferred());

    @ParameterizedTest
    @CsvSource({"true, 0.05", "true, 1", "false, 0.05", "false, 1"})
    void relationsVanishAndSystemsAreSolved(boolean exact, double density) {
        SplittableRandom random = new SplittableRandom(1);
        List<Sparse> rows = new ArrayList<>(List.of(Sparse.ZERO));
        for (int i = 0; i < 60; i++) {
            double[] row = random.doubles(150)
                    .map(u -> u < density ? random.nextDouble(-0.2, 0.2) : 0)
                    .toArray();
            row[i] = 1;
            rows.add(Sparse.of(row));
        }
        for (int i = 1; i <= 10; i++) {
            rows.add(rows.get(i).plus(0.7, rows.get(i + 20)));
        }
        RowBasis basis = RowBasis.of(kernels, rows, exact);
        assertThat(basis.independent()).hasSize(60);
        assertThat(basis.relations().values()).hasSize(11).allSatisfy(relation -> assertThat(
                        Sparse.combine(relation, rows).norm())
                .isLessThan(1e-13));
        double[] values = random.doubles(rows.size()).toArray();
        Sparse x = basis.solve(values);
        for (int i : basis.independent()) {
            Sparse row = rows.get(i);
            assertThat(IntStream.range(0, row.size())
                            .mapToDouble(k -> row.value(k) * x.get(row.keyAt(k)))
                            .sum())
                    .isCloseTo(values[i], within(1e-12));
        }
    }

    @Test
    void aSmallDifferenceIsRealInExactDataAndNoiseOtherwise() {
        List<Sparse> rows = List.of(Sparse.of(new double[] {1, 1}), Sparse.of(new double[] {1, 1 + 1e-9}));
        assertThat(RowBasis.of(kernels, rows, true).independent()).hasSize(2);
        assertThat(RowBasis.of(kernels, rows, false).independent()).hasSize(1);
        assertThat(RowBasis.of(kernels, rows, false).noise()).isCloseTo(5e-10, within(1e-11));
    }
}

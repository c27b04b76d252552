package org.facialreduction.core.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.facialreduction.core.Backends;
import org.facialreduction.core.dense.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rows are the nodes of a grid or of cycles, with their edges as columns. Each connected part has one relation. */
class SparseGramTest {
    private static final int SIDE = 36;
    private static final int NODES = SIDE * SIDE;

    private final Kernels kernels = new Kernels(Backends.preferred());

    @Test
    void findsTheOneRelation() {
        assertBasis(grid(node -> 1, node -> 0), NODES - 1);
    }

    @Test
    void aFullColumnKeepsTheRelationIfItSumsToZero() {
        assertBasis(grid(node -> 1, node -> node % 2 - 0.5), NODES - 1);
    }

    @Test
    void aFullColumnAloneCanMakeTheRowsIndependent() {
        assertBasis(grid(node -> 1, node -> 0.25), NODES);
    }

    @Test
    void aRowThatIsHeavyInTheRelationIsTheOneToGo() {
        RowBasis basis = assertBasis(grid(node -> node == 5 ? 0x1p-9 : 1, node -> 0), NODES - 1);

        assertThat(basis.relations()).containsOnlyKeys(5);
    }

    @Test
    void aSmallDifferenceIsReal() {
        List<Sparse> rows = grid(node -> 1, node -> 0);
        rows.set(7, rows.get(7).plus(1e-8, Sparse.single(2 * NODES + 1, 1)));

        assertThat(basis(rows).independent()).hasSize(NODES);
    }

    @ParameterizedTest
    @CsvSource({"8, 20000", "6, 10000", "400, 5"})
    void aFullColumnBreaksOnlyOneOfManyRelations(int cycles, int length) {
        SplittableRandom random = new SplittableRandom(length);
        List<Sparse> rows = new ArrayList<>();
        for (int node = 0; node < cycles * length; node++) {
            int next = node - node % length + (node + 1) % length;
            rows.add(Sparse.single(node, 0.5)
                    .plus(-0.5, Sparse.single(next, 1))
                    .plus(0.25, Sparse.single((long) cycles * length, 1))
                    .times(random.nextDouble(0.5, 1)));
        }

        RowBasis basis = basis(rows);

        assertThat(basis.relations().values()).hasSize(cycles - 1).allSatisfy(relation -> assertThat(
                        Sparse.combine(relation, rows).norm())
                .isLessThan(1e-12 * relation.norm()));
    }

    private static List<Sparse> grid(IntToDoubleFunction scale, IntToDoubleFunction fullColumn) {
        List<Sparse> rows = new ArrayList<>();
        for (int node = 0; node < NODES; node++) {
            double[] row = new double[2 * NODES + 1];
            row[2 * node] = 0.5;
            row[2 * node + 1] = 0.5;
            row[2 * ((node + 1) % NODES)] = -0.5;
            row[2 * ((node + SIDE) % NODES) + 1] = -0.5;
            row[2 * NODES] = fullColumn.applyAsDouble(node);
            rows.add(Sparse.of(row).times(scale.applyAsDouble(node)));
        }
        return rows;
    }

    private RowBasis basis(List<Sparse> rows) {
        IndexedRows indexed = new IndexedRows(rows);
        assertThat(SparseGram.attempt(kernels, indexed, indexed.sparsestFirst()))
                .isPresent();
        return new GramBasis(kernels, indexed, new BitSet(), 0, order -> SparseGram.attempt(kernels, indexed, order));
    }

    private RowBasis assertBasis(List<Sparse> rows, int rank) {
        RowBasis basis = basis(rows);
        double[] values = new SplittableRandom(1).doubles(NODES).toArray();

        Sparse x = basis.solve(values);

        assertThat(basis.independent()).hasSize(rank);
        assertThat(basis.relations().values()).hasSize(NODES - rank).allSatisfy(relation -> assertThat(
                        Sparse.combine(relation, rows).norm())
                .isLessThan(1e-12));
        for (int i : basis.independent()) {
            Sparse row = rows.get(i);
            assertThat(IntStream.range(0, row.size())
                            .mapToDouble(k -> row.value(k) * x.get(row.keyAt(k)))
                            .sum())
                    .isCloseTo(values[i], within(1e-14 * x.norm()));
        }
        return basis;
    }
}

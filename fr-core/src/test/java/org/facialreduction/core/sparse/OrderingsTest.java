package org.facialreduction.core.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.check.Sparsity;
import org.facialreduction.core.Backends;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.junit.jupiter.api.Test;

class OrderingsTest {
    private final Kernels kernels = new Kernels(Backends.preferred());

    private MinimumDegree.Order order(int nodes, List<int[]> cliques) {
        MinimumDegree.Order order = MinimumDegree.of(kernels, new Sparsity(nodes, cliques, List.of()), 1e30, 1e30)
                .orElseThrow();
        assertThat(Arrays.stream(order.sequence()).sorted().toArray()).isEqualTo(Vectors.range(0, nodes));
        return order;
    }

    @Test
    void aTreeWithAHubHasNoFillAndAGridFarLessThanItsBand() {
        Random random = new Random(1);
        List<int[]> tree = IntStream.range(1, 5000)
                .mapToObj(i -> new int[] {i % 2 == 0 ? 0 : random.nextInt(i), i})
                .toList();
        assertThat(order(5000, tree).work()).isLessThan(4 * 5000);
        int side = 100;
        List<int[]> grid = IntStream.range(0, side * side - side)
                .boxed()
                .flatMap(i -> Stream.of(new int[] {i, i + 1}, new int[] {i, i + side}))
                .toList();
        assertThat(order(side * side, grid).work()).isLessThan(Math.pow(side, 4) / 2 / 4);
    }

    @Test
    void fewColumnsThatCoupleManyRowsBecomeBorders() {
        Random random = new Random(1);
        List<int[]> columns = Stream.generate(
                        () -> random.ints(20, 0, 4000).distinct().toArray())
                .limit(600)
                .toList();
        assertThat(Orderings.cheapest(kernels, 4000, List.of(), columns)
                        .orElseThrow()
                        .sequence())
                .hasSize(4600);
        assertThat(Orderings.cheapest(kernels, 400, List.of(Vectors.range(0, 400)), List.of()))
                .isEmpty();
    }

    @Test
    void ofDependentRowsTheHeaviestIsDropped() {
        Sparse light = Sparse.of(new double[] {1, 0x1p-8, 0});
        Sparse heavy = Sparse.of(new double[] {0, 1, 1});
        for (List<Sparse> rows : List.of(
                List.of(light, heavy, light.plus(0x1p-8, heavy)), List.of(light, light.plus(0x1p-8, heavy), heavy))) {
            assertThat(RowBasis.relationsOf(kernels, rows).values())
                    .singleElement()
                    .matches(relation -> relation.maxAbs() == 1);
        }
    }
}

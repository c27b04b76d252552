package org.facialreduction.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseCholeskyTest {
    /** Any order of a quasi-definite matrix will do. The larger sizes have full panels, whose updates go to the backend. */
    @ParameterizedTest
    @CsvSource({"1, 0", "7, 2", "60, 0", "60, 30", "300, 0", "300, 120"})
    void itSolvesInAnyOrderAndKeepsTheInertia(int order, int borderCount) {
        Random random = new Random(order + borderCount);
        Supplier<int[]> some =
                () -> random.ints(1 + random.nextInt(6), 0, order).distinct().toArray();
        Sparsity pattern = new Sparsity(
                order,
                Stream.generate(some).limit(order / 2).toList(),
                Stream.generate(some).limit(borderCount).toList());
        int n = pattern.size();
        double[][] a = new double[n][n];
        for (int[] clique : pattern.cliques()) {
            double[] v = random.doubles(clique.length, -1, 1).toArray();
            for (int i = 0; i < v.length; i++) {
                for (int j = 0; j < v.length; j++) {
                    a[clique[i]][clique[j]] += v[i] * v[j];
                }
            }
        }
        for (int k = 0; k < n; k++) {
            a[k][k] += k < order ? 1 : -1;
            for (int i : k < order ? new int[0] : pattern.borders().get(k - order)) {
                a[i][k] = a[k][i] = random.nextDouble(-1, 1);
            }
        }
        List<Integer> nodes = new ArrayList<>(IntStream.range(0, n).boxed().toList());
        Collections.shuffle(nodes, random);
        SparseCholesky factor = new SparseCholesky(
                Handmade.TOOLS, pattern, nodes.stream().mapToInt(i -> i).toArray());
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                if (a[i][j] != 0) {
                    factor.add(i, j, a[i][j]);
                }
            }
        }
        assertThat(factor.factor((node, pivot) -> (pivot > 0) == (node < order) ? pivot : Double.NaN))
                .isTrue();
        double[] x = random.doubles(n, -1, 1).toArray();
        assertThat(factor.solve(Dense.vector(n, i -> Dense.dot(a[i], 0, x, 0, n))))
                .containsExactly(x, within(1e-11));
        assertThat(Arrays.stream(factor.errors())).allMatch(error -> error > 0 && error < 1e-9);
    }

    @Test
    void whatIsNotInThePatternOrNoPermutationIsRefused() {
        Sparsity pattern = new Sparsity(3, List.of(new int[] {0, 1}), List.of());
        assertThatThrownBy(() -> new SparseCholesky(Handmade.TOOLS, pattern, new int[] {0, 1, 1}))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> new SparseCholesky(Handmade.TOOLS, pattern, new int[] {0, 1, 2}).add(0, 2, 1))
                .isInstanceOf(IndexOutOfBoundsException.class);
    }
}

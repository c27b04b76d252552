package org.facialreduction.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.facialreduction.api.Rational;
import org.junit.jupiter.api.Test;

class EliminationTest {
    private final Random random = new Random(1);

    private Rational[] sparse(int length) {
        Rational[] x = new Rational[length];
        Arrays.setAll(x, i -> Rational.of((long) random.nextInt(2) * random.nextInt(-9, 10), random.nextInt(1, 4)));
        return x;
    }

    private static Rational[] times(List<ExactVector> rows, Rational[] x) {
        return rows.stream().map(row -> row.dot(x)).toArray(Rational[]::new);
    }

    @Test
    void kernelRelationsAndSolutionsHoldExactly() {
        for (int trial = 0; trial < 200; trial++) {
            int m = random.nextInt(9);
            int n = random.nextInt(9);
            List<ExactVector> rows = new ArrayList<>();
            for (int i = 0; i < m; i++) {
                rows.add(ExactVector.of(sparse(n)));
            }
            Elimination lu = Elimination.of(rows, n);
            assertThat(lu.kernel().size()).isEqualTo(n - lu.rank());
            lu.kernel().forEach(x -> assertThat(times(rows, x.dense(n))).isEqualTo(ExactVector.zeros(m)));
            Rational[] b = times(rows, sparse(n));
            assertThat(times(rows, lu.solve(b, sparse(n)).orElseThrow())).isEqualTo(b);
            assertThat(lu.relations().size()).isEqualTo(m - lu.rank());
            for (ExactVector relation : lu.relations()) {
                Rational[] sum = ExactVector.zeros(n);
                for (int k = 0; k < relation.size(); k++) {
                    rows.get(relation.index(k)).addTo(sum, relation.value(k));
                }
                assertThat(sum).isEqualTo(ExactVector.zeros(n));
                assertThat(lu.solve(relation.dense(m))).isEmpty();
            }
        }
    }

    @Test
    void aGramMatrixHasItsFactorsRankAndNoRoomBelowIt() {
        for (int trial = 0; trial < 200; trial++) {
            int n = random.nextInt(1, 20);
            int r = random.nextInt(n + 1);
            List<ExactVector> rows = new ArrayList<>();
            for (int i = 0; i < n; i++) {
                rows.add(ExactVector.of(sparse(r)));
            }
            Rational[][] gram =
                    rows.stream().map(row -> times(rows, row.dense(r))).toArray(Rational[][]::new);
            int rank = Elimination.of(rows, r).rank();
            assertThat(Semidefiniteness.rank(gram)).isEqualTo(OptionalInt.of(rank));
            for (int i = 0; i < n; i++) {
                gram[i][i] = gram[i][i].minus(Rational.of(1, Long.MAX_VALUE));
            }
            assertThat(Semidefiniteness.rank(gram).isPresent()).isEqualTo(rank == n);
        }
    }
}

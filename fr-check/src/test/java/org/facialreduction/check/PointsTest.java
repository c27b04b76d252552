package org.facialreduction.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.facialreduction.check.Handmade.TOOLS;
import static org.facialreduction.check.Handmade.linear;
import static org.facialreduction.check.Handmade.row;
import static org.facialreduction.check.Handmade.scalars;

import java.util.Optional;
import java.util.SplittableRandom;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Witness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An enclosure holds the objective of an exactly feasible point, in doubles and in integers. */
class PointsTest {
    private static final int ORDER = 5;

    /** The objective is a combination of the rows, and so every feasible point has the same one, which is known exactly. */
    @ParameterizedTest
    @CsvSource({"Infinity, 1e-3", "1e-30, 1e-11"})
    void enclosuresHoldTheExactObjective(double precision, double largestRadius) {
        SplittableRandom random = new SplittableRandom(1);
        for (int draw = 0; draw < 100; draw++) {
            Problem.Builder p = Problem.builder(Block.semidefinite(ORDER));
            BlockMatrix.Builder c = p.matrix();
            Rational value = Rational.ZERO;
            for (int k = 0; k < 4; k++) {
                BlockMatrix.Builder row = p.matrix();
                long trace = 0;
                for (int i = 0; i < ORDER; i++) {
                    for (int j = i; j < ORDER; j++) {
                        int entry = random.nextInt(-99, 100);
                        row.add(0, i, j, entry);
                        trace += i == j ? entry : 0;
                    }
                }
                BlockMatrix a = row.build();
                int weight = random.nextInt(-1000, 1001);
                p.constrain(a, trace / 10.0);
                c.add(weight, a);
                value = value.plus(Rational.of(weight * trace, 10));
            }
            BlockMatrix.Builder x = p.matrix();
            for (int i = 0; i < ORDER; i++) {
                x.add(0, i, i, 0.1 + Math.pow(10, -11 - draw % 8) * random.nextDouble());
            }
            Enclosure found = interior(p.minimize(c.build()).build(), x.build(), precision)
                    .orElseThrow();
            assertHolds(found, value);
            assertThat(found.radius()).isLessThan(largestRadius);
        }
    }

    /** The rows fix x₁ = 1/2, but a point with another x₁ has a tiny residual too. */
    @ParameterizedTest
    @CsvSource({"1.000002, 1.000001", "1.000000002, 1.000000001", "1.0000000000002, 1.0000000000001"})
    void nearlyDependentRowsAreNotDamped(double coefficient, double b) {
        Problem problem = linear(row(0, 1), row(1, 1, 1), row(1, coefficient, b));
        assertHolds(interior(problem, scalars(0.5, 0.5), 1e-8).orElseThrow(), Rational.of(1, 2));
        interior(problem, scalars(0.9, 0.1), 1e-8).ifPresent(found -> assertHolds(found, Rational.of(1, 2)));
    }

    /** The second row contradicts the first, or together they ask for x₁ ≤ 0. */
    @ParameterizedTest
    @CsvSource({
        "1, 1.00000000000001",
        "1.000000001, 0.999999999",
        "1.0000000000001, 0.9999999999999",
        "1.0000000000001, 1"
    })
    void aTinyResidualIsNoInteriorPoint(double coefficient, double b) {
        assertThat(interior(linear(row(0, 1), row(1, 1, 1), row(1, coefficient, b)), scalars(0.5, 0.5), 1e-8))
                .isEmpty();
    }

    @Test
    void dependentRowsThatHoldExactlyAreNoObstacle() {
        Problem problem = linear(row(1, 1), row(1, 1, 1), row(3, 3, 3));
        assertHolds(interior(problem, scalars(0.5, 0.5), 1e-8).orElseThrow(), Rational.ONE);
    }

    private static Optional<Enclosure> interior(Problem problem, Witness point, double precision) {
        return Points.interior(TOOLS, ExactProblem.of(problem, Certificate.Reading.DEFAULT), point, value -> precision);
    }

    private static void assertHolds(Enclosure found, Rational value) {
        assertThat(value).isBetween(found.bound(Side.DUAL), found.bound(Side.PRIMAL));
    }
}

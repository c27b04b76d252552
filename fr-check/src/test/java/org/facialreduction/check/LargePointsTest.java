package org.facialreduction.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Factors and sparse slacks, on the max-cut relaxation of an even cycle: X alternates in sign, and Z is singular at y = −2. */
class LargePointsTest {
    private static final int ORDER = 600;
    private static final Rational OPTIMUM = Rational.of(-2 * ORDER, 1);

    private static final Tools IN_ORDER = new Tools(
            Handmade.TOOLS.backend(),
            (order, cliques, columns) -> Optional.of(
                    new Tools.Order(Integer.MAX_VALUE, IntStream.range(0, order).toArray())),
            () -> {});

    private final Problem cycle = cycle();

    private static Problem cycle() {
        Problem.Builder p = Problem.builder(Block.semidefinite(ORDER));
        BlockMatrix.Builder c = p.matrix();
        for (int i = 0; i < ORDER; i++) {
            p.fix(0, i, i, 1);
            c.add(0, i, (i + 1) % ORDER, 1);
        }
        return p.minimize(c.build()).build();
    }

    @ParameterizedTest
    @CsvSource({"1e-3, true", "1e-9, true", "0, false", "-1e-15, false", "-1e-9, false"})
    void aSparseSlackIsProvedOnlyIfDefinite(double least, boolean proved) {
        for (Tools tools : List.of(IN_ORDER, Handmade.TOOLS)) {
            // Its neighbours' shares differ, so that no row is dominant.
            double[] y = Dense.vector(ORDER, i -> -(i % 2 == 0 ? 4 : 1) - least);
            assertThat(interior(tools, SparseVector.of(y)).isPresent()).isEqualTo(proved);
        }
    }

    /** Rows that are longer than 1 leave nothing for the remainder, however small the residual. */
    @ParameterizedTest
    @CsvSource({
        "1e-9, 1e-9, true",
        "1e-9, 1e-12, true",
        "0, 1e-12, false",
        "-1e-10, 1e-9, false",
        "-1e-10, -1e-10, false"
    })
    void aFactorIsProvedOnlyIfItsRemainderCanBeDefinite(double room, double remainder, boolean proved) {
        Optional<Enclosure> found = interior(IN_ORDER, point(room, remainder));
        assertThat(found.isPresent()).isEqualTo(proved);
        found.ifPresent(value -> {
            assertThat(value.bound(Side.PRIMAL)).isGreaterThan(OPTIMUM);
            assertThat(value.bound(Side.PRIMAL).minus(OPTIMUM).doubleValue()).isCloseTo(2 * ORDER * room, within(1e-9));
        });
    }

    @Test
    void aFactorIsASolutionOnlyWithinTheTolerance() {
        ExactProblem exact = ExactProblem.of(cycle, Certificate.Reading.DEFAULT);
        assertThat(Points.solution(IN_ORDER, exact, point(0, 0), 1e-8, value -> 1e-8))
                .isPresent();
        assertThat(Points.solution(IN_ORDER, exact, point(1e-6, 0), 1e-8, value -> 1e-8))
                .isEmpty();
        assertThat(Points.solution(IN_ORDER, exact, point(-1e-6, -1e-6), 1e-8, value -> 1e-8))
                .isEmpty();
    }

    private BlockMatrix point(double room, double remainder) {
        BlockMatrix.Builder x = BlockMatrix.builder(cycle.blocks());
        double[][] rows = new double[ORDER][];
        for (int i = 0; i < ORDER; i++) {
            double length = (i % 2 == 0 ? 1 : -1) * Math.sqrt(1 - room);
            rows[i] = new double[] {0.6 * length, 0.8 * length};
            x.add(0, i, i, remainder);
        }
        return x.addFactor(0, rows).build();
    }

    private Optional<Enclosure> interior(Tools tools, Witness point) {
        return Points.interior(tools, ExactProblem.of(cycle, Certificate.Reading.DEFAULT), point, value -> 1e-8);
    }
}

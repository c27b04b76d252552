package org.facialreduction.core.plan;

import static org.assertj.core.api.Assertions.assertThat;

import org.facialreduction.api.Block;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.SolveResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems at the edges of what doubles, cones and the clock allow. */
class ExtremesTest {
    private static final FacialReduction FR = FacialReduction.create();

    /** Minimises x subject to ax − s = b, in nonnegative x and s. */
    private static Problem atLeast(double a, double b) {
        Problem.Builder builder = Problem.builder(Block.nonnegative(2));
        builder.constrain(builder.matrix().add(0, 0, 0, a).add(0, 1, 1, -1).build(), b);
        return builder.minimize(builder.matrix().add(0, 0, 0, 1).build()).build();
    }

    @ParameterizedTest
    @CsvSource({"1e-200, 1e-200", "1, 1e160", "1, 1e300", "1, 1.797e308", "1e-310, 1"})
    void numbersNearOverflowGiveNoFailureAndNoFalseBound(double a, double b) {
        Rational optimum = Rational.asWritten(b).dividedBy(Rational.asWritten(a));
        SolveResult result = FR.solve(atLeast(a, b));
        assertThat(result.status()).isNotIn(SolveStatus.INFEASIBLE, SolveStatus.UNBOUNDED);
        assertThat(result.bounds().lower().orElse(optimum)).isLessThanOrEqualTo(optimum);
        assertThat(result.bounds().upper().orElse(optimum)).isGreaterThanOrEqualTo(optimum);
    }

    @Test
    void equationsWithoutAConeGetTheirDigits() {
        Problem.Builder builder = Problem.builder(Block.free(2));
        builder.constrain(builder.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).build(), 1);
        builder.constrain(builder.matrix().add(0, 0, 0, 2).add(0, 1, 1, -1).build(), 0);
        builder.minimize(builder.matrix().add(0, 0, 0, 1).build());
        SolveResult result = FR.solve(builder.build(), Options.defaults().withTolerance(1e-30));
        assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(result.solution()
                        .orElseThrow()
                        .x()
                        .getExact(0, 0, 0)
                        .minus(Rational.of(1, 3))
                        .abs()
                        .doubleValue())
                .isLessThan(1e-30);
    }

    @ParameterizedTest
    @ValueSource(ints = {18, 19, 20, 21, 22, 23, 24, 25})
    void anInterruptionAmongFramesKeepsTheDigitsSoFar(int step) {
        Options options = Options.defaults().withTolerance(1e-100).withSolveListener(at -> {
            if (at.iteration() == step) {
                Thread.currentThread().interrupt();
            }
        });
        SolveResult result = FR.solve(atLeast(3, 1), options);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.status()).isEqualTo(SolveStatus.INACCURATE);
        assertThat(result.bounds().width()).isBetween(0.0, 1e-15);
    }
}

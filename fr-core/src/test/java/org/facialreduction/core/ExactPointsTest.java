package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Random;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.core.generate.Generators;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExactPointsTest {
    private static final FacialReduction FR = FacialReduction.create();
    private static final Rational TINY = Rational.of(BigInteger.ONE, BigInteger.TEN.pow(40));

    private static ExactPoints.Result solve(Problem problem, Side side) {
        return ExactPoints.on(FR).solve(problem, Options.defaults().withSide(side));
    }

    private static boolean accepts(Problem problem, Witness point) {
        return ExactPoints.verify(problem, point, Options.defaults())
                .verification()
                .accepted();
    }

    /** Asserts an exact bound on the right side of the optimum √2, and near it. */
    private static void assertBoundsRootOfTwo(Problem problem, Side side) {
        ExactPoints.Result result = solve(problem, side);
        Rational value = result.value().orElseThrow();
        assertThat(result.solve().status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(value.doubleValue()).isCloseTo(Math.sqrt(2), within(2e-8));
        assertThat(value.times(value).compareTo(Rational.of(2, 1))).isEqualTo(side == Side.PRIMAL ? 1 : -1);
    }

    @ParameterizedTest
    @EnumSource(Side.class)
    void boundsAnIrrationalOptimumOverEachCone(Side side) {
        Problem.Builder lorentz = Problem.builder(Block.lorentz(3), Block.free(1));
        lorentz.fix(0, 1, 1, 1).fix(1, 0, 0, 1);
        lorentz.constrain(lorentz.matrix().add(0, 2, 2, 1).add(1, 0, 0, -1).build(), 0);
        assertBoundsRootOfTwo(
                lorentz.minimize(lorentz.matrix().add(0, 0, 0, 1).build()).build(), side);

        Problem.Builder rotated = Problem.builder(Block.rotatedLorentz(3)).fix(0, 2, 2, 1);
        assertBoundsRootOfTwo(
                rotated.minimize(
                                rotated.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).build())
                        .build(),
                side);

        Problem.Builder complex = Problem.builder(Block.hermitian(2)).fix(0, 0, 1, 1);
        complex.constrain(complex.matrix().addImaginary(0, 0, 1, 0.5).build(), 1);
        assertBoundsRootOfTwo(
                complex.minimize(complex.matrix()
                                .add(0, 0, 0, 0.5)
                                .add(0, 1, 1, 0.5)
                                .build())
                        .build(),
                side);
    }

    @ParameterizedTest
    @EnumSource(Side.class)
    void makesTheCertificateExactTooWhereASideHasAProperFace(Side side) {
        Problem problem = Generators.quadraticAssignment(4, 1).problem();
        ExactPoints.Result result = solve(problem, side);
        double optimum = FR.solve(problem).value().orElseThrow();
        assertThat(result.solve().status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(result.value().orElseThrow().doubleValue())
                .isCloseTo(optimum, within(2e-8 * (1 + Math.abs(optimum))));
        Solution solution = result.solve().solution().orElseThrow();
        assertThat(accepts(problem, side == Side.PRIMAL ? solution.x() : solution.y()))
                .isTrue();
        Certificate certificate = result.solve().asked().certificate().orElseThrow();
        Transform.Restriction first =
                (Transform.Restriction) certificate.transforms().get(0);
        assertThat(first.side()).isEqualTo(side);
        assertThat(accepts(problem, first.interiorPoint().orElseThrow())).isTrue();
        assertThat(FR.verify(problem, certificate).accepted()).isTrue();
    }

    /** [y 2; 2 2y] ⪰ 0 and [2 y; y 1] ⪰ 0 leave only y = √2. */
    @Test
    void saysSoWhereNoRationalPointExists() {
        Problem.Builder lmi = Problem.builder(Block.semidefinite(2), Block.semidefinite(2));
        lmi.minimize(
                lmi.matrix().add(0, 0, 1, 2).add(1, 0, 0, 2).add(1, 1, 1, 1).build());
        lmi.constrain(
                lmi.matrix().add(0, 0, 0, -1).add(0, 1, 1, -2).add(1, 0, 1, -1).build(), 1);
        ExactPoints.Result result = solve(lmi.build(), Side.DUAL);
        assertThat(result.value()).isEmpty();
        assertThat(result.solve().status()).isEqualTo(SolveStatus.INACCURATE);
        assertThat(result.solve().asked().reason().orElseThrow()).contains("no rational point");
    }

    @Test
    void theCheckAllowsNoError() {
        Problem.Builder builder =
                Problem.builder(Block.semidefinite(2)).fix(0, 0, 0, 0.1).fix(0, 0, 1, 1);
        Problem problem = builder.minimize(
                        builder.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).build())
                .build();
        BlockMatrix.Builder x = builder.matrix()
                .add(0, 0, 0, Rational.of(1, 10))
                .add(0, 0, 1, 1)
                .add(0, 1, 1, 10);
        assertThat(accepts(problem, x.build())).isTrue();
        assertThat(accepts(problem, x.add(0, 1, 1, TINY.negate()).build())).isFalse();
        assertThat(accepts(problem, x.add(0, 1, 1, 1).add(0, 0, 0, TINY).build()))
                .isFalse();
        SparseVector.Builder y = SparseVector.builder(2).add(1, 2);
        assertThat(accepts(problem, y.build())).isTrue();
        assertThat(accepts(problem, y.add(0, TINY).build())).isFalse();
        assertThatIllegalArgumentException().isThrownBy(() -> accepts(problem, SparseVector.of(1)));
    }

    @Test
    void aLongDecimalIsASimpleFractionUnlessTheAccuracyIsZero() {
        Problem.Builder builder = Problem.builder(Block.nonnegative(1)).fix(0, 0, 0, 1.0 / 3);
        BlockMatrix third = builder.matrix().add(0, 0, 0, Rational.of(1, 3)).build();
        assertThat(ExactPoints.verify(builder.build(), third, Options.defaults())
                        .simpleFractions())
                .isTrue();
        assertThat(ExactPoints.verify(builder.build(), third, Options.defaults().withAccuracy(0))
                        .verification()
                        .accepted())
                .isFalse();
    }

    /** Equations with odd coefficients through an integer point, within a box: plain rounding would leave them. */
    @Test
    void theShortPointMeetsOddEquationsWithAPowerOfTwo() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            Problem.Builder lmi = Problem.builder(Block.free(2), Block.nonnegative(5), Block.nonnegative(5));
            BlockMatrix.Builder c = lmi.matrix();
            for (int i = 0; i < 5; i++) {
                int[] a = {3 * random.nextInt(1, 30), random.nextInt(-40, 40)};
                int corner = random.nextInt(-5, 5);
                lmi.constrain(
                        lmi.matrix()
                                .add(0, 0, 0, a[0])
                                .add(0, 1, 1, a[1])
                                .add(1, i, i, 1)
                                .add(2, i, i, -1)
                                .build(),
                        0);
                c.add(0, 0, 0, a[0] * corner)
                        .add(0, 1, 1, a[1] * corner)
                        .add(1, i, i, corner + 1)
                        .add(2, i, i, 0.25 - corner);
            }
            Problem problem = lmi.minimize(c.build()).build();
            Certificate certificate =
                    FR.reduce(problem, Options.defaults().withSide(Side.DUAL)).certificate();
            SparseVector y = ExactPoints.shortDualPoint(problem, certificate)
                    .orElseThrow()
                    .y();
            assertThat(accepts(problem, y)).isTrue();
            for (int k = 0; k < y.entryCount(); k++) {
                assertThat(65536 % y.exactValue(k).denominator().longValueExact())
                        .isZero();
            }
        }
    }

    @Test
    void aThirdIsNoShortPoint() {
        Problem.Builder lmi = Problem.builder(Block.free(1), Block.nonnegative(1));
        lmi.minimize(lmi.matrix().add(0, 0, 0, 1).add(1, 0, 0, 1).build());
        Problem problem = lmi.constrain(lmi.matrix().add(0, 0, 0, 3).build(), 0).build();
        Certificate certificate =
                FR.reduce(problem, Options.defaults().withSide(Side.DUAL)).certificate();
        assertThat(ExactPoints.shortDualPoint(problem, certificate)).isEmpty();
    }
}

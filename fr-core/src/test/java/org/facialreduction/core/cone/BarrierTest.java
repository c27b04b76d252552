package org.facialreduction.core.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.Side;
import org.facialreduction.core.Backends;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The laws of a barrier, and of the cone that is made of it. A new barrier is one more line in {@link #barriers}. */
class BarrierTest {
    private static final int POINTS = 50;
    private static final double STEP = 1e-6;

    private final Kernels kernels = new Kernels(Backends.preferred());
    private final SplittableRandom random = new SplittableRandom(1);

    static Stream<Barrier> barriers() {
        return Stream.of(
                new ExponentialBarrier(),
                new PowerBarrier(List.of(1.0, 1.0), 3),
                new PowerBarrier(List.of(0.03, 0.97), 3),
                new PowerBarrier(List.of(1.0, 2.0, 4.0), 6));
    }

    static Stream<Nonsymmetric> cones() {
        return barriers()
                .flatMap(barrier -> Stream.of(new Nonsymmetric(barrier, false), new Nonsymmetric(barrier, true)));
    }

    private double[] any(int size) {
        return random.doubles(size, -1, 1).toArray();
    }

    /** Returns a point at least about this far from the boundary of a side's cone. */
    private double[] interior(Nonsymmetric cone, Side side, double margin) {
        return Vectors.addScaled(
                cone.on(side).project(any(cone.size())), margin, centre(cone).data());
    }

    private double[] interior(Barrier barrier) {
        return interior(new Nonsymmetric(barrier, false), Side.PRIMAL, 0.2);
    }

    private static Matrix centre(Cone cone) {
        return cone.diagonal(Vectors.filled(cone.degree(), 1));
    }

    private static double[] hessian(Barrier barrier, double[] x, double[] direction) {
        double[] sum = new double[x.length];
        for (double[] row : barrier.hessianRoot(x)) {
            Vectors.addScaled(sum, Vectors.dot(row, direction), row);
        }
        return sum;
    }

    private static double[] derivative(UnaryOperator<double[]> f, double[] x, double[] direction) {
        double[] ahead = f.apply(Vectors.addScaled(x.clone(), STEP, direction));
        return Vectors.scaled(
                0.5 / STEP, Vectors.addScaled(ahead, -1, f.apply(Vectors.addScaled(x.clone(), -STEP, direction))));
    }

    private static void assertNear(double[] actual, double[] expected, double error) {
        assertThat(actual).containsExactly(expected, within(error * (1 + Vectors.maxAbs(expected))));
    }

    @ParameterizedTest
    @MethodSource("barriers")
    void shadowsTakeTheConeOntoItsDual(Barrier barrier) {
        assertNear(barrier.shadow(barrier.centre()), barrier.centre(), 1e-14);
        for (int k = 0; k < POINTS; k++) {
            double[] x = interior(barrier);
            double[] z = barrier.shadow(x);
            assertThat(barrier.isInterior(x, false) && barrier.isInterior(z, true))
                    .isTrue();
            assertThat(Vectors.dot(x, z)).isCloseTo(barrier.degree(), within(1e-12));
            assertNear(barrier.inverseShadow(z), x, 1e-12);
        }
    }

    @ParameterizedTest
    @MethodSource("barriers")
    void eachDerivativeIsThatOfTheOneBefore(Barrier barrier) {
        for (int k = 0; k < POINTS; k++) {
            double[] x = interior(barrier);
            double[] a = any(x.length);
            double[] b = any(x.length);
            assertNear(Vectors.scaled(-1, hessian(barrier, x, a)), derivative(barrier::shadow, x, a), 1e-7);
            assertNear(barrier.third(x, a, b), derivative(at -> hessian(barrier, at, a), x, b), 1e-7);
            assertThat(Math.abs(Vectors.dot(a, barrier.third(x, a, a))))
                    .as("self-concordance")
                    .isLessThanOrEqualTo(2 * Math.pow(Vectors.dot(a, hessian(barrier, x, a)), 1.5));
        }
    }

    /** Moreau's conditions, on entries of very different sizes and on zeros. */
    @ParameterizedTest
    @MethodSource("cones")
    void theProjectionIsTheNearestPoint(Nonsymmetric cone) {
        for (int k = 0; k < 40 * POINTS; k++) {
            double[] x = Vectors.map(
                    any(cone.size()), v -> random.nextInt(8) == 0 ? 0 : v * Math.pow(10, random.nextInt(-8, 3)));
            double[] nearest = cone.project(x);
            double[] normal = Vectors.addScaled(nearest.clone(), -1, x);
            double error = 1e-10 * Vectors.norm(x) + 1e-100;
            assertThat(Math.abs(Vectors.dot(nearest, normal)))
                    .as(() -> Arrays.toString(x))
                    .isLessThanOrEqualTo(error * Vectors.norm(x));
            assertThat(cone.isInterior(
                            Vectors.addScaled(nearest, error, centre(cone).data()), Side.PRIMAL))
                    .as(() -> Arrays.toString(x))
                    .isTrue();
            assertThat(cone.isInterior(
                            Vectors.addScaled(normal, error, centre(cone).data()), Side.DUAL))
                    .as(() -> Arrays.toString(x))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("cones")
    void aPairIsOnePointInItsScaling(Nonsymmetric cone) {
        Cone.Pair identity = new Cone.Pair(cone.identityScaling(), Vectors.filled(cone.degree(), 1));
        for (int k = 0; k < POINTS; k++) {
            double[] x = interior(cone, Side.PRIMAL, 1e-3);
            double[] z = interior(cone, Side.DUAL, 1e-3);
            Cone.Pair pair = cone.moved(kernels, identity, Matrices.column(x), Matrices.column(z))
                    .orElseThrow();
            Matrix d = cone.diagonal(pair.d());
            assertNear(cone.expand(kernels, d, pair.g()).data(), x, 1e-9);
            assertNear(cone.compress(kernels, Matrices.column(z), pair.g()).data(), d.data(), 1e-9);
            assertThat(cone.reach(kernels, pair, Side.DUAL, Matrices.column(Vectors.scaled(-2, d.data())), 1))
                    .isBetween(0.499, 0.501);
            // Along the ray to the origin, the correction is that of a linear program.
            assertNear(cone.correction(kernels, pair, d, d).data(), Vectors.scaled(-1, d.data()), 1e-6);
            assertThat(cone.moved(kernels, identity, Matrices.column(Vectors.scaled(-1, x)), Matrices.column(z)))
                    .isEmpty();
        }
    }

    /** The scalars that such a face leaves may be any positive numbers. */
    @ParameterizedTest
    @MethodSource("cones")
    void signsShowOrthants(Nonsymmetric cone) {
        for (int zero : IntStream.range(0, cone.size()).filter(cone::isSigned).toArray()) {
            double[] x = new double[cone.size()];
            Arrays.setAll(x, i -> cone.survives(i, j -> j == zero) ? random.nextDouble(1, 2) : 0);
            assertNear(cone.project(x), x, 1e-14);
            assertThat(IntStream.range(0, POINTS)).allMatch(k -> interior(cone, Side.PRIMAL, 1e-9)[zero] > 0);
        }
    }
}

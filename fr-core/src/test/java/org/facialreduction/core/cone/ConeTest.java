package org.facialreduction.core.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.facialreduction.core.Backends;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The laws that the path and the solver rely on, which a new cone must obey too. */
class ConeTest {
    private final Kernels kernels = new Kernels(Backends.preferred());
    private final SplittableRandom random = new SplittableRandom(1);

    static Stream<Layout> cones() {
        return Stream.<Cone>of(
                        new Orthant(4),
                        new Psd(4),
                        new Lorentz(2, false),
                        new Lorentz(6, false),
                        new Lorentz(3, true),
                        new Lorentz(5, true))
                .map(cone -> new Layout(List.of(cone)));
    }

    private Blocks any(Layout layout) {
        return Blocks.unpack(layout, random.doubles(layout.dimension(), -1, 1).toArray());
    }

    private Blocks interior(Layout layout) {
        Blocks x = any(layout);
        return x.product(kernels, x).shift(0.1);
    }

    private static void assertSame(Blocks actual, Blocks expected) {
        assertThat(actual.pack()).containsExactly(expected.pack(), within(1e-11));
    }

    @ParameterizedTest
    @MethodSource("cones")
    void aVectorIsItsSpectrum(Layout layout) {
        Blocks x = any(layout);
        Spectrum spectrum = Spectrum.of(kernels, x);
        assertSame(spectrum.map(kernels, v -> v), x);
        assertSame(spectrum.map(kernels, v -> v * v), x.product(kernels, x));
        assertThat(Vectors.norm(spectrum.values())).isCloseTo(x.norm(), within(1e-13));
        assertThat(x.exceeds(kernels, x.extremes(kernels).low() - 1e-9)).isTrue();
        assertThat(x.exceeds(kernels, x.extremes(kernels).low() + 1e-9)).isFalse();
    }

    @ParameterizedTest
    @MethodSource("cones")
    void diagonalVectorsDivideAndStretch(Layout layout) {
        Blocks x = any(layout);
        double[] d = random.doubles(layout.degree(), 0.5, 3).toArray();
        assertSame(Blocks.diagonal(layout, d).product(kernels, x.divide(d)), x);
        assertSame(x.expand(kernels, Scaling.identity(layout)), x);
        assertSame(x.stretch(d), x.expand(kernels, Scaling.identity(layout).scaleColumns(d)));
    }

    @ParameterizedTest
    @MethodSource("cones")
    void aScaledPairKeepsBothPoints(Layout layout) {
        ScaledPair pair = ScaledPair.identity(layout);
        for (int move = 0; move < 3; move++) {
            Blocks x = interior(layout);
            Blocks z = interior(layout);
            Blocks scaledZ = z.compress(kernels, pair.g());
            assertThat(x.dot(scaledZ)).isCloseTo(x.expand(kernels, pair.g()).dot(z), within(1e-11));
            Scaling root = x.root(kernels).orElseThrow();
            ScaledPair next = pair.moveTo(kernels, root, Spectrum.of(kernels, scaledZ.compress(kernels, root)));
            assertSame(next.x(kernels), x.expand(kernels, pair.g()));
            assertSame(z.compress(kernels, next.g()), next.point());
            pair = next;
        }
    }

    @Test
    void theExtremesOfALargeMatrixHaveTwoDigits() {
        Blocks x = any(new Layout(List.of(new Psd(150))));
        double[] values = Spectrum.values(kernels, x);
        assertThat(x.extremes(kernels).high() / values[0]).isBetween(0.98, 1 + 1e-12);
        assertThat(x.extremes(kernels).low() / values[149]).isBetween(0.98, 1 + 1e-12);
    }
}

package org.facialreduction.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.facialreduction.core.paper.Examples.assertBlock;

import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.core.Backends;
import org.facialreduction.core.generate.Generators;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"openblas", "ojalgo", "ejml", "mtj"})
class PaperExamplesTest {
    @Parameter
    String backend;

    private PathPoint at(Problem problem, double alpha) {
        PathResult result = ParametricPath.on(Backends.named(backend))
                .follow(problem, PathSettings.defaults().withAlpha(alpha));
        assertThat(result.outcome()).isEqualTo(PathResult.Outcome.REACHED);
        PathPoint point = result.point().orElseThrow();
        assertThat(point.alpha()).isEqualTo(alpha);
        return point;
    }

    @Test
    void example36HasItsClosedForm() {
        for (double a : new double[] {100, 1, 1e-3, 1e-8, 1e-12}) {
            PathPoint point = at(Examples.completion().build(), a);
            double end = (1 + a) / (2 + a);
            double off = -1 / (2 + a);
            double middle = (a * a + 2 * a + 2) / ((1 + a) * (2 + a));
            assertBlock(point.x(), 0, Examples.completionPath(a), 1e-12);
            // Z = αX⁻¹ feels X's rounding divided by α.
            assertBlock(
                    point.z(), 0, new double[][] {{end, off, 0}, {off, middle, off}, {0, off, end}}, 1e-14 + 2e-15 / a);
        }
    }

    @Test
    void example36TendsToItsExposingVector() {
        double[][] limit = {{0.5, -0.5, 0}, {-0.5, 1, -0.5}, {0, -0.5, 0.5}};
        assertBlock(at(Examples.completion().build(), 1e-8).z(), 0, limit, 1e-7);
    }

    @Test
    void example313HasItsCorrectedClosedForm() {
        double a = 1e-3;
        double root = Math.sqrt(a * (11 * a + 5));
        BlockMatrix x = at(Examples.offCenter(), a).x();
        assertThat(x.get(0, 1, 1)).isCloseTo(0.6 + 31 * a / 25 - root / 25, within(1e-12));
        assertThat(x.get(0, 2, 2)).isCloseTo((3 * a + 2 * root) / 5, within(1e-12));
    }

    @Test
    void example313MissesItsAnalyticCenter() {
        assertThat(at(Examples.offCenter(), 1e-12).x().get(0, 1, 1)).isCloseTo(0.6, within(1e-6));
        BlockMatrix center = Spectrahedron.of(Examples.offCenter(), Backends.named(backend))
                .analyticCenter()
                .orElseThrow();
        assertBlock(center, 0, new double[][] {{0.5, 0, 0, 0}, {0, 0.5, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}}, 1e-13);
    }

    @Test
    void aGapGivesTheThreeGroupsOfTables53And54() {
        Problem problem = Generators.weiWolkowicz(15, 30, 5, 2, 1).optimalSet().problem();
        PathPoint point = at(problem, 1e-12);
        assertThat(point.eigenvaluesX().subList(0, 5)).allMatch(value -> value > 1);
        assertThat(point.eigenvaluesX().subList(5, 7)).allMatch(value -> value > 1e-7 && value < 1e-3);
        assertThat(point.eigenvaluesX().subList(7, 15)).allMatch(value -> value > 0 && value < 1e-9);
        assertThat(point.eigenvaluesZ().subList(0, 8)).allMatch(value -> value > 1e-3);
        assertThat(point.eigenvaluesZ().subList(8, 10)).allMatch(value -> value > 1e-9 && value < 1e-5);
        assertThat(point.eigenvaluesZ().subList(10, 15)).allMatch(value -> value > 0 && value < 1e-12);
    }
}

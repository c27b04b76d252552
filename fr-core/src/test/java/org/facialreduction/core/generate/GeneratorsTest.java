package org.facialreduction.core.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Face;
import org.facialreduction.api.Options;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.core.Backends;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.paper.ParametricPath;
import org.facialreduction.core.paper.PathResult;
import org.facialreduction.core.paper.PathSettings;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GeneratorsTest {
    private static final Backend BACKEND = Backends.preferred();

    static Stream<Instance> instances() {
        return Stream.of(
                Generators.staircase(Staircase.of(4, 0), 1),
                Generators.staircase(Staircase.of(1, 3), 2),
                Generators.staircase(new Staircase(4, List.of(2, 1, 3), 9, 2, true), 3),
                Generators.staircase(new Staircase(4, List.of(1, 2), 9, 0, false), 4),
                Generators.weiWolkowicz(12, 24, 6, 0, 6).optimalSet(),
                Generators.weiWolkowicz(12, 24, 4, 2, 7).optimalSet(),
                Generators.graphPartition(2, 8),
                Generators.graphPartition(20, 8),
                Generators.quadraticAssignment(2, 9),
                Generators.quadraticAssignment(4, 9));
    }

    @ParameterizedTest
    @MethodSource("instances")
    void thePointIsFeasibleAndSpansTheFace(Instance instance) {
        BlockMatrix point = instance.relativeInteriorPoint();
        assertThat(instance.problem().apply(point))
                .containsExactly(instance.problem().rightHandSide(), within(1e-12));
        int rank = instance.face().ranks().get(0);
        Backend.Eigen eigen = BACKEND.eigen(dense(point));
        assertThat(Arrays.stream(eigen.values()).filter(value -> value > 0.01)).hasSize(rank);
        assertThat(Arrays.stream(eigen.values()).skip(rank)).allMatch(value -> Math.abs(value) < 1e-12);
        Face range = DenseData.face(Matrices.columns(eigen.vectors(), 0, rank));
        assertThat(FaceAngle.between(range, instance.face(), BACKEND)).isLessThan(1e-13);
    }

    @ParameterizedTest
    @MethodSource("instances")
    void theReductionFindsTheStatedFaceAndDegree(Instance instance) {
        Reduction reduction = FacialReduction.on(BACKEND)
                .reduce(instance.problem(), Options.defaults().withSide(Side.PRIMAL));
        assertThat(reduction.steps()).isEqualTo(instance.singularityDegree());
        assertThat(FaceAngle.between(reduction.face(), instance.face(), BACKEND))
                .isLessThan(1e-10);
    }

    @Test
    void theHardProgramHasItsGapAndItsOptimum() {
        HardProgram hard = Generators.weiWolkowicz(12, 24, 4, 3, 1);
        BlockMatrix x = hard.optimalSet().relativeInteriorPoint();
        assertThat(hard.program().constraints()).hasSize(24);
        assertThat(hard.optimalSet().problem().constraints()).hasSize(25);
        assertThat(hard.program().objective().dot(x)).isCloseTo(hard.optimum(), within(1e-12));
        assertThat(hard.optimalSlack().dot(x)).isCloseTo(0, within(1e-12));
        assertThat(Arrays.stream(BACKEND.eigenvalues(dense(hard.optimalSlack())))
                        .filter(value -> value > 1e-12))
                .hasSize(12 - 4 - 3);
        assertThat(FacialReduction.on(BACKEND)
                        .reduce(hard.program(), Options.defaults().withSide(Side.PRIMAL))
                        .status())
                .isEqualTo(Status.STRICTLY_FEASIBLE);
    }

    @Test
    void manyIdleRowsDoNotLowerTheDegree() {
        // Generic ones would cancel the second row's coupling, and both levels would then fall like α, not √α.
        for (int seed = 0; seed < 5; seed++) {
            Instance instance = Generators.staircase(new Staircase(2, List.of(1, 1), 1, 6, true), seed);
            double fall = secondLevel(instance, 1e-10) / secondLevel(instance, 1e-8);
            assertThat(fall).isCloseTo(0.1, within(0.01));
        }
    }

    private static double secondLevel(Instance instance, double alpha) {
        PathResult result = ParametricPath.on(BACKEND)
                .follow(instance.problem(), PathSettings.defaults().withAlpha(alpha));
        return result.point().orElseThrow().eigenvaluesX().get(2);
    }

    @Test
    void theAssignmentHasTheKnownRank() {
        assertThat(Generators.quadraticAssignment(5, 1).face().ranks()).containsExactly(17);
    }

    @Test
    void theSeedDecidesEverything() {
        Staircase shape = Staircase.of(3, 2).withIdleRows(1);
        assertThat(Generators.staircase(shape, 1))
                .isEqualTo(Generators.staircase(shape, 1))
                .isNotEqualTo(Generators.staircase(shape, 2));
        assertThat(Generators.weiWolkowicz(6, 8, 2, 1, 1))
                .isEqualTo(Generators.weiWolkowicz(6, 8, 2, 1, 1))
                .isNotEqualTo(Generators.weiWolkowicz(6, 8, 2, 1, 2));
    }

    @Test
    void impossibleRequestsNameTheirCause() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Staircase.of(3, 2).withRandomRows(6))
                .withMessageContaining("at most 5 random rows");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Generators.weiWolkowicz(5, 4, 3, 2, 1))
                .withMessageContaining("below the order");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Generators.weiWolkowicz(5, 6, 1, 1, 1))
                .withMessageContaining("from 2 to 5 constraints");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Generators.graphPartition(2_000_000, 1))
                .withMessageContaining("MB of memory");
    }

    @Test
    void aSmallAngleIsMeasuredAccurately() {
        Face plane =
                new Face(List.of(Basis.builder(3, 2).add(0, 0, 1).add(1, 1, 1).build()));
        Face tilted = new Face(List.of(Basis.builder(3, 2)
                .add(0, 0, 5)
                .add(0, 1, 1)
                .add(1, 1, 2)
                .add(2, 1, 2e-12)
                .build()));
        Face line = new Face(List.of(Basis.builder(3, 1).add(0, 0, 1).build()));
        assertThat(FaceAngle.between(plane, tilted, BACKEND)).isCloseTo(1e-12, within(1e-15));
        assertThat(FaceAngle.between(plane, line, BACKEND)).isEqualTo(Math.PI / 2);
    }

    private static Matrix dense(BlockMatrix s) {
        double[][] rows = s.toArray(0);
        return Matrix.wrap(
                rows.length,
                rows.length,
                Stream.of(rows).flatMapToDouble(Arrays::stream).toArray());
    }
}

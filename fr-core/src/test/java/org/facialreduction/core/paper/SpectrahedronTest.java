package org.facialreduction.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.facialreduction.core.paper.Examples.assertBlock;

import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.generate.Instance;
import org.facialreduction.core.generate.Staircase;
import org.facialreduction.core.paper.Spectrahedron.Extent;
import org.junit.jupiter.api.Test;

class SpectrahedronTest {
    @Test
    void anUnboundedSetHasADirectionAndAPointButNoCenter() {
        Spectrahedron set = Spectrahedron.of(Examples.unbounded());
        assertThat(set.extent()).isEqualTo(Extent.UNBOUNDED);
        assertBlock(set.recessionDirection().orElseThrow(), 0, new double[][] {{0, 0}, {0, 1}}, 1e-14);
        assertThat(set.relativeInteriorPoint().orElseThrow().get(0, 1, 1)).isGreaterThan(1);
        assertThat(set.analyticCenter()).isEmpty();
    }

    @Test
    void generatedSetsAreAsBoundedAsPrescribed() {
        for (int seed = 0; seed < 8; seed++) {
            Staircase shape = Staircase.of(4, seed % 4);
            assertThat(Spectrahedron.of(Generators.staircase(shape, seed).problem())
                            .extent())
                    .isEqualTo(Extent.BOUNDED);
            Problem unbounded =
                    Generators.staircase(shape.withBounded(false), seed).problem();
            BlockMatrix direction =
                    Spectrahedron.of(unbounded).recessionDirection().orElseThrow();
            assertThat(TraceSlice.trace(direction)).isCloseTo(1, within(1e-14));
            assertThat(unbounded.apply(direction)).containsExactly(new double[shape.rows() - 1], within(1e-11));
        }
    }

    @Test
    void aSetCanBeBoundedWhereProposition35IsSilent() {
        // The span of (1, 0, 20) and (0, 1, 10) holds positive vectors, yet the projection of (1, 1, 1) does not.
        Problem.Builder p = Problem.builder(Block.nonnegative(3));
        Problem problem = p.constrain(
                        p.matrix().add(0, 0, 0, 1).add(0, 2, 2, 20).build(), 20)
                .constrain(p.matrix().add(0, 1, 1, 1).add(0, 2, 2, 10).build(), 10)
                .build();
        assertThat(Spectrahedron.of(problem).extent()).isEqualTo(Extent.BOUNDED);
        PathResult result = ParametricPath.create().follow(problem);
        assertThat(result.slice()).isEmpty();
        assertThat(result.point().orElseThrow().x().get(0, 0, 0)).isCloseTo(40.0 / 3, within(1e-10));
    }

    @Test
    void freeVariablesAloneCanBeUnbounded() {
        Problem.Builder p = Problem.builder(Block.nonnegative(1), Block.free(2));
        Problem problem = p.fix(0, 0, 0, 1)
                .constrain(p.matrix().add(1, 0, 0, 1).add(1, 1, 1, 3).build(), 1)
                .build();
        BlockMatrix direction = Spectrahedron.of(problem).recessionDirection().orElseThrow();
        assertThat(direction.dot(direction)).isGreaterThan(0.01);
        assertThat(problem.apply(direction)).containsExactly(new double[2], within(1e-15));
        assertThat(ParametricPath.create().follow(problem).outcome()).isEqualTo(PathResult.Outcome.REACHED);
    }

    @Test
    void anEmptySetHasNothing() {
        Spectrahedron set =
                Spectrahedron.of(Examples.completion().fix(0, 0, 2, 0).build());
        assertThat(set.extent()).isEqualTo(Extent.EMPTY);
        assertThat(set.relativeInteriorPoint()).isEmpty();
        assertThat(set.recessionDirection()).isEmpty();
        assertThat(set.analyticCenter()).isEmpty();
    }

    @Test
    void theCenterCoversEveryKindOfBlock() {
        BlockMatrix center =
                Spectrahedron.of(Examples.mixedBlocks()).analyticCenter().orElseThrow();
        assertBlock(center, 0, new double[][] {{1, 0}, {0, 1}}, 1e-13);
        assertBlock(center, 1, new double[][] {{1}}, 1e-13);
        assertBlock(center, 2, new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 0}}, 1e-13);
    }

    @Test
    void theCenterOfASinglePointIsThatPoint() {
        Problem origin = Problem.builder(Block.semidefinite(1)).fix(0, 0, 0, 0).build();
        assertThat(Spectrahedron.of(origin).analyticCenter().orElseThrow().entryCount())
                .isZero();
        BlockMatrix ones =
                Spectrahedron.of(Examples.completion().build()).analyticCenter().orElseThrow();
        assertBlock(ones, 0, Examples.completionPath(0), 1e-13);
    }

    @Test
    void theCenterOfASymmetricSetIsItsSymmetricPoint() {
        Instance qap = Generators.quadraticAssignment(4, 1);
        BlockMatrix center = Spectrahedron.of(qap.problem()).analyticCenter().orElseThrow();
        assertBlock(center, 0, qap.relativeInteriorPoint().toArray(0), 1e-12);
    }

    @Test
    void atDegreeOneThePathEndsAtTheCenter() {
        Problem problem = Generators.weiWolkowicz(10, 12, 5, 0, 1).optimalSet().problem();
        BlockMatrix center = Spectrahedron.of(problem).analyticCenter().orElseThrow();
        PathResult path =
                ParametricPath.create().follow(problem, PathSettings.defaults().withAlpha(1e-6));
        assertBlock(path.point().orElseThrow().x(), 0, center.toArray(0), 1e-4);
    }
}

package org.facialreduction.core.presolve.lift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.core.Backends;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.generate.Generators;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The laws of the way back through a face: the objectives stay, and the other side comes within its allowance of the cone. */
class ChainWalkTest {
    private final Kernels kernels = new Kernels(Backends.preferred());

    /** Minimises X₁₁ + 2X₀₁ where X₀₀ = 0 and X₁₁ = 1, and perhaps says that X₀₁ is zero too. The optimum is 1. */
    private static Problem problem(boolean fixesCrossTerm) {
        Problem.Builder p =
                Problem.builder(Block.semidefinite(2)).fix(0, 0, 0, 0).fix(0, 1, 1, 1);
        if (fixesCrossTerm) {
            p.fix(0, 0, 1, 0);
        }
        return p.minimize(p.matrix().add(0, 1, 1, 1).add(0, 0, 1, 1).build()).build();
    }

    private static Transform.Restriction face(Problem problem) {
        return (Transform.Restriction) FacialReduction.create()
                .reduce(problem, Options.defaults().withSide(Side.PRIMAL))
                .certificate()
                .transforms()
                .get(0);
    }

    private WayBack.End recover(Problem problem, double allowance) {
        BlockMatrix x = BlockMatrix.builder(problem.blocks()).add(0, 1, 1, 1).build();
        SparseVector y =
                SparseVector.builder(problem.constraints().size()).add(1, 1).build();
        WayBack.End end = new ChainWalk(kernels, problem, face(problem), x, y)
                .recover(allowance)
                .orElseThrow();
        assertThat(end.solution().x()).isEqualTo(x);
        assertThat(Vectors.dot(problem.rightHandSide(), end.solution().y().toArray()))
                .isCloseTo(1, within(allowance));
        assertThat(ConeViolation.of(kernels, end.solution().z(), Side.DUAL)).isLessThan(3 * allowance);
        return end;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-7, 1e-10})
    void anAttainedOptimumComesBackAtItsOwnSize(double allowance) {
        assertThat(recover(problem(true), allowance).growth()).isLessThan(10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-7, 1e-10})
    void oneThatIsNotAttainedGrowsAsTheAllowanceFalls(double allowance) {
        assertThat(recover(problem(false), allowance).growth() * allowance).isBetween(0.01, 100.0);
    }

    @Test
    void expandingAndRestrictingUndoEachOtherAndKeepTheConstraints() {
        Problem problem = Generators.graphPartition(6, 1).problem();
        Reduction reduction =
                FacialReduction.create().reduce(problem, Options.defaults().withSide(Side.PRIMAL));
        Expansion expansion = new Expansion(kernels, problem.blocks(), face(problem));
        List<Block> blocks = reduction.reducedProblem().blocks();
        BlockMatrix r = BlockMatrix.builder(blocks)
                .add(0, 0, 0, 3)
                .add(0, 0, 4, -1)
                .add(0, 4, 4, 2)
                .build();
        BlockMatrix x = expansion.point(r);
        assertThat(expansion.restrict(x, blocks)).isEqualTo(r);
        assertThat(expansion.exactPoint(r)).isEqualTo(x);
        assertThat(problem.objective().dot(x))
                .isCloseTo(reduction.reducedProblem().objective().dot(r), within(1e-14));
    }

    @Test
    void aViolationShowsBesideHugeEntries() {
        BlockMatrix z = BlockMatrix.builder(List.of(Block.semidefinite(2)))
                .add(0, 0, 0, 1e20)
                .add(0, 0, 1, 1e7)
                .build();
        assertThat(ConeViolation.of(kernels, z, Side.DUAL)).isCloseTo(1e-6, within(3e-7));
    }
}

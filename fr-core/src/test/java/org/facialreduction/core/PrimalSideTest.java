package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SingularityDegree;
import org.facialreduction.api.Status;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.generate.Instance;
import org.junit.jupiter.api.Test;

class PrimalSideTest {
    @Test
    void aCompletionWithSingularCliquesHasOnlyTheMatrixOfOnes() {
        Problem problem = Problem.builder(Block.semidefinite(3))
                .fix(0, 0, 0, 1)
                .fix(0, 1, 1, 1)
                .fix(0, 2, 2, 1)
                .fix(0, 0, 1, 1)
                .fix(0, 1, 2, 1)
                .build();
        Reduction reduction = FacialReduction.create().reduce(problem);
        assertThat(reduction.status()).isEqualTo(Status.REDUCED);
        assertThat(reduction.face().bases().get(0).toArray()).isDeepEqualTo(new double[][] {{1}, {1}, {1}});
        assertThat(reduction.verification().exact()).isTrue();
        assertThat(reduction.singularityDegree()).contains(new SingularityDegree(1, 1));
        assertThat(reduction.reducedProblem().constraints()).hasSize(1);
        BlockMatrix x = reduction.relativeInteriorPoint().orElseThrow();
        assertThat(x.get(0, 0, 2)).isCloseTo(1, within(1e-14));
        assertThat(reduction.exposingVectors().get(0).dot(x)).isCloseTo(0, within(1e-13));
    }

    @Test
    void aLongChainIsFollowedExactly() {
        int n = 60;
        Tiny chain = Tiny.ofOrder(n).row("0 0 0 1", 1).row("0 %d %d 1".formatted(n - 1, n - 1), 0);
        for (int i = 1; i < n - 1; i++) {
            chain.row("0 %d %d 1, 0 0 %d -0.1".formatted(i, i, i + 1), 0);
        }
        Reduction reduction = chain.reduce(Side.PRIMAL);
        assertThat(reduction.face().ranks()).containsExactly(1);
        assertThat(reduction.steps()).isEqualTo(n - 1);
        assertThat(reduction.verification().exact()).isTrue();
    }

    @Test
    void aDiagonalCombinationIsFound() {
        Reduction reduction = Tiny.ofOrder(3)
                .row("0 0 0 1, 0 1 2 1", 1)
                .row("0 1 1 1, 0 1 2 -1", -1)
                .reduce(Side.PRIMAL);
        assertThat(reduction.status())
                .as("X11 + X22 = 0 leaves X23 = 0, and 0 = 1")
                .isEqualTo(Status.INFEASIBLE);
        assertThat(reduction.verification().exact()).isTrue();
    }

    @Test
    void freeVariablesHideAConstraintButStay() {
        Reduction reduction = Tiny.over(Block.free(1), Block.nonnegative(3))
                .row("0 0 0 1, 1 0 0 1", 2)
                .row("0 0 0 -1, 1 1 1 1", -2)
                .reduce(Side.PRIMAL);
        assertThat(reduction.face().ranks()).containsExactly(1);
        assertThat(reduction.reducedProblem().blocks()).containsExactly(Block.free(1), Block.nonnegative(1));
        assertThat(reduction.reducedProblem().constraints()).hasSize(1);
        assertThat(reduction.relativeInteriorPoint().orElseThrow().get(0, 0, 0)).isCloseTo(2, within(1e-14));
    }

    @Test
    void aStrictlyFeasibleProblemLosesOnlyItsDependentRows() {
        Tiny clean = Tiny.ofOrder(2).row("0 0 0 1", 1).objective("0 0 1 1, 0 1 1 1");
        Problem expected = clean.build();
        Reduction reduction = clean.row("", 0).row("0 0 0 3", 3).reduce(Side.PRIMAL);
        assertThat(reduction.status()).isEqualTo(Status.STRICTLY_FEASIBLE);
        assertThat(reduction.reducedProblem()).isEqualTo(expected);
    }

    @Test
    void nothingMayBeLeftAndNothingMayBeGiven() {
        assertThat(Tiny.ofOrder(2)
                        .row("0 0 0 1, 0 1 1 1", 0)
                        .reduce(Side.PRIMAL)
                        .reducedProblem()
                        .blocks())
                .isEmpty();
        assertThat(FacialReduction.create().reduce(Tiny.over().build()).status())
                .isEqualTo(Status.STRICTLY_FEASIBLE);
    }

    @Test
    void bothKindsOfInfeasibilityAreTold() {
        assertThat(Tiny.ofOrder(2)
                        .row("0 0 0 1", 0)
                        .row("0 0 1 1", 1)
                        .reduce(Side.PRIMAL)
                        .infeasibility())
                .contains(Infeasibility.WEAK);
        assertThat(Tiny.ofOrder(2)
                        .row("0 0 0 1, 0 1 1 1", 1)
                        .row("0 0 1 1", 2)
                        .reduce(Side.PRIMAL)
                        .infeasibility())
                .contains(Infeasibility.STRONG);
        assertThat(Tiny.ofOrder(2)
                        .row("0 0 0 1", 0)
                        .row("0 1 1 1", 1)
                        .row("0 1 1 1, 0 0 1 1", 2)
                        .row("0 0 1 1", 0)
                        .reduce(Side.PRIMAL)
                        .infeasibility())
                .as("inconsistent equations, found only after a first step")
                .contains(Infeasibility.STRONG);
    }

    @Test
    void noiseInTheDataDoesNotMakeAFixedEntryLookLikeZero() {
        Reduction reduction = Tiny.ofOrder(3)
                .row("0 0 0 1", 1)
                .row("0 1 1 1", 2)
                .row("0 2 2 1", 3)
                .row("0 0 0 1, 0 0 1 0.5, 0 0 2 1e-13, 0 1 2 -2e-13, 0 2 2 1e-26", 1)
                .reduce(Side.PRIMAL);
        assertThat(reduction.status()).isEqualTo(Status.STRICTLY_FEASIBLE);
    }

    @Test
    void aGraphPartitionGetsAnExactBasisAndNoFill() {
        Instance instance = Generators.graphPartition(300, 1);
        assertThat(entries(reducedExactly(instance))).isLessThanOrEqualTo(entries(instance.problem()));
    }

    @Test
    void anAssignmentGetsAnExactBasisAndLittleFill() {
        // Most of its rows have one entry, so those on the coordinates that are eliminated have to grow.
        Instance instance = Generators.quadraticAssignment(5, 1);
        assertThat(entries(reducedExactly(instance))).isLessThanOrEqualTo(2 * entries(instance.problem()));
    }

    private static Problem reducedExactly(Instance instance) {
        Reduction reduction = Tiny.reduce(instance.problem(), Side.PRIMAL);
        assertThat(reduction.status()).isEqualTo(Status.REDUCED);
        assertThat(reduction.face().ranks()).isEqualTo(instance.face().ranks());
        assertThat(reduction.verification().exact()).isTrue();
        return reduction.reducedProblem();
    }

    private static int entries(Problem problem) {
        return problem.constraints().stream().mapToInt(BlockMatrix::entryCount).sum();
    }
}

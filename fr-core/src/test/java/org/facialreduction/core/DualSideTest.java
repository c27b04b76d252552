package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.core.generate.FaceAngle;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.generate.Instance;
import org.facialreduction.core.generate.Staircase;
import org.facialreduction.spi.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DualSideTest {
    @Test
    void anEquationWrittenAsTwoInequalitiesIsSolved() {
        // Maximise 3y₁ + y₂ subject to y₁ ≤ 2, y₁ ≥ 2 and y₂ ≤ 5.
        Reduction reduction = Tiny.over(Block.nonnegative(3))
                .row("0 0 0 1, 0 1 1 -1", 3)
                .row("0 2 2 1", 1)
                .objective("0 0 0 2, 0 1 1 -2, 0 2 2 5")
                .reduce(Side.DUAL);
        assertThat(reduction.objectiveOffset()).isEqualTo(6);
        assertThat(reduction.reducedProblem())
                .isEqualTo(Tiny.over(Block.nonnegative(1))
                        .row("0 0 0 1", 1)
                        .objective("0 0 0 5")
                        .build());
    }

    @Test
    void aFreeBlockIsAnEquation() {
        // The free block says y₁ = 1, and so the slack's first diagonal entry, 1 − y₁, is zero.
        Reduction reduction = Tiny.over(Block.semidefinite(2), Block.free(1))
                .row("0 0 0 1, 1 0 0 1", 1)
                .row("0 0 1 1", 1)
                .row("0 1 1 1", 1)
                .objective("0 0 0 1, 1 0 0 1")
                .reduce(Side.DUAL);
        assertThat(reduction.face().ranks()).containsExactly(1);
        assertThat(reduction.reducedProblem().blocks()).containsExactly(Block.semidefinite(1));
        assertThat(reduction.verification().exact()).isTrue();
    }

    @Test
    void aVariableThatOnlyMovesTheObjectiveIsKept() {
        Reduction reduction =
                Tiny.ofOrder(2).row("", 1).row("", 2).objective("0 0 0 1").reduce(Side.DUAL);
        assertThat(reduction.status()).isEqualTo(Status.REDUCED);
        assertThat(reduction.reducedProblem().rightHandSide())
                .as("the LMI stays unbounded")
                .hasSize(1)
                .doesNotContain(0);
    }

    @Test
    void theAutomaticSideGoesOnToTheDual() {
        Reduction reduction = FacialReduction.create()
                .reduce(Tiny.ofOrder(2).row("0 0 1 1", 1).objective("0 0 0 1").build());
        assertThat(reduction.side()).isEqualTo(Side.DUAL);
        assertThat(reduction.face().ranks()).containsExactly(1);
    }

    @Test
    void aZeroCornerBesideAFixedEntryIsWeaklyInfeasible() {
        assertThat(Tiny.ofOrder(2)
                        .row("0 0 0 1", 0)
                        .objective("0 0 1 1")
                        .reduce(Side.DUAL)
                        .infeasibility())
                .contains(Infeasibility.WEAK);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 9})
    void aStaircaseWrittenAsAnLmiHasTheSameFace(int degree) {
        Instance instance = Generators.staircase(Staircase.of(4, degree).withIdleRows(1), degree);
        Reduction reduction = Tiny.reduce(asLmi(instance), Side.DUAL);
        assertThat(reduction.status()).isEqualTo(Status.REDUCED);
        assertThat(reduction.steps()).isEqualTo(degree);
        assertThat(FaceAngle.between(reduction.face(), instance.face(), Backends.preferred()))
                .isLessThan(1e-10);
    }

    /** Returns the LMI whose slacks are the instance's feasible points: one of them, plus the constraints' kernel. */
    private static Problem asLmi(Instance instance) {
        Problem problem = instance.problem();
        int n = problem.blocks().get(0).size();
        List<int[]> places = IntStream.range(0, n * n)
                .filter(k -> k / n <= k % n)
                .mapToObj(k -> new int[] {k / n, k % n})
                .toList();
        Matrix rows = Matrix.zeros(places.size(), places.size());
        for (int i = 0; i < problem.constraints().size(); i++) {
            for (int k = 0; k < places.size(); k++) {
                int[] at = places.get(k);
                rows.set(k, i, problem.constraints().get(i).get(0, at[0], at[1]) * (at[0] == at[1] ? 1 : 2));
            }
        }
        Matrix q = Backends.preferred().qr(rows).q();
        Problem.Builder builder = Problem.builder(problem.blocks()).minimize(instance.relativeInteriorPoint());
        for (int j = problem.constraints().size(); j < places.size(); j++) {
            BlockMatrix.Builder direction = builder.matrix();
            for (int k = 0; k < places.size(); k++) {
                direction.add(0, places.get(k)[0], places.get(k)[1], q.get(k, j));
            }
            builder.constrain(direction.build(), 0);
        }
        return builder.build();
    }
}

package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.Options;
import org.facialreduction.api.PathStep;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.core.generate.Generators;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the cheap oracles must not take for a face, and what the path is spared. */
class OraclesTest {
    @Test
    void onlyTheFirstScalarOfASecondOrderConeHasASign() {
        Reduction primal = Tiny.over(Block.lorentz(3))
                .row("0 1 1 1, 0 2 2 1", 0)
                .row("0 0 0 1", 1)
                .reduce(Side.PRIMAL);
        Reduction dual = Tiny.over(Block.lorentz(3)).row("0 0 0 -1", 0).reduce(Side.DUAL);

        assertThat(primal.status()).isEqualTo(Status.STRICTLY_FEASIBLE);
        assertThat(dual.status()).isEqualTo(Status.STRICTLY_FEASIBLE);
    }

    @Test
    void sievesARotatedConeToARay() {
        List<PathStep> steps = new ArrayList<>();
        Problem problem = Tiny.over(Block.rotatedLorentz(4))
                .row("0 0 0 1", 0)
                .row("0 1 1 1, 0 3 3 1", 2)
                .build();

        Reduction reduction =
                FacialReduction.create().reduce(problem, Options.defaults().withListener(steps::add));

        assertThat(reduction.face().bases().get(0).toArray()).isDeepEqualTo(new double[][] {{0}, {1}, {0}, {0}});
        assertThat(steps).isEmpty();
    }

    @Test
    void roundsTheFaceOfALargeProblemBeforeItsRatesSettle() {
        List<PathStep> steps = new ArrayList<>();
        Problem problem = Generators.quadraticAssignment(8, 1).problem();

        Reduction reduction =
                FacialReduction.create().reduce(problem, Options.defaults().withListener(steps::add));

        assertThat(reduction.face().ranks()).containsExactly(50);
        assertThat(reduction.verification().exact()).isTrue();
        assertThat(steps).isNotEmpty().allMatch(step -> step.alpha() > 1e-4);
    }

    /**
     * Unit vectors whose neighbours have the inner product −1/8. A clique of nine sums to zero, which costs one dimension. A
     * complete bipartite graph of degree 8 costs none, although counting neighbours cannot tell its rows from the cliques'.
     */
    @ParameterizedTest
    @CsvSource({"12, 0", "4, 5", "0, 7"})
    void rowsThatOnlyLookAlikeHideNoFace(int cliques, int bipartite) {
        int order = 9 * cliques + 16 * bipartite;
        Problem.Builder builder = Problem.builder(Block.semidefinite(order));
        for (int i = 0; i < order; i++) {
            builder.fix(0, i, i, 1);
            for (int j = 0; j < i; j++) {
                int first = 9 * cliques;
                if (i < first
                        ? i / 9 == j / 9
                        : j >= first && (i - first) / 16 == (j - first) / 16 && (i + j) % 2 == 1) {
                    builder.fix(0, j, i, -0.125);
                }
            }
        }

        Reduction reduction = Tiny.reduce(builder.build(), Side.PRIMAL);

        assertThat(reduction.status()).isEqualTo(cliques > 0 ? Status.REDUCED : Status.STRICTLY_FEASIBLE);
        assertThat(reduction.face().ranks()).containsExactly(order - cliques);
        assertThat(reduction.reducedProblem().constraints()).hasSize(5 * order - 9 * cliques);
    }

    /** In each block X₀₀ + X₂₂ is the next one's X₁₁ over 64, and the trace is fixed. The identity is far from that. */
    @Test
    void manySmallBlocksNeedNoPathForTheirInteriorPoint() {
        int count = 120;
        Problem.Builder builder = Problem.builder(Collections.nCopies(count, Block.semidefinite(3)));
        for (int b = 0; b < count; b++) {
            builder.constrain(
                    builder.matrix()
                            .add(b, 0, 0, 1)
                            .add(b, 1, 1, 1)
                            .add(b, 2, 2, 1)
                            .add(b, 0, 1, 1)
                            .build(),
                    1 + b % 7);
            builder.constrain(
                    builder.matrix()
                            .add(b, 0, 0, 64)
                            .add(b, 2, 2, 64)
                            .add((b + 1) % count, 1, 1, -1)
                            .build(),
                    0);
        }
        List<PathStep> steps = new ArrayList<>();

        Reduction reduction = FacialReduction.create()
                .reduce(builder.build(), Options.defaults().withListener(steps::add));

        assertThat(reduction.status()).isEqualTo(Status.STRICTLY_FEASIBLE);
        assertThat(steps).isEmpty();
    }
}

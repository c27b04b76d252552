package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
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
}

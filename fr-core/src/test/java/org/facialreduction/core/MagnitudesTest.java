package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data whose range is wider than the precision. A norm cannot tell their small entries from zero. */
class MagnitudesTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1e13, 1e20, 1e30})
    void aHugeBoundCutsNothing(double bound) {
        Block[] blocks = {Block.semidefinite(2), Block.nonnegative(1)};
        Tiny primal = Tiny.over(blocks).row("0 0 0 1", 1).row("0 1 1 1", 1).row("0 0 1 0.5, 1 0 0 1", bound);
        Tiny dual = Tiny.over(blocks).row("0 0 1 -1, 1 0 0 1", 1).objective("0 0 0 1, 0 1 1 1, 1 0 0 " + bound);
        assertThat(primal.reduce(Side.PRIMAL).status()).isEqualTo(Status.STRICTLY_FEASIBLE);
        assertThat(dual.reduce(Side.DUAL).status()).isEqualTo(Status.STRICTLY_FEASIBLE);
    }

    @Test
    void aHugeBoundHidesNoContradiction() {
        Tiny problem = Tiny.over(Block.nonnegative(3))
                .row("0 0 0 1", 1)
                .row("0 0 0 1", 1.001)
                .row("0 1 1 1, 0 2 2 1", 1e20);
        assertThat(problem.reduce(Side.PRIMAL).status()).isEqualTo(Status.INFEASIBLE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 2, 10})
    void aGeometricSequenceIsFeasible(double ratio) {
        assertThat(geometric(ratio).status()).isEqualTo(Status.STRICTLY_FEASIBLE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-3, 1e5})
    void aSequenceBeyondAllUnitsIsNotCut(double ratio) {
        Reduction reduction = geometric(ratio);
        assertThat(reduction.status()).isIn(Status.STRICTLY_FEASIBLE, Status.UNDECIDED);
        assertThat(reduction.steps()).isZero();
    }

    private static Reduction geometric(double ratio) {
        Tiny sequence = Tiny.over(Block.nonnegative(50)).row("0 0 0 1", 1);
        for (int i = 1; i < 50; i++) {
            sequence.row("0 " + i + " " + i + " 1, 0 " + (i - 1) + " " + (i - 1) + " " + -ratio, 0);
        }
        return sequence.reduce(Side.PRIMAL);
    }

    @Test
    void repeatedSquaringIsNotCalledInfeasible() {
        // y₀ ≥ 2 and yₖ ≥ yₖ₋₁², so that the last is above 2¹²⁸ although every coefficient is 1 or 2.
        List<Block> blocks = new ArrayList<>(Collections.nCopies(8, Block.semidefinite(2)));
        blocks.set(0, Block.nonnegative(1));
        Tiny problem = Tiny.over(blocks.toArray(Block[]::new));
        StringBuilder objective = new StringBuilder("0 0 0 -2");
        for (int k = 0; k < 8; k++) {
            problem.row(k + " 0 0 -1" + (k < 7 ? ", " + (k + 1) + " 0 1 -1" : ""), 0);
            objective.append(k > 0 ? ", " + k + " 1 1 1" : "");
        }
        assertThat(problem.objective(objective.toString()).reduce(Side.DUAL).status())
                .isIn(Status.STRICTLY_FEASIBLE, Status.UNDECIDED);
    }

    /** Minimises −x₀ − 2x₁ over x₀ + x₁ + x₂ = 3, with a slack for an upper bound on each of the first two. */
    @ParameterizedTest
    @ValueSource(doubles = {1e20, 1e30, 1e300, 1.7e308})
    void hugeBoundsNeedNoLongNumbers(double bound) {
        Problem.Builder p = Problem.builder(Block.nonnegative(5));
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).add(0, 2, 2, 1).build(), 3);
        for (int j = 0; j < 2; j++) {
            p.constrain(p.matrix().add(0, j, j, 1).add(0, 3 + j, 3 + j, 1).build(), bound);
        }
        Problem problem =
                p.minimize(p.matrix().add(0, 0, 0, -1).add(0, 1, 1, -2).build()).build();
        SolveResult result = FacialReduction.create().solve(problem);
        assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(-6.0).isBetween(result.bounds().lowerValue(), result.bounds().upperValue());
        assertThat(result.engine()).contains("interior");
    }
}

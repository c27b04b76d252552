package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Options;
import org.facialreduction.api.PathStep;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
    private final FacialReduction fr = FacialReduction.create();

    private static void assertOptimal(SideResult result, double value) {
        assertThat(result.status()).as("%s", result.reason()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(result.value().orElseThrow()).isCloseTo(value, within(1e-7 * (1 + Math.abs(value))));
    }

    /** The largest cut of a cycle of five vertices is bounded by (25 + 5√5)/8. */
    private static Problem pentagon() {
        Problem.Builder builder = Problem.builder(Block.semidefinite(5));
        BlockMatrix.Builder objective = builder.matrix();
        for (int i = 0; i < 5; i++) {
            builder.fix(0, i, i, 1);
            objective.add(0, i, i, -0.5).add(0, i, (i + 1) % 5, 0.25);
        }
        return builder.minimize(objective.build()).build();
    }

    @Test
    void aStrictlyFeasibleProblemFollowsNoPath() {
        List<PathStep> path = new ArrayList<>();
        SolveResult result = fr.solve(pentagon(), Options.defaults().withListener(path::add));
        assertOptimal(result.asked(), -(25 + 5 * Math.sqrt(5)) / 8);
        assertThat(result.errors().orElseThrow().worst()).isLessThan(1e-8);
        assertThat(fr.verify(pentagon(), result.asked().certificate().orElseThrow())
                        .accepted())
                .isTrue();
        assertThat(path).isEmpty();
    }

    @Test
    void anInterruptionLeavesTheBestPointAndTheFlag() {
        SolveResult result = fr.solve(pentagon(), Options.defaults().withSolveListener(step -> {
            if (step.gap() < 1e-3) {
                Thread.currentThread().interrupt();
            }
        }));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.status()).isEqualTo(SolveStatus.INACCURATE);
        assertThat(result.asked().reason()).contains("the run was interrupted");
        assertThat(result.errors().orElseThrow().worst()).isBetween(1e-8, 1e-2);
    }

    @Test
    void aScalarThatIsLeftOfAMatrixDoesNotRuleOutAGap() {
        // The LMI forces y₀ = 0 and leaves one scalar of the block; the primal side is weakly infeasible.
        Problem problem = Tiny.ofOrder(2).row("0 0 1 1", 1).row("0 1 1 1", 0).build();
        SolveResult result = fr.solve(problem, Options.defaults().withSide(Side.DUAL));
        assertOptimal(result.asked(), 0);
        assertThat(result.other().infeasibility()).contains(Infeasibility.WEAK);
    }

    @Test
    void aStrongInfeasibilityHasItsRay() {
        Problem problem =
                Tiny.ofOrder(2).row("0 0 0 1, 0 1 1 1", 1).row("0 0 1 1", 4).build();
        double[] y = ((SparseVector) fr.solve(problem).asked().farkas().orElseThrow()).toArray();
        assertThat(y[0] + 4 * y[1]).isCloseTo(-1, within(1e-12));
        assertThat(y[0]).isGreaterThanOrEqualTo(Math.abs(y[1]));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e9, 1e12})
    void aLooseBoundCostsNoDigits(double bound) {
        // Without the bound, x₀ and x₁ could grow together at no cost.
        Problem problem = Tiny.over(Block.nonnegative(5))
                .row("0 0 0 1, 0 1 1 -1, 0 2 2 1", 1)
                .row("0 2 2 1, 0 3 3 1", 3)
                .row("0 0 0 1, 0 1 1 1, 0 4 4 1", bound)
                .objective("0 0 0 1, 0 1 1 -1")
                .build();
        assertOptimal(fr.solve(problem).asked(), -2);
    }

    @Test
    void aPointOnACurvedBoundaryHasMoreThanHalfTheDigits() {
        // The least of 3x₁ + 4x₂ on the unit disc, beside a bound that keeps the iterates off the centre.
        Problem problem = Tiny.over(Block.lorentz(3), Block.nonnegative(1))
                .row("0 0 0 1", 1)
                .row("0 1 1 -1, 1 0 0 1", 0.7)
                .objective("0 1 1 3, 0 2 2 4")
                .build();
        assertThat(fr.solve(problem).solution().orElseThrow().x().get(0, 1, 1)).isCloseTo(-0.6, within(1e-6));
    }

    @Test
    void freeVariablesAloneAreALinearSystem() {
        Problem problem = Tiny.over(Block.free(2))
                .row("0 0 0 1, 0 1 1 1", 3)
                .objective("0 0 0 2, 0 1 1 2")
                .build();
        SolveResult result = fr.solve(problem);
        assertOptimal(result.asked(), 6);
        assertOptimal(result.other(), 6);
    }

    @Test
    void dependentRowsDoNoHarm() {
        Problem problem = Tiny.ofOrder(2)
                .row("0 0 0 1", 1)
                .row("0 1 1 1", 4)
                .row("0 0 0 1, 0 1 1 1", 5)
                .row("", 0)
                .objective("0 0 1 1")
                .build();
        assertOptimal(fr.solve(problem).asked(), -4);
    }

    @Test
    void manySmallConesNeedNoSquareMatrix() {
        // Each cone has x₁ = 3 and x₂ = 4, so the least sum of the x₀ is 5 each. The dense matrix would take 12 GB.
        int count = 20_000;
        Problem.Builder builder = Problem.builder(Collections.nCopies(count, Block.lorentz(3)));
        BlockMatrix.Builder objective = builder.matrix();
        for (int k = 0; k < count; k++) {
            builder.fix(k, 1, 1, 3).fix(k, 2, 2, 4);
            objective.add(k, 0, 0, 1);
        }
        assertOptimal(fr.solve(builder.minimize(objective.build()).build()).asked(), 5.0 * count);
    }
}

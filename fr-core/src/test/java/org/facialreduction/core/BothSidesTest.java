package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.core.LiftedSolution.Recovery;
import org.junit.jupiter.api.Test;

/** Merges, and the reduction of one side after the other. */
class BothSidesTest {
    private static final FacialReduction FR = FacialReduction.create();
    private static final Options BOTH = Options.defaults().withBothSides();

    /** Minimise X₁₁ subject to X₀₀ = 0 and X₁₁ + 2X₀₂ = 1: the optimum is 1, and the dual's is 0. */
    private static final Problem GAP = Tiny.ofOrder(3)
            .row("0 0 0 1", 0)
            .row("0 1 1 1, 0 0 2 1", 1)
            .objective("0 1 1 1")
            .build();

    private static LiftedSolution roundTrip(Problem problem, Reduction reduction) {
        assertThat(FR.verify(problem, reduction.certificate()).firstFailure()).isEmpty();
        assertThat(FR.reducedProblem(problem, reduction.certificate())).isEqualTo(reduction.reducedProblem());
        Solution solved = FR.solve(reduction.reducedProblem()).solution().orElseThrow();
        LiftedSolution lifted = FR.lift(problem, reduction.certificate(), solved);
        assertThat(lifted.fault()).isEmpty();
        return lifted;
    }

    @Test
    void oppositeScalarsMergeAcrossBlocksAndSplitAgain() {
        // Minimise |f| + g with f = −2 and g = 3 + f, in which f and g are both split.
        Problem problem = Tiny.over(Block.nonnegative(4), Block.semidefinite(1), Block.semidefinite(1))
                .row("0 0 0 1, 1 0 0 -1", -2)
                .row("0 0 0 -1, 1 0 0 1, 0 2 2 1, 2 0 0 -1", 3)
                .row("0 1 1 1, 0 3 3 -1, 0 0 0 -1, 1 0 0 1", 0)
                .objective("0 1 1 1, 0 3 3 1, 0 2 2 1, 2 0 0 -1")
                .build();
        Reduction reduction = FR.reduce(problem, BOTH);
        assertThat(reduction.certificate().transforms().get(0))
                .isEqualTo(new Transform.Merge(
                        List.of(new Transform.Merge.Pair(0, 0, 1, 0), new Transform.Merge.Pair(0, 2, 2, 0))));
        assertThat(reduction.reducedProblem().blocks()).containsExactly(Block.nonnegative(2), Block.free(2));
        LiftedSolution lifted = roundTrip(problem, reduction);
        assertThat(lifted.objective()).isCloseTo(3, within(1e-7));
        assertThat(lifted.solution().x().get(1, 0, 0)).isCloseTo(2, within(1e-7));
        assertThat(lifted.recovery()).isEqualTo(Recovery.RECOVERED);
    }

    @Test
    void columnsThatDifferInTheLastDigitStayApart() {
        Problem problem = Tiny.over(Block.nonnegative(2))
                .row("0 0 0 1, 0 1 1 -1", 1)
                .objective("0 0 0 1.0000000000000002, 0 1 1 -1")
                .build();
        assertThat(FR.reduce(problem, BOTH).certificate().transforms()).noneMatch(Transform.Merge.class::isInstance);
    }

    @Test
    void theSideThatComesFirstKeepsItsValue() {
        for (Side side : Side.values()) {
            Reduction reduction =
                    FR.reduce(GAP, Options.defaults().withSide(side).withBothSides());
            assertThat(reduction.sides()).extracting(Reduction::side).containsExactly(side, side.other());
            assertThat(FR.reduce(reduction.reducedProblem()).status()).isEqualTo(Status.STRICTLY_FEASIBLE);
            assertThat(roundTrip(GAP, reduction).objective()).isCloseTo(side == Side.PRIMAL ? 1 : 0, within(1e-6));
        }
    }

    @Test
    void aPointAcrossADualityGapIsNotCalledRecovered() {
        LiftedSolution lifted = roundTrip(GAP, Tiny.reduce(GAP, Side.PRIMAL));
        assertThat(lifted.recovery()).isEqualTo(Recovery.FAILED);
        assertThat(lifted.reason()).get().asString().contains("duality gap");
    }

    @Test
    void anUndecidedFirstSideIsNotFollowedByTheOther() {
        Reduction reduction = FR.reduce(GAP, BOTH.withTimeLimit(Duration.ZERO));
        assertThat(reduction.sides()).extracting(Reduction::status).containsExactly(Status.UNDECIDED);
    }

    @Test
    void anEmptySecondSideLeadsTheCertificate() {
        Problem unbounded =
                Tiny.ofOrder(2).row("0 0 0 1", 0).objective("0 1 1 -1").build();
        Reduction reduction = FR.reduce(unbounded, BOTH);
        assertThat(reduction.sides()).extracting(Reduction::status).containsExactly(Status.REDUCED, Status.INFEASIBLE);
        assertThat(reduction.certificate().status()).isEqualTo(Status.INFEASIBLE);
        assertThat(reduction.side()).isEqualTo(Side.DUAL);
        assertThat(FR.verify(unbounded, reduction.certificate()).accepted()).isTrue();
    }
}

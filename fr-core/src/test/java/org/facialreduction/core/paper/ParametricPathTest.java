package org.facialreduction.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.facialreduction.core.paper.Examples.assertBlock;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.PathStep;
import org.facialreduction.api.Problem;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.generate.Staircase;
import org.facialreduction.core.paper.PathResult.Outcome;
import org.junit.jupiter.api.Test;

class ParametricPathTest {
    private static final ParametricPath PATH = ParametricPath.create();
    private static final PathSettings MILLI = PathSettings.defaults().withAlpha(1e-3);

    @Test
    void dependentScaledAndZeroRowsChangeNothing() {
        Problem.Builder p = Examples.completion();
        Problem problem = p.constrain(
                        p.matrix().add(0, 0, 0, 1e9).add(0, 1, 1, 1e9).build(), 2e9)
                .constrain(p.matrix().build(), 0)
                .fix(0, 0, 1, 1)
                .build();
        PathPoint point = PATH.follow(problem, MILLI).point().orElseThrow();
        assertBlock(point.x(), 0, Examples.completionPath(1e-3), 1e-13);
        assertBlock(problem.adjoint(point.y().toArray()), 0, point.z().toArray(0), 1e-14);
    }

    @Test
    void freeVariablesAreEliminatedAndRecovered() {
        Problem problem = Examples.mixedBlocks();
        PathPoint point = PATH.follow(problem, MILLI).point().orElseThrow();
        assertBlock(point.x(), 0, new double[][] {{1.001, 0}, {0, 1.001}}, 1e-13);
        assertBlock(point.x(), 1, new double[][] {{1}}, 1e-13);
        assertBlock(point.x(), 2, new double[][] {{1.001, 0, 0}, {0, 1.001, 0}, {0, 0, 0.001}}, 1e-13);
        for (int block = 0; block < 3; block++) {
            assertBlock(problem.adjoint(point.y().toArray()), block, point.z().toArray(block), 1e-14);
        }
        assertThat(point.pathResidual()).isLessThan(1e-14);
        assertThat(point.complementarity()).isCloseTo(5e-3, within(1e-14));
    }

    @Test
    void anUnboundedSetIsSliced() {
        Problem problem = Examples.unbounded();
        PathResult result = PATH.follow(problem, MILLI);
        PathPoint point = result.point().orElseThrow();
        PathResult.Slice slice = result.slice().orElseThrow();
        assertThat(result.outcome()).isEqualTo(Outcome.REACHED);
        assertBlock(point.x(), 0, new double[][] {{1.001, 1}, {1, slice.trace() - 0.999}}, 1e-12);
        BlockMatrix z = BlockMatrix.builder(problem.blocks())
                .add(1, problem.adjoint(point.y().toArray()))
                .add(slice.multiplier(), TraceSlice.identity(problem.blocks()))
                .build();
        assertBlock(z, 0, point.z().toArray(0), 1e-15);
    }

    @Test
    void theSliceKeepsTheFace() {
        Problem problem =
                Generators.staircase(Staircase.of(4, 1).withBounded(false), 1).problem();
        PathResult result = PATH.follow(problem, PathSettings.defaults().withAlpha(1e-10));
        assertThat(result.slice()).isPresent();
        assertThat(result.point().orElseThrow().eigenvaluesX())
                .filteredOn(value -> value > 1e-8)
                .hasSize(4);
    }

    @Test
    void aProblemWithoutConstraintsIsSliced() {
        PathResult result = PATH.follow(Problem.builder(Block.semidefinite(2)).build());
        assertThat(result.outcome()).isEqualTo(Outcome.REACHED);
        assertThat(result.point().orElseThrow().y().size()).isZero();
    }

    @Test
    void anEmptySetHasNoPoint() {
        Problem strongly = Examples.completion().fix(0, 0, 2, 0).build();
        Problem weakly = Problem.builder(Block.semidefinite(2))
                .fix(0, 0, 0, 0)
                .fix(0, 0, 1, 1)
                .build();
        Problem linearly = Examples.completion().fix(0, 0, 0, 2).build();
        for (Problem problem : List.of(strongly, weakly, linearly)) {
            PathResult result = PATH.follow(problem);
            assertThat(result.outcome()).isEqualTo(Outcome.EMPTY);
            assertThat(result.point()).isEmpty();
        }
    }

    @Test
    void anAlphaBelowRoundingIsNotClaimed() {
        Problem problem = Generators.staircase(Staircase.of(4, 1), 1).problem();
        PathResult result = PATH.follow(problem, PathSettings.defaults().withAlpha(1e-30));
        assertThat(result.outcome()).isEqualTo(Outcome.STOPPED_SHORT);
        assertThat(result.reason().orElseThrow()).contains("rounding");
        assertThat(result.point().orElseThrow().alpha()).isBetween(1e-17, 1e-12);
    }

    @Test
    void theIterationLimitHolds() {
        PathResult result = PATH.follow(Examples.offCenter(), MILLI.withMaxIterations(5));
        assertThat(result.outcome()).isEqualTo(Outcome.STOPPED_SHORT);
        assertThat(result.iterations()).isEqualTo(5);
        assertThat(result.reason().orElseThrow()).contains("limit of 5 iterations");
    }

    @Test
    void theListenerSeesAlphaFallBySigma() {
        List<PathStep> steps = new ArrayList<>();
        PathResult result = PATH.follow(Examples.completion().build(), MILLI.withListener(steps::add));
        assertThat(steps).hasSize(result.iterations());
        assertThat(steps.get(8).alpha() / steps.get(7).alpha()).isCloseTo(0.6, within(1e-15));
        assertThat(steps.get(steps.size() - 1).alpha()).isEqualTo(1e-3);
    }

    @Test
    void theScheduleAnswersTheStepLength() {
        assertThat(List.of(1.0, 0.5, 0.2, 0.05)).map(Schedule.PAPER::factor).containsExactly(0.6, 1.0, 1.2, 2.0);
    }

    @Test
    void aBoldScheduleBacktracksAndStillArrives() {
        PathSettings bold = MILLI.withSchedule(Schedule.PAPER.withSigma(0.001));
        PathPoint point = PATH.follow(Examples.offCenter(), bold).point().orElseThrow();
        PathPoint usual = PATH.follow(Examples.offCenter(), MILLI).point().orElseThrow();
        assertBlock(point.x(), 0, usual.x().toArray(0), 1e-12);
    }

    @Test
    void anotherTrialStepReachesTheSamePoint() {
        PathResult result = PATH.follow(Examples.completion().build(), MILLI.withTrialStep(2));
        assertBlock(result.point().orElseThrow().x(), 0, Examples.completionPath(1e-3), 1e-13);
        assertThatIllegalArgumentException().isThrownBy(() -> MILLI.withTrialStep(1));
    }

    @Test
    void theDenseSystemFollowsTheSamePath() {
        PathResult result =
                PATH.follow(Examples.completion().build(), MILLI.withDirection(PathSettings.Direction.DENSE));
        assertBlock(result.point().orElseThrow().x(), 0, Examples.completionPath(1e-3), 1e-13);
    }

    @Test
    void interruptionCancelsAndKeepsTheFlag() {
        PathSettings interrupting =
                MILLI.withListener(step -> Thread.currentThread().interrupt());
        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> PATH.follow(Examples.offCenter(), interrupting));
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void whatCannotBeFollowedIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PATH.follow(
                        Problem.builder(Block.semidefinite(2_000_000)).build()))
                .withMessageContaining("MB of memory");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PATH.follow(Problem.builder(Block.free(2)).build()))
                .withMessageContaining("needs a semidefinite or a nonnegative block");
        assertThatIllegalArgumentException().isThrownBy(() -> MILLI.withAlpha(Double.NaN));
    }
}

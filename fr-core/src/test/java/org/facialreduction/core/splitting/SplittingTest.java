package org.facialreduction.core.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.EngineChoice;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.TooLargeException;
import org.facialreduction.core.Backends;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.SolveResult;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.engine.Engine;
import org.junit.jupiter.api.Test;

class SplittingTest {
    private static final FacialReduction FR = FacialReduction.on(Backends.preferred());
    private static final Options NAMED = Options.defaults().withEngine(EngineChoice.SPLITTING);

    /** Minus Lovász's number of the graph on a circle whose edges span some distances, each edge so many times. */
    private static Problem theta(int n, IntPredicate edge, int copies) {
        Problem.Builder builder = Problem.builder(Block.semidefinite(n));
        BlockMatrix.Builder trace = builder.matrix();
        BlockMatrix.Builder ones = builder.matrix();
        for (int i = 0; i < n; i++) {
            trace.add(0, i, i, 1);
            for (int j = i; j < n; j++) {
                ones.add(0, i, j, -1);
                int distance = Math.min(j - i, n - j + i);
                for (int k = 0; k < copies && distance > 0 && edge.test(distance); k++) {
                    builder.constrain(builder.matrix().add(0, i, j, 1).build(), 0);
                }
            }
        }
        return builder.constrain(trace.build(), 1).minimize(ones.build()).build();
    }

    /** That of the complement of an odd cycle. */
    private static double ofAntihole(int n) {
        return -1 - 1 / Math.cos(Math.PI / n);
    }

    private static void assertProved(Problem problem, SolveResult result, SolveStatus status, double value) {
        assertThat(result.status()).isEqualTo(status);
        assertThat(result.engine()).contains("splitting");
        assertThat(value)
                .isBetween(result.bounds().lowerValue(), result.bounds().upperValue());
        assertThat(FR.verify(problem, result.asked().certificate().orElseThrow())
                        .firstFailure())
                .isEmpty();
    }

    @Test
    void isChosenForManyConstraints() {
        Problem paley = theta(113, d -> IntStream.range(0, 113).anyMatch(root -> root * root % 113 == d), 1);
        assertProved(paley, FR.solve(paley, Options.defaults()), SolveStatus.OPTIMAL, -Math.sqrt(113));
    }

    @Test
    void isNotChosenForFew() {
        assertThat(FR.solve(theta(41, d -> d == 1, 1), Options.defaults()).engine())
                .contains("interior");
    }

    @Test
    void hasDependentRowsDropped() {
        Problem problem = theta(9, d -> d > 1, 2);
        assertProved(problem, FR.solve(problem, NAMED), SolveStatus.OPTIMAL, ofAntihole(9));
    }

    @Test
    void hasBoundsWhenItIsInterrupted() {
        Problem problem = theta(41, d -> d > 1, 1);
        SolveResult result = FR.solve(problem, NAMED.withSolveListener(step -> {
            if (step.gap() < 0.5) {
                Thread.currentThread().interrupt();
            }
        }));
        assertThat(Thread.interrupted()).isTrue();
        assertProved(problem, result, SolveStatus.INACCURATE, ofAntihole(41));
        assertThat(result.bounds().width()).isLessThan(1);
    }

    @Test
    void newtonStepsReachTheOptimumByThemselves() {
        Model model = new Model(new Kernels(Backends.preferred()), theta(11, d -> d > 1, 1));
        Iteration.Pair at = new Iteration.Pair(new double[model.c.length], new double[model.c.length]);
        Iteration newton = new SemismoothNewton(model, at);
        for (int k = 0; k < 40; k++) {
            at = newton.round();
        }
        assertThat(Vectors.dot(model.c, at.x())).isCloseTo(ofAntihole(11), within(1e-9));
    }

    @Test
    void refusesWhatCannotFitWithItsSize() {
        Problem.Builder builder = Problem.builder(Block.semidefinite(40_000));
        Problem problem =
                builder.constrain(builder.matrix().add(0, 0, 0, 1).build(), 1).build();
        assertThatThrownBy(() ->
                        new Splitting(new Kernels(Backends.preferred()), problem, new Engine.Goal(1e-8, Rational.ZERO)))
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("MB of memory");
    }

    /** Any interior point is the answer then, and the other side need have none. */
    @Test
    void endsAtItsCentreWithoutAnObjective() {
        Problem.Builder builder = Problem.builder(Block.semidefinite(3));
        Problem problem = builder.constrain(
                        builder.matrix()
                                .add(0, 0, 0, 1)
                                .add(0, 1, 1, -1)
                                .add(0, 2, 2, 2)
                                .add(0, 0, 1, 1)
                                .build(),
                        1)
                .build();
        SolveResult result = FR.solve(problem, NAMED);
        assertProved(problem, result, SolveStatus.OPTIMAL, 0);
        assertThat(result.iterations()).isEqualTo(1);
    }

    /** Schrijver's number as a modelling tool poses it: entries that are zero have to be nonnegative too. */
    @Test
    void solvesOnAFaceThatOnlyTheCheapOraclesHaveFound() {
        Problem.Builder builder = Problem.builder(Block.semidefinite(9), Block.nonnegative(36));
        BlockMatrix.Builder trace = builder.matrix();
        BlockMatrix.Builder ones = builder.matrix();
        for (int i = 0, slack = 0; i < 9; i++) {
            trace.add(0, i, i, 1);
            ones.add(0, i, i, -1);
            for (int j = i + 1; j < 9; j++, slack++) {
                ones.add(0, i, j, -1);
                builder.constrain(
                        builder.matrix()
                                .add(0, i, j, 1)
                                .add(1, slack, slack, -1)
                                .build(),
                        0);
                if (j - i > 1 && j - i < 8) {
                    builder.constrain(builder.matrix().add(0, i, j, 1).build(), 0);
                }
            }
        }
        Problem problem =
                builder.constrain(trace.build(), 1).minimize(ones.build()).build();
        assertProved(problem, FR.solve(problem, NAMED), SolveStatus.OPTIMAL, ofAntihole(9));
    }

    /** Taking the two equations for one is within round-off of the truth, and gives another value. */
    @Test
    void doesNotPassOffANearbyProblemThatItAloneCouldSolve() {
        Problem.Builder builder = Problem.builder(Block.nonnegative(2));
        builder.constrain(builder.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).build(), 2);
        builder.constrain(
                builder.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1.000000000001).build(), 2.000000000001);
        SolveResult result = FR.solve(
                builder.minimize(builder.matrix()
                                .add(0, 0, 0, -1)
                                .add(0, 1, 1, 2)
                                .build())
                        .build(),
                NAMED);
        assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(result.value().orElseThrow()).isCloseTo(1, within(1e-7));
    }
}

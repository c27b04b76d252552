package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.generate.FaceAngle;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.generate.Instance;
import org.facialreduction.core.generate.Staircase;
import org.facialreduction.spi.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NeverWrongTest {
    @Test
    void staircasesOfDegreeOneToSixteenAreRightOrUndecided() {
        int seeds = 208;
        int right = 0;
        for (int seed = 0; seed < seeds; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int degree = 1 + seed % 16;
            Staircase shape = Staircase.of(random.nextInt(3, 8), degree)
                    .withLevels(random.ints(degree, 1, 3).boxed().toList())
                    .withBounded(random.nextBoolean())
                    .withIdleRows(random.nextBoolean() ? 0 : random.nextInt(1, 4));
            Instance instance = Generators.staircase(shape, seed);
            Reduction reduction = Tiny.reduce(instance.problem(), Side.PRIMAL);
            if (reduction.status() != Status.UNDECIDED) {
                assertRight(reduction, instance);
                right++;
            }
        }
        assertThat(right).isGreaterThanOrEqualTo((int) Math.ceil(0.98 * seeds));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void idleRowsThatThePointHardlySeesStillFixTheFace(int seed) {
        Instance instance =
                Generators.staircase(Staircase.of(4, 2).withRandomRows(2).withIdleRows(3), seed);
        assertRight(Tiny.reduce(instance.problem(), Side.PRIMAL), instance);
    }

    @Test
    void aRootOfHigherOrderIsNotTakenForAFace() {
        // The slack's face has rank 1. Densely rotated, faces that are off by 1e-4 satisfy the equations to rounding.
        Problem sparse = Tiny.ofOrder(5)
                .row("0 2 2 1", 0)
                .row("0 1 1 1, 0 2 3 1", 0)
                .row("0 0 0 1, 0 1 4 1", 0)
                .build();
        assertThat(Tiny.reduce(sparse, Side.DUAL).face().ranks()).containsExactly(1);
        for (int seed = 0; seed < 30; seed++) {
            Reduction reduction = Tiny.reduce(rotated(sparse, seed), Side.DUAL);
            int rank = reduction.face().ranks().get(0);
            assertThat(reduction.status() == Status.UNDECIDED ? Math.min(rank, 1) : rank)
                    .as("seed %d", seed)
                    .isEqualTo(1);
        }
    }

    @Test
    void aTiltThatMovesNoPointLeavesTheFaceDecided() {
        // The first step exposes coordinates 2 and 4. They can tilt towards 3, where no matrix that is left has an
        // entry.
        Problem sparse = Tiny.ofOrder(5)
                .row("0 0 0 1, 0 0 1 1", 0)
                .row("0 1 1 1", 0)
                .row("0 2 3 2, 0 2 4 1", 0)
                .row("0 3 3 1, 0 0 4 1", 0)
                .build();
        int decided = 0;
        for (int seed = 0; seed < 20; seed++) {
            Reduction reduction = Tiny.reduce(rotated(sparse, seed), Side.DUAL);
            if (reduction.status() != Status.UNDECIDED) {
                assertThat(reduction.face().ranks()).as("seed %d", seed).containsExactly(2);
                decided++;
            }
        }
        assertThat(decided).isGreaterThanOrEqualTo(15);
    }

    @Test
    void compoundedTiltsDoNotProveASetEmpty() {
        // diag(1, 1, 0, 0, 0, 0) is feasible. The small coefficients magnify each face's tilt in the next.
        Problem sparse = Tiny.ofOrder(6)
                .row("0 1 1 0.25, 0 2 5 -0.00390625", 0.25)
                .row("0 0 4 0.125, 0 2 4 0.0078125", 0)
                .row("0 1 3 1.5, 0 4 5 -0.09375", 0)
                .row("0 2 2 2", 0)
                .row("0 0 0 0.046875, 0 1 1 0.09375", 0.140625)
                .row("0 0 5 0.5, 0 3 3 -0.00390625", 0)
                .row("0 0 0 -0.375, 0 5 5 -0.001953125", -0.375)
                .row("0 1 4 0.015625, 0 3 3 1, 0 4 4 -0.03125", 0)
                .build();
        for (int seed = 0; seed < 100; seed++) {
            Reduction reduction = Tiny.reduce(rotated(sparse, seed), Side.PRIMAL);
            assertThat(reduction.status()).as("seed %d", seed).isNotEqualTo(Status.INFEASIBLE);
            assertThat(reduction.face().ranks().get(0)).as("seed %d", seed).isGreaterThanOrEqualTo(2);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-6, 1e-8})
    void anIdleRowBesideAWeakExposingVectorCutsNothing(double weak) {
        // The face is that of the first three coordinates, on which the second row vanishes.
        Tiny degreeOne = Tiny.ofOrder(5)
                .row("0 3 3 " + weak + ", 0 4 4 1", 0)
                .row("0 0 3 1, 0 3 4 1", 0)
                .row("0 0 0 1, 0 1 1 2, 0 2 2 3", 1);
        Tiny degreeTwo = Tiny.ofOrder(6)
                .row("0 4 4 " + weak + ", 0 5 5 1", 0)
                .row("0 0 4 1, 0 4 5 1", 0)
                .row("0 3 3 1, 0 1 5 1", 0)
                .row("0 0 0 1, 0 1 1 2, 0 2 2 3", 1);
        for (int seed = 0; seed < 20; seed++) {
            Reduction reduction =
                    Tiny.reduce(rotated((seed % 2 == 0 ? degreeOne : degreeTwo).build(), seed), Side.PRIMAL);
            assertThat(reduction.face().ranks().get(0)).as("seed %d", seed).isGreaterThanOrEqualTo(3);
            if (reduction.status() != Status.UNDECIDED) {
                assertThat(reduction.face().ranks()).containsExactly(3);
                assertThat(reduction.reducedProblem().constraints()).hasSize(1);
            }
        }
    }

    private static Problem rotated(Problem problem, int seed) {
        Kernels kernels = new Kernels(Backends.preferred());
        int n = problem.blocks().get(0).size();
        Matrix q = kernels.backend()
                .qr(Matrix.wrap(
                        n,
                        n,
                        new SplittableRandom(seed).doubles((long) n * n, -1, 1).toArray()))
                .q();
        Problem.Builder builder = Problem.builder(problem.blocks());
        for (BlockMatrix constraint : problem.constraints()) {
            Matrix a = kernels.compress(
                    Matrix.wrap(
                            n,
                            n,
                            Arrays.stream(constraint.toArray(0))
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray()),
                    q);
            BlockMatrix.Builder matrix = builder.matrix();
            IntStream.range(0, n * n)
                    .filter(k -> k / n <= k % n)
                    .forEach(k -> matrix.add(0, k / n, k % n, a.data()[k]));
            builder.constrain(
                    matrix.build(),
                    problem.rightHandSide()[problem.constraints().indexOf(constraint)]);
        }
        return builder.build();
    }

    private static void assertRight(Reduction reduction, Instance instance) {
        assertThat(reduction.status()).as("%s", reduction.reason()).isEqualTo(Status.REDUCED);
        assertThat(reduction.face().ranks()).isEqualTo(instance.face().ranks());
        assertThat(reduction.steps()).isEqualTo(instance.singularityDegree());
        assertThat(FaceAngle.between(reduction.face(), instance.face(), Backends.preferred()))
                .isLessThan(1e-10);
    }
}

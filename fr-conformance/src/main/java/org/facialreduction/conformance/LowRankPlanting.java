package org.facialreduction.conformance;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;

/**
 * Sparse problems with a planted optimum of low rank, and an interior on both sides. Each index of a matrix has a sign and is in one
 * of a few classes. X is the product of the signs within a class and zero between classes, and Z is the signed Laplacian of a graph
 * whose components are the classes. The identity meets every constraint too, if the scalars are moved.
 */
final class LowRankPlanting {
    private static final int CLASSES = 3;

    private final SplittableRandom random;
    private final int order;
    private final int[] signs;
    private final Problem.Builder problem;
    private final BlockMatrix.Builder cost;
    private double value;

    private LowRankPlanting(SplittableRandom random, int order, List<Block> blocks) {
        this.random = random;
        this.order = order;
        signs = random.ints(order, 0, 2).map(bit -> 2 * bit - 1).toArray();
        problem = Problem.builder(blocks);
        cost = problem.matrix();
    }

    /** Returns one with two matrices of this order, of which one has its diagonal fixed and one its trace, and scalars of every kind. */
    static KnownOptimum of(SplittableRandom random, int order) {
        LowRankPlanting planting = new LowRankPlanting(
                random,
                order,
                List.of(
                        Block.semidefinite(order),
                        Block.semidefinite(order),
                        Block.nonnegative(2),
                        Block.free(1),
                        Block.lorentz(3),
                        Block.rotatedLorentz(3)));
        planting.matrix(0, 1);
        planting.matrix(1, order);
        planting.scalars();
        return planting.finish();
    }

    /** Returns one with a single matrix. */
    static KnownOptimum single(SplittableRandom random, int order) {
        LowRankPlanting planting = new LowRankPlanting(random, order, List.of(Block.semidefinite(order)));
        planting.matrix(0, 1);
        return planting.finish();
    }

    /** Fixes the sum of each run of so many diagonal entries, and some entries between classes. */
    private void matrix(int block, int run) {
        for (int first = 0; first < order; first += run) {
            BlockMatrix.Builder row = problem.matrix();
            IntStream.range(first, first + run).forEach(i -> row.add(block, i, i, 1));
            constrain(row, run);
        }
        for (int i = CLASSES; i < order; i++) {
            for (int j : new int[] {i - CLASSES, i - CLASSES * random.nextInt(1, i / CLASSES + 1)}) {
                int weight = random.nextInt(1, 4);
                cost.add(block, i, i, weight).add(block, j, j, weight).add(block, i, j, -weight * signs[i] * signs[j]);
            }
        }
        for (int i = 0; i < CLASSES; i++) {
            constrain(problem.matrix().add(block, i, i + 1, 1), 0);
        }
    }

    /** An inequality that binds and one that does not, a free variable, and a point on the boundary of each second-order cone. */
    private void scalars() {
        int within = signs[0] * signs[CLASSES];
        constrain(problem.matrix().add(0, 0, CLASSES, within).add(2, 0, 0, 1), 2);
        cost.add(2, 0, 0, 1);
        constrain(problem.matrix().add(1, 0, CLASSES, within).add(2, 1, 1, 1), 3);
        constrain(problem.matrix().add(0, 1, 1 + CLASSES, 1).add(3, 0, 0, 1), 1);
        constrain(problem.matrix().add(0, CLASSES, CLASSES + 1, 1).add(4, 0, 0, 1), 5);
        cost.add(4, 0, 0, 5).add(4, 1, 1, -3).add(4, 2, 2, -4);
        constrain(
                problem.matrix().add(1, CLASSES, CLASSES + 1, 1).add(5, 0, 0, 1).add(5, 1, 1, 1), 3);
        cost.add(5, 0, 0, 1).add(5, 1, 1, 2).add(5, 2, 2, -2);
    }

    private void constrain(BlockMatrix.Builder row, int b) {
        int y = random.nextInt(-3, 4);
        problem.constrain(row.build(), b);
        cost.add(y, row.build());
        value += y * b;
    }

    private KnownOptimum finish() {
        return new KnownOptimum(
                problem.minimize(cost.build()).build(),
                random.nextBoolean() ? Side.PRIMAL : Side.DUAL,
                SolveStatus.OPTIMAL,
                value,
                OptionalDouble.of(value),
                List.of());
    }
}

package org.facialreduction.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.Side;

/**
 * Makes a problem whose face and optimum can be read off. Each coordinate has a level: 0 if it is on the face, and otherwise
 * the step that exposes it. Step k's matrix is the identity on level k, and anything in the rows of the levels before.
 */
final class Planting {
    private static final int MOST_STEPS = 3;

    private final SplittableRandom random;
    private final Side side;
    private final Planted.Outcome outcome;
    private final List<Block> blocks = new ArrayList<>();
    private final Draft draft;
    private final int order;
    private final int steps;
    private final int[] levels;

    /** The optimal point and the other side's, which are complementary on the face, and the way to an interior point. */
    private final double[][] optimal;

    private final double[][] other;
    private final double[][] inwards;

    /** By level, a coordinate of it. That of level 0 is one on which the way inwards is 1. */
    private final int[] handles;

    Planting(SplittableRandom random, Side side, Planted.Outcome outcome) {
        this.random = random;
        this.side = side;
        this.outcome = outcome;
        blocks.add(Block.semidefinite(random.nextInt(MOST_STEPS + 1, 7)));
        for (Block block : List.of(
                Block.semidefinite(random.nextInt(2, 4)),
                Block.nonnegative(random.nextInt(1, 5)),
                Block.free(random.nextInt(1, 3)))) {
            if (random.nextBoolean()) {
                blocks.add(random.nextInt(blocks.size() + 1), block);
            }
        }
        draft = new Draft(blocks, side);
        order = draft.order();
        steps = random.nextInt(outcome == Planted.Outcome.INFEASIBLE ? 1 : 0, MOST_STEPS + 1);
        levels = new int[order];
        handles = random.ints(0, order)
                .filter(draft::isInCone)
                .distinct()
                .limit(steps + 1L)
                .toArray();
        Arrays.setAll(levels, i -> draft.isInCone(i) && random.nextInt(3) == 0 ? random.nextInt(steps + 1) : 0);
        IntStream.rangeClosed(0, steps).forEach(level -> levels[handles[level]] = level);
        optimal = new double[order][order];
        inwards = new double[order][order];
        other = matrix((i, j) -> !isOnFace(i) || !isOnFace(j));
        plantPoints();
    }

    /** A free variable is on the primal side's face, and so is a coordinate that is added later. */
    boolean isOnFace(int i) {
        return i >= order || (draft.isInCone(i) ? levels[i] == 0 : side == Side.PRIMAL);
    }

    private void plantPoints() {
        boolean unbounded = outcome == Planted.Outcome.UNBOUNDED;
        for (int i = 0; i < order; i++) {
            if (isOnFace(i) && draft.isInCone(i) && (i == handles[0] || random.nextBoolean())) {
                inwards[i][i] = 1;
                other[i][i] = (unbounded ? -1 : 1) * random.nextInt(1, 4);
            } else if (isOnFace(i)) {
                optimal[i][i] = draft.isInCone(i) ? random.nextInt(2, 5) : random.nextInt(-3, 4);
                inwards[i][i] = random.nextInt(unbounded ? 0 : -1, 2);
            }
        }
    }

    Draft draft() {
        List<double[][]> chain =
                IntStream.rangeClosed(1, steps).mapToObj(this::exposing).toList();
        return side == Side.PRIMAL ? primal(chain) : dual(chain);
    }

    private double[][] exposing(int step) {
        IntPredicate gone = i -> !isOnFace(i) && levels[i] < step;
        double[][] w = matrix((i, j) -> gone.test(i) || gone.test(j));
        IntStream.range(0, order).filter(i -> levels[i] == step).forEach(i -> w[i][i] = 1);
        return w;
    }

    private Draft primal(List<double[][]> chain) {
        for (int k = 0; k < steps; k++) {
            draft.addRow(chain.get(k), outcome == Planted.Outcome.INFEASIBLE && k == steps - 1 ? -1 : 0, 0, 0);
        }
        for (int count = random.nextInt(1, 6); count > 0; count--) {
            double[][] a = matrix((i, j) -> true);
            a[handles[0]][handles[0]] -= Draft.dot(a, inwards);
            draft.addRow(a, Draft.dot(a, optimal), 0, 0);
        }
        draft.finish(other, random);
        draft.addPoint(optimal);
        draft.addPoint(Draft.plus(optimal, 1, inwards));
        return draft;
    }

    private Draft dual(List<double[][]> chain) {
        int first = random.nextInt(-2, 3);
        draft.addRow(inwards, Draft.dot(inwards, other), first, first - 1);
        for (int count = random.nextInt(1, 7); count > 0; count--) {
            boolean onFace = random.nextInt(3) == 0;
            double[][] a = matrix((i, j) -> !onFace || (isOnFace(i) && isOnFace(j)));
            for (int level = 1; level <= steps; level++) {
                a[handles[level]][handles[level]] -= Draft.dot(a, chain.get(level - 1));
            }
            int y = random.nextInt(-2, 3);
            draft.addRow(a, Draft.dot(a, other), y, y);
        }
        optimal[handles[steps]][handles[steps]] -= outcome == Planted.Outcome.INFEASIBLE ? 1 : 0;
        draft.finish(optimal, random);
        return draft;
    }

    /** Returns a symmetric matrix of small integers, sparse or dense, with entries only where they are allowed. */
    private double[][] matrix(BiPredicate<Integer, Integer> allowed) {
        double density = random.nextBoolean() ? 0.3 : 0.9;
        double[][] a = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = i; j < order; j++) {
                if (draft.holds(i, j) && allowed.test(i, j) && random.nextDouble() < density) {
                    a[i][j] = random.nextInt(-3, 4);
                    a[j][i] = a[i][j];
                }
            }
        }
        return a;
    }
}

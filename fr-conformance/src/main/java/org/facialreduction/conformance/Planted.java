package org.facialreduction.conformance;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Witness;

/**
 * A small problem with a known face and optimum on one side.
 *
 * @param outcome what is true of that side
 * @param ranks those of its minimal face, if it is not empty
 * @param points feasible points: an optimal one, unless the side is unbounded, and then a relative interior one
 * @param constraints how many constraints are independent on the face; on the dual side, how many ways y can move
 * @param rowScales the factor by which each constraint was scaled
 */
record Planted(
        Problem problem,
        Side side,
        Outcome outcome,
        List<Integer> ranks,
        List<Witness> points,
        int constraints,
        List<Double> rowScales) {
    /** What solving the planted side gives. */
    enum Outcome {
        OPTIMAL,
        UNBOUNDED,
        INFEASIBLE
    }

    /** What is done to the integer data. */
    enum Disguise {
        NONE,
        /** Variables are scaled by up to 2^±13, and rows by up to 2^±20. */
        SCALED,
        /** A bound of 1e9 or 1e12 is added, which no planted point comes near. */
        LOOSE_BOUND,
        /** The matrix blocks are rotated, which makes the face irrational and leaves round-off in the data. */
        ROTATED
    }

    static Planted of(long seed, Disguise disguise) {
        SplittableRandom random = new SplittableRandom(seed);
        Side side = random.nextBoolean() ? Side.PRIMAL : Side.DUAL;
        int draw = random.nextInt(8);
        Outcome outcome = draw == 0
                ? Outcome.INFEASIBLE
                : draw == 1 && disguise != Disguise.LOOSE_BOUND ? Outcome.UNBOUNDED : Outcome.OPTIMAL;
        Planting planting = new Planting(random, side, outcome);
        Draft draft = planting.draft();
        draft.mixRows(random);
        if (disguise == Disguise.LOOSE_BOUND) {
            draft.bound(random.nextBoolean() ? 1e9 : 1e12, random);
        }
        int constraints = draft.independentRows(planting::isOnFace);
        List<Integer> ranks = draft.ranks(planting::isOnFace);
        draft.mixCoordinates(random, disguise == Disguise.ROTATED);
        List<Double> rowScales = disguise == Disguise.SCALED ? draft.scale(random, 13, 20) : draft.scale(random, 0, 0);
        return new Planted(draft.problem(), side, outcome, ranks, draft.points(), constraints, rowScales);
    }

    /** Returns the status that a reduction of the planted side must have, if it is decided. */
    Status status() {
        List<Integer> sizes =
                problem.blocks().stream().filter(Block::isCone).map(Block::size).toList();
        return outcome == Outcome.INFEASIBLE
                ? Status.INFEASIBLE
                : ranks.equals(sizes) ? Status.STRICTLY_FEASIBLE : Status.REDUCED;
    }

    /** Returns the planted side's objective at a point; at the first, its optimum if it has one. */
    double value(Witness point) {
        double[] b = problem.rightHandSide();
        return point instanceof SparseVector y
                ? IntStream.range(0, y.entryCount())
                        .mapToDouble(e -> y.value(e) * b[y.index(e)])
                        .sum()
                : problem.objective().dot((BlockMatrix) point);
    }
}

package org.facialreduction.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;

/**
 * A small problem of which it is known what solving one side gives.
 *
 * @param value that side's optimum, if it has one
 * @param otherValue the other side's, where that is known
 * @param ranks those of that side's minimal face, if it is not empty
 */
record KnownOptimum(
        Problem problem, Side side, SolveStatus status, double value, OptionalDouble otherValue, List<Integer> ranks) {
    /** How a problem is made. */
    enum Family {
        INTEGER,
        SCALED,
        LOOSE_BOUND,
        ROTATED,
        LORENTZ,
        HERMITIAN,
        /** Exponential and power cones. */
        NONSYMMETRIC,
        /** A duality gap, hidden by integer congruences. */
        GAP
    }

    static KnownOptimum of(long seed, Family family) {
        SplittableRandom random = new SplittableRandom(~seed);
        return switch (family) {
            case INTEGER -> of(Planted.of(seed, Planted.Disguise.NONE));
            case SCALED -> of(Planted.of(seed, Planted.Disguise.SCALED));
            case LOOSE_BOUND -> of(Planted.of(seed, Planted.Disguise.LOOSE_BOUND));
            case ROTATED -> of(Planted.of(seed, Planted.Disguise.ROTATED));
            case LORENTZ -> lorentz(random);
            case HERMITIAN -> {
                KnownOptimum real = of(seed, Family.INTEGER);
                yield real.restated(Recast.hermitian(real.problem, random), real.ranks);
            }
            case NONSYMMETRIC -> NonsymmetricPlanting.of(random);
            case GAP -> gap(random);
        };
    }

    private static KnownOptimum of(Planted planted) {
        return new KnownOptimum(
                planted.problem(),
                planted.side(),
                SolveStatus.valueOf(planted.outcome().name()),
                planted.value(planted.points().get(0)),
                OptionalDouble.empty(),
                planted.ranks());
    }

    KnownOptimum restated(Problem other, List<Integer> itsRanks) {
        return new KnownOptimum(other, side, status, value, otherValue, itsRanks);
    }

    private static KnownOptimum lorentz(SplittableRandom random) {
        KnownOptimum real = of(random.nextLong(), Family.INTEGER);
        while (!real.problem.blocks().contains(Block.semidefinite(2))) {
            real = of(random.nextLong(), Family.INTEGER);
        }
        Problem problem = Recast.lorentz(real.problem, random);
        List<Integer> ranks = new ArrayList<>();
        for (Block cone : problem.blocks().stream().filter(Block::isCone).toList()) {
            int rank = real.ranks.get(ranks.size());
            ranks.add(cone instanceof Block.Lorentz && rank == 2 ? cone.size() : rank);
        }
        return real.restated(problem, ranks);
    }

    /**
     * With e the last index, X₀₀ = 0 and Xₖₖ + 2Xₖ₋₁,ₑ = 0 force a chain of zeros, and the next such row sets Xₖₖ = β. It
     * costs c; the dual, in which Zₑₑ = 0 forces those rows' multipliers to zero, gets nothing for it. The other
     * coordinates have a fixed diagonal, and the same value on both sides.
     */
    private static KnownOptimum gap(SplittableRandom random) {
        int steps = random.nextInt(1, 4);
        int order = steps + 2 + random.nextInt(4);
        int last = order - 1;
        Draft draft = new Draft(List.of(Block.semidefinite(order)), Side.PRIMAL);
        double[][] x = new double[order][order];
        double[][] cost = new double[order][order];
        for (int k = 0; k < last; k++) {
            double[][] row = new double[order][order];
            row[k][k] = 1;
            if (k > 0 && k <= steps) {
                row[k - 1][last] = 1;
                row[last][k - 1] = 1;
            }
            x[k][k] = k < steps ? 0 : random.nextInt(1, 5);
            cost[k][k] = k < steps ? 0 : k == steps ? random.nextInt(1, 5) : random.nextInt(-3, 4);
            draft.addRow(row, x[k][k], 0, 0);
        }
        double gap = cost[steps][steps] * x[steps][steps];
        draft.finish(cost, random);
        draft.addPoint(x);
        draft.addPoint(x);
        draft.mixRows(random);
        draft.mixCoordinates(random, false);
        Problem problem = draft.problem();
        double primal = problem.objective().dot((BlockMatrix) draft.points().get(0));
        return random.nextBoolean()
                ? new KnownOptimum(
                        problem,
                        Side.PRIMAL,
                        SolveStatus.OPTIMAL,
                        primal,
                        OptionalDouble.of(primal - gap),
                        List.of(order - steps))
                : new KnownOptimum(
                        problem,
                        Side.DUAL,
                        SolveStatus.OPTIMAL,
                        primal - gap,
                        OptionalDouble.of(primal),
                        List.of(order - steps));
    }

    /** Returns whether the value is exactly that of the data as written: it is an integer, and so are they but for powers of two. */
    boolean isExact() {
        return value == Math.rint(value)
                && Stream.concat(problem.constraints().stream(), Stream.of(problem.objective()))
                        .allMatch(a ->
                                IntStream.range(0, a.entryCount()).allMatch(k -> (float) a.value(k) == a.value(k)));
    }
}

package org.facialreduction.core.plan;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.EngineChoice;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Sizes;
import org.facialreduction.core.engine.MatrixFree;
import org.facialreduction.core.lowrank.LowRank;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.splitting.Splitting;
import org.facialreduction.core.wide.FramedProblem;

/** The one cost model: how large a problem is, for each kind of work that may be too dear. */
final class Costs {

    /** The steps of the interior-point engine, and the products of a block's order that each takes. */
    private static final double INTERIOR_STEPS = 20;

    private static final double PRODUCTS_PER_STEP = 8;

    /** A problem that needs a reduction seldom has a strictly complementary solution, and slows a matrix-free engine so much. */
    private static final double DEGENERATE = 5;

    /**
     * A matrix-free engine that is worth a try.
     *
     * @param work what it is foreseen to need, as {@link MatrixFree#work} counts
     * @param budget the work after which another engine is the better bet
     */
    record Candidate(EngineChoice engine, double work, double budget) {}

    private Costs() {}

    /**
     * Returns the engine that is asked for, or else those that should beat the interior-point one, the quickest first.
     *
     * @param degenerate whether a side is known to have had no interior
     */
    static List<Candidate> matrixFree(Problem problem, Options options, boolean degenerate) {
        if (options.engine() == EngineChoice.INTERIOR) {
            return List.of();
        }
        if (options.engine() != EngineChoice.AUTO) {
            return List.of(new Candidate(options.engine(), 0, Double.POSITIVE_INFINITY));
        }
        double interior = work(EngineChoice.INTERIOR, problem);

        return Stream.of(EngineChoice.LOW_RANK, EngineChoice.SPLITTING)
                .map(engine -> new Candidate(engine, (degenerate ? DEGENERATE : 1) * work(engine, problem), interior))
                .filter(candidate ->
                        candidate.work < interior && !Certificate.Reading.countsEveryDigit(options.tolerance()))
                .sorted(Comparator.comparingDouble(Candidate::work))
                .toList();
    }

    /** Returns about an engine's work, in the multiplications of a dense product; infinity if the problem is not for it. */
    private static double work(EngineChoice engine, Problem problem) {
        return switch (engine) {
            case AUTO, INTERIOR -> interiorWork(problem);
            case LOW_RANK -> LowRank.foresee(problem);
            case SPLITTING -> Splitting.foresee(problem);
        };
    }

    /** The rows that meet in a matrix are a dense block of the Schur complement. The rest of it is taken to be sparse. */
    private static double interiorWork(Problem problem) {
        int[] meeting = new int[problem.blocks().size()];
        for (BlockMatrix row : problem.constraints()) {
            for (int k = 0; k < row.entryCount(); k++) {
                meeting[row.block(k)] += k == 0 || row.block(k) != row.block(k - 1) ? 1 : 0;
            }
        }
        double dense = 0;
        for (int b = 0; b < meeting.length; b++) {
            dense = Math.max(dense, problem.blocks().get(b).isDiagonal() ? 0 : meeting[b]);
        }
        double bytes = Double.BYTES * dense * dense + Heap.denseBytes(problem.blocks());
        return bytes > Runtime.getRuntime().maxMemory()
                ? Double.POSITIVE_INFINITY
                : INTERIOR_STEPS * (dense * dense * dense / 6 + PRODUCTS_PER_STEP * sumOfOrders(problem, 3));
    }

    /** Returns the sum of a power of the matrices' orders. */
    private static double sumOfOrders(Problem problem, int power) {
        return problem.blocks().stream()
                .mapToDouble(block -> block.isDiagonal() ? 0 : Math.pow(block.size(), power))
                .sum();
    }

    /** Returns whether a problem is small enough for that work in many digits. */
    static boolean isCheapInFrames(Problem problem) {
        return FramedProblem.entries(problem) <= Sizes.TINY;
    }

    /** Returns whether a problem is small enough for work that seldom pays, or that only the other side needs. */
    static boolean isCheap(Problem problem) {
        return FramedProblem.entries(problem) <= Sizes.CHEAP;
    }

    /** Returns whether a problem can be solved in more digits. */
    static boolean fitsFrames(Problem problem) {
        return FramedProblem.entries(problem) <= Sizes.MOST_IN_FRAMES && !Block.Nonsymmetric.isIn(problem);
    }

    /** Returns whether the solver's time would go into the Schur complement of a semidefinite block. */
    static boolean isSchurBound(Problem problem) {
        int order = problem.blocks().stream()
                .mapToInt(block -> block.isDiagonal() ? 0 : block.size())
                .max()
                .orElse(0);
        return order > 1 && problem.constraints().size() > Math.max(Sizes.MANY_ROWS, Subspace.ROWS_PER_INDEX * order);
    }
}

package org.facialreduction.core.plan;

import org.facialreduction.api.Problem;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.wide.FramedProblem;

/** The one cost model: how large a problem is, for each kind of work that may be too dear. */
final class Costs {
    /** With no more entries than this in its rows, written out densely, a problem takes a fraction of a second. */
    private static final double CHEAP = 1e6;

    /** With fewer rows than this, the solver's steps cost less than the reducer's preparations. */
    private static final int MANY_ROWS = 1000;

    /** The same for a problem that takes so little in long numbers too. */
    private static final double CHEAP_IN_FRAMES = 2e4;

    private Costs() {}

    /** Returns whether a problem is small enough for that work in many digits. */
    static boolean isCheapInFrames(Problem problem) {
        return FramedProblem.entries(problem) <= CHEAP_IN_FRAMES;
    }

    /** Returns whether a problem is small enough for work that seldom pays, or that only the other side needs. */
    static boolean isCheap(Problem problem) {
        return FramedProblem.entries(problem) <= CHEAP;
    }

    /** Returns whether a problem can be solved in more digits. */
    static boolean fitsFrames(Problem problem) {
        return FramedProblem.entries(problem) <= FramedProblem.MOST_ENTRIES;
    }

    /** Returns whether the solver's time would go into the Schur complement of a semidefinite block. */
    static boolean isSchurBound(Problem problem) {
        int order = problem.blocks().stream()
                .mapToInt(block -> block.isDiagonal() ? 0 : block.size())
                .max()
                .orElse(0);
        return order > 1 && problem.constraints().size() > Math.max(MANY_ROWS, Subspace.ROWS_PER_INDEX * order);
    }
}

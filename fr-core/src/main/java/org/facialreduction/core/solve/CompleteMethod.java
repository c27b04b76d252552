package org.facialreduction.core.solve;

import java.util.Optional;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.Solution;
import org.facialreduction.core.DimacsErrors;
import org.facialreduction.core.SolveResult;
import org.facialreduction.core.transform.Pipeline;
import org.facialreduction.spi.Backend;

/**
 * Solves a problem whether or not it has interior points: merge, reduce the side that is asked for, reduce the other
 * side of the result, solve, and lift. Where that leaves the other side's value open, the same runs in the other order.
 */
public final class CompleteMethod {
    private CompleteMethod() {}

    /** Returns the result of the problem's real embedding. */
    public static SolveResult solve(Backend backend, Problem problem, Options options) {
        Side side = options.side().orElse(Side.PRIMAL);
        Pipeline start = Pipeline.start(backend, problem).merged();
        try (Budget budget = new Budget(backend, start, options)) {
            OrderedSolve asked = new OrderedSolve(budget, start, side);
            SideResult result = asked.result(side);
            OrderedSolve other = asked.leavesSecondSideOpen() ? new OrderedSolve(budget, start, side.other()) : asked;
            SideResult otherResult = other.result(side.other());
            Optional<Solution> solution = asked.solution();
            Optional<DimacsErrors> errors = asked.errors();
            if (other != asked && other.solution().isPresent()) {
                solution = solution.map(own -> pair(side, own, other.solution().get()))
                        .or(other::solution);
                errors = solution.map(pair -> DimacsErrors.of(start.original(), pair, backend));
            }
            return new SolveResult(result, otherResult, solution, errors, budget.steps());
        }
    }

    /** Returns one side's point from its own solution, and the other side's from the other. */
    static Solution pair(Side side, Solution own, Solution other) {
        Solution primal = side == Side.PRIMAL ? own : other;
        Solution dual = side == Side.PRIMAL ? other : own;
        return new Solution(primal.x(), dual.y(), dual.z());
    }
}

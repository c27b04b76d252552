package org.facialreduction.core.solve;

import java.util.Optional;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.Solution;
import org.facialreduction.core.DimacsErrors;
import org.facialreduction.core.SolveResult;
import org.facialreduction.core.transform.Lifter;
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
            Conclusion asked = Conclusion.of(budget, start, side);
            SideResult result = asked.result(side).orElseThrow();
            Optional<SideResult> settled = asked.result(side.other());
            Conclusion other = settled.isPresent() ? asked : Conclusion.of(budget, start, side.other());
            SideResult otherResult =
                    settled.or(() -> other.result(side.other())).orElseThrow();
            Optional<Lifter.Lifted> pair = asked.pair().or(other::pair);
            if (settled.isEmpty() && asked.pair().isPresent()) {
                pair = other.pair()
                        .map(theirs -> joined(backend, start, asked.pair().get(), side.other(), theirs.solution()))
                        .or(asked::pair);
            }
            return new SolveResult(
                    result,
                    otherResult,
                    pair.map(Lifter.Lifted::solution),
                    pair.map(Lifter.Lifted::errors),
                    budget.steps());
        }
    }

    /** Returns a pair of the original problem with one side's point taken from another solution. */
    static Lifter.Lifted joined(Backend backend, Pipeline pipeline, Lifter.Lifted pair, Side side, Solution other) {
        Solution primal = side == Side.PRIMAL ? other : pair.solution();
        Solution dual = side == Side.PRIMAL ? pair.solution() : other;
        Solution joined = new Solution(primal.x(), dual.y(), dual.z());
        return new Lifter.Lifted(joined, DimacsErrors.of(pipeline.original(), joined, backend), pair.divergence());
    }
}

package org.facialreduction.core.solve;

import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.transform.Pipeline;

/**
 * A run of the solver to its end.
 *
 * @param pipeline the changes that lead to its problem
 * @param tooThin a side whose interior was never met, by this run or by one that bears out its value
 */
record Attempt(InteriorPointSolver solver, Pipeline pipeline, Optional<Side> tooThin) {
    /** A solver that ends within this many times the tolerance was stopped by rounding, and not by its start. */
    private static final double NEARLY = 100;

    /** The last start is this much further out than the first. */
    private static final double ENLARGEMENT = 1e4;

    /** A run that met both interiors bears out another's value if they agree within its error, and that is below this. */
    private static final double WITNESS = 1e-3;

    /** Takes the solver as it stands. If it falls short, it starts again above two interior points, and then further out. */
    static Attempt best(Budget budget, Regularisation regular) {
        Attempt best = of(budget, regular.solver(), regular.pipeline());
        if (best.deservesAnother(budget) && regular.restartAboveInteriorPoints()) {
            best = best.or(of(budget, regular.solver(), regular.pipeline()));
        }
        if (best.deservesAnother(budget)) {
            best = best.or(of(budget, regular.solver().restarted(ENLARGEMENT), regular.pipeline()));
        }
        return best;
    }

    private static Attempt of(Budget budget, InteriorPointSolver solver, Pipeline pipeline) {
        while (budget.allowsStep(solver)) {
            budget.step(solver);
        }
        solver.centre();
        return new Attempt(solver, pipeline, solver.unmetSide());
    }

    private boolean deservesAnother(Budget budget) {
        double enough = budget.tolerance() * (Solved.isCheap(pipeline.problem()) ? 1 : NEARLY);
        return solver.isFinished()
                && (solver.leastError() > enough || tooThin.isPresent())
                && budget.exhausted().isEmpty();
    }

    /**
     * Returns the run with the smaller error, unless the other can be trusted and contradicts it. A run that meets a very
     * thin interior has huge iterates and few digits, and one that does not has the digits but no proof.
     */
    private Attempt or(Attempt other) {
        Attempt fine = other.solver.leastError() < solver.leastError() ? other : this;
        Attempt rough = other.solver.leastError() < solver.leastError() ? this : other;
        if (fine.tooThin.isEmpty() || rough.tooThin.isPresent() || !(rough.solver.leastError() <= WITNESS)) {
            return fine;
        }
        double distance = Math.abs(fine.value() - rough.value()) / (1 + 2 * Math.abs(rough.value()));
        return distance <= 2 * rough.solver.leastError()
                ? new Attempt(fine.solver, fine.pipeline, Optional.empty())
                : rough;
    }

    private double value() {
        return solver.value(solver.best().objective(Side.DUAL));
    }
}

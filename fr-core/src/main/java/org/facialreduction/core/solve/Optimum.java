package org.facialreduction.core.solve;

import java.util.concurrent.CancellationException;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.transform.Lifter;
import org.facialreduction.core.transform.Pipeline;
import org.facialreduction.spi.Backend;

/**
 * The best pair of a regularised problem, lifted to the original.
 *
 * @param pipeline the changes that lead to the problem that was solved
 * @param error the pair's largest relative error in that problem
 * @param gap how far either objective may be from the optimum, as a DIMACS error
 */
record Optimum(
        Pipeline pipeline, double primalValue, double dualValue, double error, double gap, Lifter.Lifted lifted) {
    /** The share of the tolerance by which a side that has to be recovered may miss its cone. */
    private static final double ALLOWANCE = 0.1;

    /** A solver that ends within this many times the tolerance was stopped by rounding, and not by its start. */
    private static final double NEARLY = 100;

    /** The last start is this much further out than the first. */
    private static final double ENLARGEMENT = 1e4;

    /** A solver, and the changes that lead to its problem. */
    private record Attempt(InteriorPointSolver solver, Pipeline pipeline) {
        Attempt finish(Budget budget) {
            while (budget.allowsStep(solver)) {
                budget.step(solver);
            }
            return this;
        }

        boolean deservesAnother(Budget budget) {
            double enough = budget.tolerance() * (Solved.isCheap(pipeline.problem()) ? 1 : NEARLY);
            return solver.isFinished()
                    && solver.leastError() > enough
                    && budget.exhausted().isEmpty();
        }

        Attempt or(Attempt other) {
            return other.solver.leastError() < solver.leastError() ? other : this;
        }
    }

    /** Runs the solver to its end. If it falls short, it starts again above two interior points, and then further out. */
    static Optimum of(Budget budget, Regularisation regular) {
        Attempt best = new Attempt(regular.solver(), regular.pipeline()).finish(budget);
        if (best.deservesAnother(budget) && regular.restartAboveInteriorPoints()) {
            best = best.or(new Attempt(regular.solver(), regular.pipeline()).finish(budget));
        }
        if (best.deservesAnother(budget)) {
            best = best.or(new Attempt(regular.solver().restarted(ENLARGEMENT), regular.pipeline()).finish(budget));
        }
        Iterate at = best.solver.best();
        double primal = best.solver.value(at.primalObjective);
        double dual = best.solver.value(at.dualObjective);
        return new Optimum(
                best.pipeline,
                primal,
                dual,
                best.solver.leastError(),
                at.problem.unitOfObjective() * at.uncertainty() / (1 + Math.abs(primal) + Math.abs(dual)),
                lift(budget, best.pipeline, at.solution()));
    }

    private static Lifter.Lifted lift(Budget budget, Pipeline pipeline, Solution solution) {
        Backend backend = budget.kernels.backend();
        try {
            if (budget.exhausted().isEmpty()) {
                return Lifter.lift(backend, pipeline, solution, ALLOWANCE * budget.tolerance());
            }
        } catch (CancellationException e) {
            budget.isInterrupted();
        }
        return Lifter.lift(backend, pipeline, solution, 0);
    }

    double value(Side side) {
        return side == Side.PRIMAL ? primalValue : dualValue;
    }

    /** Returns how far a side's lifted point is from being feasible, or from its value, as a DIMACS error. */
    double pointError(Side side) {
        Problem problem = pipeline.original();
        double objective = side == Side.PRIMAL
                ? problem.objective().dot(lifted.solution().x())
                : Vectors.dot(problem.rightHandSide(), lifted.solution().y().toArray());
        return Math.max(lifted.errors().infeasibility(side), distance(side, objective));
    }

    private double distance(Side side, double objective) {
        return Math.abs(objective - value(side)) / (1 + Math.abs(primalValue) + Math.abs(dualValue));
    }

    /**
     * Returns this with a better point of a side that could not be recovered, if the solver finds one. It runs on the
     * problem before the other side was reduced, where this side's iterates are feasible and approach the known value.
     */
    Optimum approached(Budget budget, Pipeline strictlyFeasible, Side side) {
        InteriorPointSolver solver = InteriorPointSolver.of(budget, strictlyFeasible);
        Iterate nearest = solver.current();
        while (budget.allowsStep(solver) && error(solver, nearest, side) > ALLOWANCE * budget.tolerance()) {
            budget.step(solver);
            nearest = error(solver, solver.current(), side) < error(solver, nearest, side) ? solver.current() : nearest;
        }
        Backend backend = budget.kernels.backend();
        Solution found =
                Lifter.lift(backend, strictlyFeasible, nearest.solution(), 0).solution();
        Optimum other = new Optimum(
                pipeline,
                primalValue,
                dualValue,
                error,
                gap,
                CompleteMethod.joined(backend, pipeline, lifted, side, found));
        return other.pointError(side) < pointError(side) ? other : this;
    }

    private double error(InteriorPointSolver solver, Iterate at, Side side) {
        return Math.max(at.error(side), distance(side, solver.value(at.objective(side))));
    }
}

package org.facialreduction.core.solve;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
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
 * @param tooThin a side whose interior the solver never met, so that the gap cannot be trusted
 */
record Optimum(
        Pipeline pipeline,
        double primalValue,
        double dualValue,
        double error,
        double gap,
        Optional<Side> tooThin,
        Lifter.Lifted lifted) {
    /** The share of the tolerance by which a side that has to be recovered may miss its cone. */
    private static final double ALLOWANCE = 0.1;

    /** Runs the solver to its end. */
    static Optimum of(Budget budget, Regularisation regular) {
        Attempt best = Attempt.best(budget, regular);
        InteriorPointSolver solver = best.solver();
        Iterate at = solver.best();
        double primal = solver.value(at.objective(Side.PRIMAL));
        double dual = solver.value(at.objective(Side.DUAL));
        return new Optimum(
                best.pipeline(),
                primal,
                dual,
                solver.leastError(),
                at.problem().unitOfObjective() * at.uncertainty() / (1 + Math.abs(primal) + Math.abs(dual)),
                best.tooThin(),
                lift(budget, best.pipeline(), at.solution()));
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
        Solution point = lifted.solution();
        BlockMatrix c = problem.objective();
        double[] terms = side == Side.PRIMAL
                ? IntStream.range(0, c.entryCount())
                        .mapToDouble(k -> (c.row(k) == c.column(k) ? 1 : 2)
                                * c.value(k)
                                * point.x().get(c.block(k), c.row(k), c.column(k)))
                        .toArray()
                : Vectors.times(problem.rightHandSide(), point.y().toArray());
        double objective = Arrays.stream(terms).sum();
        // Terms that are far larger than their sum give the user a different one in each order of adding.
        double rounding = Math.ulp(Vectors.maxAbs(terms));
        return Math.max(
                lifted.errors().infeasibility(side),
                distance(side, objective) + distance(side, value(side) + rounding));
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
                tooThin,
                CompleteMethod.joined(backend, pipeline, lifted, side, found));
        return other.pointError(side) < pointError(side) ? other : this;
    }

    private double error(InteriorPointSolver solver, Iterate at, Side side) {
        return Math.max(at.error(side), distance(side, solver.value(at.objective(side))));
    }
}

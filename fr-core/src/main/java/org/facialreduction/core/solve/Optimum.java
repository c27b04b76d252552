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
    /** A solver that ends short of the tolerance starts again this much further out, where it has more room. */
    private static final double ENLARGEMENT = 1e4;

    /** The share of the tolerance by which a side that has to be recovered may miss its cone. */
    private static final double ALLOWANCE = 0.1;

    /** Runs the solver to its end. */
    static Optimum of(Budget budget, Regularisation regular) {
        InteriorPointSolver solver = finish(budget, regular.solver());
        Pipeline pipeline = regular.pipeline();
        if (deservesRetry(budget, solver)) {
            InteriorPointSolver again = !solver.hasIndependentRows() && regular.dropDependentRows()
                    ? regular.solver()
                    : solver.restarted(ENLARGEMENT);
            if (finish(budget, again).leastError() < solver.leastError()) {
                solver = again;
                pipeline = regular.pipeline();
            }
        }
        Iterate best = solver.best();
        double primal = solver.value(best.primalObjective);
        double dual = solver.value(best.dualObjective);
        return new Optimum(
                pipeline,
                primal,
                dual,
                solver.leastError(),
                best.problem.unitOfObjective() * best.uncertainty() / (1 + Math.abs(primal) + Math.abs(dual)),
                lift(budget, pipeline, best.solution()));
    }

    private static InteriorPointSolver finish(Budget budget, InteriorPointSolver solver) {
        while (budget.allowsStep(solver)) {
            budget.step(solver);
        }
        return solver;
    }

    private static boolean deservesRetry(Budget budget, InteriorPointSolver solver) {
        return solver.isFinished()
                && solver.leastError() > budget.tolerance()
                && budget.exhausted().isEmpty();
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

    /** Returns how far the objective of a side's lifted point is from its value, as a DIMACS error. */
    double drift(Side side) {
        Problem problem = pipeline.original();
        double objective = side == Side.PRIMAL
                ? problem.objective().dot(lifted.solution().x())
                : Vectors.dot(problem.rightHandSide(), lifted.solution().y().toArray());
        return Math.abs(objective - value(side)) / (1 + Math.abs(primalValue) + Math.abs(dualValue));
    }
}

package org.facialreduction.core.engine;

import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.hkm.HkmMethod;

/**
 * An iterate that holds X and Z themselves.
 *
 * @param firstDualError the size of the dual residual at the start, which each step shrinks by a known factor
 */
record PlainIterate(ScaledProblem problem, HkmMethod.Point point, double firstDualError) implements Iterate {
    @Override
    public double[] y() {
        return point.y();
    }

    @Override
    public double mu() {
        return point.gap() / problem.layout.degree();
    }

    @Override
    public double[] primalResidual() {
        return point.primalResidual();
    }

    @Override
    public double objective(Side side) {
        return side == Side.PRIMAL ? point.objective() : Vectors.dot(problem.b, y());
    }

    @Override
    public double error(Side side) {
        return side == Side.PRIMAL ? problem.errors.primal(primalResidual()) : point.infeasibility() * firstDualError;
    }

    @Override
    public double uncertainty() {
        double worth = Math.abs(Vectors.dot(y(), primalResidual())) + Math.abs(point.worth());
        return Math.max(point.gap() + worth, Math.abs(objective(Side.PRIMAL) - objective(Side.DUAL)));
    }

    @Override
    public Blocks x() {
        return point.x();
    }

    @Override
    public ScaledIterate scaled() {
        Blocks residual = Blocks.of(problem.layout, Start.of(problem, 1).dualResidual(problem));
        return ScaledIterate.at(
                        problem,
                        point.x(),
                        y(),
                        problem.slack(y()).add(-point.infeasibility(), residual),
                        error(Side.DUAL))
                .orElseThrow(() -> new ArithmeticException("the point is on the boundary"));
    }
}

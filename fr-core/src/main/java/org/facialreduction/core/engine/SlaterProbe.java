package org.facialreduction.core.engine;

import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.Projection;
import org.facialreduction.core.sparse.Tolerances;

/**
 * Slater's test on the solver's iterate: project it on one side's equations, with the factorisation at hand, and see
 * whether it stays inside the cone.
 */
final class SlaterProbe {
    /** The projection may go this share of the way to the boundary. */
    static final double SHARE = 0.9;

    /** Further projections remove what rounding left of the residual. */
    private static final int MOST_ROUNDS = 8;

    /** Those go on while each shrinks it by this factor. */
    private static final double GAIN = 4;

    private static final int MOST_GRADIENTS = 30;

    private SlaterProbe() {}

    /** Returns X, feasible to rounding level and interior. */
    static Optional<Blocks> primal(ScaledIterate at, ScaledSystem system) {
        ScaledProblem problem = at.problem;
        Blocks zero = Blocks.zeros(problem.layout);
        Blocks change = system.projection().split(zero, at.primalResidual).z().times(-1);
        if (!(SHARE * at.pair.reach(problem.kernels, Side.PRIMAL, change) > 1)) {
            return Optional.empty();
        }
        Blocks x = change.copy().add(1, at.x).expand(problem.kernels, at.pair.g());
        double[] residual = problem.subspace.residual(problem.b, x);
        double before = Double.POSITIVE_INFINITY;
        int rounds = 0;
        for (;
                rounds < MOST_ROUNDS
                        && GAIN * Vectors.norm(residual) < before
                        && Vectors.norm(residual) > Tolerances.CANCELLATION;
                rounds++) {
            before = Vectors.norm(residual);
            Blocks more = system.projection().split(zero, residual).z();
            change.add(-1, more);
            residual = problem.subspace.residual(problem.b, x.add(-1, more.expand(problem.kernels, at.pair.g())));
        }
        boolean feasible = Vectors.norm(residual) <= Tolerances.POLISHED * (1 + x.norm());
        return feasible && (rounds == 0 || SHARE * at.pair.reach(problem.kernels, Side.PRIMAL, change) > 1)
                ? Optional.of(x)
                : Optional.empty();
    }

    /** Returns y in the same way. */
    static Optional<double[]> dual(ScaledIterate at, ScaledSystem system) {
        ScaledProblem problem = at.problem;
        double[] none = new double[at.y.length];
        Projection.Split split = system.projection().split(at.dualResidual, none);
        Blocks change = split.z().times(-1).add(1, at.dualResidual);
        double[] y = Vectors.addScaled(split.y(), 1, at.y);
        Blocks direction = Blocks.zeros(problem.layout);
        double last = 1;
        // The weights leave a share of the free variables' equations, which conjugate gradients remove.
        for (int round = 0;
                round < MOST_GRADIENTS && SHARE * at.pair.reach(problem.kernels, Side.DUAL, change) > 1;
                round++) {
            Blocks excess = problem.onFree(problem.slack(y));
            if (excess.norm() <= Tolerances.POLISHED * (1 + Vectors.norm(y))) {
                return Optional.of(y);
            }
            Blocks scaled = excess.compress(problem.kernels, at.pair.g());
            double size = scaled.dot(scaled);
            direction = scaled.add(size / last, direction);
            last = size;
            Projection.Split more = system.projection().split(direction, none);
            double step = size / more.z().dot(more.z());
            Vectors.addScaled(y, step, more.y());
            change.add(-step, more.z());
        }
        return Optional.empty();
    }
}

package org.facialreduction.core.solve;

import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Interval;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.CholeskyProjection;
import org.facialreduction.core.newton.Projection;
import org.facialreduction.core.newton.QrProjection;

/**
 * The equations x + z = r, Ã(x) = b − A(X) and Ã*(y) + z = C − A*(y) − Z at one iterate, factorised once for any r.
 */
final class NewtonSystem {
    /** A direction may be off by this share of the residual that it removes. */
    private static final double SHARE_OF_RESIDUAL = 1e-2;

    /** A refined direction that is this many times further off than was asked needs a better factorisation. */
    static final double FAR_OFF = 30;

    /** How the equations are solved; the later, the dearer. The solver never goes back to an earlier one. */
    enum Method {
        CHOLESKY,
        REFINED,
        QR
    }

    final ScaledIterate at;
    private final Kernels kernels;
    private final double[] inverseRoots;
    private final double goal;
    private final boolean mayUseQr;
    private Method method;
    private Projection projection;

    /**
     * Factorises.
     *
     * @param allowed the norm of a primal residual that does no harm
     * @param mayUseQr whether the rows are independent, and few enough to write out
     */
    NewtonSystem(ScaledIterate at, Method method, double allowed, boolean mayUseQr) {
        this.at = at;
        this.method = method;
        this.mayUseQr = mayUseQr;
        kernels = at.problem.kernels;
        inverseRoots = Vectors.map(at.pair.d(), v -> 1 / Math.sqrt(v));
        goal = goal(allowed, at.primalResidual);
        projection = factorise();
    }

    /** Returns by how much a direction may miss the primal residual. */
    static double goal(double allowed, double[] residual) {
        return Math.max(allowed, SHARE_OF_RESIDUAL * Vectors.norm(residual));
    }

    private Projection factorise() {
        try {
            if (method != Method.QR) {
                return new CholeskyProjection(at.problem.subspace, at.pair.g());
            }
        } catch (ArithmeticException e) {
            if (!mayUseQr) {
                throw e;
            }
            method = Method.QR;
        }
        return new QrProjection(at.problem.subspace, at.pair.g());
    }

    Method method() {
        return method;
    }

    Projection projection() {
        return projection;
    }

    /** Returns the direction towards the optimum, r = −D. It only steers the next, and so is refined only where that is free. */
    Direction predictor() {
        Blocks v = at.dualResidual.times(-1).add(-1, at.pair.d());
        Projection.Split split =
                method == Method.REFINED && at.problem.isSmall() ? refined(v) : projection.split(v, at.primalResidual);
        Blocks x = v.add(-1, split.z());
        // With x + z = −D, one spectrum serves both.
        Interval ends = x.stretch(inverseRoots).extremes(kernels);
        return new Direction(
                x,
                Vectors.scaled(-1, split.y()),
                split.z().add(1, at.dualResidual),
                new Stride(reach(ends.low()), reach(-1 - ends.high())));
    }

    /** Returns the direction with x + z = r, and overwrites r. */
    Direction towards(Blocks r) {
        Blocks v = r.add(-1, at.dualResidual);
        Projection.Split split = method == Method.CHOLESKY ? projection.split(v, at.primalResidual) : refined(v);
        Blocks x = v.add(-1, split.z());
        Blocks z = split.z().add(1, at.dualResidual);
        return new Direction(x, Vectors.scaled(-1, split.y()), z, new Stride(reach(x), reach(z)));
    }

    private Projection.Split refined(Blocks v) {
        Projection.Refined refined = projection.split(v, at.primalResidual, goal);
        if (method == Method.REFINED && mayUseQr && !(refined.error() <= FAR_OFF * goal)) {
            method = Method.QR;
            projection = factorise();
            return projection.split(v, at.primalResidual);
        }
        return refined.split();
    }

    /** Returns the step along a scaled direction at which D leaves the cone. */
    double reach(Blocks direction) {
        return reach(direction.stretch(inverseRoots).extremes(kernels).low());
    }

    private static double reach(double leastEigenvalue) {
        return leastEigenvalue >= 0 ? Double.POSITIVE_INFINITY : -1 / leastEigenvalue;
    }
}

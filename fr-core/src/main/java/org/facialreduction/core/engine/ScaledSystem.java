package org.facialreduction.core.engine;

import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.CholeskyProjection;
import org.facialreduction.core.newton.Projection;
import org.facialreduction.core.newton.QrProjection;

/**
 * The equations x + z = r, Ã(x) = b − A(X) and Ã*(y) + z = C − A*(y) − Z at one iterate, in the scaling of its pair. */
final class ScaledSystem implements NewtonSystem {
    /** Where a factorisation is dear, a step may use it for this many correctors. */
    private static final int CORRECTORS = 3;

    /** A further corrector is kept if it lengthens the steps at all, and followed by another if by this much. */
    private static final double WORTHWHILE = 1.02;

    /** A direction may be off by this share of the residual that it removes. */
    private static final double SHARE_OF_RESIDUAL = 1e-2;

    /** A proof needs a far smaller residual than the tolerance does, so a direction is refined to this share of what is allowed. */
    private static final double REFINED = 1e-2;

    /** One that is still this many times further off than is allowed needs a better factorisation. */
    private static final double FAR_OFF = 30;

    /** The share of a tolerance that an error in one direction may use up. */
    static final double HARMLESS = 0.02;

    /** How the equations are solved; the later, the dearer. The solver never goes back to an earlier one. */
    enum Method {
        CHOLESKY,
        REFINED,
        QR
    }

    final ScaledIterate at;
    private final Kernels kernels;

    private final double goal;
    private final double limit;
    private final boolean mayUseQr;
    private Method method;
    private Projection projection;

    /** By how much the last step missed the residual that it should have left. */
    private double drift;

    /**
     * Factorises.
     *
     * @param allowed the norm of a primal residual that does no harm
     * @param mayUseQr whether the rows are independent, and few enough to write out
     */
    ScaledSystem(ScaledIterate at, Method method, double allowed, boolean mayUseQr) {
        this.at = at;
        this.method = method;
        this.mayUseQr = mayUseQr;
        kernels = at.problem.kernels;

        goal = goal(allowed, at.primalResidual);
        limit = limit(allowed, at.primalResidual);
        projection = factorise();
    }

    /** Returns by how much a direction should miss the primal residual at most. */
    static double goal(double allowed, double[] residual) {
        return Math.max(REFINED * allowed, SHARE_OF_RESIDUAL * Vectors.norm(residual));
    }

    /** Returns by how much it may. */
    static double limit(double allowed, double[] residual) {
        return FAR_OFF * Math.max(allowed, SHARE_OF_RESIDUAL * Vectors.norm(residual));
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

    /** Returns how the next system is to be solved, if it may leave a primal residual of this norm. */
    Method next(double allowed) {
        return method == Method.CHOLESKY && drift > REFINED * allowed ? Method.REFINED : method;
    }

    Projection projection() {
        return projection;
    }

    /** It has r = −D, and is refined only where that is free. */
    @Override
    public Predictor predictor() {
        Blocks v = at.dualResidual.times(-1).add(-1, at.pair.d());
        Projection.Split split =
                method == Method.REFINED && at.problem.isSmall() ? refined(v) : projection.split(v, at.primalResidual);
        Cone.Reach reach = at.pair.reach(kernels, v.add(-1, split.z()));
        return new Ahead(split.z().add(1, at.dualResidual), new StepLengths(reach.primal(), reach.dual()));
    }

    /** The predictor, whose x is −D − z. */
    private final class Ahead implements Predictor {
        private final Blocks z;
        private final StepLengths lengths;

        Ahead(Blocks z, StepLengths lengths) {
            this.z = z;
            this.lengths = lengths;
        }

        @Override
        public StepLengths lengths() {
            return lengths;
        }

        /** Expands ⟨D + px, D + qz⟩, in the cones. */
        @Override
        public double gapLeft() {
            double[] d = at.pair.d();
            double p = lengths.primal();
            double q = lengths.dual();
            double squares = z.dot(z) - at.problem.freeSquares(z);
            double cones = (1 - p) * Vectors.dot(d, d) + (q - p - p * q) * z.dot(d) - p * q * squares;
            return d.length == 0 ? 0 : cones / Vectors.dot(d, d);
        }

        @Override
        public Optional<Direction> corrected(double mu) {
            Blocks centring = at.pair.centring(mu);
            Change best = towards(at.pair.correction(kernels, z).add(1, centring));
            for (int k = 1; k < CORRECTORS && at.problem.isSchurBound() && best.lengths.isShort(); k++) {
                Change next =
                        towards(at.pair.correction(kernels, best.x, best.z).add(1, centring));
                double gain =
                        next.lengths.primal() * next.lengths.dual() / (best.lengths.primal() * best.lengths.dual());
                best = gain > 1 ? next : best;
                if (!(gain > WORTHWHILE)) {
                    break;
                }
            }
            return Optional.of(best);
        }
    }

    /** A solution, with x and z in the scaled coordinates. */
    private final class Change implements Direction {
        private final Blocks x;
        private final double[] y;
        private final Blocks z;
        private final StepLengths lengths;

        Change(Blocks x, double[] y, Blocks z) {
            this.x = x;
            this.y = y;
            this.z = z;
            lengths = new StepLengths(at.pair.reach(kernels, Side.PRIMAL, x), at.pair.reach(kernels, Side.DUAL, z));
        }

        @Override
        public StepLengths lengths() {
            return lengths;
        }

        /** Where the residual has not fallen as it should, the next system is refined. */
        @Override
        public Optional<Iterate> moved(double primalStep, double dualStep) {
            boolean careful = method != Method.CHOLESKY || at.problem.isSmall() || !at.problem.layout.isSymmetric();
            return at.moved(x, y, z, primalStep, dualStep, careful).map(next -> {
                double left = 1 - primalStep;
                drift = Vectors.norm(Vectors.addScaled(next.primalResidual.clone(), -left, at.primalResidual))
                        - HARMLESS * left * Vectors.norm(at.primalResidual);
                return next;
            });
        }
    }

    /** Returns the direction towards both sides' equations and the central path, which leaves the gap as it is. */
    Direction centring() {
        return towards(at.pair.centring(at.mu));
    }

    @Override
    public Optional<Blocks> nearestPrimal() {
        return SlaterProbe.primal(at, this);
    }

    @Override
    public Optional<double[]> nearestDual() {
        return SlaterProbe.dual(at, this);
    }

    @Override
    public double clearance() {
        return projection instanceof CholeskyProjection factor ? factor.clearance() : 0;
    }

    /** Returns the direction with x + z = r, and overwrites r. */
    private Change towards(Blocks r) {
        Blocks v = r.add(-1, at.dualResidual);
        Projection.Split split = method == Method.CHOLESKY ? projection.split(v, at.primalResidual) : refined(v);
        Blocks x = v.add(-1, split.z());
        Blocks z = split.z().add(1, at.dualResidual);
        return new Change(x, Vectors.scaled(-1, split.y()), z);
    }

    private Projection.Split refined(Blocks v) {
        Projection.Refined refined = projection.split(v, at.primalResidual, goal);
        if (method == Method.REFINED
                && mayUseQr
                && !(refined.error() <= Math.max(limit, FAR_OFF * refined.rounding()))) {
            method = Method.QR;
            projection = factorise();
            return projection.split(v, at.primalResidual);
        }
        return refined.split();
    }
}

package org.facialreduction.core.engine;

import java.util.Optional;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.hkm.HkmMethod;

/**
 * The equations of the HKM direction, which keeps Z sparse and needs no eigenvectors, but loses its digits sooner.
 *
 * @param method is at the iterate, and moves on with it
 * @param allowed the norm of a primal residual that does no harm
 */
record PlainSystem(PlainIterate at, HkmMethod method, double allowed) implements NewtonSystem {
    @Override
    public Predictor predictor() {
        HkmMethod.Direction ahead = method.towards(0);
        return new Predictor() {
            @Override
            public StepLengths lengths() {
                return lengthsOf(ahead);
            }

            @Override
            public double gapLeft() {
                return method.gapAfter(ahead, lengths().primal(), lengths().dual())
                        / at.point().gap();
            }

            @Override
            public Optional<Direction> corrected(double mu) {
                double goal = ScaledSystem.goal(allowed, at.primalResidual());
                HkmMethod.Direction direction = method.corrected(mu, ahead, goal);
                return direction.drift() <= ScaledSystem.limit(allowed, at.primalResidual())
                        ? Optional.of(along(direction))
                        : Optional.empty();
            }
        };
    }

    private Direction along(HkmMethod.Direction direction) {
        return new Direction() {
            @Override
            public StepLengths lengths() {
                return lengthsOf(direction);
            }

            @Override
            public Optional<Iterate> moved(double primalStep, double dualStep) {
                return method.move(direction, primalStep, dualStep)
                        ? Optional.of(new PlainIterate(at.problem(), method.point(), at.firstDualError()))
                        : Optional.empty();
            }
        };
    }

    private static StepLengths lengthsOf(HkmMethod.Direction direction) {
        return new StepLengths(direction.primalReach(), direction.dualReach());
    }

    @Override
    public Optional<Blocks> nearestPrimal() {
        return method.nearestPrimal(SlaterProbe.SHARE);
    }

    @Override
    public Optional<double[]> nearestDual() {
        return method.nearestDual(SlaterProbe.SHARE);
    }

    @Override
    public double clearance() {
        return method.clearance();
    }
}

package org.facialreduction.core.engine;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.facialreduction.core.hkm.HkmMethod;
import org.facialreduction.core.newton.Projection;
import org.jspecify.annotations.Nullable;

/**
 * The iteration of an infeasible primal-dual method: a predictor, and a corrector towards as much of the gap as that could
 * not remove, with separate lengths for the two sides.
 */
final class Mehrotra {
    /** Returns, for an iterate, the norm of a primal residual that does no harm. */
    private final ToDoubleFunction<Iterate> allowed;

    private Iterate current;

    /** The cheaper steps, until they give out. */
    private @Nullable HkmMethod plain;

    private @Nullable NewtonSystem system;
    private ScaledSystem.Method method = ScaledSystem.Method.CHOLESKY;

    /** How far the rows are from dependence, which shows at the first point; negative until then. */
    private double clearance = -1;

    Mehrotra(Iterate first, ToDoubleFunction<Iterate> allowed) {
        current = first;
        this.allowed = allowed;
    }

    /** Starts at the usual first point, in the HKM direction if that suits the problem. */
    static Mehrotra of(ScaledProblem problem, ToDoubleFunction<Iterate> allowed) {
        if (!HkmMethod.suits(problem.subspace)) {
            return new Mehrotra(ScaledIterate.start(problem, 1), allowed);
        }
        Start start = Start.of(problem, 1);
        HkmMethod plain =
                new HkmMethod(problem.subspace, problem.rows, problem.b, problem.objective, start.x(), start.z());
        Mehrotra iteration = new Mehrotra(
                new PlainIterate(problem, plain.point(), problem.errors.dual(start.dualResidual(problem))), allowed);
        iteration.plain = plain;
        return iteration;
    }

    Iterate current() {
        return current;
    }

    /** Takes a step that aims at no less than a μ, and returns whether rounding allowed one. */
    boolean step(double leastMu) {
        return follow(() -> {
                    NewtonSystem.Predictor predictor = system().predictor();
                    double mu = StepLengths.sigma(predictor.gapLeft(), predictor.lengths()) * current.mu();
                    return predictor.corrected(Math.max(mu, Math.min(leastMu, current.mu())));
                })
                || (leavePlainSteps() && step(leastMu));
    }

    /** Takes a step towards both sides' equations that leaves the gap as it is. */
    boolean centre() {
        leavePlainSteps();
        return follow(() -> Optional.of(((ScaledSystem) system()).centring()));
    }

    private boolean follow(Supplier<Optional<NewtonSystem.Direction>> direction) {
        Optional<Iterate> next;
        try {
            next = direction.get().flatMap(along -> along.lengths().take(along::moved));
        } catch (ArithmeticException e) {
            return false;
        }
        next.ifPresent(at -> {
            current = at;
            method = system instanceof ScaledSystem scaled ? scaled.next(allowed.applyAsDouble(at)) : method;
            system = null;
        });
        return next.isPresent();
    }

    /** Makes all further steps scaled ones, and returns whether they were not so already. */
    boolean leavePlainSteps() {
        boolean wasPlain = plain != null;
        plain = null;
        system = wasPlain ? null : system;
        return wasPlain;
    }

    /**
     * Returns the equations at the current iterate.
     *
     * @throws ArithmeticException if they cannot be factorised
     */
    NewtonSystem system() {
        if (system == null) {
            system = plain != null && current instanceof PlainIterate at
                    ? new PlainSystem(at, plain, allowed.applyAsDouble(at))
                    : scaledSystem(current, method);

            clearance = clearance < 0 ? system.clearance() : clearance;
        }
        return system;
    }

    /** Returns any iterate after a centring step, in refined equations. Those take the room of the current one's factor. */
    Optional<Iterate> centred(Iterate at) {
        leavePlainSteps();
        system = null;
        try {
            NewtonSystem.Direction direction =
                    scaledSystem(at, ScaledSystem.Method.REFINED).centring();
            return direction.lengths().take(direction::moved);
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    private ScaledSystem scaledSystem(Iterate at, ScaledSystem.Method how) {
        return new ScaledSystem(
                at.scaled(),
                how,
                allowed.applyAsDouble(at),
                clearance > 0 && Projection.affordsQr(at.problem().subspace));
    }

    /** Returns how far the first factorisation has shown the rows to be from dependence; at most 0 if not at all. */
    double clearance() {
        return clearance;
    }
}

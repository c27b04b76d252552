package org.facialreduction.core.splitting;

import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.path.Pair;

/**
 * The augmented Lagrangian method with semismooth Newton steps (Zhao, Sun and Toh's SDPNAL). For a given x it minimises
 *
 * <pre>φ(y) = ‖Π(w)‖² / 2ρ − bᵀy, where w = x − ρ(c − Aᵀy),</pre>
 *
 * <p>and then takes Π(w) for x. The splitting is that with ρ = 1 and a single gradient step. A large ρ converges in few rounds,
 * and makes each harder.
 */
final class SemismoothNewton implements Iteration {
    /** The factor by which ρ changes, and the damping. */
    private static final double GROWTH = 3;

    /** A larger ρ makes the Newton systems too hard. */
    private static final double MOST_PENALTY = 1e4;

    /** What rounding leaves in x, for each unit of ρ‖z‖. */
    private static final double NOISE = 1e-14;

    /** A minimisation that takes so few Newton steps raises ρ; one that takes so many is ended, and lowers it. */
    private static final int EASY = 4;

    private static final int HARD = 20;

    /** A minimisation is done when the distance from Ax = b is below x's move times this power of ρ, halved. */
    private static final double STRICTNESS = -0.8;

    /** Conjugate gradients end at this share of their first residual, or after so many products. */
    private static final double FORCING = 0.1;

    private static final int MOST_PRODUCTS = 300;
    private static final int MOST_TRIALS = 8;

    private final Model model;

    private final Equations equations;
    private double[] x;
    private double penalty = GROWTH;
    private Trial at;
    private int stepsOnX;

    /** It shrinks after a full step and grows after a short one, as in Levenberg and Marquardt's method. */
    private double damping = FORCING * FORCING;

    /** The function at one y. */
    private final class Trial {
        final double[] y;
        final double[] w;
        final ConeProjection projection;

        /** b − AΠ(w), which is −∇φ. */
        final double[] residual;

        Trial(double[] y) {
            this.y = y;
            w = Vectors.addScaled(x.clone(), -penalty, model.slack(y));
            projection = ConeProjection.withDerivative(model.space, w);
            residual = Vectors.addScaled(model.b.clone(), -1, equations.times(projection.point));
        }
    }

    SemismoothNewton(Model model, Pair from) {

        this.model = model;
        equations = model.equations;
        x = from.x();
        at = new Trial(model.nearestDual(from.z()));
    }

    @Override
    public Pair round() {
        search(direction());
        stepsOnX++;
        double[] next = at.projection.point;
        Pair pair = new Pair(next, Vectors.scaled(1 / penalty, Vectors.addScaled(next.clone(), -1, at.w)));
        double primal = Math.sqrt(Math.abs(Vectors.dot(at.residual, equations.solve(at.residual))));
        double move = Vectors.norm(Vectors.addScaled(next.clone(), -1, x));

        if (primal <= move * Math.pow(penalty, STRICTNESS) / 2 || stepsOnX >= HARD) {
            double wanted = stepsOnX <= EASY ? GROWTH * penalty : stepsOnX >= HARD ? penalty / GROWTH : penalty;
            double quiet = move / penalty / (NOISE * Vectors.norm(pair.z()) + Double.MIN_NORMAL);
            penalty = Math.max(1, Math.min(wanted, Math.min(MOST_PENALTY, quiet)));
            x = next;
            stepsOnX = 0;
            at = new Trial(at.y);
        }
        return pair;
    }

    /** Solves ρA(Π′ + damping)Aᵀd = −∇φ by conjugate gradients, with AAᵀ as the preconditioner. */
    private double[] direction() {
        double[] residual = at.residual.clone();
        double[] d = new double[residual.length];
        double[] p = equations.solve(residual);
        double size = Vectors.dot(residual, p);
        double goal = FORCING * FORCING * size;

        for (int k = 0; k < MOST_PRODUCTS && size > goal; k++) {

            double[] h = equations.addAdjoint(new double[x.length], 1, p);
            double[] image = equations.times(Vectors.addScaled(at.projection.derivative(h), damping, h));
            double step = size / Vectors.dot(p, image);
            Vectors.addScaled(d, step / penalty, p);
            double[] preconditioned = equations.solve(Vectors.addScaled(residual, -step, image));
            double next = Vectors.dot(residual, preconditioned);
            p = Vectors.addScaled(preconditioned, next / size, p);
            size = next;
        }
        return d;
    }

    /** Goes by the slope, since near the solution the changes of φ itself are lost in rounding. */
    private void search(double[] d) {
        double descent = Vectors.dot(at.residual, d);
        double t = 1;
        Trial trial = new Trial(Vectors.addScaled(at.y.clone(), t, d));
        for (int k = 1; k < MOST_TRIALS && Vectors.dot(trial.residual, d) < -descent / 2; k++) {
            t *= Math.max(2 * FORCING, descent / (descent - Vectors.dot(trial.residual, d)));
            trial = new Trial(Vectors.addScaled(at.y.clone(), t, d));
        }

        damping = t == 1 ? Math.max(NOISE * MOST_PENALTY, damping / GROWTH) : Math.min(1, damping / Math.sqrt(t));
        at = trial;
    }
}

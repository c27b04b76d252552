package org.facialreduction.core.cone;

import java.util.function.IntPredicate;
import org.facialreduction.core.dense.Vectors;

/** The exponential cone of the (u, v, w) with ψ = w − v log(v/u) ≥ 0, by the barrier −log ψ − log u − log v. */
record ExponentialBarrier() implements Barrier {
    private static final double[] CENTRE = {1.290927709856958, 0.805102001584795, 0.827838399065679};

    @Override
    public int size() {
        return 3;
    }

    @Override
    public int degree() {
        return 3;
    }

    @Override
    public double[] centre() {
        return CENTRE;
    }

    @Override
    public boolean isInterior(double[] x, boolean dual) {
        return x[0] > 0 && (dual ? x[2] > 0 && dualSlack(x) > 0 : x[1] > 0 && x[2] > x[1] * Math.log(x[1] / x[0]));
    }

    private static double dualSlack(double[] z) {
        return z[1] / z[2] + 1 + Math.log(z[0] / z[2]);
    }

    @Override
    public boolean isSigned(int index, boolean dual) {
        return index != (dual ? 1 : 2);
    }

    @Override
    public boolean survives(int index, IntPredicate vanishes, boolean dual) {
        return !isSigned(index, dual) || (index == 0 && !vanishes.test(0));
    }

    /** What the derivatives of ψ at a point are made of. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Slack(double value, double[] gradient) {
        static Slack at(double[] x) {
            double log = Math.log(x[1] / x[0]);
            return new Slack(x[2] - x[1] * log, new double[] {x[1] / x[0], -log - 1, 1});
        }
    }

    @Override
    public double[] shadow(double[] x) {
        Slack psi = Slack.at(x);
        double[] z = Vectors.scaled(1 / psi.value, psi.gradient);
        z[0] += 1 / x[0];
        z[1] += 1 / x[1];
        return z;
    }

    /** With t = ψ/v, the three equations come down to one. */
    @Override
    public double[] inverseShadow(double[] z) {
        double slack = dualSlack(z);
        double t = Barrier.root(0, slack, slack / 2, s -> (s + Math.log1p(s) - slack) * (1 + s) / (2 + s));
        double u = (1 + 1 / t) / z[0];
        double v = 1 / (t * z[2]);
        return new double[] {u, v, 1 / z[2] + v * Math.log(v / u)};
    }

    @Override
    public double[][] hessianRoot(double[] x) {
        Slack psi = Slack.at(x);
        double across = Math.sqrt(0.5 + x[1] / psi.value);
        double along = Math.sqrt(0.5);
        return new double[][] {
            Vectors.scaled(1 / psi.value, psi.gradient),
            {across / x[0], -across / x[1], 0},
            {along / x[0], along / x[1], 0}
        };
    }

    /** The curvature of ψ is −v(du/u − dv/v)². */
    @Override
    public double[] third(double[] x, double[] a, double[] b) {
        Slack psi = Slack.at(x);
        double ratio = x[1] / x[0];
        double[] p = {a[0] / x[0], a[1] / x[1]};
        double[] q = {b[0] / x[0], b[1] / x[1]};
        double dp = p[0] - p[1];
        double dq = q[0] - q[1];
        double[] sum = Barrier.thirdOfLog(
                psi.value,
                psi.gradient,
                a,
                b,
                new double[] {-ratio * dp, dp, 0},
                new double[] {-ratio * dq, dq, 0},
                new double[] {ratio * (p[0] * dq + dp * q[0]), -dp * dq - p[1] * dq - dp * q[1], 0});
        sum[0] -= 2 * p[0] * q[0] / x[0];
        sum[1] -= 2 * p[1] * q[1] / x[1];
        return sum;
    }

    /**
     * The nearest point is v(e^ρ, 1, −ρ), and x less that is λ(−e^−ρ, 1 − ρ, −1). One ρ has both v and λ positive (Friberg,
     * <i>Projection onto the exponential cone: a univariate root-finding problem</i>).
     */
    @Override
    public double[] project(double[] x) {
        double t = x[0];
        double s = x[1];
        double r = -x[2];
        double none = Double.POSITIVE_INFINITY;
        double low = r > 0 ? 1 - s / r : -none;
        double high = s > 0 ? r / s : none;
        if (s <= 0 && (r <= 0 || low == none)) {
            return new double[] {Math.max(t, 0), 0, Math.max(-r, 0)};
        }
        double start = Math.max(low, Math.min(high, 0));
        double rho = Barrier.root(low, high, start, at -> {
            double small = Math.exp(-Math.abs(at));
            double up = at > 0 ? 1 : small * small;
            double down = at > 0 ? small * small : 1;
            double h = ((at - 1) * r + s) * up - (r - at * s) * down - (at * (at - 1) + 1) * t * small;
            return h / Math.abs((at * r + s) * up + (r - (at - 1) * s) * down - (2 * at - 1) * t * small);
        });
        double square = rho * (rho - 1) + 1;
        if (rho > 0) {
            double u = Math.max(0, t + (r - rho * s) / square * Math.exp(-rho));
            return new double[] {u, u * Math.exp(-rho), -rho * u * Math.exp(-rho)};
        }
        double v = Math.max(0, ((rho - 1) * r + s) / square);
        return Double.isFinite(square) ? new double[] {v * Math.exp(rho), v, -rho * v} : new double[] {0, 0, -r};
    }
}

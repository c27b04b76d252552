package org.facialreduction.core.cone;

import java.util.List;
import java.util.function.IntPredicate;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Tolerances;

/**
 * The power cone of the (x, r) with g = Π xᵢ^αᵢ ≥ ‖r‖, by the barrier −log(g² − ‖r‖²) − Σ (1 − αᵢ) log xᵢ (Roy and Xiao,
 * <i>On self-concordant barriers for generalized power cones</i>).
 */
final class PowerBarrier implements Barrier {
    private final double[] alpha;
    private final double[] centre;

    PowerBarrier(List<Double> weights, int size) {
        double sum = 0;
        for (double weight : weights) {
            sum += weight;
        }
        alpha = new double[weights.size()];
        centre = new double[size];
        for (int i = 0; i < alpha.length; i++) {
            alpha[i] = weights.get(i) / sum;
            centre[i] = Math.sqrt(1 + alpha[i]);
        }
    }

    @Override
    public int size() {
        return centre.length;
    }

    @Override
    public int degree() {
        return alpha.length + 1;
    }

    @Override
    public double[] centre() {
        return centre;
    }

    @Override
    public boolean isInterior(double[] x, boolean dual) {
        for (int i = 0; i < alpha.length; i++) {
            if (!(x[i] > 0)) {
                return false;
            }
        }
        return mean(x, dual) > radius(x);
    }

    private double mean(double[] x, boolean dual) {
        double log = 0;
        for (int i = 0; i < alpha.length; i++) {
            log += alpha[i] * Math.log(dual ? x[i] / alpha[i] : x[i]);
        }
        return Math.exp(log);
    }

    private double radius(double[] x) {
        return Math.sqrt(Vectors.dot(x, alpha.length, x, alpha.length, x.length - alpha.length));
    }

    @Override
    public boolean isSigned(int index, boolean dual) {
        return index < alpha.length;
    }

    @Override
    public boolean survives(int index, IntPredicate vanishes, boolean dual) {
        return index < alpha.length && !vanishes.test(index);
    }

    /** Returns the gradient of g² − ‖r‖². */
    private double[] slope(double[] x, double g) {
        double[] slope = Vectors.scaled(-2, x);
        for (int i = 0; i < alpha.length; i++) {
            slope[i] = 2 * alpha[i] * g * g / x[i];
        }
        return slope;
    }

    private double slack(double[] x, double g) {
        double radius = radius(x);
        return (g - radius) * (g + radius);
    }

    @Override
    public double[] shadow(double[] x) {
        double g = mean(x, false);
        double[] z = Vectors.scaled(1 / slack(x, g), slope(x, g));
        for (int i = 0; i < alpha.length; i++) {
            z[i] += (1 - alpha[i]) / x[i];
        }
        return z;
    }

    /** With t = g²/‖r‖² − 1, the equations come down to one. */
    @Override
    public double[] inverseShadow(double[] z) {
        double ratio = mean(z, true) / radius(z);
        double slack = 2 * Math.log(ratio);
        double t = ratio * Tolerances.CANCELLATION > 1
                ? Double.POSITIVE_INFINITY
                : Barrier.root(0, Double.POSITIVE_INFINITY, slack / alpha.length, s -> {
                    double h = -Math.log1p(s) - slack;
                    double rate = -1 / (1 + s);
                    for (double a : alpha) {
                        double c = (1 + a) / (2 * a);
                        h += 2 * a * Math.log1p(c * s);
                        rate += (1 + a) / (1 + c * s);
                    }
                    return h / rate;
                });
        double[] x = z.clone();
        for (int i = 0; i < alpha.length; i++) {
            x[i] = (1 + alpha[i] + 2 * alpha[i] / t) / z[i];
        }
        double g = mean(x, false);
        for (int i = alpha.length; i < x.length; i++) {
            x[i] *= -g * g / (2 + 2 / t);
        }
        return x;
    }

    /** It has −log(g ± ‖r‖) for two terms, and the curvature of g is −g times the variance of dxᵢ/xᵢ. */
    @Override
    public double[][] hessianRoot(double[] x) {
        int k = alpha.length;
        int n = x.length;
        double g = mean(x, false);
        double radius = radius(x);
        double weight = Math.sqrt(2 / slack(x, g));
        double[] unit = new double[n];
        for (int j = k; j < n; j++) {
            unit[j] = radius > 0 ? x[j] / radius : j == k ? 1 : 0;
        }
        double[][] rows = new double[2 + 2 * k + (n - k > 1 ? n - k : 0)][n];
        for (int j = 0; j < n; j++) {
            double rise = j < k ? alpha[j] * g / x[j] : 0;
            rows[0][j] = (rise - unit[j]) / (g - radius);
            rows[1][j] = (rise + unit[j]) / (g + radius);
        }
        for (int i = 0; i < k; i++) {
            for (int j = 0; j < k; j++) {
                rows[2 + i][j] = weight * g * Math.sqrt(alpha[i]) * ((i == j ? 1 : 0) - alpha[j]) / x[j];
            }
            rows[2 + k + i][i] = Math.sqrt(1 - alpha[i]) / x[i];
        }
        for (int i = k; 2 + k + i < rows.length; i++) {
            Vectors.addScaled(rows[2 + k + i], -weight * unit[i], unit)[i] += weight;
        }
        return rows;
    }

    @Override
    public double[] third(double[] x, double[] a, double[] b) {
        double g = mean(x, false);
        double[] slope = slope(x, g);
        double meanA = 0;
        double meanB = 0;
        double meanAB = 0;
        for (int i = 0; i < alpha.length; i++) {
            meanA += 2 * alpha[i] * a[i] / x[i];
            meanB += 2 * alpha[i] * b[i] / x[i];
            meanAB += 2 * alpha[i] * (a[i] / x[i]) * (b[i] / x[i]);
        }
        double[] alongA = Vectors.scaled(-2, a);
        double[] alongB = Vectors.scaled(-2, b);
        double[] third = new double[x.length];
        for (int i = 0; i < alpha.length; i++) {
            double p = a[i] / x[i];
            double q = b[i] / x[i];
            alongA[i] = slope[i] * (meanA - p);
            alongB[i] = slope[i] * (meanB - q);
            third[i] = slope[i] * ((meanA - p) * (meanB - q) - meanAB + p * q);
        }
        double[] sum = Barrier.thirdOfLog(slack(x, g), slope, a, b, alongA, alongB, third);
        for (int i = 0; i < alpha.length; i++) {
            sum[i] -= 2 * (1 - alpha[i]) * (a[i] / x[i]) * (b[i] / x[i]) / x[i];
        }
        return sum;
    }

    /**
     * The nearest point follows from the share of r that it keeps (Hien, <i>Differential properties of Euclidean projection onto
     * power cone</i>). The unknown is the logarithm of that share's odds, so that neither end loses digits.
     */
    @Override
    public double[] project(double[] x) {
        double given = radius(x);
        double end = Math.log(Double.MAX_VALUE) / 2;
        double odds = given == 0
                ? 0
                : Barrier.root(-end, end, 0, at -> {
                    double kept = 1 / (1 + Math.exp(-at));
                    double lost = 1 / (1 + Math.exp(at));
                    double product = kept * lost * given * given;
                    double h = Math.log(kept * given);
                    double rate = lost;
                    for (int i = 0; i < alpha.length; i++) {
                        double own = raised(x[i], alpha[i] * product);
                        h -= alpha[i] * Math.log(own);
                        rate -= alpha[i] * alpha[i] * product / own * (lost - kept) / (2 * own - x[i]);
                    }
                    return Double.isFinite(h) ? h / Math.abs(rate) : at;
                });
        double kept = 1 / (1 + Math.exp(-odds));
        double[] nearest = Vectors.scaled(kept, x);
        for (int i = 0; i < alpha.length; i++) {
            nearest[i] = raised(x[i], alpha[i] * kept * given * given / (1 + Math.exp(odds)));
        }
        return nearest;
    }

    /** Returns the larger root of y(y − x) = c. */
    private static double raised(double x, double c) {
        double root = Math.sqrt(x * x + 4 * c);
        return x >= 0 ? (x + root) / 2 : 2 * c / (root - x);
    }
}

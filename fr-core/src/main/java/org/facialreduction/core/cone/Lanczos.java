package org.facialreduction.core.cone;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/** The two ends of a symmetric matrix's spectrum, from a few products with it. */
public final class Lanczos {
    /** The ends move by less than this share of themselves, or of 1, in the last round. A step needs no more. */
    private static final double SETTLED = 2e-3;

    private static final int ROUND = 5;
    private static final int MOST_STEPS = 40;

    private Lanczos() {}

    /** Returns Ritz values, and so an interval that may be a little too short. */
    static Interval extremes(Kernels kernels, Matrix a) {
        return extremes(kernels, a.rows(), v -> Matrices.symmetricTimes(a, v), true, SETTLED);
    }

    /** Returns the least Ritz value of a symmetric operator, once a round moves it by less than this share. */
    public static double least(Kernels kernels, int order, UnaryOperator<double[]> a, double share) {
        return extremes(kernels, order, a, false, share).low();
    }

    private static Interval extremes(
            Kernels kernels, int order, UnaryOperator<double[]> a, boolean both, double share) {
        double[] v = new double[order];
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < v.length; i++) {
            v[i] = random.nextDouble(-1, 1);
        }
        v = Vectors.scaled(1 / Vectors.norm(v), v);
        double[] before = new double[v.length];
        Matrix tridiagonal = Matrix.zeros(MOST_STEPS + 1, MOST_STEPS + 1);
        Interval ends = Interval.EMPTY;
        double beta = 0;
        for (int k = 0; k < MOST_STEPS; k++) {
            double[] w = Vectors.addScaled(a.apply(v), -beta, before);
            double alpha = Vectors.dot(w, v);
            beta = Vectors.norm(Vectors.addScaled(w, -alpha, v));
            tridiagonal.set(k, k, alpha);
            tridiagonal.set(k, k + 1, beta);
            tridiagonal.set(k + 1, k, beta);
            boolean exhausted = beta <= SETTLED * SETTLED;
            if (exhausted || k % ROUND == ROUND - 1) {
                int[] taken = Vectors.range(0, k + 1);
                Interval earlier = ends;
                ends = Interval.around(kernels.backend().eigenvalues(Matrices.select(tridiagonal, taken, taken)));
                if (exhausted
                        || (isNear(ends.low(), earlier.low(), share)
                                && (!both || isNear(ends.high(), earlier.high(), share)))) {
                    break;
                }
            }
            before = v;
            v = Vectors.scaled(1 / beta, w);
        }
        return ends;
    }

    private static boolean isNear(double value, double earlier, double share) {
        return Math.abs(value - earlier) <= share * Math.max(1, Math.abs(value));
    }
}

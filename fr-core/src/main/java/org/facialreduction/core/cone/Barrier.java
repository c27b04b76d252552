package org.facialreduction.core.cone;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Tolerances;

/**
 * A cone that is not symmetric, by a logarithmically homogeneous self-concordant barrier F. A new such cone is one
 * implementation of this; {@link Nonsymmetric} makes of it all that the engines need, and its dual too. No method changes
 * an argument.
 */
sealed interface Barrier permits ExponentialBarrier, PowerBarrier {
    int size();

    /** Returns ν, with F(tx) = F(x) − ν log t. */
    int degree();

    /** Returns the x that is −∇F(x), which must not be changed. */
    double[] centre();

    /** Returns whether x is in the interior of the cone, or of its dual. */
    boolean isInterior(double[] x, boolean dual);

    /** Returns whether a coordinate is nonnegative throughout the cone, or its dual. Such coordinates are among the first ν. */
    boolean isSigned(int index, boolean dual);

    /** Returns whether a coordinate is left, and then nonnegative, on the face where some signed ones vanish. */
    boolean survives(int index, IntPredicate vanishes, boolean dual);

    /** Returns −∇F(x), which is interior to the dual cone. */
    double[] shadow(double[] x);

    /** Returns the x whose {@link #shadow} is z. */
    double[] inverseShadow(double[] z);

    /** Returns the rows of a B with BᵀB = ∇²F(x). Near the boundary that product itself has no digits left. */
    double[][] hessianRoot(double[] x);

    /** Returns ∇³F(x)[a, b]. */
    double[] third(double[] x, double[] a, double[] b);

    /** Returns the nearest point of the cone to an x that is neither in its interior nor in that of its polar. */
    double[] project(double[] x);

    /**
     * Returns ∇³(−log f)[a, b].
     *
     * @param gradient ∇f
     * @param alongA ∇²f a
     * @param alongB ∇²f b
     * @param third ∇³f[a, b]
     */
    static double[] thirdOfLog(
            double f, double[] gradient, double[] a, double[] b, double[] alongA, double[] alongB, double[] third) {
        double slopeA = Vectors.dot(gradient, a) / f;
        double slopeB = Vectors.dot(gradient, b) / f;
        double weight = Vectors.dot(alongA, b) / f - 2 * slopeA * slopeB;
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = (weight * gradient[i] + slopeA * alongB[i] + slopeB * alongA[i] - third[i]) / f;
        }
        return sum;
    }

    /**
     * Returns where a function h changes from negative to positive, by Newton's method within a bracket that may be infinite.
     *
     * @param correction gives h/|h′|
     */
    static double root(double from, double to, double start, DoubleUnaryOperator correction) {
        double low = from;
        double high = to;
        double t = start;
        for (int k = 0; k < Double.MAX_EXPONENT; k++) {
            double step = correction.applyAsDouble(t);
            low = step < 0 ? t : low;
            high = step < 0 ? high : t;
            double next = t - step;
            if (Math.abs(step) <= Tolerances.CANCELLATION * Math.abs(t) && next >= low && next <= high) {
                return next;
            }
            if (!(next > low && next < high)) {
                next = Double.isFinite(high - low) ? low + (high - low) / 2 : t - Math.copySign(1 + Math.abs(t), step);
            }
            if (!(next > low && next < high)) {
                break;
            }
            t = next;
        }
        return t;
    }
}

package org.facialreduction.core.gaussnewton;

import java.util.Arrays;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** The singular value decomposition M = UΣVᵀ, without its zero part, of a matrix whose columns have norms up to 1. */
final class Range {
    /** A singular value below this is rounding: exact dependence leaves a few units of 1e-16 for each column. */
    private static final double DEPENDENT = 1e-13;

    final Matrix u;
    final Matrix v;
    private final double[] sigma;

    private Range(Matrix u, double[] sigma, Matrix v) {
        this.u = u;
        this.sigma = sigma;
        this.v = v;
    }

    static Range of(Matrix m, Backend backend) {
        Backend.Svd svd = backend.svd(m);
        double floor = DEPENDENT * Math.max(1, Vectors.maxAbs(svd.values()));
        double[] sigma =
                Arrays.stream(svd.values()).filter(value -> value > floor).toArray();
        return new Range(Matrices.columns(svd.u(), 0, sigma.length), sigma, Matrices.columns(svd.v(), 0, sigma.length));
    }

    int rank() {
        return sigma.length;
    }

    /** Returns the decomposition of MV, whose columns are independent. */
    Range compressed() {
        return new Range(u, sigma, Matrix.identity(rank()));
    }

    /** Returns the shortest x that minimises ‖Mx − r‖. */
    double[] solve(double[] r) {
        return Matrices.times(v, overSigma(Matrices.transposeTimes(u, r)));
    }

    /** Returns the shortest x that minimises ‖Mᵀx − r‖. */
    double[] solveTransposed(double[] r) {
        return Matrices.times(u, overSigma(Matrices.transposeTimes(v, r)));
    }

    private double[] overSigma(double[] x) {
        Arrays.setAll(x, i -> x[i] / sigma[i]);
        return x;
    }
}

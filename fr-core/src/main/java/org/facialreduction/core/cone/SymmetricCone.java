package org.facialreduction.core.cone;

import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.path.Pair;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * A cone that is its own dual, as a Euclidean Jordan algebra whose inner product is the plain one of its coordinates. Its
 * scalings map it onto itself, and those of its pairs are Nesterov and Todd's.
 */
public sealed interface SymmetricCone extends Cone permits Orthant, Psd, Lorentz, Free {
    /** Returns X∘Z = (XZ + ZX)/2. */
    Matrix product(Kernels kernels, Matrix x, Matrix z);

    /** Returns the S with D∘S = M, for a positive diagonal D. */
    Matrix divide(Matrix m, double[] d);

    /** Returns FXF for a diagonal F. */
    Matrix stretch(Matrix x, double[] f);

    /** Returns the eigenvalues, in the order of {@link #decompose}. */
    double[] eigenvalues(Kernels kernels, Matrix x);

    /** Returns the diagonal D and the orthogonal scaling Q with X = QDQᵀ. Where D has an order, it descends. */
    Backend.Eigen decompose(Kernels kernels, Matrix x);

    /** Returns the least and the largest eigenvalue, to about two digits, which is what a step to the boundary needs. */
    default Interval extremes(Kernels kernels, Matrix x) {
        return Interval.around(eigenvalues(kernels, x));
    }

    /** Returns whether every eigenvalue is above the floor. */
    default boolean exceeds(Kernels kernels, Matrix x, double floor) {
        return Interval.around(eigenvalues(kernels, x)).low() > floor;
    }

    /** Returns a scaling L with LLᵀ = X, if X is in the interior. */
    Optional<Matrix> root(Kernels kernels, Matrix x);

    /** Returns GH, or a scaling that agrees with it on all diagonal vectors. */
    Matrix compose(Kernels kernels, Matrix g, Matrix h);

    @Override
    default Matrix centring(Pair at, double mu) {
        return diagonal(Vectors.map(at.d(), v -> mu / v - v));
    }

    @Override
    default Matrix correction(Kernels kernels, Pair at, Matrix x, Matrix z) {
        return divide(product(kernels, x, z), Vectors.scaled(-1, at.d()));
    }

    /** Here −x∘z is z∘z + D∘z, at half the cost. Free variables have neither term. */
    @Override
    default Matrix correction(Kernels kernels, Pair at, Matrix z) {
        Matrix sum = divide(product(kernels, z, z), at.d());
        Vectors.addScaled(sum.data(), degree() == 0 ? 0 : 1, z.data());
        return sum;
    }

    @Override
    default double reach(Kernels kernels, Pair at, Side side, Matrix change, double limit) {
        return reach(relativeExtremes(kernels, at, change).low(), limit);
    }

    /** One spectrum serves both. */
    @Override
    default Reach reach(Kernels kernels, Pair at, Matrix x, Reach limit) {
        Interval ends = relativeExtremes(kernels, at, x);
        return new Reach(reach(ends.low(), limit.primal()), reach(-1 - ends.high(), limit.dual()));
    }

    private Interval relativeExtremes(Kernels kernels, Pair at, Matrix change) {
        return extremes(kernels, stretch(change, Vectors.map(at.d(), v -> 1 / Math.sqrt(v))));
    }

    private static double reach(double leastEigenvalue, double limit) {
        return leastEigenvalue >= 0 ? limit : Math.min(limit, -1 / leastEigenvalue);
    }

    @Override
    default Optional<Pair> moved(Kernels kernels, Pair from, Matrix x, Matrix z) {
        return root(kernels, x).flatMap(root -> {
            Backend.Eigen product = decompose(kernels, compress(kernels, z, root));
            return Interval.around(product.values()).low() > 0
                    ? Optional.of(moved(kernels, from.g(), root, product))
                    : Optional.empty();
        });
    }

    /** The same from a scaling G, given an L with LLᵀ = X and the spectrum of LᵀZL, which is positive. */
    default Pair moved(Kernels kernels, Matrix g, Matrix root, Backend.Eigen product) {
        double[] d = Vectors.map(product.values(), Math::sqrt);
        Matrix change =
                composeDiagonal(compose(kernels, root, product.vectors()), Vectors.map(d, v -> 1 / Math.sqrt(v)));
        return new Pair(compose(kernels, g, change), d);
    }
}

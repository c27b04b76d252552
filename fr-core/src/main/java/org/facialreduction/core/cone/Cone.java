package org.facialreduction.core.cone;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * A symmetric cone, as a Euclidean Jordan algebra whose inner product is the plain one of its coordinates. All that
 * the path and the solver know of a cone is here.
 *
 * <p>A vector and a scaling, which is a linear map G of the cone onto itself, are each a {@link Matrix} in the cone's own
 * form. The notation is that of matrices: G sends X to GXGᵀ, and its adjoint sends Z to GᵀZG. A <i>diagonal</i> vector
 * has the cone's standard eigenvectors, and is given by its {@link #degree} eigenvalues. No method changes an argument.
 */
public sealed interface Cone permits Orthant, Psd, Lorentz, Free {
    /** Returns the number of indices: the order of a matrix, or the number of scalars. */
    int size();

    /** Returns the number of eigenvalues. */
    int degree();

    /** Returns the number of coordinates. */
    default long dimension() {
        return size();
    }

    /** Returns the cone that a face is isomorphic to, given the number of columns in its basis. */
    Cone face(int columns);

    /** Returns whether an index's own entry is nonnegative throughout the cone, so that its vanishing is a face. */
    default boolean isSigned(int index) {
        return true;
    }

    /** Returns whether an index is left in the face on which some signed entries vanish. */
    default boolean survives(int index, IntPredicate vanishes) {
        return !vanishes.test(index);
    }

    default Matrix zeros() {
        return Matrix.zeros(size(), 1);
    }

    /** Returns where a vector's array holds entry (i, j). Scalar k is entry (k, k). */
    default int place(int i, int j) {
        return i;
    }

    Matrix diagonal(double[] values);

    /** Adds a multiple of a diagonal vector to X, which alone here is changed. */
    default void addDiagonal(Matrix x, double factor, double[] values) {
        Vectors.addScaled(x.data(), factor, diagonal(values).data());
    }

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

    /** Returns the scaling that changes nothing. */
    Matrix identityScaling();

    /** Returns a scaling L with LLᵀ = X, if X is in the interior. */
    Optional<Matrix> root(Kernels kernels, Matrix x);

    /** Returns GH, or a scaling that agrees with it on all diagonal vectors. */
    Matrix compose(Kernels kernels, Matrix g, Matrix h);

    /** Returns GF for a positive diagonal F, in the same sense. */
    Matrix composeDiagonal(Matrix g, double[] f);

    /** Returns GXGᵀ. */
    Matrix expand(Kernels kernels, Matrix x, Matrix g);

    /** Returns GᵀZG. */
    Matrix compress(Kernels kernels, Matrix z, Matrix g);

    /** Lists a vector's coordinates in an orthonormal basis, on each element of which {@link #stretch} is a factor. */
    default void pack(Matrix x, double[] target, int offset) {
        System.arraycopy(x.data(), 0, target, offset, size());
    }

    /** Undoes {@link #pack}. */
    default Matrix unpack(double[] source, int offset) {
        return Matrices.column(Arrays.copyOfRange(source, offset, offset + size()));
    }
}

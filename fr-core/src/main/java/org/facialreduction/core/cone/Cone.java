package org.facialreduction.core.cone;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.facialreduction.api.Side;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/**
 * A cone with a self-concordant barrier. All that the solver knows of a cone is here; the path needs a {@link SymmetricCone}.
 *
 * <p>A vector and a scaling G, which is a linear map, are each a {@link Matrix} in the cone's own form. The notation is that
 * of matrices: G sends X to GXGᵀ, and its adjoint sends Z to GᵀZG. A <i>diagonal</i> vector is given by its {@link #degree}
 * eigenvalues, and if they are all 1 it is the centre of both the cone and its dual. No method changes an argument.
 */
public sealed interface Cone permits SymmetricCone, Nonsymmetric {
    /** A point X of the cone and a point Z of its dual, as X = GDGᵀ and Z = G⁻ᵀDG⁻¹. Changes of them are scaled like D. */
    @SuppressWarnings("ArrayRecordComponent")
    record Pair(Matrix g, double[] d) {}

    /** Returns the number of indices: the order of a matrix, or the number of scalars. */
    int size();

    /** Returns the number of eigenvalues, which is the barrier's parameter. */
    int degree();

    /** Returns the number of coordinates. */
    default long dimension() {
        return size();
    }

    /** Returns the cone that a side's points lie in: this for X, and its dual for Z. */
    default Cone on(Side side) {
        return this;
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

    /** Returns whether all indices must have the same unit, since the cone keeps its shape only under a common factor. */
    default boolean hasOneUnit() {
        return false;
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

    /** Returns the scaling that changes nothing. */
    Matrix identityScaling();

    /** Returns GF for a positive diagonal F, or a scaling that agrees with it on all diagonal vectors. */
    Matrix composeDiagonal(Matrix g, double[] f);

    /** Returns GXGᵀ. */
    Matrix expand(Kernels kernels, Matrix x, Matrix g);

    /** Returns GᵀZG. */
    Matrix compress(Kernels kernels, Matrix z, Matrix g);

    /** Returns the x + z of Newton's step to the point μ of the central path. */
    Matrix centring(Pair at, double mu);

    /** Returns Mehrotra's correction to that, for a step that is predicted to be (x, z). */
    Matrix correction(Kernels kernels, Pair at, Matrix x, Matrix z);

    /** The same for x = −D − z. */
    default Matrix correction(Kernels kernels, Pair at, Matrix z) {
        return correction(kernels, at, rest(at, z), z);
    }

    /** Returns about the step along a change at which a side's point leaves its cone, or a limit if that is less. */
    double reach(Kernels kernels, Pair at, Side side, Matrix change, double limit);

    /** The same for both sides, along x and z = −D − x. */
    default Reach reach(Kernels kernels, Pair at, Matrix x, Reach limit) {
        return new Reach(
                reach(kernels, at, Side.PRIMAL, x, limit.primal()),
                reach(kernels, at, Side.DUAL, rest(at, x), limit.dual()));
    }

    /** The steps at which X and Z leave their cones. */
    record Reach(double primal, double dual) {}

    private Matrix rest(Pair at, Matrix part) {
        Matrix rest = zeros();
        Vectors.addScaled(rest.data(), -1, part.data());
        addDiagonal(rest, -1, at.d());
        return rest;
    }

    /** Returns another pair, which is given in the scaled coordinates of one; nothing unless it is interior. */
    Optional<Pair> moved(Kernels kernels, Pair from, Matrix x, Matrix z);

    /** Lists a vector's coordinates in an orthonormal basis, on each element of which a diagonal scaling is a factor. */
    default void pack(Matrix x, double[] target, int offset) {
        System.arraycopy(x.data(), 0, target, offset, size());
    }

    /** Undoes {@link #pack}. */
    default Matrix unpack(double[] source, int offset) {
        return Matrices.column(Arrays.copyOfRange(source, offset, offset + size()));
    }
}

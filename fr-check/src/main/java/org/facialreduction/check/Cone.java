package org.facialreduction.check;

import java.util.function.UnaryOperator;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * What the checker needs to know of one kind of block.  An element is held as a matrix,
 * which for a list of scalars is one row; a basis V acts on such a row as aV, and on a symmetric matrix as VᵀAV.
 */
sealed interface Cone permits FreeSpace, Orthant, SemidefiniteCone, LorentzCone, NonsymmetricCone {
    /** Takes any block but a Hermitian one, which is embedded first. */
    static Cone of(Block block) {
        return switch (block.kind()) {
            case SEMIDEFINITE -> new SemidefiniteCone(block.size());
            case NONNEGATIVE -> new Orthant(block.size());
            case FREE -> new FreeSpace(block.size());
            case LORENTZ -> new LorentzCone(block.size(), ((Block.Lorentz) block).rotated());
            case EXPONENTIAL -> new ExponentialCone((Block.Exponential) block);
            case POWER -> new PowerCone((Block.Power) block);
            case HERMITIAN -> throw new IllegalArgumentException(block + " must be embedded in a real block");
        };
    }

    int size();

    Block block();

    /** Returns the cone of a side's points: this for X, and its dual for Z. Whatever is asked about points is asked of that. */
    default Cone on(Side side) {
        return this;
    }

    /** Returns whether a basis with this many rows has the form of a face's. */
    boolean admits(Basis basis);

    /** Returns the cone that a face of this rank is, in the coordinates of its basis. */
    Cone face(int rank);

    /** Returns the rank that a side's points may have before any step. */
    default int rank(Side side) {
        return size();
    }

    /** Returns the number of rows in which an element is held. */
    default int height() {
        return 1;
    }

    /** Returns the coordinate whose unit this one must share for the cone to keep its shape. */
    default int unitOf(int index) {
        return index;
    }

    /** Applies a basis to an element, given how to multiply by it from the right. */
    default <T> T act(T element, UnaryOperator<T> timesBasis, UnaryOperator<T> transpose) {
        return timesBasis.apply(element);
    }

    /** Applies a basis to the sums {@code from} up to {@code to}, which are this block's. */
    default void act(Factor basis, Sums sums, int from, int to, Sums result) {
        basis.addProduct(sums, from, to, result);
    }

    /** Returns how large entry (i, j) is among the points of the cone that are about as large as x. */
    double magnitude(Matrix x, int i, int j);

    /** Returns the least eigenvalue, or a lower bound on it that is above {@code enough}. */
    double least(Backend backend, Matrix x, double enough);

    /** Returns whether x is shown to lie in the interior, within a number of word operations. */
    boolean isInterior(RationalMatrix x, double work);

    /** Returns whether w lies in the dual cone, and the points orthogonal to it are those of a smaller face with pivots. Entries of w may repeat. */
    boolean exposes(RationalMatrix w, RationalMatrix face, int[] pivots);

    /** Returns how large each entry is among the points of the cone that are like x. Both are by {@link Places}. */
    default double[] sizes(double[] x) {
        return Dense.vector(x.length, k -> Math.abs(x[k]));
    }

    /**
     * Returns a margin for each index that covers a change of x: by up to some errors in each entry, and besides by one
     * whose Euclidean length is up to 1 when each entry is divided by its radius.
     */
    default double[] margins(double[] x, double[] errors, double[] radii) {
        return Dense.vector(x.length, k -> errors[k] + radii[k] == 0 ? 0 : Rounding.up(errors[k] + radii[k]));
    }

    /** Returns the margins, which are negative, that let a point's least eigenvalue fall so far below zero. */
    default double[] tolerating(double violation) {
        return Dense.vector(size(), k -> -violation);
    }

    /**
     * Returns whether x is in the interior with these margins to spare.
     *
     * @param rounding 1 for a proof, and 0 to leave the errors of this test itself out of account
     */
    boolean clears(Backend backend, double[] x, double[] margins, double rounding);

    /** Proves the same of exact entries. */
    boolean clears(Rational[] x, Rational[] margins);

    /** Returns the face that a side starts from, given the unit of each coordinate of that side's points. */
    FloatingFace whole(Backend backend, Side side, double[] units);
}

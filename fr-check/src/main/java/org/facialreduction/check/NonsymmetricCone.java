package org.facialreduction.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * A cone of scalars that is not its own dual, and whose boundary is not rational. All follows from its signs, and from one
 * test in doubles with its rounding errors bounded. The faces here are those on which some signed scalars vanish; each is
 * an orthant.
 */
sealed interface NonsymmetricCone extends Cone permits ExponentialCone, PowerCone {
    @Override
    Block.Nonsymmetric block();

    /** Returns whether a scalar is nonnegative throughout the cone. */
    boolean isSigned(int index);

    /** Returns whether a scalar is left on the face where at least one signed scalar vanishes. */
    boolean survives(int index, IntPredicate vanishes);

    @Override
    default int size() {
        return block().size();
    }

    @Override
    default Cone on(Side side) {
        return side == Side.PRIMAL ? this : Cone.of(block().dualCone());
    }

    @Override
    default boolean admits(Basis basis) {
        return basis.columns() == size()
                ? basis.equals(Basis.identity(size()))
                : new Orthant(size()).admits(basis) && isFlat(basis.pivots().orElseThrow());
    }

    /** Returns whether some scalars span a face. */
    private boolean isFlat(int[] pivots) {
        return IntStream.range(0, size()).filter(this::isSigned).anyMatch(zero -> Arrays.stream(pivots)
                .allMatch(i -> survives(i, j -> j == zero)));
    }

    /** Returns whether exactly these scalars are left when some signed ones vanish, of which there must be one. */
    default boolean leaves(IntPredicate vanishes, int[] pivots) {
        IntPredicate zero = i -> isSigned(i) && vanishes.test(i);
        return IntStream.range(0, size()).anyMatch(zero)
                && Arrays.equals(
                        IntStream.range(0, size())
                                .filter(i -> survives(i, zero))
                                .toArray(),
                        Arrays.stream(pivots).sorted().toArray());
    }

    @Override
    default Cone face(int rank) {
        return rank == size() ? this : new Orthant(rank);
    }

    @Override
    default int unitOf(int index) {
        return 0;
    }

    @Override
    default double magnitude(Matrix x, int i, int j) {
        return Dense.norm(x);
    }

    /** Returns a radius within which all is interior, to a factor of two; 0 if there is none. */
    @Override
    default double least(Backend backend, Matrix x, double enough) {
        double size = Dense.norm(x);
        for (double radius = size; radius > Rounding.UNIT * size; radius /= 2) {
            double[] margins = new double[size()];
            Arrays.fill(margins, radius);
            if (clears(x.data(), margins, 1)) {
                return radius;
            }
        }
        return 0;
    }

    @Override
    default boolean isInterior(RationalMatrix x, double work) {
        return clears(x.row(0), ExactVector.zeros(size()));
    }

    @Override
    default boolean exposes(RationalMatrix w, RationalMatrix face, int[] pivots) {
        Rational[] weights = w.row(0);
        return pivots.length == 0
                ? on(Side.DUAL).isInterior(w, 0)
                : IntStream.range(0, size())
                                .allMatch(i -> weights[i].signum() == 0 || (weights[i].signum() > 0 && isSigned(i)))
                        && leaves(i -> weights[i].signum() > 0, pivots);
    }

    @Override
    default boolean clears(Backend backend, double[] x, double[] margins, double rounding) {
        return clears(x, margins, rounding);
    }

    /** Does that without a backend. A negative margin moves its entry inwards. */
    boolean clears(double[] x, double[] margins, double rounding);

    /** The entries are brought to size 1, and the errors of their doubles join the margins. */
    @Override
    default boolean clears(Rational[] x, Rational[] margins) {
        Rational unit = Stream.concat(Arrays.stream(x), Arrays.stream(margins))
                .map(Rational::abs)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        if (unit.signum() == 0) {
            return false;
        }
        double[] rounded = Dense.vector(size(), k -> x[k].dividedBy(unit).doubleValue());
        return clears(
                rounded,
                Dense.vector(size(), k -> {
                    double margin = margins[k].dividedBy(unit).doubleValue();
                    return margin + Rounding.up(Rounding.ofProducts(0) * (Math.abs(rounded[k]) + Math.abs(margin)));
                }),
                1);
    }

    @Override
    default FloatingFace whole(Backend backend, Side side, double[] units) {
        return new FlatFace(backend, (NonsymmetricCone) on(side));
    }
}

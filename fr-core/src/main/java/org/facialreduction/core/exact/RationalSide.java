package org.facialreduction.core.exact;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.facialreduction.api.Basis;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;

/**
 * One side of a real problem on a rational face, where approximate points can be made exact: each is rounded, put back
 * on the affine hull without error, and kept if it is then inside the face. All but the shortest roundings are, for a
 * point that is further from the boundary than from the hull.
 */
public final class RationalSide {
    /** The binary digits that are kept of the largest unknown, in turn. The last are for sets too thin for doubles. */
    private static final int[] DIGITS = {4, 8, 16, 24, 32, 40, 48, 56, 80, 128, 256, 512};

    /** A basis's entry with more binary digits than this is a rounded real number, unless it was given as a fraction. */
    private static final int SHORT = 32;

    private final Hull hull;
    private final Runnable checkpoint;

    private RationalSide(Hull hull, Runnable checkpoint) {
        this.hull = hull;
        this.checkpoint = checkpoint;
    }

    /**
     * Factors a side's equations on a face, if that is rational.
     *
     * @param reading how the problem's numbers are taken
     * @param checkpoint is run often, here and later, and may throw to give up
     */
    public static Optional<RationalSide> on(
            Problem problem, Side side, Face face, Certificate.Reading reading, Runnable checkpoint) {
        for (Basis basis : face.bases()) {
            for (int k = 0; k < basis.entryCount(); k++) {
                if (!basis.isFraction(k) && basis.exactValue(k).bitLength() > SHORT) {
                    return Optional.empty();
                }
            }
        }
        Homogeneous exact = new Homogeneous(problem, side, reading::exact);
        Hull hull = side == Side.PRIMAL
                ? new PrimalHull(exact, exact.face(face), checkpoint)
                : new DualHull(exact, exact.face(face), checkpoint);
        return Optional.of(new RationalSide(hull, checkpoint));
    }

    /** Returns an exactly feasible point, inside the face, with short fractions, near one that is approximately so. */
    public Optional<Witness> interiorPoint(Witness approximate) {
        return round(hull.unknowns(approximate), point -> true).map(hull::point);
    }

    /** Returns a point that satisfies the equations and lies in the span of the face exactly, near one that nearly does. */
    public Optional<Witness> project(Witness approximate) {
        return hull.project(hull.unknowns(approximate)).map(hull::point);
    }

    /**
     * Returns an exactly feasible point whose objective is within an allowance of a value. The solver's point is on the
     * boundary for all that its digits show, so half the allowance is spent on moving it towards an interior point.
     */
    public Optional<Witness> pointNear(Witness optimum, Witness interior, Rational value, double allowance) {
        Rational[] from = hull.unknowns(optimum);
        Rational[] to = hull.unknowns(interior);
        double loss = Math.abs(hull.objective(to).minus(value).doubleValue());
        Rational share = Dyadic.power(Math.min(0, Math.getExponent(allowance / 2 / loss)));
        Rational[] mixed = new Rational[from.length];
        Arrays.setAll(mixed, i -> from[i].plus(share.times(to[i].minus(from[i]))));
        return round(mixed, point -> Math.abs(hull.objective(point).minus(value).doubleValue()) <= allowance)
                .map(hull::point);
    }

    private Optional<Rational[]> round(Rational[] unknowns, Predicate<Rational[]> goodEnough) {
        int exponent = Dyadic.exponent(unknowns);
        for (int digits : DIGITS) {
            checkpoint.run();
            Optional<Rational[]> point = hull.project(Dyadic.round(unknowns, exponent - digits));
            if (point.isEmpty() || (goodEnough.test(point.get()) && hull.isInterior(point.get()))) {
                return point;
            }
        }
        return Optional.empty();
    }

    /** On the dual side, returns the {@link ShortPoint} near an interior point, with its slack, and zero for X. */
    public Optional<Solution> shortPoint(SparseVector interior) {
        DualHull dual = (DualHull) hull;
        return ShortPoint.near(dual, dual.unknowns(interior), checkpoint).map(y -> {
            BlockMatrix z = dual.slack(y);
            return new Solution(BlockMatrix.builder(z.blocks()).build(), dual.point(y), z);
        });
    }

    /** On the dual side, returns the exact slack of y. */
    public BlockMatrix slack(SparseVector y) {
        DualHull dual = (DualHull) hull;
        return dual.slack(dual.unknowns(y));
    }
}

package org.facialreduction.core.presolve.lift;

import java.util.function.DoubleUnaryOperator;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Free;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;

/**
 * Moves M = [S B; Bᵀ T] within its affine set, so that the cross terms B ask least of T: above all it cancels those
 * that meet the kernel of S.
 *
 * <p>That is one projection of the Newton system, to [S 0; 0 T] in the norm ‖W^½ · W^½‖ with W = (S + shift)^−½ on the
 * face and tiny beyond it. The root halves the digits that the barrier's own norm would need, and still leaves, of a
 * cross term beside an eigenvalue λ, only about √λ, whose demand is bounded.
 */
final class CrossTerms {
    /** The weight of the face's kernel, at most. Its square must leave Cholesky's factorisation some digits. */
    private static final double STIFFEST = 1e4;

    /** The weight beyond the face. Times the stiffest it is well below 1, so that B gives way long before S does. */
    private static final double LOOSE = 1e-6;

    /** The weight beyond the face while S is put back, beside 1 on it: S then moves by this share of what B does. */
    private static final double SLACK = 1e-8;

    private final Kernels kernels;
    private final FaceCoordinates coordinates;
    private final double allowance;

    /** Takes the coordinates of the whole layout, and how far the objective may move, as a DIMACS error. */
    CrossTerms(Kernels kernels, FaceCoordinates coordinates, double allowance) {
        this.allowance = allowance;
        this.kernels = kernels;
        this.coordinates = coordinates;
    }

    /**
     * Returns the point after that move, on the face that this many steps leave.
     *
     * @param size that of M's ordinary entries
     */
    OtherSide cancel(OtherSide point, int steps, double shift, double size) {
        try {
            return project(point, steps, shift, size);
        } catch (ArithmeticException | IllegalArgumentException e) {
            return point; // the system is singular, or too large for the memory: the errors will show what that cost
        }
    }

    /** Returns the point moved to its affine set, by its entries beyond that face alone. */
    OtherSide complete(OtherSide point, int steps) {
        try {
            return point.nearest(
                    point.matrix(), metric(point, coordinates.enter(point.matrix()), steps, value -> 1, SLACK));
        } catch (ArithmeticException | IllegalArgumentException e) {
            return point;
        }
    }

    private OtherSide project(OtherSide point, int steps, double shift, double size) {
        Layout layout = point.matrix().layout();
        double[] face = coordinates.face(steps);
        Blocks m = coordinates.enter(point.matrix());
        Blocks target = m.copy().add(-1, coordinates.crossTerms(m, steps));
        DoubleUnaryOperator stiffness = value -> Math.min(STIFFEST, Math.sqrt(size / (Math.max(value, 0) + shift)));
        OtherSide moved = point.nearest(coordinates.leave(target, layout), metric(point, m, steps, stiffness, LOOSE));
        Blocks change = coordinates.enter(moved.matrix()).add(-1, m).stretch(face);
        double drift = point.drift(coordinates.leave(change, layout));
        boolean harmless = drift <= allowance && isSmall(change, m, face, shift);
        // Where the units are far apart, so are the weights that S really has, and it takes a few times to put it back.
        for (double before = Double.POSITIVE_INFINITY; !harmless && drift < before / 2; harmless = drift <= allowance) {
            Blocks restored = coordinates.leave(change, layout).times(-1).add(1, moved.matrix());
            moved = moved.nearest(restored, metric(point, m, steps, value -> 1, SLACK));
            change = coordinates.enter(moved.matrix()).add(-1, m).stretch(face);
            before = drift;
            drift = point.drift(coordinates.leave(change, layout));
        }
        if (harmless) {
            return moved;
        }
        return point instanceof PrimalPoint primal
                ? primal.at(coordinates.leave(change, layout).times(-1).add(1, moved.matrix()))
                : point;
    }

    /** A change within half of S + shift, either way, keeps S as near the cone as it was. */
    private boolean isSmall(Blocks change, Blocks m, double[] face, double shift) {
        Blocks room = coordinates.functionOn(m, face, value -> Math.max(value + shift, shift / 2) / 2);
        room.add(1, Vectors.map(face, share -> 1 - share));
        return room.copy().add(1, change).exceeds(kernels, 0)
                && room.add(-1, change).exceeds(kernels, 0);
    }

    /** Returns G for the weights of a change of Z; X takes their inverses. Free blocks are equations in Z, and free in X. */
    private Scaling metric(OtherSide point, Blocks m, int steps, DoubleUnaryOperator onFace, double beyond) {
        boolean inverse = point instanceof PrimalPoint;
        Blocks w = coordinates.functionOn(
                m, coordinates.face(steps), inverse ? value -> 1 / onFace.applyAsDouble(value) : onFace);
        w.add(inverse ? 1 / beyond : beyond, coordinates.beyond(steps));
        Scaling root = w.root(kernels).orElseThrow(() -> new ArithmeticException("a weight is not positive"));
        Scaling g = coordinates.directions().times(kernels, root);
        double free = Math.sqrt(inverse ? 1 / beyond : onFace.applyAsDouble(0));
        Layout layout = point.matrix().layout();
        return new Scaling(
                layout,
                p -> layout.cone(p) instanceof Free scalars
                        ? Matrices.column(Vectors.filled(scalars.size(), free))
                        : g.part(p));
    }
}

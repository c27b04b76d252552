package org.facialreduction.core.splitting;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.core.dense.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One side's best strictly feasible point. The iterates end on the boundary, and only their projections satisfy the equations.
 * So the side first looks for a centre, a point well inside, and then moves each projection towards it until it is inside too.
 *
 * <p>A point is x in the model's first units, or y.
 */
final class Bound {

    /** The relative residual up to which a point is left to the checker to repair. */
    private static final double FEASIBLE = 1e-9;

    private final Model model;
    final Side side;
    private double @Nullable [] centre;
    private double centreValue;

    /** About the least share of the centre that took the last point inside. It falls as the error does. */
    private double share = 1;

    private double[] best;
    private double value;
    private double error = 1;

    Bound(Model model, Side side) {
        this.model = model;
        this.side = side;
        best = new double[side == Side.PRIMAL ? model.c.length : model.b.length];
    }

    boolean hasCentre() {
        return centre != null;
    }

    /** Returns the best point's objective, which is a bound if there is a centre. */
    double value() {
        return value;
    }

    /** Returns how far the last iterate was from the equations, beside its length. */
    double error() {
        return error;
    }

    /** Takes the point of the equations that is nearest to an x or a z as the centre, if it is inside by this much. */
    boolean offerCentre(double[] near, double[] margin) {
        double[] point = nearest(near);
        if (isFeasible(point) && model.space.isInterior(side, Vectors.addScaled(inCone(point), -1, margin))) {
            centre = point;
            best = point;
            centreValue = objective(point);
            value = centreValue;
        }
        return hasCentre();
    }

    /**
     * Takes an iterate's x or z.
     *
     * @param negligible a loss in the objective that is not worth saving
     */
    void offer(double[] iterate, double negligible) {
        double[] point = nearest(iterate);
        double[] outer = inCone(point);
        double distance = Vectors.norm(Vectors.addScaled(outer.clone(), -1, iterate));
        double before = error;
        error = distance == 0 ? 0 : distance / Math.max(Vectors.norm(outer), model.size(side, iterate));
        if (centre == null) {
            best = point;
            value = objective(point);

            return;
        }
        double[] inner = inCone(centre);
        DoublePredicate enough = t -> model.space.isInterior(side, mix(outer, t, inner));
        double least = Math.min(1, negligible / Math.abs(centreValue - objective(point)));
        share = Math.min(1, Math.max(Math.max(least, Double.MIN_NORMAL), share * (before > 0 ? error / before : 1)));
        if (enough.test(share)) {
            while (share > least && enough.test(share / 2)) {
                share /= 2;
            }
        } else {
            do {
                share = Math.min(1, 2 * share);
            } while (share < 1 && !enough.test(share));
        }
        double[] mixed = mix(point, share, centre);
        double objective = objective(mixed);
        if ((side == Side.PRIMAL ? objective < value : objective > value) && isFeasible(mixed)) {
            best = mixed;
            value = objective;
        }
    }

    /** Returns the best point, moved further inside until its objective has lost this much. */
    Witness point(double loss) {
        double distance = Math.abs(centreValue - value);
        double[] point = centre == null || loss == 0 ? best : mix(best, distance > loss ? loss / distance : 1, centre);
        return side == Side.PRIMAL ? model.point(point) : SparseVector.of(point);
    }

    private double[] nearest(double[] near) {
        return side == Side.PRIMAL ? Vectors.times(model.nearestPrimal(near), model.units) : model.nearestDual(near);
    }

    /** Returns a point's x or z, in the current units. */
    private double[] inCone(double[] point) {
        if (side == Side.DUAL) {
            return model.slack(point);
        }
        double[] x = new double[point.length];
        Arrays.setAll(x, j -> point[j] / model.units[j]);
        return x;
    }

    /** A projection may fall short where the equations are nearly dependent, or contradict each other. */
    private boolean isFeasible(double[] point) {
        double[] x = inCone(point);
        double[] residual =
                side == Side.PRIMAL ? Vectors.addScaled(model.equations.times(x), -1, model.b) : model.onFree(point);
        double size = side == Side.PRIMAL
                ? Vectors.norm(Vectors.times(x, model.units)) + Vectors.norm(model.b)
                : Vectors.norm(x) + Vectors.norm(model.c);
        return Vectors.norm(residual) <= FEASIBLE * size;
    }

    private double objective(double[] point) {
        return side == Side.PRIMAL ? Vectors.dot(model.c, inCone(point)) : Vectors.dot(model.b, point);
    }

    private static double[] mix(double[] from, double share, double[] to) {
        return Vectors.addScaled(Vectors.scaled(1 - share, from), share, to);
    }
}

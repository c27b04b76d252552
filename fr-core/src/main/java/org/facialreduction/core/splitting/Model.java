package org.facialreduction.core.splitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Equilibration;
import org.facialreduction.core.cone.Free;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Placement;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Sparse;

/**
 * A problem in flat coordinates: minimise cᵀx with Ax = b and x in the cone. It is equilibrated once. Beyond that each part has
 * a unit that the iteration may change, which divides its x and multiplies its z, and so weighs one against the other.
 */
final class Model {
    /** The unit of a free variable beside the others'. So large a one all but eliminates it. */
    static final double FREE = 32;

    /** A projection is repeated for as long as that shrinks its residual by this factor. */
    private static final double GAIN = 0.5;

    /** The units are changed if x and z have moved by amounts that differ by this factor. */
    private static final double IMBALANCE = 2;

    /** A unit is multiplied by this power of that factor. One half would even it out at once, but overshoots. */
    private static final double CAUTION = 0.35;

    /**
     * A movement counts as at least this share of the other side's, each beside its own size, since w holds both in one sum. A
     * part's counts as this share of the mean square too, so that one which is at rest follows the others.
     */
    private static final double AT_REST = 1e-3;

    final double workOfStep;
    final Space space;
    final Equations equations;
    final double[] b;
    final double[] c;

    /** By coordinate. */
    final double[] units;

    private final Placement placement;
    private final double[] ruiz;

    Model(Kernels kernels, Problem problem) {
        placement = new Placement(problem.blocks());
        Layout layout = placement.layout();
        space = new Space(kernels, layout);
        List<Sparse> rows =
                problem.constraints().stream().map(placement::toSparse).toList();
        Sparse cost = placement.toSparse(problem.objective());

        b = problem.rightHandSide();
        ruiz = Equilibration.of(layout, rows, b, cost);
        equations = new Equations(
                space,
                rows.stream().map(row -> Equilibration.apply(1, row, ruiz)).toList());
        c = space.flat(Equilibration.apply(1, cost, ruiz));
        units = Vectors.filled(space.dimension, 1);
        double[] factors = units.clone();
        space.free.stream().forEach(j -> factors[j] = FREE);
        rescale(factors);
        workOfStep = Splitting.workOfStep(problem) + equations.workOfSolve();
        double[] zero = new double[units.length];
        double ratio = Vectors.norm(nearestPrimal(zero)) / Vectors.norm(slack(nearestDual(zero)));
        if (ratio > 0 && Double.isFinite(ratio)) {
            rescale(Vectors.filled(units.length, Math.sqrt(ratio)));
        }
    }

    /**
     * Changes the units if a part's x has lately moved much more than its z, or much less, as PDLP does with its primal weight.
     *
     * @return the later pair in the new units, if there are any
     */
    Optional<Iteration.Pair> balance(Iteration.Pair earlier, Iteration.Pair later) {
        double[] x = space.squares(Vectors.addScaled(later.x().clone(), -1, earlier.x()));
        double[] z = space.squares(Vectors.addScaled(later.z().clone(), -1, earlier.z()));
        double sizes = size(Side.PRIMAL, later.x()) / size(Side.DUAL, later.z());
        for (int p = 0; p < x.length; p++) {
            double own = x[p];
            x[p] += z[p] * Math.pow(sizes * AT_REST, 2);
            z[p] += own * Math.pow(AT_REST / sizes, 2);
        }
        double allX = Arrays.stream(x).sum();
        double allZ = Arrays.stream(z).sum();
        double floor = AT_REST / x.length;
        double[] factors = new double[units.length];
        double imbalance = 0;
        for (int p = 0; p < x.length; p++) {
            double ratio = Math.sqrt(
                    space.layout.cone(p) instanceof Free ? allX / allZ : (x[p] + floor * allX) / (z[p] + floor * allZ));

            imbalance += (x[p] + z[p]) / (allX + allZ) * Math.abs(Math.log(ratio));
            Arrays.fill(factors, space.start(p), space.start(p + 1), Math.pow(ratio, CAUTION));
        }
        if (!(imbalance > Math.log(IMBALANCE)) || Double.isInfinite(imbalance)) {
            return Optional.empty();
        }
        rescale(factors);
        return Optional.of(new Iteration.Pair(
                Vectors.times(later.x(), Vectors.map(factors, factor -> 1 / factor)),
                Vectors.times(later.z(), factors)));
    }

    /** Multiplies the units. */
    private void rescale(double[] factors) {
        for (int j = 0; j < units.length; j++) {
            units[j] *= factors[j];
            c[j] *= factors[j];
        }
        equations.rescale(units);
    }

    /** Returns what the errors of an x or a z are measured beside. A z may be zero, but is a difference with c. */
    double size(Side side, double[] point) {
        return Vectors.norm(point) + (side == Side.DUAL ? Vectors.norm(c) : 0);
    }

    /** Returns c − Aᵀy. */
    double[] slack(double[] y) {
        return equations.addAdjoint(c.clone(), -1, y);
    }

    /** Returns the nearest point with Ax = b. */
    double[] nearestPrimal(double[] x) {
        double[] nearest = x.clone();
        equations.project(nearest, b);
        equations.project(nearest, b);
        return nearest;
    }

    /** Returns the multipliers whose slack is nearest to z, among those that leave no slack on the free variables. */
    double[] nearestDual(double[] z) {
        double[] none = new double[b.length];
        double[] excess = Vectors.addScaled(z.clone(), -1, c);
        double[] y = equations.project(excess, none);
        Vectors.addScaled(y, 1, equations.project(excess, none));
        double before = Double.POSITIVE_INFINITY;
        for (double[] left = onFree(y);
                Vectors.norm(left) < GAIN * before && Vectors.norm(left) > 0;
                left = onFree(y)) {
            before = Vectors.norm(left);
            Vectors.addScaled(y, -1, equations.project(left, none));
        }
        return y;
    }

    /** Returns the slack on the free variables, and zero elsewhere. */
    double[] onFree(double[] y) {
        double[] left = new double[c.length];
        double[] slack = space.free.isEmpty() ? left : slack(y);
        space.free.stream().forEach(j -> left[j] = slack[j]);
        return left;
    }

    /** Returns the problem's X, for an x in the first units. */
    BlockMatrix point(double[] x) {
        return placement.toMatrix(Equilibration.apply(1, space.blocks(x).toSparse(), ruiz));
    }
}

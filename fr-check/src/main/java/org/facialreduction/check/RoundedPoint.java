package org.facialreduction.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.jspecify.annotations.Nullable;

/** One side's point in double precision, with a bound on every rounding error. The data may be any that round to the problem's doubles. */
final class RoundedPoint {
    private final Tools tools;
    private final Problem problem;
    private final Side side;
    private final Places places;
    final Equations equations;

    /** The objective's coefficients. */
    final double[] cost;

    /** Those that the proof has tried, and that bound a change. */
    final Set<Repair> repairs = new LinkedHashSet<>();

    /** X by {@link Places}, or y. If there are products, this is the rest of X, and has to be in the cone by itself. */
    private double[] unknowns;

    private final @Nullable Products products;

    /** Takes whether factors and sparse blocks stay so. A {@link LongPoint} needs all entries. */
    RoundedPoint(Tools tools, Problem problem, Witness point, boolean compact) {
        this.tools = tools;
        this.problem = problem;
        side = point instanceof SparseVector ? Side.DUAL : Side.PRIMAL;
        Witness listed = compact && point instanceof BlockMatrix x ? x.remainder() : point;
        places = compact
                ? Places.sparse(tools, problem.blocks(), matrices(problem, listed))
                : new Places(problem.blocks());
        products = compact && point instanceof BlockMatrix x && x.isFactored() ? new Products(places, x) : null;
        equations = Equations.of(problem, places, side);
        unknowns = places.flat(listed);
        cost = side == Side.DUAL ? problem.rightHandSide() : new double[places.count()];
        BlockMatrix c = problem.objective();
        for (int k = 0; k < c.entryCount() && side == Side.PRIMAL; k++) {
            cost[places.of(c, k)] = c.row(k) == c.column(k) ? c.value(k) : 2 * c.value(k);
        }
    }

    private static List<BlockMatrix> matrices(Problem problem, Witness point) {
        List<BlockMatrix> all = new ArrayList<>(problem.constraints());
        all.add(problem.objective());
        if (point instanceof BlockMatrix x) {
            all.add(x);
        }
        return all;
    }

    /** Returns how large each unknown is among points like this one. */
    double[] sizes() {
        if (side == Side.DUAL) {
            return Dense.vector(unknowns.length, i -> Math.abs(unknowns[i]));
        }
        Products more = products;
        double[] whole = more == null ? unknowns : Dense.vector(unknowns.length, j -> unknowns[j] + more.values[j]);
        double[] sizes = new double[unknowns.length];
        for (int b = 0; b < places.cones.length; b++) {
            double[] own = places.cones[b].sizes(places.part(whole, b));
            System.arraycopy(own, 0, sizes, places.start(b), own.length);
        }
        return sizes;
    }

    Dots residual() {
        return residual(unknowns);
    }

    private Dots residual(double[] at) {
        Dots sums = equations.residual(at);
        for (int i = 0; products != null && i < equations.count(); i++) {
            for (int k = 0; k < equations.columns()[i].length; k++) {
                products.addTo(sums, i, -equations.values()[i][k], equations.columns()[i][k]);
            }
        }
        return sums;
    }

    /** Returns the objective of an exactly feasible interior point near this one, if there is shown to be one. */
    Optional<Enclosure> prove() {
        double[] given = unknowns;
        Optional<Enclosure> proved = Repair.search(tools, equations, sizes(), repair -> {
            unknowns = given;
            repairs.add(repair);
            double radius = refine(repair);
            if (!clears(Dense.vector(unknowns.length, j -> radius * repair.units[j]))) {
                return Optional.empty();
            }
            return objective().map(value -> value.widened(repair.effect(radius, cost)));
        });
        unknowns = given;
        return proved;
    }

    /** Moves towards the equations while that pays, and returns the radius of the repair that is left. */
    private double refine(Repair repair) {
        Dots residual = residual();
        double radius = repair.radius(residual.magnitudes());
        while (radius > 0) {
            double[] change = repair.change(residual.values());
            double[] moved = Dense.vector(change.length, j -> unknowns[j] + change[j]);
            residual = residual(moved);
            double smaller = repair.radius(residual.magnitudes());
            if (!(smaller < radius / 2)) {
                break;
            }
            unknowns = moved;
            radius = smaller;
        }
        return radius;
    }

    /** Returns ⟨C, X⟩ or bᵀy; nothing if it overflows. */
    Optional<Enclosure> objective() {
        Dots sum = new Dots(1);
        for (int j = 0; j < cost.length; j++) {
            if (cost[j] != 0 && unknowns[j] != 0) {
                sum.add(0, cost[j], unknowns[j]);
            }
            if (cost[j] != 0 && products != null) {
                products.addTo(sum, 0, cost[j], j);
            }
        }
        return Double.isFinite(sum.error(0))
                ? Optional.of(new Enclosure(Rational.ofDouble(sum.value(0)), sum.error(0)))
                : Optional.empty();
    }

    /** Returns whether X or Z is interior after any change of the unknowns within an ellipsoid of these radii. */
    private boolean clears(double[] radii) {
        Spread spread = spread(radii);
        return IntStream.range(0, places.cones.length).allMatch(b -> {
            double[] x = places.part(spread.values, b);
            double[] margins = places.cones[b].margins(x, places.part(spread.errors, b), places.part(spread.radii, b));
            return places.cones[b].on(side).clears(tools.backend(), x, margins, 1);
        });
    }

    /**
     * Returns whether no eigenvalue of X or Z is below zero by more than this.
     *
     * @param rounding 1 for a proof, and 0 to take the computed numbers at their word
     */
    boolean isNearCone(double violation, double rounding) {
        Spread spread = spread(new double[unknowns.length]);
        return IntStream.range(0, places.cones.length).allMatch(b -> {
            Cone cone = places.cones[b].on(side);
            double[] x = places.part(spread.values, b);
            double[] errors = cone.margins(x, places.part(spread.errors, b), places.part(spread.radii, b));
            double[] allowed = cone.tolerating(violation);
            Arrays.setAll(allowed, i -> allowed[i] + (rounding == 0 ? 0 : errors[i]));
            return cone.clears(tools.backend(), x, allowed, rounding);
        });
    }

    /** The matrix X or Z, and how far it may be off, as {@link Cone#margins} takes that. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Spread(double[] values, double[] errors, double[] radii) {}

    private Spread spread(double[] radii) {
        if (side == Side.PRIMAL) {
            return new Spread(unknowns, new double[radii.length], radii);
        }
        Dots slack = new Dots(places.count());
        for (int i = 0; i <= unknowns.length; i++) {
            BlockMatrix a = i < unknowns.length ? problem.constraints().get(i) : problem.objective();
            double weight = i < unknowns.length ? -unknowns[i] : 1;
            for (int k = 0; k < a.entryCount() && weight != 0; k++) {
                slack.add(places.of(a, k), a.value(k), weight);
            }
        }
        double[] errors = slackErrors(radii);
        Arrays.setAll(errors, k -> errors[k] + slack.error(k));
        return new Spread(slack.values(), errors, new double[errors.length]);
    }

    /** Returns how far each entry of Z can move if each yᵢ moves by up to its radius. */
    double[] slackErrors(double[] radii) {
        double[] errors = new double[places.count()];
        for (int i = 0; i < radii.length; i++) {
            BlockMatrix a = problem.constraints().get(i);
            for (int k = 0; k < a.entryCount() && radii[i] != 0; k++) {
                errors[places.of(a, k)] += (Math.abs(a.value(k)) + Double.MIN_NORMAL) * radii[i] + Double.MIN_NORMAL;
            }
        }
        return errors;
    }
}

package org.facialreduction.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * Bounds the change that makes a point satisfy its equations exactly. With each unknown in a unit of its own and the rows
 * scaled to about 1, the least such change is no longer than the residual over the least singular value.
 *
 * <p>Any units give a true bound. The point's own sizes spare its small entries, but at a degenerate optimum they make the
 * rows nearly dependent. So each unit is raised until its unknown carries some share of an equation.
 */
final class Repair {
    /**
     * Those shares, from an unknown's own, in the order in which they are tried. The last changes each unknown in proportion to
     * its size, and so spares the smallest, such as a huge bound's multiplier.
     */
    private static final List<DoubleUnaryOperator> SHARES =
            List.of(own -> 0x1p-8, own -> 1, own -> own == 0 ? 0x1p-26 : Math.min(1, 0x1p30 * own));

    /** The least eigenvalue that is tried first. Most rows clear it, and most points need no more. */
    private static final double MODEST = 0x1p-24;

    /** No unit is larger, so that a row's own stays finite beside a bound near the largest double. */
    private static final double LARGEST = 0x1p1018;

    /** Zero for an unknown that does not move. */
    final double[] units;

    private final double[] rowUnits;

    private final Gram gram;
    private double least;

    private Repair(Tools tools, Equations equations, double[] units) {
        this.units = units;
        int m = equations.count();
        rowUnits = new double[m];
        Equations scaled = new Equations(new int[m][], new double[m][], new double[m], units.length);
        for (int i = 0; i < m; i++) {
            int[] columns = new int[equations.columns()[i].length];
            double[] values = new double[columns.length];
            int count = 0;
            for (int k = 0; k < columns.length; k++) {
                int j = equations.columns()[i][k];
                if (units[j] != 0) {
                    columns[count] = j;
                    values[count++] = Rounding.requireNormal(
                            Rounding.requireNormal(equations.values()[i][k]) * units[j]);
                }
            }
            double[] row = Arrays.copyOf(values, count);
            double unit = count == 0 ? 0 : 2 * Rounding.powerOfTwo(Rounding.norm(row));
            rowUnits[i] = unit;
            scaled.columns()[i] = Arrays.copyOf(columns, count);
            scaled.values()[i] = Dense.vector(count, k -> row[k] / unit);
        }
        gram = new Gram(tools, scaled);
    }

    /**
     * Offers repairs to a proof until it succeeds.
     *
     * @param sizes how large each unknown is among points like this one
     */
    static <T> Optional<T> search(
            Tools tools, Equations equations, double[] sizes, Function<Repair, Optional<T>> proof) {
        for (DoubleUnaryOperator share : SHARES) {
            Repair repair = new Repair(tools, equations, units(equations, sizes, share));
            Optional<T> proved = repair.offer(proof);
            if (proved.isPresent() || equations.count() == 0) {
                return proved;
            }
            if (share.applyAsDouble(0) == 1 && repair.least == 0) {
                // Small unknowns that share an equation keep each other's units small, so try the data's own.
                double[] ones = Dense.vector(sizes.length, j -> 1);
                return Arrays.equals(sizes, ones)
                        ? Optional.empty()
                        : new Repair(tools, equations, units(equations, ones, share)).offer(proof);
            }
        }
        return Optional.empty();
    }

    /** Returns true only if the rows are independent. A repair that leaves all the unknowns of some row alone says nothing of it. */
    static boolean showsIndependent(Tools tools, Equations equations) {
        return search(tools, equations, Dense.vector(equations.unknowns(), j -> 1), repair -> Optional.of(repair)
                        .filter(any -> Arrays.stream(repair.rowUnits).allMatch(unit -> unit != 0)))
                .isPresent();
    }

    private static double[] units(Equations equations, double[] sizes, DoubleUnaryOperator share) {
        double[] terms = equations.terms(sizes);
        // An equation whose terms all but vanish would make its unknowns' units vanish too.
        double floor =
                Rounding.UNIT * Math.min(LARGEST, Arrays.stream(terms).max().orElse(0));
        double[] units = new double[sizes.length];
        for (int i = 0; i < terms.length; i++) {
            for (int k = 0; k < equations.columns()[i].length; k++) {
                int j = equations.columns()[i][k];
                double size = terms[i] > 0 ? terms[i] : floor > 0 ? floor : 1;
                double whole = size / Math.abs(equations.values()[i][k]);
                double unit = Math.min(
                        LARGEST,
                        Rounding.powerOfTwo(Math.max(sizes[j], share.applyAsDouble(sizes[j] / whole) * whole)));
                units[j] = units[j] == 0 ? unit : Math.min(units[j], unit);
            }
        }
        return units;
    }

    private <T> Optional<T> offer(Function<Repair, Optional<T>> proof) {
        if (!(clears(MODEST) || (gram.resolution() < MODEST && clears(gram.resolution())))) {
            return Optional.empty();
        }
        return proof.apply(this).or(() -> {
            double better = gram.estimate() / 4;
            boolean pays = better > 4 * least;
            if (pays && !clears(better)) {
                clears(least); // for its factor
                return Optional.empty();
            }
            return pays ? proof.apply(this) : Optional.empty();
        });
    }

    private boolean clears(double eigenvalue) {
        boolean holds = gram.exceeds(eigenvalue);
        least = holds ? eigenvalue : least;
        return holds;
    }

    /** Returns about the least change that removes a residual. Nothing rests on it. */
    double[] change(double[] residual) {
        double[] weights =
                gram.solve(Dense.vector(residual.length, i -> rowUnits[i] == 0 ? 0 : residual[i] / rowUnits[i]));
        double[] change = gram.combine(weights);
        Arrays.setAll(change, j -> units[j] * change[j]);
        return change;
    }

    /** Returns a bound on the length, in the units, of a change that removes any residual within these magnitudes. */
    double radius(double[] magnitudes) {
        double norm = Rounding.norm(Dense.vector(magnitudes.length, i -> Dense.ratio(magnitudes[i], rowUnits[i])));
        return Arrays.stream(magnitudes).allMatch(r -> r == 0) ? 0 : Rounding.up(Rounding.up(norm) / Math.sqrt(least));
    }

    /** Returns how far a change of that length can move a linear function. */
    double effect(double radius, double[] coefficients) {
        return radius == 0
                        || (radius < Double.MAX_VALUE
                                && Arrays.stream(coefficients).allMatch(c -> c == 0))
                ? 0
                : Rounding.up(radius
                        * Rounding.up(Rounding.norm(Dense.vector(units.length, j -> coefficients[j] * units[j]))));
    }
}

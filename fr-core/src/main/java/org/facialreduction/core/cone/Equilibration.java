package org.facialreduction.core.cone;

import java.util.Arrays;
import java.util.List;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/**
 * Units for the variables, by Ruiz's iteration: a diagonal D for which every row and every index of the DAᵢD has its
 * largest entry near 1. The solver's steps do not depend on them, but its first point is the identity in them.
 *
 * <p>An entry of b or C that stands far above the others is a loose bound, and counts as a part of its row or its index.
 * Its slack then starts at its own size, and the other variables need not, where they would lose their digits.
 */
public final class Equilibration {
    private static final int MOST_ROUNDS = 20;

    /** An entry of b or C is a loose bound if it is this many times the lower quartile. */
    private static final double LOOSE = 0x1p20;

    private final Layout layout;
    private final List<Sparse> rows;
    private final double[] d;

    /** By row and by index: the loose bound as a multiple of the usual size, or zero. */
    private final double[] rowBounds;

    private final double[] indexBounds;

    private Equilibration(Layout layout, List<Sparse> rows, double[] start) {
        this.layout = layout;
        this.rows = rows;
        d = start.clone();
        rowBounds = new double[rows.size()];
        indexBounds = new double[d.length];
    }

    /** Returns D by index, as powers of two. The indices of a curved cone of scalars share one, up to a rotated cone's boost. */
    public static double[] of(Layout layout, List<Sparse> rows, double[] b, Sparse c) {
        return from(Vectors.filled(layout.order(), 1), layout, rows, b, c);
    }

    /**
     * The same from other units than the problem's. The iteration has many fixed points, and stops at the first: indices that
     * lead one row stay negligible in all the others if they start so.
     */
    public static double[] from(double[] start, Layout layout, List<Sparse> rows, double[] b, Sparse c) {
        Equilibration units = new Equilibration(layout, rows, start);
        units.balance();
        if (units.findBounds(b, c)) {
            units.balance();
        }
        return units.d;
    }

    private boolean findBounds(double[] b, Sparse c) {
        double[] ratios = new double[b.length];
        Arrays.setAll(ratios, i -> rows.get(i).isZero() ? 0 : Math.abs(b[i]) / top(rows.get(i)));
        double usualB = usual(ratios);
        Arrays.setAll(rowBounds, i -> ratios[i] > LOOSE * usualB ? Math.abs(b[i]) / usualB : 0);
        Sparse scaled = apply(1, c, d);
        double[] costs = new double[c.size()];
        Arrays.setAll(costs, k -> Math.abs(scaled.value(k)));
        double usualC = usual(costs);
        for (int k = 0; k < costs.length; k++) {
            if (c.isOnDiagonal(k) && costs[k] > LOOSE * usualC) {
                indexBounds[c.row(k)] = Math.abs(c.value(k)) / usualC;
            }
        }
        return Vectors.maxAbs(rowBounds) + Vectors.maxAbs(indexBounds) > 0;
    }

    /** Returns the lower quartile of the sizes, without round-off, and without those huge ones that a gap sets apart, however many. */
    private static double usual(double[] sizes) {
        double[] sorted = Arrays.stream(sizes).filter(size -> size > 0).sorted().toArray();
        int end = Math.min(1, sorted.length);
        while (end < sorted.length
                && !(sorted[end - 1] > Tolerances.MEANT && sorted[end] > LOOSE * Math.max(1, sorted[end - 1]))) {
            end++;
        }
        int first = 0;
        while (first < end && sorted[first] <= Tolerances.CANCELLATION * sorted[end - 1]) {
            first++;
        }
        return first == end ? 1 : sorted[first + (end - first - 1) / 4];
    }

    private void balance() {
        boolean moved = true;
        for (int round = 0; round < MOST_ROUNDS && moved; round++) {
            double[] largest = largestByIndex();
            moved = false;
            for (int b = 0; b < layout.blockCount(); b++) {
                if (layout.block(b).hasOneUnit()) {
                    int from = layout.start(b);
                    int to = from + layout.size(b);
                    if (layout.block(b) instanceof Lorentz lorentz && lorentz.rotated()) {
                        moved |= boost(from, largest);
                    }
                    Arrays.fill(largest, from, to, Vectors.maxAbs(Arrays.copyOfRange(largest, from, to)));
                }
            }
            for (int i = 0; i < d.length; i++) {
                int exponent = largest[i] == 0 ? 0 : -Math.getExponent(largest[i]) / 2;
                d[i] = Math.scalb(d[i], exponent);
                moved |= exponent != 0;
            }
        }
    }

    /** Balances the pair of a rotated cone, 2pq ≥ ‖x‖², by the automorphism that keeps its product, and returns whether that moved. */
    private boolean boost(int p, double[] largest) {
        int exponent = largest[p] * largest[p + 1] == 0 ? 0 : Math.getExponent(largest[p] / largest[p + 1]) / 4;
        d[p] = Math.scalb(d[p], -exponent);
        d[p + 1] = Math.scalb(d[p + 1], exponent);
        return exponent != 0;
    }

    /** Returns, for each index, its largest entry beside the largest of that entry's row. */
    private double[] largestByIndex() {
        double[] largest = Vectors.times(indexBounds, Vectors.times(d, d));
        for (int r = 0; r < rows.size(); r++) {
            Sparse row = rows.get(r);
            double whole = Math.max(top(row), rowBounds[r]);
            for (int k = 0; k < row.size(); k++) {
                int i = row.row(k);
                int j = row.column(k);
                double size = Math.abs(row.value(k)) * d[i] * d[j];
                largest[i] = Math.max(largest[i], size / whole);
                largest[j] = Math.max(largest[j], size / whole);
            }
        }
        return largest;
    }

    private double top(Sparse row) {
        double top = 0;
        for (int k = 0; k < row.size(); k++) {
            top = Math.max(top, Math.abs(row.value(k)) * d[row.row(k)] * d[row.column(k)]);
        }
        return top;
    }

    /** Returns factor·DAD. */
    public static Sparse apply(double factor, Sparse a, double[] d) {
        long[] keys = new long[a.size()];
        double[] values = new double[keys.length];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = a.keyAt(k);
            values[k] = factor * a.value(k) * d[a.row(k)] * d[a.column(k)];
        }
        return new Sparse(keys, values);
    }
}

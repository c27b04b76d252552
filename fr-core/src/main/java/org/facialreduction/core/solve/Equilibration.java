package org.facialreduction.core.solve;

import java.util.Arrays;
import java.util.List;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Lorentz;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/**
 * Units for the variables, by Ruiz's iteration: a diagonal D for which every row and every index of the DAᵢD has its
 * largest entry near 1. The solver's steps do not depend on them, but its first point is the identity in them.
 */
final class Equilibration {
    private static final int MOST_ROUNDS = 12;

    private Equilibration() {}

    /** Returns D by index, as powers of two. The indices of a second-order cone share one. */
    static double[] of(Layout layout, List<Sparse> rows) {
        double[] d = Vectors.filled(layout.order(), 1);
        boolean moved = true;
        for (int round = 0; round < MOST_ROUNDS && moved; round++) {
            double[] largest = largestByIndex(rows, d);
            for (int b = 0; b < layout.blockCount(); b++) {
                if (layout.block(b) instanceof Lorentz) {
                    int from = layout.start(b);
                    int to = from + layout.size(b);
                    Arrays.fill(largest, from, to, Vectors.maxAbs(Arrays.copyOfRange(largest, from, to)));
                }
            }
            moved = false;
            for (int i = 0; i < d.length; i++) {
                int exponent = largest[i] == 0 ? 0 : -Math.getExponent(largest[i]) / 2;
                d[i] = Math.scalb(d[i], exponent);
                moved |= exponent != 0;
            }
        }
        return d;
    }

    /** Returns, for each index, its largest entry beside the largest of that entry's row. */
    private static double[] largestByIndex(List<Sparse> rows, double[] d) {
        double[] largest = new double[d.length];
        for (Sparse row : rows) {
            double top = 0;
            for (int k = 0; k < row.size(); k++) {
                top = Math.max(top, Math.abs(row.value(k)) * d[row.row(k)] * d[row.column(k)]);
            }
            for (int k = 0; k < row.size(); k++) {
                int i = row.row(k);
                int j = row.column(k);
                double share = Math.abs(row.value(k)) * d[i] * d[j] / top;
                if (share > Tolerances.DEPENDENT_IF_EXACT) { // round-off must not set a unit
                    largest[i] = Math.max(largest[i], share);
                    largest[j] = Math.max(largest[j], share);
                }
            }
        }
        return largest;
    }

    /** Returns factor·DAD. */
    static Sparse apply(double factor, Sparse a, double[] d) {
        long[] keys = new long[a.size()];
        double[] values = new double[keys.length];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = a.keyAt(k);
            values[k] = factor * a.value(k) * d[a.row(k)] * d[a.column(k)];
        }
        return new Sparse(keys, values);
    }
}

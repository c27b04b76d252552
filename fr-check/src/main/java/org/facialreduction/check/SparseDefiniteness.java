package org.facialreduction.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.TooLargeException;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** Tells whether symmetric matrices of one sparse pattern are positive definite, in the memory of their Cholesky factor. */
public final class SparseDefiniteness {
    /** The first guess at a row sum of |L||L|ᵀ, in roots of the length of L's longest row. */
    private static final double GUESS = 32;

    private final Tools tools;
    private final int order;
    private final int[] rows;
    private final int[] columns;
    private @Nullable SparseCholesky sparse;
    private boolean ordered;

    /** Takes the places of the entries in one triangle, each once. The whole diagonal comes first, in order. */
    public SparseDefiniteness(Tools tools, int order, int[] rows, int[] columns) {
        this.tools = tools;
        this.order = order;
        this.rows = rows;
        this.columns = columns;
    }

    /** Returns whether the matrix with these entries has a factor in double precision, which proves nothing. */
    public boolean seems(double[] entries) {
        if (isDominant(entries)) {
            return true;
        }
        SparseCholesky factor = sparse();
        return factor != null
                ? factorises(factor, entries, new double[order])
                : tools.backend().factorInPlace(dense(entries));
    }

    /**
     * Returns true only if it is definite: less a diagonal shift it has a factor, whose error is below that shift. Its diagonal is
     * from 1 to 4, and may be off by a rounding.
     */
    boolean isShown(double[] entries) {
        if (isDominant(entries)) {
            return true;
        }
        SparseCholesky factor = sparse();
        if (factor == null) {
            return RoundedDefiniteness.isShown(tools.backend(), dense(entries));
        }
        double guess = Rounding.ofProducts(factor.longestRow()) * GUESS * Math.sqrt(factor.longestRow());
        double[] shifts = Dense.vector(order, i -> guess);
        for (int round = 0; round < 2 && factorises(factor, entries, shifts); round++) {
            double[] errors = factor.errors();
            Arrays.setAll(errors, i -> errors[i] + 16 * Rounding.UNIT); // the diagonal's own rounding, and the shift's
            if (IntStream.range(0, order).allMatch(i -> errors[i] < shifts[i])) {
                return true;
            }
            Arrays.setAll(shifts, i -> 1.25 * errors[i]);
        }
        return false;
    }

    /** Gershgorin's theorem needs no factor. */
    private boolean isDominant(double[] entries) {
        double[] sums = new double[order];
        for (int e = order; e < entries.length; e++) {
            sums[rows[e]] += Math.abs(entries[e]);
            sums[columns[e]] += Math.abs(entries[e]);
        }
        return IntStream.range(0, order).allMatch(i -> entries[i] > Rounding.up(sums[i]));
    }

    private @Nullable SparseCholesky sparse() {
        if (!ordered) {
            List<int[]> pairs = IntStream.range(order, rows.length)
                    .mapToObj(e -> new int[] {rows[e], columns[e]})
                    .toList();
            sparse = SparseCholesky.of(tools, order, pairs).orElse(null);
            ordered = true;
        }
        return sparse;
    }

    private boolean factorises(SparseCholesky factor, double[] entries, double[] shifts) {
        factor.clear();
        for (int e = 0; e < entries.length; e++) {
            factor.add(rows[e], columns[e], e < order ? entries[e] - shifts[e] : entries[e]);
        }
        return factor.factor((node, pivot) -> pivot > 0 ? pivot : Double.NaN);
    }

    private Matrix dense(double[] entries) {
        double bytes = 3.0 * Double.BYTES * order * order;
        if (bytes > Runtime.getRuntime().maxMemory() || (long) order * order > Integer.MAX_VALUE - order) {
            throw new TooLargeException("the Cholesky factor that would prove a matrix of order " + order
                    + " definite is too dense for memory, at up to " + (long) (bytes / (1 << 20)) + " MB");
        }
        Matrix lower = Matrix.zeros(order, order);
        for (int e = 0; e < entries.length; e++) {
            lower.set(Math.max(rows[e], columns[e]), Math.min(rows[e], columns[e]), entries[e]);
        }
        return lower;
    }
}

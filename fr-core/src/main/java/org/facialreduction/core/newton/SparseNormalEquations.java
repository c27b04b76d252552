package org.facialreduction.core.newton;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.SparseCholesky;
import org.facialreduction.core.sparse.Tolerances;

/**
 * The normal equations as a sparse matrix and a few wide terms of rank one: dense columns and large second-order cones,
 * which would fill it. Those update the factorisation in product form, which stays stable where the sparse part alone
 * is singular (Goldfarb and Scheinberg, 2004).
 */
final class SparseNormalEquations implements NormalEquations {
    /** A pivot below this share of its row's size is rounding error. */
    private static final double LOST = 1e-15;

    /** Such a pivot is raised to this share, which makes its column harmless. Refinement makes up for the change. */
    private static final double RAISED = 1e-11;

    /** A row whose own entries are all zero gets this share of what the caller adds to it later. */
    private static final double EMPTY = 1e-30;

    private final int wide;
    private final int order;
    private final SparseCholesky cholesky;
    private final List<Update> updates = new ArrayList<>();
    private double[] pivots = new double[0];

    /** A wide term sign·vvᵀ, and after the factorisation its factor I + strictly lower part of pβᵀ, with p in v's place. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Update(double sign, double[] p, double[] beta) {
        void solve(double[] x) {
            double sum = 0;
            for (int i = 0; i < x.length; i++) {
                x[i] -= p[i] * sum;
                sum += beta[i] * x[i];
            }
        }

        void solveTransposed(double[] x) {
            double sum = 0;
            for (int i = x.length - 1; i >= 0; i--) {
                x[i] -= beta[i] * sum;
                sum += p[i] * x[i];
            }
        }
    }

    private SparseNormalEquations(int order, int wide, SparseCholesky cholesky) {
        this.order = order;
        this.wide = wide;
        this.cholesky = cholesky;
    }

    static Optional<NormalEquations> ifCheaper(Kernels kernels, int order, PartRows[] parts) {
        int wide = SparseCholesky.wide(order);
        List<int[]> cliques = new ArrayList<>();
        double wideTerms = 0;
        for (PartRows part : parts) {
            wideTerms += part.couple(wide, cliques);
        }
        double productForm = 2 * wideTerms * wideTerms * order;
        return SparseCholesky.ifCheaper(kernels, order, cliques, productForm)
                .map(cholesky -> new SparseNormalEquations(order, wide, cholesky));
    }

    @Override
    public void clear() {
        cholesky.clear();
        updates.clear();
    }

    @Override
    public void addColumn(int[] rows, int first, double[] values) {
        for (int k = first; k < rows.length; k++) {
            cholesky.add(rows[k], rows[first], values[k]);
        }
    }

    @Override
    public void addSquares(int[] rows, double[]... vectors) {
        if (rows.length <= wide) {
            addByColumns(rows, vectors);
            return;
        }
        for (double[] values : vectors) {
            keep(1, rows, values);
        }
    }

    @Override
    public void subtractSquare(int[] rows, double[] values) {
        if (rows.length > wide) {
            keep(-1, rows, values);
            return;
        }
        for (int j = 0; j < rows.length; j++) {
            if (values[j] != 0) {
                addColumn(rows, j, Vectors.scaled(-values[j], values));
            }
        }
    }

    private void keep(double sign, int[] rows, double[] values) {
        double[] v = new double[order];
        for (int k = 0; k < rows.length; k++) {
            v[rows[k]] = values[k];
        }
        updates.add(new Update(sign, cholesky.permute(v), new double[order]));
    }

    @Override
    public double factor() {
        updates.sort(Comparator.comparingDouble(update -> -update.sign));
        double[] given = cholesky.diagonal();
        double[] diagonal = given.clone();
        for (Update update : updates) {
            for (int i = 0; i < order && update.sign > 0; i++) {
                diagonal[i] += update.p[i] * update.p[i];
            }
        }
        pivots = cholesky.factor((j, pivot) -> sound(pivot, given[j], diagonal[j]));
        for (int u = 0; u < updates.size(); u++) {
            Update update = updates.get(u);
            cholesky.solveLower(update.p);
            for (Update earlier : updates.subList(0, u)) {
                earlier.solve(update.p);
            }
            absorb(update);
        }
        double least = 1;
        for (int i = 0; i < order; i++) {
            least = Math.min(least, pivots[i] / diagonal[i]);
        }
        return least;
    }

    /** Returns a positive pivot, for a row with these diagonal entries without and with the wide terms. */
    private static double sound(double pivot, double own, double whole) {
        if (pivot > LOST * own) {
            return pivot + LOST * own;
        }
        return own > 0 ? RAISED * own : whole > 0 ? EMPTY * whole : 1;
    }

    /** Factorises D + sign·ppᵀ. A subtraction stops short of what rounding has left of a pivot. */
    private void absorb(Update update) {
        double t = update.sign;
        for (int i = 0; i < order; i++) {
            double p = update.p[i];
            double next = t + p * p / pivots[i];
            next = update.sign > 0 ? next : Math.min(next, -Tolerances.CANCELLATION);
            update.beta[i] = p / (pivots[i] * next);
            pivots[i] *= next / t;
            t = next;
        }
    }

    @Override
    public double[] solve(double[] rightHandSide) {
        double[] x = cholesky.permute(rightHandSide);
        cholesky.solveLower(x);
        for (Update update : updates) {
            update.solve(x);
        }
        for (int i = 0; i < order; i++) {
            x[i] /= pivots[i];
        }
        for (int u = updates.size() - 1; u >= 0; u--) {
            updates.get(u).solveTransposed(x);
        }
        cholesky.solveUpper(x);
        return cholesky.unpermute(x);
    }
}

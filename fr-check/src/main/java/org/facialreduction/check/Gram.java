package org.facialreduction.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * The Gram matrix G = EEᵀ of rows whose norm is about 1. It proves lower bounds on its least eigenvalue, by Cholesky's
 * factorisation of G less a shift that covers every rounding error (Rump, <i>Verification of positive definiteness</i>, 2006).
 *
 * <p>A sparse factor leaves the dense columns B out of the sum, and is that of K = [G − BBᵀ, B; Bᵀ, −I]. G is its Schur
 * complement, and so positive definite if K has as many positive eigenvalues as G has rows.
 */
final class Gram {
    /** Up to this order a dense factor costs less than an ordering. */
    private static final int SMALL = 100;

    /** A column with an entry in one of so many rows is multiplied sooner by the backend, in panels of so many. */
    private static final int DENSE_IF_ONE_IN = 12;

    private static final int PANEL = 512;

    /** The steps of inverse iteration, which give the least eigenvalue within a small factor. */
    private static final int ITERATIONS = 4;

    /** A solve ends when it has shrunk the residual by this factor, or after so many steps. */
    private static final double GAIN = 1e-6;

    private static final int MOST_ITERATIONS = 12;

    /** What the borders' diagonal is lowered by, to cover their errors.  */
    private static final double LOWERED = 0x1p-6;

    /** A sparse factor's errors are measured. They are expected within those of a matrix with this trace, or this share of the bound. */
    private static final double USUAL_TRACE = 256;

    private static final double SHARE = 0x1p-6;

    private final Tools tools;
    private final Equations rows;
    private final Equations columns;
    private final @Nullable SparseCholesky sparse;
    private final int wide;
    private final int longestSum;
    private final double trace;

    /** A bound on the norm of G less the Gram matrix of the numbers that the rows stand for. */
    private final double error;

    private UnaryOperator<double[]> inverse = UnaryOperator.identity();
    private double shift;

    /** Takes rows of which an empty one counts as a unit vector of its own. */
    Gram(Tools tools, Equations rows) {
        this.tools = tools;
        this.rows = rows;
        columns = rows.transpose();
        int longest = 0;
        double squares = 0;
        for (double[] row : rows.values()) {
            longest = Math.max(longest, row.length);
            squares += row.length == 0 ? 1 : Math.pow(Rounding.norm(row), 2);
        }
        trace = Rounding.up(squares);
        error = Rounding.ofProducts(longest + 2) * Math.min(trace, largestRowSum());
        int m = rows.count();
        List<int[]> terms = Arrays.asList(columns.columns());
        Optional<Tools.Order> order = terms.stream().allMatch(term -> term.length <= 1)
                ? Optional.of(new Tools.Order(1, IntStream.range(0, m).toArray()))
                : m <= SMALL ? Optional.empty() : tools.ordering().of(m, List.of(), terms);
        wide = order.map(Tools.Order::wide).orElse(m);
        sparse = order.map(found -> new SparseCholesky(tools, Sparsity.of(m, List.of(), terms, wide), found.sequence()))
                .orElse(null);
        longestSum = sparse != null ? sparse.longestRow() : m;
    }

    /** Returns that of |E||E|ᵀ, which bounds its norm. */
    private double largestRowSum() {
        double[] ones = Dense.vector(rows.count(), i -> 1);
        return Rounding.up(Arrays.stream(rows.terms(columns.terms(ones))).max().orElse(0));
    }

    /** Returns the least bound that is worth a try: one no larger than the errors. */
    double resolution() {
        return error + Rounding.ofProducts(longestSum) * (sparse != null ? Math.min(trace, USUAL_TRACE) : trace);
    }

    /** Returns true only if every eigenvalue is above a bound. The factor stays for {@link #solve}, until the next try. */
    boolean exceeds(double bound) {
        double ample = ampleShift(bound);
        shift = sparse != null ? Math.min(ample, Rounding.up(bound + Math.max(resolution(), SHARE * bound))) : ample;
        return sparse != null ? factorSparsely(sparse, bound) : factorDensely();
    }

    /** Returns the shift that covers all errors of a factor without borders, which the trace bounds in advance. */
    private double ampleShift(double bound) {
        return Rounding.up(bound + error + Rounding.ofProducts(longestSum) * trace);
    }

    /** With borders, pivots of either sign may come at any node, and only their count matters. */
    private boolean factorSparsely(SparseCholesky factor, double bound) {
        int m = rows.count();
        int borders = sumUp(factor);
        int[] negative = {0};
        boolean regular = factor.factor(
                (node, pivot) -> pivot == 0 || (pivot < 0 && ++negative[0] > borders) ? Double.NaN : pivot);
        inverse = factor::solve;
        if (!regular || (borders == 0 && shift >= ampleShift(bound))) {
            return regular;
        }
        double[] errors = factor.errors();
        return IntStream.range(0, errors.length)
                .allMatch(i -> i < m ? Rounding.up(errors[i] + error + bound) <= shift : errors[i] <= LOWERED);
    }

    /** Writes K less the shift, and returns the number of its borders. */
    private int sumUp(SparseCholesky factor) {
        int m = rows.count();
        int border = m;
        factor.clear();
        for (int c = 0; c < columns.count(); c++) {
            int[] at = columns.columns()[c];
            double[] values = columns.values()[c];
            if (at.length > wide) {
                for (int p = 0; p < at.length; p++) {
                    factor.add(at[p], border, values[p]);
                }
                factor.add(border, border++, -1 - LOWERED);
                continue;
            }
            for (int p = 0; p < at.length; p++) {
                for (int q = p; q < at.length; q++) {
                    factor.add(at[p], at[q], values[p] * values[q]);
                }
            }
        }
        for (int i = 0; i < m; i++) {
            factor.add(i, i, (rows.columns()[i].length == 0 ? 1 : 0) - shift);
        }
        return border - m;
    }

    /** Returns about G⁻¹r, if the last bound held. Conjugate gradients make up for the factor's shift. */
    double[] solve(double[] r) {
        int m = r.length;
        double[] x = new double[m];
        double norm = Rounding.norm(r);
        double[] residual = Dense.vector(m, i -> r[i] / norm); // so that no square underflows
        double[] direction = new double[m];
        double last = 1;
        for (int k = 0; k < MOST_ITERATIONS && Rounding.norm(residual) > GAIN; k++) {
            double[] next = inverse.apply(residual);
            double size = Dense.dot(residual, 0, next, 0, m);
            for (int i = 0; i < m; i++) {
                direction[i] = next[i] + size / last * direction[i];
            }
            double[] image = rows.times(combine(direction));
            double step = size / Dense.dot(direction, 0, image, 0, m);
            if (!Double.isFinite(step)) {
                break;
            }
            for (int i = 0; i < m; i++) {
                x[i] += norm * step * direction[i];
                residual[i] -= step * image[i];
            }
            last = size;
        }
        return x;
    }

    /** Returns Eᵀw. */
    double[] combine(double[] weights) {
        return columns.times(weights);
    }

    /** Returns about the least eigenvalue, after a bound has held. */
    double estimate() {
        double[] v = new Random(1).doubles(rows.count(), -1, 1).toArray();
        double growth = Rounding.norm(v);
        for (int k = 0; k < ITERATIONS; k++) {
            for (int i = 0; i < v.length; i++) {
                v[i] /= growth;
            }
            v = inverse.apply(v);
            growth = Rounding.norm(v);
        }
        return shift + 1 / growth;
    }

    private boolean factorDensely() {
        int m = rows.count();
        if (3.0 * Double.BYTES * m * m > Runtime.getRuntime().maxMemory() || (long) m * m > Integer.MAX_VALUE - m) {
            return false;
        }
        Matrix g = lowerTriangle();
        for (int i = 0; i < m; i++) {
            g.set(i, i, (rows.columns()[i].length == 0 ? 1 : g.get(i, i)) - shift);
        }
        tools.checkpoint().run();
        inverse = r -> substitute(g, r.clone());
        return tools.backend().factorInPlace(g);
    }

    private Matrix lowerTriangle() {
        int m = rows.count();
        Matrix g = Matrix.zeros(m, m);
        double[] sums = g.data();
        List<Integer> full = new ArrayList<>();
        for (int c = 0; c < columns.count(); c++) {
            int[] at = columns.columns()[c];
            double[] values = columns.values()[c];
            if (m > SMALL && DENSE_IF_ONE_IN * at.length > m) {
                full.add(c);
                continue;
            }
            for (int p = 0; p < at.length; p++) {
                for (int q = p; q < at.length; q++) {
                    sums[at[q] + at[p] * m] += values[p] * values[q];
                }
            }
        }
        for (int from = 0; from < full.size(); from += PANEL) {
            tools.checkpoint().run();
            addPanel(full.subList(from, Math.min(full.size(), from + PANEL)), sums);
        }
        return g;
    }

    private void addPanel(List<Integer> full, double[] sums) {
        Matrix panel = Matrix.zeros(full.size(), rows.count());
        for (int p = 0; p < full.size(); p++) {
            int[] at = columns.columns()[full.get(p)];
            double[] values = columns.values()[full.get(p)];
            for (int k = 0; k < at.length; k++) {
                panel.set(p, at[k], values[k]);
            }
        }
        Matrix product = Matrix.zeros(rows.count(), rows.count());
        tools.backend().gram(panel, product);
        double[] terms = product.data();
        for (int k = 0; k < sums.length; k++) {
            sums[k] += terms[k];
        }
    }

    private static double[] substitute(Matrix factor, double[] x) {
        int m = x.length;
        double[] l = factor.data();
        for (int j = 0; j < m; j++) {
            x[j] /= l[j + j * m];
            for (int i = j + 1; i < m; i++) {
                x[i] -= l[i + j * m] * x[j];
            }
        }
        for (int j = m - 1; j >= 0; j--) {
            for (int i = j + 1; i < m; i++) {
                x[j] -= l[i + j * m] * x[i];
            }
            x[j] /= l[j + j * m];
        }
        return x;
    }
}

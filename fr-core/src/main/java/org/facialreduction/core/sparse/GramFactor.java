package org.facialreduction.core.sparse;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.PivotedCholesky;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/**
 * The rows that their Gram matrix shows to be independent, and its factorisation on them.
 *
 * @param rows those that the matrix was formed of, which may leave out some columns
 * @param others the rows that it cannot tell from dependent ones
 * @param inverse solves its equations, in the order of the pivots
 * @param clearance the least distance of a pivot from the span of those before
 */
@SuppressWarnings("ArrayRecordComponent")
record GramFactor(IndexedRows rows, int[] pivots, int[] others, UnaryOperator<double[]> inverse, double clearance) {
    /** Squared distance from the span down to which the Gram matrix is trusted; refinement then gains 6 digits. */
    static final double RESOLVED = 1e-10;

    /** With no eigenvalue of the Gram matrix below this, all rows are independent and nothing needs choosing. */
    static final double REGULAR = 1e-7;

    /** A sparser row is preferred while its squared distance from the span is this share of the largest. */
    private static final double PIVOT_SHARE = 0.05;

    /** Factorises the dense matrix of some rows, with pivoting if need be. The first are preferred. */
    static GramFactor dense(Kernels kernels, IndexedRows rows, int[] order) {
        kernels.beforeCholesky(order.length);
        Matrix gram = rows.gram(kernels, order);
        Optional<GramFactor> plain = kernels.backend()
                .cholesky(gram)
                .map(lower -> of(rows, order, new int[0], lower))
                .filter(factor -> Vectors.norm(factor.weakest()) < 1 / REGULAR);
        if (plain.isPresent()) {
            return plain.get();
        }
        PivotedCholesky cholesky =
                PivotedCholesky.of(kernels, gram, Vectors.range(0, order.length), PIVOT_SHARE, RESOLVED);
        return of(
                rows,
                Arrays.stream(cholesky.pivots()).map(k -> order[k]).toArray(),
                Arrays.stream(cholesky.others()).map(k -> order[k]).toArray(),
                cholesky.rows(cholesky.pivots()));
    }

    private static GramFactor of(IndexedRows rows, int[] pivots, int[] others, Matrix lower) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < pivots.length; k++) {
            least = Math.min(least, lower.get(k, k));
        }
        return new GramFactor(rows, pivots, others, b -> Matrices.solveCholesky(lower, b), least);
    }

    /**
     * Returns the pivots' combination that is nearest to vanishing, with a norm of about one over its eigenvalue. Without
     * pivoting the diagonal proves nothing, so this is by inverse iteration.
     */
    double[] weakest() {
        return Vectors.inverseIteration(pivots.length, inverse);
    }

    /** Returns the pivots' weights in the projection of a vector on their span. */
    double[] weightsIn(double[] vector) {
        double[] products = new double[pivots.length];
        Arrays.setAll(products, k -> rows.dot(pivots[k], vector));
        return inverse.apply(products);
    }
}

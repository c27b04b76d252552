package org.facialreduction.core.newton;

import java.util.Optional;
import org.facialreduction.core.dense.Kernels;

/**
 * The Schur complement ÃÃᵀ of one subspace: a place to sum it up, and then its factorisation. One instance serves
 * each scaling in turn, since touching fresh memory of that size costs as much as the sum.
 */
sealed interface NormalEquations permits DenseNormalEquations, SparseNormalEquations {
    /** Below this order a dense factorisation costs less than the search for a sparse one. */
    int SMALL = 200;

    /** In a regular matrix no pivot is this small beside its diagonal entry. */
    double DEPENDENT = 1e-11;

    /** Returns what the least ratio of a pivot to its diagonal entry says of the rows' distance from dependence. */
    default double clearance() {
        double leastPivot = leastPivot();
        return leastPivot > DEPENDENT ? Math.sqrt(leastPivot) : 0;
    }

    /** Returns the sparse kind, if the pattern of the rows repays it. */
    static Optional<NormalEquations> sparse(Kernels kernels, int order, PartRows[] parts) {
        return order < SMALL ? Optional.empty() : SparseNormalEquations.ifCheaper(kernels, order, parts);
    }

    static NormalEquations dense(Kernels kernels, int order, PartRows[] parts) {
        return new DenseNormalEquations(kernels, order, order < SMALL ? new int[0] : longest(parts));
    }

    private static int[] longest(PartRows[] parts) {
        int[] longest = new int[0];
        for (PartRows part : parts) {
            longest = part instanceof MatrixRows && part.rowOf.length > longest.length ? part.rowOf : longest;
        }
        return longest;
    }

    /** Starts a new sum. */
    void clear();

    /** Adds the values from {@code first} on to the entries (rows[k], rows[first]), and so to their mirror images. Several threads may do so at once, for different entries. */
    void addColumn(int[] rows, int first, double[] values);

    /** Adds vvᵀ for each vector, which has its values in these ascending rows. It takes over the vectors. */
    void addSquares(int[] rows, double[]... vectors);

    /** Subtracts such a term, which the others outweigh. */
    void subtractSquare(int[] rows, double[] values);

    /**
     * Factorises the sum, with its diagonal raised a little. That damps the directions lost in rounding, and no others.
     *
     * @throws ArithmeticException if no small shift makes it positive definite
     */
    void factor();

    /** Returns the least ratio of a pivot to its diagonal entry, or a like measure, which is near rounding level if the rows are dependent. */
    double leastPivot();

    /** Returns about how many times the errors in the factor exceed those of Cholesky's. */
    default double growth() {
        return 1;
    }

    double[] solve(double[] rightHandSide);
}

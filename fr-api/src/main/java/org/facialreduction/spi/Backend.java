package org.facialreduction.spi;

import java.util.Arrays;
import java.util.Optional;

/**
 * The dense kernels in which all of fr's cubic work happens.
 *
 * <p>The contract, which {@code fr-conformance} tests:
 *
 * <ul>
 *   <li>Every operation is backward stable in double precision, at any scale between 1e-100 and 1e100.
 *   <li>With γ = 2⁻⁵²(n + 2), a product of inner size n is within γ|A||B| entry by entry, and Cholesky's factor has
 *       |A − LLᵀ| ≤ γ|L||Lᵀ|. Any order of summing meets that. The checker's proofs rest on it.
 *   <li>No argument is changed, other than a {@code result} or in place, and nothing returned shares memory with an argument.
 *   <li>Empty matrices are valid. Shapes that do not fit throw {@link IllegalArgumentException}.
 *   <li>Symmetric arguments come with both triangles filled.
 *   <li>A factorisation of a matrix with a NaN or an infinity fails, and never hangs: {@link #cholesky} returns
 *       nothing and the others throw {@link ArithmeticException}, as they do when they cannot converge.
 *   <li>On an interrupted thread an operation finishes or throws {@link java.util.concurrent.CancellationException},
 *       and leaves the flag set.
 *   <li>One instance serves any number of threads at once.
 * </ul>
 *
 * <p>A method that a later release adds comes with a default.
 */
public interface Backend {
    /** Whether an operand is used as it is or transposed. */
    enum Form {
        /** The matrix itself. */
        PLAIN,
        /** Its transpose. */
        TRANSPOSED
    }

    /**
     * A = QR for an m × n matrix with m ≥ n.
     *
     * @param q m × n, with orthonormal columns even where A is rank deficient
     * @param r n × n, upper triangular
     */
    record Qr(Matrix q, Matrix r) {}

    /**
     * A = Q diag(values) Qᵀ.
     *
     * @param values the eigenvalues, descending
     * @param vectors Q: the orthonormal eigenvectors, as columns in the same order
     */
    @SuppressWarnings("ArrayRecordComponent") // a result that its caller owns
    record Eigen(double[] values, Matrix vectors) {}

    /**
     * A = U diag(values) Vᵀ for an m × n matrix, with k = min(m, n).
     *
     * @param u m × k, with orthonormal columns
     * @param values the k singular values, descending
     * @param v n × k, with orthonormal columns
     */
    @SuppressWarnings("ArrayRecordComponent") // a result that its caller owns
    record Svd(Matrix u, double[] values, Matrix v) {}

    /**
     * Returns {@code kernels} behind the parts of the contract that are the same for every library. The kernels see only
     * shapes that fit and are not empty, and factorise only finite matrices; {@link #svd} sees none with more columns
     * than rows. They may return eigenvalues and singular values in any order, and {@link #gram}, {@link #multiplySymmetric} and {@link #invertFactored} need only fill the lower
     * triangle. If one of those two decompositions throws {@link ArithmeticException} or returns vectors that are not
     * of unit length, it is tried once more on a rotated matrix.
     */
    static Backend guarded(Backend kernels) {
        return new GuardedBackend(kernels);
    }

    /** Returns the id of the provider that made this backend. */
    String id();

    /** Overwrites {@code result}, which is neither operand, with the product of a and b in the given forms. */
    void multiply(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result);

    /**
     * The same as {@link #multiply}, for a product that is symmetric up to rounding; the result is exactly so. Override
     * it to form one triangle only.
     */
    default void multiplySymmetric(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        multiply(a, formOfA, b, formOfB, result);
        result.mirrorLowerTriangle();
    }

    /** Overwrites {@code result} with AᵀA, exactly symmetric. */
    void gram(Matrix a, Matrix result);

    /** Returns the lower triangular L with LLᵀ = A, or nothing if A is not numerically positive definite. */
    Optional<Matrix> cholesky(Matrix a);

    /**
     * Overwrites the lower triangle of a symmetric matrix, of which it reads no more, with its Cholesky factor. If the
     * matrix is not numerically positive definite it returns false, and leaves that triangle as it was. Either way the
     * rest may be overwritten. Override it where that saves copies: this is the largest matrix that fr holds.
     * So that it is read only once, {@link #guarded} leaves a NaN or an infinity below the diagonal to such a method.
     */
    default boolean factorInPlace(Matrix a) {
        a.mirrorLowerTriangle();
        Optional<Matrix> lower = Double.isFinite(Spectra.largest(a.data())) ? cholesky(a) : Optional.empty();
        lower.ifPresent(factor -> System.arraycopy(factor.data(), 0, a.data(), 0, a.data().length));
        return lower.isPresent();
    }

    /**
     * Overwrites {@code result} with (LLᵀ)⁻¹, exactly symmetric, for the L that {@link #factorInPlace} has left in the lower
     * triangle of another matrix. Override it where the library does that in one call.
     */
    default void invertFactored(Matrix factored, Matrix result) {
        Matrix lower = factored.copy();
        for (int j = 1, n = lower.rows(); j < n; j++) {
            Arrays.fill(lower.data(), j * n, j * n + j, 0);
        }
        gram(solveTriangular(lower, Form.PLAIN, Matrix.identity(lower.rows())), result);
    }

    /** Returns X with LX = B or LᵀX = B, for a lower triangular, non-singular L that has zeros above its diagonal. */
    Matrix solveTriangular(Matrix lower, Form form, Matrix b);

    /** Returns the thin QR factorisation, without pivoting, of a matrix with at least as many rows as columns. */
    Qr qr(Matrix a);

    /** Returns the eigendecomposition of a symmetric matrix. */
    Eigen eigen(Matrix a);

    /** Returns the eigenvalues of a symmetric matrix, descending. Override it where that is cheaper alone. */
    default double[] eigenvalues(Matrix a) {
        return eigen(a).values();
    }

    /**
     * Returns the positive eigenvalues of a symmetric matrix, descending, and their vectors. It is called where they are
     * few; override it where that is cheaper than finding all.
     */
    default Eigen positiveEigen(Matrix a) {
        return Spectra.positive(eigen(a));
    }

    /** Returns the thin singular value decomposition of a matrix of any shape. */
    Svd svd(Matrix a);
}

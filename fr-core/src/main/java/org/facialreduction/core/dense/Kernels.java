package org.facialreduction.core.dense;

import java.time.Duration;
import java.util.Optional;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** A backend's operations as expressions: each method returns a new result and leaves its arguments alone. */
public final class Kernels {
    /** A matrix with at most one non-zero in this many entries multiplies sooner by plain loops than by the backend. */
    public static final int SPARSE_IF_ONE_IN = 40;

    private final Backend backend;
    private final Deadline deadline;
    private final Pace pace = new Pace();

    public Kernels(Backend backend) {
        this(backend, new Deadline(Optional.empty()));
    }

    public Kernels(Backend backend, Deadline deadline) {
        this.backend = backend;
        this.deadline = deadline;
    }

    /** Lets a long loop be stopped, where the deadline {@linkplain Deadline#binding binds}. */
    public void checkpoint() {
        deadline.requireOfKernel(() -> Duration.ZERO);
    }

    /** The same, and also if a dense Cholesky factorisation of this order could not end in time. */
    public void beforeCholesky(int order) {
        deadline.requireOfKernel(() -> timeOfCholesky(order));
    }

    public Backend backend() {
        return backend;
    }

    /** Returns about the least time that a dense Cholesky factorisation of this order takes. */
    public Duration timeOfCholesky(int order) {
        return pace.ofCholesky(this, order);
    }

    /** Returns AB. */
    public Matrix times(Matrix a, Matrix b) {
        Matrix result = Matrix.zeros(a.rows(), b.columns());
        backend.multiply(a, Backend.Form.PLAIN, b, Backend.Form.PLAIN, result);
        return result;
    }

    /** Returns AᵀB. */
    public Matrix transposeTimes(Matrix a, Matrix b) {
        Matrix result = Matrix.zeros(a.columns(), b.columns());
        backend.multiply(a, Backend.Form.TRANSPOSED, b, Backend.Form.PLAIN, result);
        return result;
    }

    /** Returns ABᵀ. */
    public Matrix timesTranspose(Matrix a, Matrix b) {
        Matrix result = Matrix.zeros(a.rows(), b.rows());
        backend.multiply(a, Backend.Form.PLAIN, b, Backend.Form.TRANSPOSED, result);
        return result;
    }

    /** Returns AᵀA. */
    public Matrix gram(Matrix a) {
        Matrix result = Matrix.zeros(a.columns(), a.columns());
        backend.gram(a, result);
        return result;
    }

    /** Returns AS for a symmetric S, which may well be sparse. */
    public Matrix timesSymmetric(Matrix a, Matrix s) {
        if (!isSparse(s)) {
            return times(a, s);
        }
        int n = s.rows();
        int height = a.rows();
        double[] entries = s.data();
        Matrix result = Matrix.zeros(height, n);
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                if (entries[i + j * n] != 0) {
                    Vectors.addScaled(result.data(), j * height, entries[i + j * n], a.data(), i * height, height);
                }
            }
        }
        return result;
    }

    private static boolean isSparse(Matrix s) {
        double[] entries = s.data();
        int allowance = entries.length / SPARSE_IF_ONE_IN;
        for (int k = 0; k < entries.length && allowance >= 0; k++) {
            allowance -= entries[k] == 0 ? 0 : 1;
        }
        return allowance >= 0;
    }

    /** Returns ABᵀ, which is known to be symmetric, exactly so. */
    public Matrix outer(Matrix a, Matrix b) {
        return symmetric(a, Backend.Form.PLAIN, b, Backend.Form.TRANSPOSED, a.rows());
    }

    private Matrix symmetric(Matrix a, Backend.Form formOfA, Matrix b, Backend.Form formOfB, int order) {
        Matrix result = Matrix.zeros(order, order);
        backend.multiplySymmetric(a, formOfA, b, formOfB, result);
        return result;
    }

    /** Returns VᵀSV for a symmetric S, exactly symmetric. */
    public Matrix compress(Matrix s, Matrix v) {
        return isSparse(s)
                ? symmetric(timesSymmetric(v.transpose(), s), Backend.Form.PLAIN, v, Backend.Form.PLAIN, v.columns())
                : symmetric(v, Backend.Form.TRANSPOSED, times(s, v), Backend.Form.PLAIN, v.columns());
    }

    /** Returns VSVᵀ for a symmetric S, exactly symmetric. */
    public Matrix expand(Matrix s, Matrix v) {
        return outer(timesSymmetric(v, s), v);
    }

    /** Returns whether S − shift·I is numerically positive definite. */
    public boolean exceeds(Matrix s, double shift) {
        return backend.cholesky(shift == 0 ? s : Matrices.addToDiagonal(s.copy(), -shift))
                .isPresent();
    }
}

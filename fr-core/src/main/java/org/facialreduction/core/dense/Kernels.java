package org.facialreduction.core.dense;

import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** A backend's operations as expressions: each method returns a new result and leaves its arguments alone. */
public final class Kernels {
    private final Backend backend;

    public Kernels(Backend backend) {
        this.backend = backend;
    }

    public Backend backend() {
        return backend;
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

    /** Returns VᵀSV for a symmetric S, exactly symmetric. */
    public Matrix compress(Matrix s, Matrix v) {
        return Matrices.symmetrize(transposeTimes(v, times(s, v)));
    }

    /** Returns VSVᵀ for a symmetric S, exactly symmetric. */
    public Matrix expand(Matrix s, Matrix v) {
        return Matrices.symmetrize(timesTranspose(times(v, s), v));
    }

    /** Returns whether S − shift·I is numerically positive definite. */
    public boolean exceeds(Matrix s, double shift) {
        return backend.cholesky(shift == 0 ? s : Matrices.addToDiagonal(s.copy(), -shift))
                .isPresent();
    }
}

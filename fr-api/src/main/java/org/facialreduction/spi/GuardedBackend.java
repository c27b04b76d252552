package org.facialreduction.spi;

import java.util.Arrays;
import java.util.Optional;

/** Shapes, empty and non-finite matrices, and symmetry: see {@link Backend#guarded}. */
final class GuardedBackend implements Backend {
    private final Backend kernels;
    private final Spectra spectra;

    GuardedBackend(Backend kernels) {
        this.kernels = kernels;
        this.spectra = new Spectra(kernels);
    }

    @Override
    public String id() {
        return kernels.id();
    }

    @Override
    public void multiply(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        if (needsKernel(a, formOfA, b, formOfB, result)) {
            kernels.multiply(a, formOfA, b, formOfB, result);
        }
    }

    @Override
    public void multiplySymmetric(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        if (needsKernel(a, formOfA, b, formOfB, result) && order(result) > 0) {
            kernels.multiplySymmetric(a, formOfA, b, formOfB, result);
            result.mirrorLowerTriangle();
        }
    }

    /** Checks the shapes of a product, and forms it if an operand is empty. */
    private static boolean needsKernel(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        int inner = columns(a, formOfA);
        if (inner != rows(b, formOfB) || result.rows() != rows(a, formOfA) || result.columns() != columns(b, formOfB)) {
            throw new IllegalArgumentException(
                    formOfA + " " + a + " times " + formOfB + " " + b + " does not give " + result);
        }
        if (isEmpty(a) || isEmpty(b)) {
            Arrays.fill(result.data(), 0);
            return false;
        }
        requireSeparate(result, a);
        requireSeparate(result, b);
        return true;
    }

    @Override
    public void gram(Matrix a, Matrix result) {
        if (order(result) != a.columns()) {
            throw new IllegalArgumentException("the Gram product of " + a + " does not give " + result);
        }
        if (isEmpty(a)) {
            Arrays.fill(result.data(), 0);
        } else {
            requireSeparate(result, a);
            kernels.gram(a, result);
            result.mirrorLowerTriangle();
        }
    }

    @Override
    public Optional<Matrix> cholesky(Matrix a) {
        if (order(a) == 0) {
            return Optional.of(Matrix.zeros(0, 0));
        }
        if (!Double.isFinite(Spectra.largest(a.data()))) {
            return Optional.empty();
        }
        Optional<Matrix> lower = kernels.cholesky(a);
        // A pivot that overflowed to NaN passes the test `pivot <= 0` by which libraries detect failure.
        return lower.isPresent() && hasPositiveDiagonal(lower.get()) ? lower : Optional.empty();
    }

    @Override
    public boolean factorInPlace(Matrix a) {
        int n = order(a);
        for (int j = 0; j < n; j++) {
            if (!Double.isFinite(a.get(j, j))) {
                return false;
            }
        }
        return n == 0 || kernels.factorInPlace(a);
    }

    @Override
    public void invertFactored(Matrix factored, Matrix result) {
        if (order(factored) != order(result)) {
            throw new IllegalArgumentException("the inverse of " + factored + " is not " + result);
        }
        if (!isEmpty(factored)) {
            requireSeparate(result, factored);
            kernels.invertFactored(factored, result);
            result.mirrorLowerTriangle();
        }
    }

    @Override
    public Matrix solveTriangular(Matrix lower, Form form, Matrix b) {
        if (order(lower) != b.rows()) {
            throw new IllegalArgumentException("cannot solve with " + lower + " for " + b);
        }
        return isEmpty(b) ? b.copy() : kernels.solveTriangular(lower, form, b);
    }

    @Override
    public Qr qr(Matrix a) {
        if (a.rows() < a.columns()) {
            throw new IllegalArgumentException("QR needs at least as many rows as columns, not " + a);
        }
        Spectra.requireFinite(a);
        return isEmpty(a) ? new Qr(a.copy(), Matrix.zeros(0, 0)) : kernels.qr(a);
    }

    @Override
    public Eigen eigen(Matrix a) {
        if (order(a) == 0) {
            return new Eigen(new double[0], a.copy());
        }
        return spectra.eigen(a);
    }

    @Override
    public double[] eigenvalues(Matrix a) {
        if (order(a) == 0) {
            return new double[0];
        }
        return spectra.eigenvalues(a);
    }

    @Override
    public Eigen positiveEigen(Matrix a) {
        return order(a) == 0 ? eigen(a) : spectra.positiveEigen(a);
    }

    @Override
    public Svd svd(Matrix a) {
        if (isEmpty(a)) {
            return new Svd(Matrix.zeros(a.rows(), 0), new double[0], Matrix.zeros(a.columns(), 0));
        }
        if (a.rows() < a.columns()) {
            Svd transposed = svd(a.transpose());
            return new Svd(transposed.v(), transposed.values(), transposed.u());
        }
        return spectra.svd(a);
    }

    private static int rows(Matrix a, Form form) {
        return form == Form.PLAIN ? a.rows() : a.columns();
    }

    private static int columns(Matrix a, Form form) {
        return form == Form.PLAIN ? a.columns() : a.rows();
    }

    private static int order(Matrix a) {
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException(a + " is not square");
        }
        return a.rows();
    }

    private static boolean isEmpty(Matrix a) {
        return a.data().length == 0;
    }

    private static void requireSeparate(Matrix result, Matrix operand) {
        if (result.data() == operand.data()) {
            throw new IllegalArgumentException("the result shares its memory with an operand");
        }
    }

    private static boolean hasPositiveDiagonal(Matrix a) {
        for (int i = 0; i < a.rows(); i++) {
            if (!(a.get(i, i) > 0)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return id();
    }
}

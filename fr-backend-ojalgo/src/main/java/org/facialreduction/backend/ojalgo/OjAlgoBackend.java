package org.facialreduction.backend.ojalgo;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.transformation.Householder;

/** The kernels on ojAlgo, whose stores wrap column-major arrays and decide for themselves when to use threads. */
final class OjAlgoBackend implements Backend {
    /** Rows of a Gram product's operand that are taken at once, so that the panel stays in cache. */
    private static final int PANEL = 256;

    /** Initialises ojAlgo, so that a broken installation fails when the backend is loaded. */
    OjAlgoBackend() {
        wrap(Matrix.identity(1));
    }

    @Override
    public String id() {
        return OjAlgoProvider.ID;
    }

    @Override
    public void multiply(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        // ojAlgo's fast product is the one of two plain stores; a transposed view is read entry by entry.
        R064Store left = wrap(formOfA == Form.PLAIN ? a : a.transpose());
        R064Store right = wrap(formOfB == Form.PLAIN ? b : b.transpose());
        cancellable(() -> {
            wrap(result).fillByMultiplying(left, right);
            return result;
        });
    }

    @Override
    public void gram(Matrix a, Matrix result) {
        int n = a.columns();
        double[] sum = result.data();
        Arrays.fill(sum, 0);
        Matrix term = Matrix.zeros(n, n);
        for (int from = 0; from < a.rows(); from += PANEL) {
            Matrix panel = Matrix.zeros(Math.min(PANEL, a.rows() - from), n);
            for (int j = 0; j < n; j++) {
                System.arraycopy(a.data(), from + j * a.rows(), panel.data(), j * panel.rows(), panel.rows());
            }
            multiply(panel, Form.TRANSPOSED, panel, Form.PLAIN, term);
            for (int k = 0; k < sum.length; k++) {
                sum[k] += term.data()[k];
            }
        }
    }

    @Override
    public Optional<Matrix> cholesky(Matrix a) {
        return cancellable(() -> {
            R064Store store = wrap(a);
            Cholesky<Double> cholesky = Cholesky.R064.make(store);
            return cholesky.decompose(store) && cholesky.isSPD()
                    ? Optional.of(copy(cholesky.getL()))
                    : Optional.empty();
        });
    }

    @Override
    public Matrix solveTriangular(Matrix lower, Form form, Matrix b) {
        return cancellable(() -> {
            Matrix x = b.copy();
            if (form == Form.PLAIN) {
                wrap(x).substituteForwards(wrap(lower), false, false, false);
            } else {
                wrap(x).substituteBackwards(wrap(lower), false, true, false);
            }
            return x;
        });
    }

    /**
     * Has ojAlgo apply reflections that are chosen here. Neither of its own QR classes is backward stable: one stops at
     * the first dependent column, and the other leaves subdiagonal entries of relative size 1e-8 in place.
     */
    @Override
    public Qr qr(Matrix a) {
        return cancellable(() -> {
            int n = a.columns();
            Matrix reduced = a.copy();
            Matrix q = Matrix.zeros(a.rows(), n);
            Matrix r = Matrix.zeros(n, n);
            Householder.Primitive64[] reflections = new Householder.Primitive64[n];
            for (int j = 0; j < n; j++) {
                reflections[j] = reflection(reduced, j);
                wrap(reduced).transformLeft(reflections[j], j);
                System.arraycopy(reduced.data(), j * a.rows(), r.data(), j * n, j + 1);
            }
            for (int j = n - 1; j >= 0; j--) {
                q.set(j, j, 1);
                wrap(q).transformLeft(reflections[j], j);
            }
            return new Qr(q, r);
        });
    }

    /** Returns the reflection I − βvvᵀ that clears column j below the diagonal. */
    private static Householder.Primitive64 reflection(Matrix a, int j) {
        Householder.Primitive64 reflection = new Householder.Primitive64(a.rows());
        reflection.first = j;
        double largest = 0;
        for (int i = j; i < a.rows(); i++) {
            largest = Math.max(largest, Math.abs(a.get(i, j)));
        }
        if (largest > 0) {
            double[] v = reflection.vector;
            double squares = 0;
            for (int i = j; i < a.rows(); i++) {
                v[i] = a.get(i, j) / largest;
                squares += v[i] * v[i];
            }
            double norm = Math.copySign(Math.sqrt(squares), v[j]);
            v[j] += norm;
            reflection.beta = 1 / (norm * v[j]);
        }
        return reflection;
    }

    @Override
    public Eigen eigen(Matrix a) {
        return cancellable(() -> {
            Eigenvalue<Double> eigen = Eigenvalue.R064.make(a.rows(), true);
            require(eigen.decompose(wrap(a)));
            return new Eigen(values(eigen, a.rows()), copy(eigen.getV()));
        });
    }

    @Override
    public double[] eigenvalues(Matrix a) {
        return cancellable(() -> {
            Eigenvalue<Double> eigen = Eigenvalue.R064.make(a.rows(), true);
            require(eigen.computeValuesOnly(wrap(a)));
            return values(eigen, a.rows());
        });
    }

    @Override
    public Svd svd(Matrix a) {
        return cancellable(() -> {
            // Asked for a large one, the factory gives a class that shares the fault of the second QR above.
            SingularValue<Double> svd = SingularValue.R064.make(1, 1);
            require(svd.decompose(wrap(a)));
            return new Svd(copy(svd.getU()), svd.getSingularValues().toRawCopy1D(), copy(svd.getV()));
        });
    }

    private static double[] values(Eigenvalue<Double> eigen, int order) {
        double[] values = new double[order];
        eigen.getEigenvalues(values, Optional.empty());
        return values;
    }

    private static void require(boolean converged) {
        if (!converged) {
            throw new ArithmeticException("ojAlgo's decomposition failed");
        }
    }

    private static R064Store wrap(Matrix a) {
        return R064Store.wrap(a.data(), a.rows());
    }

    private static Matrix copy(MatrixStore<Double> store) {
        Matrix copy = Matrix.zeros(store.getRowDim(), store.getColDim());
        for (int j = 0; j < copy.columns(); j++) {
            for (int i = 0; i < copy.rows(); i++) {
                copy.set(i, j, store.doubleValue(i, j));
            }
        }
        return copy;
    }

    /** ojAlgo throws a bare RuntimeException if it is interrupted while it waits for its threads. */
    private static <T> T cancellable(Supplier<T> kernel) {
        try {
            return kernel.get();
        } catch (RuntimeException e) {
            if (e.getCause() instanceof InterruptedException) {
                Thread.currentThread().interrupt();
                throw (CancellationException) new CancellationException("interrupted").initCause(e);
            }
            throw e;
        }
    }
}

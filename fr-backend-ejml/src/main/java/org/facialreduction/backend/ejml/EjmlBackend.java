package org.facialreduction.backend.ejml;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntConsumer;
import org.ejml.concurrency.EjmlConcurrency;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_MT_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_MT_DDRM;
import org.ejml.interfaces.decomposition.DecompositionInterface;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** The kernels on EJML. Its matrices are row-major, so wrapping a column-major array gives the transpose. */
final class EjmlBackend implements Backend {
    /** The multiplications from which a product or a solve, which forks once, gains from threads. */
    private static final double THREADED_PRODUCT = 1e6;

    /** The entries from which a factorisation, which forks for every column, gains from threads. */
    private static final int THREADED_FACTORISATION = 250_000;

    /** Threaded kernels run wholly inside EJML's pool: waiting for it from outside, EJML fails on an interrupt. */
    private final ForkJoinPool pool = EjmlConcurrency.getThreadPool();

    @Override
    public String id() {
        return EjmlProvider.ID;
    }

    @Override
    public void multiply(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        // (AB)ᵀ = BᵀAᵀ. EJML's plain product is by far its fastest, which repays transposing first.
        DMatrixRMaj left = transposeOf(formOfB == Form.PLAIN ? b : b.transpose());
        DMatrixRMaj right = transposeOf(formOfA == Form.PLAIN ? a : a.transpose());
        if ((double) result.data().length * left.numCols < THREADED_PRODUCT) {
            CommonOps_DDRM.mult(left, right, transposeOf(result));
        } else {
            inPool(() -> CommonOps_MT_DDRM.mult(left, right, transposeOf(result)));
        }
    }

    @Override
    public void gram(Matrix a, Matrix result) {
        if ((double) a.data().length * a.columns() / 2 < THREADED_PRODUCT) {
            CommonOps_DDRM.multOuter(transposeOf(a), transposeOf(result));
        } else {
            inPool(() -> CommonOps_MT_DDRM.multOuter(transposeOf(a), transposeOf(result)));
        }
    }

    @Override
    public Optional<Matrix> cholesky(Matrix a) {
        var cholesky = isLarge(a)
                ? DecompositionFactory_MT_DDRM.chol(a.rows(), true)
                : DecompositionFactory_DDRM.chol(a.rows(), true);
        return decompose(cholesky, a)
                ? Optional.of(fromTranspose(cholesky.getT(null)).transpose())
                : Optional.empty();
    }

    @Override
    public Matrix solveTriangular(Matrix lower, Form form, Matrix b) {
        int n = b.rows();
        double[] triangle = form == Form.PLAIN ? lower.transpose().data() : lower.data();
        Matrix x = Matrix.zeros(n, b.columns());
        IntConsumer solveColumn = j -> {
            double[] column = Arrays.copyOfRange(b.data(), j * n, (j + 1) * n);
            if (form == Form.PLAIN) {
                TriangularSolver_DDRM.solveL(triangle, column, n);
            } else {
                TriangularSolver_DDRM.solveU(triangle, column, n);
            }
            System.arraycopy(column, 0, x.data(), j * n, n);
        };
        if ((double) b.data().length * n / 2 < THREADED_PRODUCT) {
            for (int j = 0; j < b.columns(); j++) {
                solveColumn.accept(j);
            }
        } else {
            inPool(() -> EjmlConcurrency.loopFor(0, b.columns(), solveColumn));
        }
        return x;
    }

    @Override
    public Qr qr(Matrix a) {
        var qr = isLarge(a) ? DecompositionFactory_MT_DDRM.qr() : DecompositionFactory_DDRM.qr();
        decompose(qr, a); // false only reports a dependent column: the factors are right all the same
        DMatrixRMaj q = new DMatrixRMaj(a.rows(), a.columns());
        run(a, () -> qr.getQ(q, true));
        return new Qr(
                fromTranspose(q).transpose(), fromTranspose(qr.getR(null, true)).transpose());
    }

    @Override
    public Eigen eigen(Matrix a) {
        int n = a.rows();
        SymmetricQRAlgorithmDecomposition_DDRM eigen = eigen(a, true);
        Matrix vectors = Matrix.zeros(n, n);
        for (int j = 0; j < n; j++) {
            System.arraycopy(eigen.getEigenVector(j).data, 0, vectors.data(), j * n, n);
        }
        return new Eigen(values(eigen), vectors);
    }

    @Override
    public double[] eigenvalues(Matrix a) {
        return values(eigen(a, false));
    }

    private SymmetricQRAlgorithmDecomposition_DDRM eigen(Matrix a, boolean vectors) {
        var tridiagonal = isLarge(a)
                ? DecompositionFactory_MT_DDRM.tridiagonal(a.rows())
                : DecompositionFactory_DDRM.tridiagonal(0);
        var eigen = new SymmetricQRAlgorithmDecomposition_DDRM(tridiagonal, vectors);
        if (vectors) {
            eigen.setComputeVectorsWithValues(true);
        }
        require(decompose(eigen, a));
        return eigen;
    }

    private static double[] values(SymmetricQRAlgorithmDecomposition_DDRM eigen) {
        double[] values = new double[eigen.getNumberOfEigenvalues()];
        Arrays.setAll(values, j -> eigen.getEigenvalue(j).real);
        return values;
    }

    @Override
    public Svd svd(Matrix a) {
        var svd = isLarge(a)
                ? DecompositionFactory_MT_DDRM.svd(true, true, true)
                : DecompositionFactory_DDRM.svd(true, true, true);
        require(decompose(svd, a));
        return new Svd(
                fromTranspose(svd.getU(null, true)),
                Arrays.copyOf(svd.getSingularValues(), a.columns()),
                fromTranspose(svd.getV(null, true)));
    }

    private boolean decompose(DecompositionInterface<DMatrixRMaj> decomposition, Matrix a) {
        DMatrixRMaj copy = transposeOf(a.transpose());
        return isLarge(a) ? pool.submit(() -> decomposition.decompose(copy)).join() : decomposition.decompose(copy);
    }

    private void run(Matrix a, Runnable kernel) {
        if (isLarge(a)) {
            inPool(kernel);
        } else {
            kernel.run();
        }
    }

    private void inPool(Runnable kernel) {
        pool.submit(kernel).join();
    }

    private static boolean isLarge(Matrix a) {
        return a.data().length >= THREADED_FACTORISATION;
    }

    private static void require(boolean converged) {
        if (!converged) {
            throw new ArithmeticException("EJML's QR iteration did not converge");
        }
    }

    private static DMatrixRMaj transposeOf(Matrix a) {
        return DMatrixRMaj.wrap(a.columns(), a.rows(), a.data());
    }

    private static Matrix fromTranspose(DMatrixRMaj transpose) {
        int length = transpose.getNumElements();
        double[] data = transpose.data.length == length ? transpose.data : Arrays.copyOf(transpose.data, length);
        return Matrix.wrap(transpose.numCols, transpose.numRows, data);
    }
}

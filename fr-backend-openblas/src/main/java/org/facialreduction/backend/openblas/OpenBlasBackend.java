package org.facialreduction.backend.openblas;

import static org.bytedeco.openblas.global.openblas.CblasColMajor;
import static org.bytedeco.openblas.global.openblas.CblasLeft;
import static org.bytedeco.openblas.global.openblas.CblasLower;
import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas.CblasRight;
import static org.bytedeco.openblas.global.openblas.CblasTrans;
import static org.bytedeco.openblas.global.openblas.CblasUnit;
import static org.bytedeco.openblas.global.openblas.CblasUpper;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqrt3_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesvd_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dlaset_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dorgqr_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotri_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyev_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevd_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevr_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas.cblas_dtrmm;
import static org.bytedeco.openblas.global.openblas.cblas_dtrsm;

import java.util.Optional;
import org.bytedeco.javacpp.IntPointer;
import org.facialreduction.backend.openblas.Workspace.Region;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * The kernels on BLAS and LAPACK. Each copies its operands into the thread's {@link Workspace}, calls the column-major
 * {@code _work} routine, which neither allocates nor transposes, and copies the result out.
 */
final class OpenBlasBackend implements Backend {
    /** At least the block size of every LAPACK routine used, so that their work arrays allow the blocked code. */
    private static final long BLOCK = 64;

    /** The least columns, and rows for each column, at which the recursive QR factorisation is the faster. */
    private static final int TALL_COLUMNS = 16;

    private static final int TALL_RATIO = 4;

    private static final byte LOWER = 'L';
    private static final byte UPPER = 'U';
    private static final byte VECTORS = 'V';
    private static final byte NO_VECTORS = 'N';
    private static final byte IN_INTERVAL = 'V';
    private static final byte THIN = 'S';

    @Override
    public String id() {
        return OpenBlasProvider.ID;
    }

    @Override
    public void multiply(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        Products.multiply(a, formOfA, b, formOfB, result);
    }

    @Override
    public void multiplySymmetric(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        Products.lowerTriangle(a, formOfA, b, formOfB, result);
    }

    @Override
    public void gram(Matrix a, Matrix result) {
        int n = a.columns();
        try (Workspace space = Workspace.of((long) Math.min(Products.TILE, a.rows()) * n, result.data().length)) {
            Region panel = space.region(0);
            Region sum = space.region(1);
            for (int i = 0; i < a.rows(); i += Products.TILE) {
                int rows = Math.min(Products.TILE, a.rows() - i);
                panel.write(a, i, rows, 0, n);
                cblas_dsyrk(CblasColMajor, CblasLower, CblasTrans, n, rows, 1, panel, rows, i == 0 ? 0 : 1, sum, n);
            }
            sum.read(result, 0, n, 0, n);
        }
    }

    @Override
    public Optional<Matrix> cholesky(Matrix a) {
        int n = a.rows();
        try (Workspace space = Workspace.of(a.data().length)) {
            Region factor = space.region(0).write(a);
            int info = LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, LOWER, n, factor, n);
            return info == 0 ? Optional.of(factor.readLowerTriangle(n)) : Optional.empty();
        }
    }

    @Override
    public boolean factorInPlace(Matrix a) {
        int n = a.rows();
        try (Workspace space = Workspace.of(a.data().length)) {
            Region factor = space.region(0).writeLowerTriangle(a);
            // A pivot that is NaN passes LAPACK's test, and then spreads to the last one.
            if (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, LOWER, n, factor, n) != 0
                    || !(factor.get((long) n * n - 1) > 0)) {
                return false;
            }
            factor.readLowerTriangle(a);
            return true;
        }
    }

    @Override
    public void invertFactored(Matrix factored, Matrix result) {
        int n = factored.rows();
        try (Workspace space = Workspace.of(factored.data().length)) {
            Region inverse = space.region(0).writeLowerTriangle(factored);
            require("dpotri", LAPACKE_dpotri_work(LAPACK_COL_MAJOR, LOWER, n, inverse, n));
            inverse.readLowerTriangle(result);
        }
    }

    @Override
    public Matrix solveTriangular(Matrix lower, Form form, Matrix b) {
        int n = b.rows();
        Matrix x = Matrix.zeros(n, b.columns());
        try (Workspace space = Workspace.of(lower.data().length, (long) n * Math.min(Products.TILE, b.columns()))) {
            Region factor = space.region(0).write(lower);
            Region panel = space.region(1);
            for (int j = 0; j < b.columns(); j += Products.TILE) {
                int columns = Math.min(Products.TILE, b.columns() - j);
                panel.write(b, 0, n, j, columns);
                cblas_dtrsm(
                        CblasColMajor,
                        CblasLeft,
                        CblasLower,
                        Products.flag(form),
                        CblasNonUnit,
                        n,
                        columns,
                        1,
                        factor,
                        n,
                        panel,
                        n);
                panel.read(x, 0, n, j, columns);
            }
        }
        return x;
    }

    @Override
    public Qr qr(Matrix a) {
        int m = a.rows();
        int n = a.columns();
        if (n >= TALL_COLUMNS && m / n >= TALL_RATIO) {
            return tallQr(a);
        }
        int length = workLength(BLOCK * n);
        try (Workspace space = Workspace.of(a.data().length, n, length)) {
            Region factors = space.region(0).write(a);
            Region tau = space.region(1);
            Region work = space.region(2);
            require("dgeqrf", LAPACKE_dgeqrf_work(LAPACK_COL_MAJOR, m, n, factors, m, tau, work, length));
            Matrix r = factors.readUpperTriangle(m, n);
            require("dorgqr", LAPACKE_dorgqr_work(LAPACK_COL_MAJOR, m, n, n, factors, m, tau, work, length));
            return new Qr(factors.read(m, n), r);
        }
    }

    /**
     * Finds the product of the reflections as I − VTVᵀ, by products alone; {@code dgeqrf} would take its last 128 columns
     * one by one. With V₁ the top of V, the thin Q is I − V(TV₁ᵀ).
     */
    private static Qr tallQr(Matrix a) {
        int m = a.rows();
        int n = a.columns();
        try (Workspace space = Workspace.of(a.data().length, (long) n * n)) {
            Region v = space.region(0).write(a);
            Region t = space.region(1);
            require("dlaset", LAPACKE_dlaset_work(LAPACK_COL_MAJOR, LOWER, n, n, 0, 0, t, n));
            require("dgeqrt3", LAPACKE_dgeqrt3_work(LAPACK_COL_MAJOR, m, n, v, m, t, n));
            Matrix r = v.readUpperTriangle(m, n);
            require("dlaset", LAPACKE_dlaset_work(LAPACK_COL_MAJOR, UPPER, n, n, 0, 1, v, m));
            cblas_dtrmm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasUnit, n, n, 1, v, m, t, n);
            cblas_dtrmm(CblasColMajor, CblasRight, CblasUpper, CblasNoTrans, CblasNonUnit, m, n, -1, t, n, v, m);
            Matrix q = v.read(m, n);
            for (int j = 0; j < n; j++) {
                q.set(j, j, q.get(j, j) + 1);
            }
            return new Qr(q, r);
        }
    }

    @Override
    public Eigen eigen(Matrix a) {
        int n = a.rows();
        int length = workLength(2L * n * n + (BLOCK + 6) * n + (BLOCK + 1) * BLOCK);
        int integers = 5 * n + 3;
        try (Workspace space = Workspace.of(a.data().length, n, length, integers)) {
            Region vectors = space.region(0).write(a);
            Region values = space.region(1);
            Region work = space.region(2);
            int info = LAPACKE_dsyevd_work(
                    LAPACK_COL_MAJOR,
                    VECTORS,
                    LOWER,
                    n,
                    vectors,
                    n,
                    values,
                    work,
                    length,
                    space.region(3).asInts(),
                    integers);
            if (info != 0) { // divide and conquer can fail where the QR iteration does not
                require(
                        "dsyev",
                        LAPACKE_dsyev_work(
                                LAPACK_COL_MAJOR, VECTORS, LOWER, n, vectors.write(a), n, values, work, length));
            }
            return new Eigen(values.read(n), vectors.read(n, n));
        }
    }

    @Override
    public double[] eigenvalues(Matrix a) {
        int n = a.rows();
        int length = workLength((BLOCK + 2) * n);
        try (Workspace space = Workspace.of(a.data().length, n, length)) {
            Region copy = space.region(0).write(a);
            Region values = space.region(1);
            if (LAPACKE_dsyev_work(LAPACK_COL_MAJOR, NO_VECTORS, LOWER, n, copy, n, values, space.region(2), length)
                    == 0) {
                return values.read(n);
            }
        }
        return eigen(a).values();
    }

    /** By bisection and inverse iteration, after the reduction to a tridiagonal matrix. */
    @Override
    public Eigen positiveEigen(Matrix a) {
        int n = a.rows();
        int length = workLength((BLOCK + 26) * n + (BLOCK + 1) * BLOCK);
        int integers = 10 * n;
        try (Workspace space = Workspace.of(a.data().length, n, a.data().length, length, integers, n + 1)) {
            Region values = space.region(1);
            Region vectors = space.region(2);
            IntPointer count = space.region(5).asInts();
            IntPointer support = space.region(5).asInts().position(1);
            require(
                    "dsyevr",
                    LAPACKE_dsyevr_work(
                            LAPACK_COL_MAJOR,
                            VECTORS,
                            IN_INTERVAL,
                            LOWER,
                            n,
                            space.region(0).write(a),
                            n,
                            0,
                            Double.MAX_VALUE,
                            0,
                            0,
                            0,
                            count,
                            values,
                            vectors,
                            n,
                            support,
                            space.region(3),
                            length,
                            space.region(4).asInts(),
                            integers));
            return new Eigen(values.read(count.get()), vectors.read(n, count.get()));
        }
    }

    /** By the QR iteration. Divide and conquer is twice as fast, but fails on clusters, and then LAPACK prints. */
    @Override
    public Svd svd(Matrix a) {
        int m = a.rows();
        int n = a.columns();
        int length = workLength((long) n * n + (3 * BLOCK + 7) * n + m + (BLOCK + 1) * BLOCK);
        try (Workspace space = Workspace.of(a.data().length, n, a.data().length, (long) n * n, length)) {
            Region copy = space.region(0).write(a);
            Region values = space.region(1);
            Region u = space.region(2);
            Region vt = space.region(3);
            Region work = space.region(4);
            require(
                    "dgesvd",
                    LAPACKE_dgesvd_work(
                            LAPACK_COL_MAJOR, THIN, THIN, m, n, copy, m, values, u, m, vt, n, work, length));
            return new Svd(u.read(m, n), values.read(n), vt.read(n, n).transpose());
        }
    }

    private static int workLength(long doubles) {
        if (doubles > Integer.MAX_VALUE) {
            throw new OutOfMemoryError("LAPACK cannot index a work array of " + doubles + " doubles");
        }
        return (int) doubles;
    }

    private static void require(String routine, int info) {
        if (info != 0) {
            throw new ArithmeticException("LAPACK's " + routine + " failed with info = " + info);
        }
    }
}

package org.facialreduction.backend.mtj;

import com.github.fommil.netlib.BLAS;
import com.github.fommil.netlib.LAPACK;
import java.util.Optional;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.LowerSPDDenseMatrix;
import no.uib.cipr.matrix.LowerTriangDenseMatrix;
import no.uib.cipr.matrix.NotConvergedException;
import no.uib.cipr.matrix.QR;
import no.uib.cipr.matrix.SVD;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;
import org.netlib.util.intW;

/** The kernels on MTJ's classes, or on the BLAS and LAPACK beneath them where a class falls short. */
final class MtjBackend implements Backend {
    /** At least the block size of the LAPACK routines used, so that their work arrays allow the blocked code. */
    private static final int BLOCK = 64;

    private final LAPACK lapack = Netlib.start();

    @Override
    public String id() {
        return MtjProvider.ID;
    }

    @Override
    public void multiply(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        if (formOfA == Form.PLAIN && formOfB == Form.PLAIN) {
            wrap(a).mult(wrap(b), wrap(result));
        } else if (formOfA == Form.PLAIN) {
            wrap(a).transBmult(wrap(b), wrap(result));
        } else if (formOfB == Form.PLAIN) {
            wrap(a).transAmult(wrap(b), wrap(result));
        } else {
            wrap(a).transABmult(wrap(b), wrap(result));
        }
    }

    /** MTJ's own {@code transRank1} takes square operands only. */
    @Override
    public void gram(Matrix a, Matrix result) {
        int n = a.columns();
        BLAS.getInstance().dsyrk("L", "T", n, a.rows(), 1, a.data(), a.rows(), 0, result.data(), n);
    }

    @Override
    public Optional<Matrix> cholesky(Matrix a) {
        int n = a.rows();
        DenseCholesky cholesky = new DenseCholesky(n, false).factor(new LowerSPDDenseMatrix(wrap(a.copy()), false));
        return cholesky.isSPD() ? Optional.of(Matrix.wrap(n, n, cholesky.getL().getData())) : Optional.empty();
    }

    @Override
    public Matrix solveTriangular(Matrix lower, Form form, Matrix b) {
        LowerTriangDenseMatrix triangle = new LowerTriangDenseMatrix(wrap(lower), false);
        Matrix x = Matrix.zeros(b.rows(), b.columns());
        if (form == Form.PLAIN) {
            triangle.solve(wrap(b), wrap(x));
        } else {
            triangle.transSolve(wrap(b), wrap(x));
        }
        return x;
    }

    @Override
    public Qr qr(Matrix a) {
        int n = a.columns();
        QR qr = new QR(a.rows(), n).factor(wrap(a.copy()));
        return new Qr(unwrap(qr.getQ()), Matrix.wrap(n, n, qr.getR().getData()));
    }

    @Override
    public Eigen eigen(Matrix a) {
        Matrix vectors = a.copy();
        return new Eigen(dsyev("V", vectors), vectors);
    }

    @Override
    public double[] eigenvalues(Matrix a) {
        return dsyev("N", a.copy());
    }

    /** MTJ's own class calls {@code dsyevr}, which has static state and gives less orthogonal vectors. */
    private double[] dsyev(String job, Matrix a) {
        int n = a.rows();
        double[] values = new double[n];
        double[] work = new double[(BLOCK + 2) * n];
        intW info = new intW(0);
        lapack.dsyev(job, "L", n, a.data(), n, values, work, work.length, info);
        if (info.val != 0) {
            throw new ArithmeticException("LAPACK's dsyev failed with info = " + info.val);
        }
        return values;
    }

    /** MTJ's SVD forms the whole of U, so a tall matrix is first reduced to its triangle. */
    @Override
    public Svd svd(Matrix a) {
        int n = a.columns();
        if (a.rows() > n) {
            Qr qr = qr(a);
            Svd square = svd(qr.r());
            Matrix u = Matrix.zeros(a.rows(), n);
            wrap(qr.q()).mult(wrap(square.u()), wrap(u));
            return new Svd(u, square.values(), square.v());
        }
        try {
            SVD svd = new SVD(n, n).factor(wrap(a.copy()));
            return new Svd(unwrap(svd.getU()), svd.getS(), unwrap(svd.getVt()).transpose());
        } catch (NotConvergedException e) {
            throw (ArithmeticException) new ArithmeticException("MTJ's SVD did not converge").initCause(e);
        }
    }

    private static DenseMatrix wrap(Matrix a) {
        return new DenseMatrix(a.rows(), a.columns(), a.data(), false);
    }

    private static Matrix unwrap(DenseMatrix a) {
        return Matrix.wrap(a.numRows(), a.numColumns(), a.getData());
    }
}

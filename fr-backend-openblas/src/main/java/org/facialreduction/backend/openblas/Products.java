package org.facialreduction.backend.openblas;

import static org.bytedeco.openblas.global.openblas.CblasColMajor;
import static org.bytedeco.openblas.global.openblas.CblasLeft;
import static org.bytedeco.openblas.global.openblas.CblasLower;
import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas.CblasRight;
import static org.bytedeco.openblas.global.openblas.CblasTrans;
import static org.bytedeco.openblas.global.openblas.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas.cblas_dtrmm;

import org.facialreduction.backend.openblas.Workspace.Region;
import org.facialreduction.spi.Backend.Form;
import org.facialreduction.spi.Matrix;

/** Matrix products, at half the cost where an operand is triangular or the result is symmetric. */
final class Products {
    /**
     * Products go through the workspace in tiles of this order: it stays small, and OpenBLAS still runs at its peak. A
     * power of two would map all columns to the same cache sets.
     */
    static final int TILE = 1000;

    /** Below this order a product's structure saves less than it costs to find, and to wake the threads that would use it. */
    private static final int STRUCTURED = 180;

    /** The width of the strips in which a triangle is formed: little lies above the diagonal, and OpenBLAS is at speed. */
    private static final int STRIP = 96;

    /** OpenBLAS keeps a product of fewer multiplications than this on the thread that asks for it. */
    private static final int UNSHARED = 500_000;

    /** A product that can be cut into so many such is done before another thread would have woken to share it. */
    private static final int MOST_PIECES = 12;

    private Products() {}

    static void multiply(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        if (triangular(a, formOfA, b, formOfB, result)) {
            return;
        }
        long work = (long) a.data().length * result.columns();
        if (work > UNSHARED && work <= MOST_PIECES * UNSHARED && a.data().length <= UNSHARED / MOST_PIECES) {
            inPieces(a, formOfA, b, formOfB, result);
        } else {
            general(a, formOfA, b, formOfB, result);
        }
    }

    private static void inPieces(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        int m = result.rows();
        int n = result.columns();
        int width = UNSHARED / a.data().length;
        try (Workspace space = Workspace.of(a.data().length, b.data().length, (long) m * width)) {
            Region left = space.region(0).write(a);
            Region right = space.region(1).write(b);
            Region product = space.region(2);
            for (int j = 0; j < n; j += width) {
                int columns = Math.min(width, n - j);
                right.position(formOfB == Form.PLAIN ? (long) j * b.rows() : j);
                cblas_dgemm(
                        CblasColMajor,
                        flag(formOfA),
                        flag(formOfB),
                        m,
                        columns,
                        a.data().length / m,
                        1,
                        left,
                        a.rows(),
                        right,
                        b.rows(),
                        0,
                        product,
                        m);
                product.read(result, 0, m, j, columns);
            }
        }
    }

    /** Forms at least the lower triangle of a square product. */
    static void lowerTriangle(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        int n = result.rows();
        if (n < 2 * STRIP) {
            multiply(a, formOfA, b, formOfB, result);
            return;
        }
        if (triangular(a, formOfA, b, formOfB, result)) {
            return;
        }
        int k = formOfA == Form.PLAIN ? a.columns() : a.rows();
        try (Workspace space = Workspace.of(a.data().length, b.data().length, result.data().length)) {
            Region left = space.region(0).write(a);
            Region product = space.region(2);
            if (a.data() == b.data() && formOfA != formOfB) {
                cblas_dsyrk(CblasColMajor, CblasLower, flag(formOfA), n, k, 1, left, a.rows(), 0, product, n);
            } else {
                Region right = space.region(1).write(b);
                for (int j = 0; j < n; j += STRIP) {
                    left.position(formOfA == Form.PLAIN ? j : (long) j * a.rows());
                    right.position(formOfB == Form.PLAIN ? (long) j * b.rows() : j);
                    product.position((long) j * n + j);
                    cblas_dgemm(
                            CblasColMajor,
                            flag(formOfA),
                            flag(formOfB),
                            n - j,
                            Math.min(STRIP, n - j),
                            k,
                            1,
                            left,
                            a.rows(),
                            right,
                            b.rows(),
                            0,
                            product,
                            n);
                }
            }
            product.readLowerTriangle(result);
        }
    }

    /** Forms the product if one operand is lower triangular and the other is plain. */
    private static boolean triangular(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        boolean onLeft = formOfB == Form.PLAIN && isLowerTriangular(a);
        if (!onLeft && !(formOfA == Form.PLAIN && isLowerTriangular(b))) {
            return false;
        }
        Matrix lower = onLeft ? a : b;
        int m = result.rows();
        int n = result.columns();
        try (Workspace space = Workspace.of(lower.data().length, result.data().length)) {
            Region factor = space.region(0).writeLowerTriangle(lower);
            Region product = space.region(1).write(onLeft ? b : a);
            cblas_dtrmm(
                    CblasColMajor,
                    onLeft ? CblasLeft : CblasRight,
                    CblasLower,
                    flag(onLeft ? formOfA : formOfB),
                    CblasNonUnit,
                    m,
                    n,
                    1,
                    factor,
                    lower.rows(),
                    product,
                    m);
            product.read(result, 0, m, 0, n);
        }
        return true;
    }

    private static boolean isLowerTriangular(Matrix a) {
        int n = a.rows();
        if (n != a.columns() || n < STRUCTURED) {
            return false;
        }
        double[] data = a.data();
        for (int j = n - 1; j > 0; j--) {
            for (int k = j * n; k < j * n + j; k++) {
                if (data[k] != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private static void general(Matrix a, Form formOfA, Matrix b, Form formOfB, Matrix result) {
        int m = result.rows();
        int n = result.columns();
        int k = formOfA == Form.PLAIN ? a.columns() : a.rows();
        try (Workspace space = Workspace.of(tileSize(m, k), tileSize(k, n), tileSize(m, n))) {
            Region left = space.region(0);
            Region right = space.region(1);
            Region product = space.region(2);
            int lda = 0;
            int ldb = 0;
            for (int j = 0; j < n; j += TILE) {
                int columns = Math.min(TILE, n - j);
                for (int i = 0; i < m; i += TILE) {
                    int rows = Math.min(TILE, m - i);
                    for (int p = 0; p < k; p += TILE) {
                        int inner = Math.min(TILE, k - p);
                        if (j == 0 || m > TILE || k > TILE) {
                            lda = writeTile(left, a, formOfA, i, rows, p, inner);
                        }
                        if (i == 0 || k > TILE) {
                            ldb = writeTile(right, b, formOfB, p, inner, j, columns);
                        }
                        double keep = p == 0 ? 0 : 1;
                        cblas_dgemm(
                                CblasColMajor,
                                flag(formOfA),
                                flag(formOfB),
                                rows,
                                columns,
                                inner,
                                1,
                                left,
                                lda,
                                right,
                                ldb,
                                keep,
                                product,
                                rows);
                    }
                    product.read(result, i, rows, j, columns);
                }
            }
        }
    }

    private static long tileSize(int rows, int columns) {
        return (long) Math.min(TILE, rows) * Math.min(TILE, columns);
    }

    /** Writes a tile of a matrix in the given form, as it is stored, and returns the tile's leading dimension. */
    private static int writeTile(Region region, Matrix a, Form form, int i, int height, int j, int width) {
        if (form == Form.PLAIN) {
            region.write(a, i, height, j, width);
            return height;
        }
        region.write(a, j, width, i, height);
        return width;
    }

    static int flag(Form form) {
        return form == Form.PLAIN ? CblasNoTrans : CblasTrans;
    }
}

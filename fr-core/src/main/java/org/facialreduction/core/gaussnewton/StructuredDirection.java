package org.facialreduction.core.gaussnewton;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.gaussnewton.Svec.Part;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Backend.Form;
import org.facialreduction.spi.Matrix;

/**
 * The direction of (4.5) in O(mn³ + m²n²).
 *
 * <p>In Z's eigenbasis, with W = dZ·X + ZX − αI, equations (i, j) and (j, i) read zᵢdXᵢⱼ + Wᵢⱼ and zⱼdXᵢⱼ + Wⱼᵢ. A Givens
 * rotation turns them into one <em>along</em> u = ρ·dXᵢⱼ, where ρ = ‖(zᵢ, zⱼ)‖, and one <em>across</em>, without it.
 * What is left is to minimise ‖u + along(dy)‖² + ‖across(dy)‖² subject to Bᵀu = r, the primal constraints. With B = QT
 * the best u leaves only the part of the first term in the range of Q, and so a least-squares problem in dy alone.
 */
public final class StructuredDirection implements SearchDirection {
    /** The entries of the constraints that are rotated at once: few calls for small blocks, in cache for large. */
    private static final int BATCH_ENTRIES = 1 << 16;

    private final AffineSet set;
    private final Backend backend;
    private final Kernels kernels;
    private final int m;
    private final int t;

    /** B. */
    private final Matrix constraints;

    /** For each constraint Sₖ, the equations of SₖX that hold a u. */
    private final Matrix along;

    /** The problem in dy: m rows for Qᵀ·along, then the equations across. */
    private final Matrix system;

    public StructuredDirection(AffineSet set, Backend backend) {
        this.set = set;
        this.backend = backend;
        kernels = new Kernels(backend);
        m = set.rank();
        t = set.svec().dimension();
        constraints = Matrix.zeros(t, m);
        along = Matrix.zeros(t, m);
        system = Matrix.zeros(m + t - set.svec().order(), m);
    }

    @Override
    public Iterate from(Iterate point, double alpha) {
        double[] dualResidual = Vectors.addScaled(set.adjoint(point.y()), -1, point.z());
        List<Eigenbasis> bases = eigenbases(point);
        double[] constantAlong = new double[t];
        double[] constant = new double[system.rows()];
        for (Eigenbasis basis : bases) {
            basis.fillColumns();
            basis.split(basis.transposedResidual(dualResidual, alpha).data(), 0, constantAlong, 0, constant, 0);
        }

        Backend.Qr primal = backend.qr(constraints);
        Matrix q = primal.q();
        double[] g = Matrices.solveLower(primal.r().transpose(), set.residual(point.x(), alpha));
        Matrix projected = kernels.transposeTimes(q, along);
        for (int k = 0; k < m; k++) {
            System.arraycopy(projected.data(), k * m, system.data(), k * system.rows(), m);
        }
        System.arraycopy(Vectors.addScaled(Matrices.transposeTimes(q, constantAlong), 1, g), 0, constant, 0, m);
        Backend.Qr dual = backend.qr(system);
        double[] dy = Vectors.scaled(
                -1, Matrices.solveLowerTransposed(dual.r().transpose(), Matrices.transposeTimes(dual.q(), constant)));

        double[] a = Vectors.addScaled(Matrices.times(along, dy), 1, constantAlong);
        double[] u =
                Vectors.addScaled(Matrices.times(q, Vectors.addScaled(g, 1, Matrices.transposeTimes(q, a))), -1, a);
        double[] dx = new double[t];
        bases.forEach(basis -> basis.recover(u, dx));
        return new Iterate(dx, dy, Vectors.addScaled(set.adjoint(dy), 1, dualResidual));
    }

    private List<Eigenbasis> eigenbases(Iterate point) {
        double[] rho = new double[t];
        int[] rowOf = new int[t];
        List<Eigenbasis> bases = new ArrayList<>();
        int firstAcross = m;
        for (Part part : set.svec().parts()) {
            bases.add(new Eigenbasis(part, point, rho, rowOf, firstAcross));
            firstAcross += part.dimension() - part.order();
        }
        // B's rows scale as 1/ρ, over as many decades as α. Householder QR keeps the small ones if they come last.
        int[] byRho = IntStream.range(0, t)
                .boxed()
                .sorted(Comparator.comparingDouble(p -> rho[p]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int row = 0; row < t; row++) {
            rowOf[byRho[row]] = row;
        }
        return bases;
    }

    /** One part of the point, in the eigenbasis of its Z. */
    private final class Eigenbasis {
        private final Part part;
        private final int n;
        private final Matrix vectors;
        private final double[] z;
        private final Matrix x;
        private final double[] rho;
        private final int[] rowOf;
        private final int firstAcross;

        /** Fills this part of {@code rho}, which all parts share with {@code rowOf}, each coordinate's row in B. */
        Eigenbasis(Part part, Iterate point, double[] rho, int[] rowOf, int firstAcross) {
            this.part = part;
            this.rho = rho;
            this.rowOf = rowOf;
            this.firstAcross = firstAcross;
            n = part.order();
            Backend.Eigen eigen = backend.eigen(part.read(point.z()));
            vectors = eigen.vectors();
            double noise = Math.ulp(eigen.values()[0]); // Z ≻ 0 by Cholesky, yet rounding can leave an eigenvalue ≤ 0
            z = Vectors.map(eigen.values(), value -> value > 0 ? value : noise);
            x = kernels.compress(part.read(point.x()), vectors);
            for (int j = 0; j < n; j++) {
                for (int i = 0; i <= j; i++) {
                    rho[part.coordinate(i, j)] = i == j ? z[i] : Math.hypot(z[i], z[j]);
                }
            }
        }

        /** Returns the transpose of (Z + R_d)X − αI. Z enters as its eigenvalues, so that its small rows stay small. */
        Matrix transposedResidual(double[] dualResidual, double alpha) {
            Matrix residual = kernels.times(x, kernels.compress(part.read(dualResidual), vectors));
            Vectors.addScaled(
                    residual.data(), 1, Matrices.scaleColumns(x.copy(), z).data());
            return Matrices.addToDiagonal(residual, -alpha);
        }

        /** Writes this part's rows of the three matrices. */
        void fillColumns() {
            int square = n * n;
            int batches = Math.max(1, (int) Math.ceil((double) m * square / BATCH_ENTRIES));
            int width = (m + batches - 1) / batches;
            Matrix s = Matrix.zeros(n, n * width);
            Matrix product = Matrix.zeros(n, n * width);
            for (int first = 0; first < m; first += width) {
                int count = Math.min(width, m - first);
                for (int k = 0; k < count; k++) {
                    part.read(set.rows().data(), (first + k) * t, s.data(), k * square);
                }
                backend.multiply(vectors, Form.TRANSPOSED, s, Form.PLAIN, product);
                transposeSquares(product.data());
                backend.multiply(vectors, Form.TRANSPOSED, product, Form.PLAIN, s);
                backend.multiply(x, Form.PLAIN, s, Form.PLAIN, product);
                for (int k = 0; k < count; k++) {
                    int column = first + k;
                    weigh(s.data(), k * square, column * t);
                    split(product.data(), k * square, along.data(), column * t, system.data(), column * system.rows());
                }
            }
        }

        private void transposeSquares(double[] squares) {
            for (int from = 0; from < squares.length; from += n * n) {
                for (int j = 0; j < n; j++) {
                    for (int i = 0; i < j; i++) {
                        double upper = squares[from + i + j * n];
                        squares[from + i + j * n] = squares[from + j + i * n];
                        squares[from + j + i * n] = upper;
                    }
                }
            }
        }

        /** Writes a rotated constraint's coefficients of u into B. */
        private void weigh(double[] s, int from, int to) {
            double[] b = constraints.data();
            int p = part.offset();
            for (int j = 0; j < n; j++) {
                for (int i = 0; i <= j; i++, p++) {
                    b[to + rowOf[p]] = (i == j ? 1 : 2) * s[from + i + j * n] / rho[p];
                }
            }
        }

        /** Applies the Givens rotations to the W whose transpose starts at {@code from}. */
        void split(double[] transposed, int from, double[] toAlong, int atAlong, double[] toAcross, int atAcross) {
            int p = part.offset();
            int next = atAcross + firstAcross;
            for (int j = 0; j < n; j++) {
                for (int i = 0; i < j; i++, p++) {
                    double wij = transposed[from + j + i * n];
                    double wji = transposed[from + i + j * n];
                    double inverse = 1 / rho[p];
                    toAlong[atAlong + rowOf[p]] = (z[i] * wij + z[j] * wji) * inverse;
                    toAcross[next++] = (z[j] * wij - z[i] * wji) * inverse;
                }
                toAlong[atAlong + rowOf[p++]] = transposed[from + j + j * n];
            }
        }

        /** Writes this part of dX, in the problem's own basis. */
        void recover(double[] u, double[] dx) {
            Matrix step = Matrix.zeros(n, n);
            int p = part.offset();
            for (int j = 0; j < n; j++) {
                for (int i = 0; i <= j; i++, p++) {
                    step.set(i, j, u[rowOf[p]] / rho[p]);
                    step.set(j, i, step.get(i, j));
                }
            }
            part.write(kernels.expand(step, vectors), dx, 0);
        }
    }
}

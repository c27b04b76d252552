package org.facialreduction.core.wide;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Rational;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.cone.Spectrum;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.exact.ExactVector;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * Coordinates in which a point far down the path is the identity, and the rows are nearly orthonormal. From there
 * double precision follows the path as it did from its start.
 *
 * <p>A matrix X̃ of the frame is X = GX̃Gᵀ, and row i of the frame is Σₖ Tᵢₖ·GᵀAₖG. G and T are lower triangular matrices
 * of integers, and the rows are computed from them exactly and rounded once. So no error builds up: any G and T give
 * the same problem, and how they were rounded affects only its conditioning.
 */
final class Frame {
    /** G and T keep their least singular value this many binary digits above their rounding. */
    private static final int GUARD = 24;

    /** The rows are orthonormal enough when their triangular factor's inverse has no entry above this. */
    private static final double ORTHONORMAL = 16;

    /** Rows that are closer than this to dependent are taken to be this far from it, and mended in the next round. */
    private static final double DAMPING = 1e-12;

    /** The binary digits that one refinement of a matrix in the kernel gains. */
    private static final int REFINED_DIGITS = 32;

    /** The binary digits that a double brings. */
    private static final int DIGITS = 52;

    private final Kernels kernels;
    private final ExactStage stage;
    private final Packing packing;
    private final Layout layout;
    private final Budget budget;
    private final IntegerMatrix[] g;

    /** The path's X is GGᵀ/4^scale. */
    private int scale = GUARD;

    private IntegerMatrix t;

    /** The binary digits by which each row was shifted to bring it near 1. */
    private final int[] exponents;

    private Subspace subspace;

    /** R⁻ᵀ, for the triangular factor R of the rows. */
    private Matrix inverse;

    /**
     * Another G, and how it differs from the frame's.
     *
     * @param factors of each block of the X that it makes the identity
     */
    record Move(Scaling change, List<IntegerMatrix> g, int scale, List<GradedFactor> factors) {}

    /** Starts at the identity. */
    Frame(Kernels kernels, ExactStage stage, Budget budget) {
        this.kernels = kernels;
        this.stage = stage;
        this.budget = budget;
        packing = stage.packing;
        int[] orders =
                IntStream.range(0, packing.blockCount()).map(packing::order).toArray();
        layout = new Layout(Arrays.stream(orders).<Cone>mapToObj(Psd::new).toList());
        g = Arrays.stream(orders)
                .mapToObj(n -> IntegerMatrix.identity(n, GUARD))
                .toArray(IntegerMatrix[]::new);
        t = IntegerMatrix.identity(stage.rows.size(), GUARD);
        exponents = new int[stage.rows.size()];
        subspace = new Subspace(kernels, layout, List.of());
        inverse = Matrix.zeros(0, 0);
        measure();
    }

    /** Returns the rows in this frame. */
    Subspace subspace() {
        return subspace;
    }

    /** Returns the move that makes a positive definite matrix of this frame the identity. */
    Move towards(Blocks x) {
        Scaling root = x.root(kernels).orElseThrow(() -> new ArithmeticException("the path left the cone"));
        Blocks factor = new Blocks(layout, root::part);
        double least = Arrays.stream(Spectrum.values(kernels, x)).min().orElseThrow();
        int growth = Math.max(0, -Math.getExponent(least) + 1) / 2;
        List<IntegerMatrix> next = new ArrayList<>();
        List<GradedFactor> factors = new ArrayList<>();
        for (int b = 0; b < g.length; b++) {
            int start = packing.start(b);
            IntegerMatrix change = new IntegerMatrix(
                    g[b].rows(),
                    g[b].rows(),
                    (i, j) -> IntegerMatrix.round(factor.get(start + i, start + j), growth + GUARD));
            IntegerMatrix own = g[b].times(change, budget).shorten(GUARD);
            next.add(own);
            factors.add(new GradedFactor(own.times(own.transpose(), budget), 2 * (scale + growth), budget));
        }
        return new Move(root, next, scale + growth, factors);
    }

    /** Makes a move that came from this frame. */
    void make(Move next) {
        Arrays.setAll(g, next.g::get);
        scale = next.scale;
        inverse = inverseFactor(subspace.scaledRows(next.change));
        precondition();
        measure();
    }

    /** Computes the rows, and improves T until they are nearly orthonormal. */
    private void measure() {
        IntegerMatrix scaled = scaledRows();
        while (true) {
            IntegerMatrix exact = t.times(scaled, budget);
            List<Sparse> rows = new ArrayList<>();
            for (int i = 0; i < exponents.length; i++) {
                exponents[i] = IntegerMatrix.bitLength(exact.row(i));
                double norm = rounded(exact.row(i), exponents[i]).norm();
                exponents[i] += Math.getExponent(norm) + 1;
                rows.add(rounded(exact.row(i), exponents[i]));
            }
            subspace = new Subspace(kernels, layout, rows);
            inverse = inverseFactor(subspace.scaledRows(Scaling.identity(layout)));
            if (Vectors.maxAbs(inverse.data()) <= ORTHONORMAL) {
                return;
            }
            precondition();
        }
    }

    private Sparse rounded(BigInteger[] row, int exponent) {
        long[] keys = new long[row.length];
        Arrays.setAll(keys, k -> Sparse.key(packing.row(k), packing.column(k)));
        double[] values = new double[row.length];
        Arrays.setAll(values, k -> IntegerMatrix.toDouble(row[k], exponent));
        return new Sparse(keys, values).above(0);
    }

    /** Returns the GᵀAₖG, packed, as rows. */
    private IntegerMatrix scaledRows() {
        IntegerMatrix[][] blocks = new IntegerMatrix[stage.rows.size()][g.length];
        IntegerMatrix[] transposed =
                Arrays.stream(g).map(IntegerMatrix::transpose).toArray(IntegerMatrix[]::new);
        for (int k = 0; k < blocks.length; k++) {
            Rational[] a = stage.rows.get(k).dense(packing.entryCount());
            for (int b = 0; b < g.length; b++) {
                int start = packing.start(b);
                IntegerMatrix block = new IntegerMatrix(
                        g[b].rows(), g[b].rows(), (i, j) -> a[packing.entry(start + i, start + j)].numerator());
                blocks[k][b] = transposed[b].times(block.times(g[b], budget), budget);
            }
        }
        return new IntegerMatrix(blocks.length, packing.entryCount(), (k, entry) -> packed(blocks[k], entry));
    }

    private BigInteger packed(IntegerMatrix[] blocks, int entry) {
        int b = packing.blockOf(packing.row(entry));
        return blocks[b].get(packing.row(entry) - packing.start(b), packing.column(entry) - packing.start(b));
    }

    /** Returns R⁻ᵀ for the QR factorisation of some columns. */
    private Matrix inverseFactor(Matrix columns) {
        int m = columns.columns();
        Matrix damped = Matrix.zeros(columns.rows() + m, m);
        for (int j = 0; j < m; j++) {
            System.arraycopy(columns.data(), j * columns.rows(), damped.data(), j * damped.rows(), columns.rows());
            damped.set(columns.rows() + j, j, DAMPING);
        }
        Matrix lower = kernels.backend().qr(damped).r().transpose();
        return kernels.backend().solveTriangular(lower, Backend.Form.PLAIN, Matrix.identity(m));
    }

    /** Replaces T by R⁻ᵀT. */
    private void precondition() {
        int largest = Arrays.stream(exponents).max().orElse(0);
        IntegerMatrix change = new IntegerMatrix(
                exponents.length,
                exponents.length,
                (i, j) -> j > i
                        ? BigInteger.ZERO
                        : IntegerMatrix.round(inverse.get(i, j), GUARD + 1).shiftLeft(largest - exponents[j]));
        t = change.times(t, budget).shorten(GUARD);
    }

    /** Returns a multiple of the weights of the stage's rows that make this combination of the frame's. */
    BigInteger[] weights(double[] y) {
        int largest = Arrays.stream(exponents).max().orElse(0);
        int digits = DIGITS - Math.getExponent(Vectors.maxAbs(y));
        return new IntegerMatrix(1, y.length, (i, j) -> IntegerMatrix.round(y[j], digits + largest - exponents[j]))
                .times(t, budget)
                .row(0);
    }

    /**
     * Returns a multiple of the packed X for a matrix of the frame that is near the rows' kernel. It is refined until its
     * residual is far below its least eigenvalue, so that any way of removing the rest leaves it definite.
     */
    BigInteger[] matrix(Blocks x) {
        BigInteger[] sum = expand(x, DIGITS - Math.getExponent(x.norm()));
        int needed = t.bitLength() + 2 * scale;
        for (int digits = 0; digits < needed; digits += REFINED_DIGITS) {
            BigInteger[] residual = residual(sum);
            double[] r = new double[residual.length];
            Arrays.setAll(r, i -> IntegerMatrix.toDouble(residual[i], exponents[i]));
            BigInteger[] excess = expand(
                    subspace.adjoint(Matrices.transposeTimes(inverse, Matrices.times(inverse, r))), REFINED_DIGITS);
            Arrays.setAll(sum, k -> sum[k].shiftLeft(REFINED_DIGITS).subtract(excess[k]));
        }
        return sum;
    }

    /** Returns T·A(X). */
    private BigInteger[] residual(BigInteger[] x) {
        IntegerMatrix products = new IntegerMatrix(stage.rows.size(), 1, (i, j) -> {
            ExactVector row = packing.functional(stage.rows.get(i));
            BigInteger sum = BigInteger.ZERO;
            for (int k = 0; k < row.size(); k++) {
                sum = sum.add(row.value(k).numerator().multiply(x[row.index(k)]));
            }
            return sum;
        });
        return t.times(products, budget).transpose().row(0);
    }

    /** Returns GSGᵀ, packed, for S = 2^digits·X̃ rounded to integers. */
    private BigInteger[] expand(Blocks x, int digits) {
        IntegerMatrix[] blocks = new IntegerMatrix[g.length];
        for (int b = 0; b < g.length; b++) {
            int start = packing.start(b);
            IntegerMatrix s = new IntegerMatrix(
                    g[b].rows(),
                    g[b].rows(),
                    (i, j) -> IntegerMatrix.round(x.get(start + Math.min(i, j), start + Math.max(i, j)), digits));
            blocks[b] = g[b].times(s, budget).times(g[b].transpose(), budget);
        }
        return IntStream.range(0, packing.entryCount())
                .mapToObj(entry -> packed(blocks, entry))
                .toArray(BigInteger[]::new);
    }
}

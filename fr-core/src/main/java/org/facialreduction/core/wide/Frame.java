package org.facialreduction.core.wide;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.facialreduction.check.ExactVector;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Interval;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.cone.Spectrum;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.exact.Packing;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * Coordinates in which a point far down a path is the identity, and the rows are nearly orthonormal. From there double
 * precision follows the path as it did from its start.
 *
 * <p>A matrix X̃ of the frame is X = GX̃Gᵀ, and row i of the frame is Σₖ Tᵢₖ·GᵀAₖG, times a power of two. G and T are
 * integers, and the rows are computed from them exactly and rounded once. So no error builds up: any G and T give the same
 * problem, and how they were rounded affects only its conditioning.
 */
final class Frame {
    /** The rows are orthonormal enough when their triangular factor's inverse has no entry above this. */
    private static final double ORTHONORMAL = 16;

    /** Rows that are closer than this to dependent are taken to be this far from it, and mended in the next round. */
    private static final double DAMPING = 1e-12;

    /** Cholesky's factor of the rows' Gram matrix serves as well as QR's, if its inverse has no entry above this. */
    private static final double SQUARABLE = 1e6;

    /** The binary digits that a double brings, and those that one refinement surely gains. */
    static final int DIGITS = 52;

    private static final int REFINED_DIGITS = 32;

    final Layout layout;
    private final Kernels kernels;
    private final Packing packing;
    private final Budget budget;

    /** The given rows, with integer entries. */
    private final List<ExactVector> given;

    private List<BlockFrame> g;
    private IntegerMatrix t;

    /** The binary digits by which each row was shifted to bring it near 1. */
    private final int[] exponents;

    /** A bound on the binary logarithm of GGᵀ's condition number. */
    private int depth;

    private List<Sparse> rows = List.of();
    private Subspace subspace;

    /** R⁻ᵀ, for the triangular factor R of the rows. */
    private Matrix inverse;

    /** Starts where some independent rows are, with G = I. */
    Frame(Packing packing, List<ExactVector> given, Budget budget) {
        this.kernels = budget.kernels;
        this.packing = packing;
        this.given = given;
        this.budget = budget;
        layout = new Layout(packing.cones());
        g = packing.cones().stream().map(BlockFrame::identity).toList();
        t = IntegerMatrix.identity(given.size(), BlockFrame.GUARD);
        exponents = new int[given.size()];
        subspace = new Subspace(kernels, layout, List.of());
        inverse = Matrix.zeros(0, 0);
        measure(compressedRows());
    }

    static ArithmeticException outside() {
        return new ArithmeticException("the point has left the cone");
    }

    /** Returns the rows in this frame. */
    List<Sparse> rows() {
        return rows;
    }

    Subspace subspace() {
        return subspace;
    }

    /** Returns the G in which an interior point of this frame is the identity. */
    List<BlockFrame> towards(Blocks x) {
        return IntStream.range(0, g.size())
                .mapToObj(b -> g.get(b).towards(packing.order(b) == 0 ? Matrix.zeros(0, 0) : block(x, b), budget))
                .toList();
    }

    private Matrix block(Blocks x, int b) {
        int start = packing.start(b);
        return packing.order(b) == 1
                ? Matrices.column(new double[] {x.get(start, start)})
                : x.part(layout.partOf(start));
    }

    /** Moves to that G, and returns the change from the coordinates before. */
    Scaling move(Blocks x, List<BlockFrame> next) {
        Scaling root = x.root(kernels).orElseThrow(Frame::outside);
        Interval ends = Interval.around(Spectrum.values(kernels, x));
        depth += Math.getExponent(ends.high()) - Math.getExponent(Math.max(ends.low(), Math.ulp(ends.high()))) + 1;
        int before = exponent();
        g = next;
        inverse = inverseFactor(subspace.scaledRows(root));
        IntegerMatrix compressed = compressedRows();
        precondition(compressed, exponent() - before);
        measure(compressed);
        return root;
    }

    /** Returns the GᵀAₖG, packed, as rows. */
    private IntegerMatrix compressedRows() {
        BigInteger[][] compressed =
                given.stream().map(row -> compress(integers(row))).toArray(BigInteger[][]::new);
        return new IntegerMatrix(given.size(), packing.entryCount(), (k, entry) -> compressed[k][entry]);
    }

    /** Computes the rows, and improves T until they are nearly orthonormal. */
    private void measure(IntegerMatrix compressed) {
        while (true) {
            IntegerMatrix exact = t.times(compressed, budget);
            rows = new ArrayList<>();
            Matrix columns = Matrix.zeros(packing.entryCount(), exponents.length);
            for (int i = 0; i < exponents.length; i++) {
                int length = IntegerMatrix.bitLength(exact.row(i));
                Sparse row = rounded(exact.row(i), length);
                exponents[i] = length + Math.getExponent(row.norm()) + 1;
                rows.add(row.times(Math.scalb(1.0, length - exponents[i])));
                System.arraycopy(
                        Blocks.of(layout, rows.get(i)).pack(), 0, columns.data(), i * columns.rows(), columns.rows());
            }
            inverse = inverseFactor(columns);
            if (Vectors.maxAbs(inverse.data()) <= ORTHONORMAL) {
                subspace = new Subspace(kernels, layout, rows);
                return;
            }
            precondition(compressed, 0);
        }
    }

    /** Returns a row of integers in full. */
    BigInteger[] integers(ExactVector row) {
        BigInteger[] dense = LongVector.zeros(packing.entryCount()).digits();
        for (int k = 0; k < row.size(); k++) {
            dense[row.index(k)] = row.value(k).numerator();
        }
        return dense;
    }

    private Sparse rounded(BigInteger[] row, int exponent) {
        long[] keys = new long[row.length];
        double[] values = new double[row.length];
        for (int k = 0; k < row.length; k++) {
            keys[k] = Sparse.key(packing.row(k), packing.column(k));
            values[k] = IntegerMatrix.toDouble(row[k], exponent);
        }
        return new Sparse(keys, values).above(0);
    }

    /** Returns R⁻ᵀ for the QR factorisation of some columns. */
    private Matrix inverseFactor(Matrix columns) {
        int m = columns.columns();
        budget.charge((double) columns.rows() * m * m / 4);
        Matrix gram = kernels.gram(columns);
        Optional<Matrix> cheap = kernels.backend()
                .cholesky(gram)
                .map(this::invert)
                .filter(found -> IntStream.range(0, m * m)
                        .allMatch(k -> Math.abs(found.data()[k]) * Math.sqrt(gram.get(k / m, k / m)) <= SQUARABLE));
        if (cheap.isPresent()) {
            return cheap.get();
        }
        Matrix damped = Matrix.zeros(columns.rows() + m, m);
        for (int j = 0; j < m; j++) {
            System.arraycopy(columns.data(), j * columns.rows(), damped.data(), j * damped.rows(), columns.rows());
            damped.set(columns.rows() + j, j, DAMPING * Math.sqrt(gram.get(j, j)));
        }
        return invert(kernels.backend().qr(damped).r().transpose());
    }

    private Matrix invert(Matrix lower) {
        return kernels.backend().solveTriangular(lower, Backend.Form.PLAIN, Matrix.identity(lower.rows()));
    }

    /**
     * Replaces T by R⁻ᵀT. Each row of the result has a norm near 1, so a weight needs no digits whose effect on it, through
     * the longest of the compressed rows, is far below that.
     *
     * @param growth the binary digits by which the exponent of those has grown since R was found
     */
    private void precondition(IntegerMatrix compressed, int growth) {
        if (!Double.isFinite(Vectors.maxAbs(inverse.data()))) {
            throw new ArithmeticException("the rows are dependent");
        }
        int largest = Arrays.stream(exponents).max().orElse(0);
        int m = exponents.length;
        int digits = DIGITS
                - Math.getExponent(IntStream.range(0, m)
                        .mapToDouble(i -> Math.abs(inverse.get(i, i)))
                        .min()
                        .orElse(1));
        IntegerMatrix change = new IntegerMatrix(
                m,
                m,
                (i, j) -> j > i
                        ? BigInteger.ZERO
                        : IntegerMatrix.round(inverse.get(i, j), digits).shiftLeft(largest - exponents[j]));
        t = change.times(t, budget).shorten(digits + largest + growth - compressed.bitLength() - BlockFrame.GUARD);
    }

    /** Returns GᵀZG for packed integers, times 2 to the {@link #exponent}. */
    private BigInteger[] compress(BigInteger[] z) {
        return map(z, (block, entries) -> block.compress(entries, budget));
    }

    private int exponent() {
        return g.stream().mapToInt(BlockFrame::exponent).max().orElse(0);
    }

    private BigInteger[] map(BigInteger[] packed, BiFunction<BlockFrame, BigInteger[], BigInteger[]> function) {
        BigInteger[] image = packed.clone();
        int exponent = exponent();
        for (int b = 0; b < g.size(); b++) {
            int first = packing.firstEntry(b);
            BigInteger[] entries = Arrays.copyOfRange(packed, first, packing.firstEntry(b + 1));
            if (Arrays.stream(entries).anyMatch(x -> x.signum() != 0)) {
                BigInteger[] own = function.apply(g.get(b), entries);
                for (int k = 0; k < own.length; k++) {
                    image[first + k] = own[k].shiftLeft(exponent - g.get(b).exponent());
                }
            }
        }
        return image;
    }

    /** Returns GᵀZG. */
    LongVector compress(LongVector z) {
        return new LongVector(compress(z.digits()), z.exponent() - exponent());
    }

    /** Returns a packed matrix in doubles. */
    Sparse rounded(LongVector matrix) {
        return rounded(matrix.digits(), -matrix.exponent());
    }

    /** Returns X = GX̃Gᵀ, packed. */
    LongVector expand(Blocks x) {
        if (x.norm() == 0) {
            return LongVector.zeros(packing.entryCount());
        }
        int digits = DIGITS - Math.getExponent(x.norm());
        BigInteger[] packed = new BigInteger[packing.entryCount()];
        Arrays.setAll(packed, k -> IntegerMatrix.round(x.get(packing.row(k), packing.column(k)), digits));
        return new LongVector(map(packed, (block, entries) -> block.expand(entries, budget)), -digits - exponent());
    }

    /** Returns the frame's right-hand side for one of the given rows. */
    double[] rightHandSide(LongVector b) {
        IntegerMatrix image = t.times(new IntegerMatrix(exponents.length, 1, (i, j) -> b.digits()[i]), budget);
        int exponent = exponent() + b.exponent();
        double[] values = new double[exponents.length];
        Arrays.setAll(values, i -> IntegerMatrix.toDouble(image.get(i, 0), exponents[i] - exponent));
        return values;
    }

    /** Returns the weights of the given rows that make this combination of the frame's. */
    LongVector weights(double[] y) {
        int largest = Arrays.stream(exponents).max().orElse(0);
        int digits = DIGITS - Math.getExponent(Vectors.maxAbs(y));
        IntegerMatrix row = new IntegerMatrix(
                1, y.length, (i, j) -> IntegerMatrix.round(y[j], digits).shiftLeft(largest - exponents[j]));
        return Vectors.maxAbs(y) == 0
                ? LongVector.zeros(y.length)
                : new LongVector(row.times(t, budget).row(0), exponent() - digits - largest);
    }

    /** Returns the y for which the frame's rows have A(A*(y)) = r. */
    double[] solve(double[] r) {
        return Matrices.transposeTimes(inverse, Matrices.times(inverse, r));
    }

    /**
     * Returns X for a matrix of the frame that nearly satisfies A(X) = b. It is refined until its residual is far below its
     * least eigenvalue, so that any way of removing the rest leaves it definite.
     */
    LongVector matrix(Blocks x, LongVector b) {
        LongVector sum = expand(x);
        int first = b.minus(apply(sum)).magnitude();
        for (int digits = 0; digits < t.bitLength() + depth; digits += REFINED_DIGITS) {
            LongVector residual = b.minus(apply(sum));
            if (IntegerMatrix.bitLength(residual.digits()) == 0) {
                break;
            }
            // In the frame the residual is soon below the range of doubles, unless it is scaled up.
            int scale = first - residual.magnitude();
            sum = sum.plus(expand(subspace.adjoint(solve(rightHandSide(residual.scaled(scale)))))
                    .scaled(-scale));
        }
        return sum;
    }

    /** Returns A(X) for the given rows. */
    private LongVector apply(LongVector x) {
        BigInteger[] products = new BigInteger[given.size()];
        Arrays.setAll(products, i -> {
            ExactVector row = given.get(i);
            BigInteger sum = BigInteger.ZERO;
            for (int k = 0; k < row.size(); k++) {
                int entry = row.index(k);
                BigInteger term = row.value(k).numerator().multiply(x.digits()[entry]);
                sum = sum.add(packing.row(entry) == packing.column(entry) ? term : term.shiftLeft(1));
            }
            return sum;
        });
        return new LongVector(products, x.exponent());
    }

    /** Returns A*(y) for the given rows, packed. */
    LongVector adjoint(LongVector y) {
        BigInteger[] sum = LongVector.zeros(packing.entryCount()).digits();
        for (int i = 0; i < given.size(); i++) {
            ExactVector row = given.get(i);
            for (int k = 0; k < row.size(); k++) {
                sum[row.index(k)] =
                        sum[row.index(k)].add(row.value(k).numerator().multiply(y.digits()[i]));
            }
        }
        return new LongVector(sum, y.exponent());
    }
}

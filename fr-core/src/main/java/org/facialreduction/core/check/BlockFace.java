package org.facialreduction.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** One cone block's share of a face, as the chain narrows it, in floating point and in the problem's units. */
final class BlockFace {
    private final Backend backend;
    private final Block block;
    private final IntToDoubleFunction unit;
    private final List<Basis> unapplied = new ArrayList<>();

    /** The coordinates that remain, for as long as every kernel only selects some. */
    private int[] kept;

    private boolean selects = true;

    /** For a matrix: the product of the kernels so far, and an orthonormal basis of its range. */
    private @Nullable Matrix product;

    private @Nullable Matrix orthonormal;

    /**
     * An exposing vector on this block.
     *
     * @param residual the norm of what it does not send to zero, but should
     * @param least its least eigenvalue among those that should be positive; infinite if there are none
     */
    record Measure(double residual, double least) {}

    BlockFace(Backend backend, Block block, IntToDoubleFunction unit) {
        this.backend = backend;
        this.block = block;
        this.unit = unit;
        kept = IntStream.range(0, block.size()).toArray();
    }

    /** Moves to the face with basis VT. */
    void narrow(Basis kernel) {
        selects &= Shape.isSelection(kernel);
        if (selects) {
            int[] before = kept;
            kept = Arrays.stream(kernel.pivots().orElseThrow())
                    .map(i -> before[i])
                    .toArray();
        }
        if (!block.isDiagonal()) {
            unapplied.add(kernel); // a chain that is exact throughout never needs the product
            orthonormal = null;
        }
    }

    /** Returns whether the face is a set of coordinates, as that of scalars always is. */
    boolean selects() {
        return selects;
    }

    /** Returns the other coordinates of such a face. */
    BitSet gone() {
        BitSet gone = new BitSet();
        gone.set(0, block.size());
        Arrays.stream(kept).forEach(gone::clear);
        return gone;
    }

    /** Measures W against the step to the kernel, or against no step, and takes that step. */
    Measure step(Matrix w, @Nullable Basis kernel) {
        if (kernel == null && Dense.norm(w) == 0) {
            return new Measure(0, Double.POSITIVE_INFINITY);
        }
        return block.isDiagonal() ? stepOnScalars(w, kernel) : stepOnMatrix(w, kernel);
    }

    private Measure stepOnScalars(Matrix w, @Nullable Basis kernel) {
        BitSet removed = new BitSet();
        Arrays.stream(kept).forEach(removed::set);
        if (kernel != null) {
            narrow(kernel);
        }
        double residual = 0;
        for (int i : kept) {
            residual = Math.hypot(residual, w.get(0, i));
            removed.clear(i);
        }
        return new Measure(
                residual, removed.stream().mapToDouble(i -> w.get(0, i)).min().orElse(Double.POSITIVE_INFINITY));
    }

    private Measure stepOnMatrix(Matrix w, @Nullable Basis kernel) {
        Matrix before = orthonormal();
        Matrix image = Dense.times(backend, before, Backend.Form.TRANSPOSED, w);
        Matrix onFace = Dense.times(backend, image, Backend.Form.PLAIN, before);
        if (kernel == null) {
            return new Measure(Dense.norm(onFace), Double.POSITIVE_INFINITY);
        }
        narrow(kernel);
        Matrix[] twice = Dense.plus(new Matrix[] {onFace}, 1, new Matrix[] {onFace.transpose()});
        return new Measure(
                Dense.norm(Dense.times(backend, image, Backend.Form.PLAIN, orthonormal())),
                backend.eigenvalues(twice[0])[kernel.rows() - kernel.columns() - 1] / 2);
    }

    /** Returns the sine of the angle to another basis of the same rank, in the Frobenius norm. */
    double distanceTo(Basis other) {
        if (block.isDiagonal()) {
            int[] theirs = other.pivots().orElseThrow();
            return Arrays.equals(
                            Arrays.stream(kept).sorted().toArray(),
                            Arrays.stream(theirs).sorted().toArray())
                    ? 0
                    : 1;
        }
        if (other.columns() == block.size()) {
            return 0;
        }
        Matrix ours = orthonormal();
        Matrix theirs = orthonormalize(toMatrix(other));
        Matrix shadow = Dense.times(
                backend, ours, Backend.Form.PLAIN, Dense.times(backend, ours, Backend.Form.TRANSPOSED, theirs));
        return Dense.norm(Dense.plus(new Matrix[] {theirs}, -1, new Matrix[] {shadow}));
    }

    private Matrix orthonormal() {
        for (Basis kernel : unapplied) {
            Matrix t = toMatrix(kernel);
            product = product == null ? t : Dense.times(backend, product, Backend.Form.PLAIN, t);
        }
        unapplied.clear();
        if (orthonormal == null) {
            orthonormal = product == null ? Matrix.identity(block.size()) : orthonormalize(product);
        }
        return orthonormal;
    }

    private Matrix orthonormalize(Matrix basis) {
        Matrix scaled = basis.copy();
        for (int j = 0; j < basis.columns(); j++) {
            for (int i = 0; i < basis.rows(); i++) {
                scaled.set(i, j, basis.get(i, j) / unit.applyAsDouble(i));
            }
        }
        Backend.Qr qr = backend.qr(scaled);
        for (int j = 0; j < basis.columns(); j++) {
            double[] column = Arrays.copyOfRange(qr.r().data(), j * basis.columns(), (j + 1) * basis.columns());
            if (!(Math.abs(column[j]) > Limits.DEPENDENT * Dense.norm(Matrix.wrap(column.length, 1, column)))) {
                throw new ArithmeticException("a basis has dependent columns");
            }
        }
        return qr.q();
    }

    private static Matrix toMatrix(Basis basis) {
        Matrix matrix = Matrix.zeros(basis.rows(), basis.columns());
        for (int k = 0; k < basis.entryCount(); k++) {
            matrix.set(basis.row(k), basis.column(k), basis.value(k));
        }
        return matrix;
    }
}

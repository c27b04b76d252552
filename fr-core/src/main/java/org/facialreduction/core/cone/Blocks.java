package org.facialreduction.core.cone;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Matrix;

/**
 * The block vector: a dense element of the space of a {@link Layout}, with each part in its {@link Cone}'s form. Only
 * {@link #add} and {@link #shift} change one.
 */
public final class Blocks {
    private final Layout layout;
    private final Matrix[] parts;

    public Blocks(Layout layout, IntFunction<Matrix> part) {
        this.layout = layout;
        parts = layout.each(part);
    }

    public static Blocks zeros(Layout layout) {
        return new Blocks(layout, p -> layout.cone(p).zeros());
    }

    /** Returns the diagonal vector with these eigenvalues. */
    public static Blocks diagonal(Layout layout, double[] values) {
        return new Blocks(layout, p -> layout.cone(p).diagonal(layout.gather(values, p)));
    }

    public static Blocks identity(Layout layout) {
        return diagonal(layout, Vectors.filled(layout.degree(), 1));
    }

    /** Returns a sparse symmetric matrix in dense form. */
    public static Blocks of(Layout layout, Sparse matrix) {
        Blocks result = zeros(layout);
        for (int k = 0; k < matrix.size(); k++) {
            int i = matrix.row(k);
            int j = matrix.column(k);
            double[] data = result.parts[layout.partOf(i)].data();
            data[layout.place(i, j)] = matrix.value(k);
            data[layout.place(j, i)] = matrix.value(k);
        }
        return result;
    }

    /** Undoes {@link #pack}. */
    public static Blocks unpack(Layout layout, double[] packed) {
        Matrix[] parts = new Matrix[layout.partCount()];
        int offset = 0;
        for (int p = 0; p < parts.length; p++) {
            parts[p] = layout.cone(p).unpack(packed, offset);
            offset += (int) layout.cone(p).dimension();
        }
        return new Blocks(layout, p -> parts[p]);
    }

    /** Returns the coordinates in an orthonormal basis. */
    public double[] pack() {
        double[] packed = new double[Math.toIntExact(layout.dimension())];
        int offset = 0;
        for (int p = 0; p < parts.length; p++) {
            layout.cone(p).pack(parts[p], packed, offset);
            offset += (int) layout.cone(p).dimension();
        }
        return packed;
    }

    public Layout layout() {
        return layout;
    }

    public Matrix part(int part) {
        return parts[part];
    }

    /** Returns entry (i, j), which lies in a block. */
    public double get(int i, int j) {
        return parts[layout.partOf(i)].data()[layout.place(i, j)];
    }

    /** Returns the upper triangle. */
    public Sparse toSparse() {
        long[] keys = new long[Math.toIntExact(layout.dimension())];
        double[] values = new double[keys.length];
        int count = 0;
        for (int i = 0; i < layout.order(); i++) {
            Matrix part = parts[layout.partOf(i)];
            int from = layout.place(i, i);
            int length = part.columns() == 1 ? 1 : part.rows() - layout.offsetOf(i);
            for (int k = 0; k < length; k++) {
                if (part.data()[from + k] != 0) {
                    keys[count] = Sparse.key(i, i + k);
                    values[count++] = part.data()[from + k];
                }
            }
        }
        return new Sparse(Arrays.copyOf(keys, count), Arrays.copyOf(values, count));
    }

    public Blocks copy() {
        return new Blocks(layout, p -> parts[p].copy());
    }

    /** Returns a multiple. */
    public Blocks times(double factor) {
        return zeros(layout).add(factor, this);
    }

    /** Adds a multiple of another, in place, and returns this. */
    public Blocks add(double factor, Blocks other) {
        for (int p = 0; p < parts.length; p++) {
            Vectors.addScaled(parts[p].data(), factor, other.parts[p].data());
        }
        return this;
    }

    /** Adds a multiple of a diagonal vector, in place, and returns this. */
    public Blocks add(double factor, double[] diagonal) {
        for (int p = 0; p < parts.length; p++) {
            layout.cone(p).addDiagonal(parts[p], factor, layout.gather(diagonal, p));
        }
        return this;
    }

    /** Adds a multiple of the identity, in place, and returns this. */
    public Blocks shift(double value) {
        return add(value, Vectors.filled(layout.degree(), 1));
    }

    public double dot(Blocks other) {
        double sum = 0;
        for (int p = 0; p < parts.length; p++) {
            sum += Vectors.dot(parts[p].data(), other.parts[p].data());
        }
        return sum;
    }

    /** Returns the inner product with a diagonal vector. */
    public double dot(double[] diagonal) {
        return dot(diagonal(layout, diagonal));
    }

    /** Returns the Frobenius norm. */
    public double norm() {
        return Math.sqrt(dot(this));
    }

    /** Returns the Jordan product with another. */
    public Blocks product(Kernels kernels, Blocks other) {
        return new Blocks(layout, p -> layout.algebra(p).product(kernels, parts[p], other.parts[p]));
    }

    /** Returns the S with D∘S = this, for a positive diagonal D. */
    public Blocks divide(double[] d) {
        return new Blocks(layout, p -> layout.algebra(p).divide(parts[p], layout.gather(d, p)));
    }

    /** Returns FXF, for this X and a diagonal F. */
    public Blocks stretch(double[] f) {
        return new Blocks(layout, p -> layout.algebra(p).stretch(parts[p], layout.gather(f, p)));
    }

    /** Returns GᵀZG, for this Z. */
    public Blocks compress(Kernels kernels, Scaling g) {
        return new Blocks(layout, p -> layout.cone(p).compress(kernels, parts[p], g.part(p)));
    }

    /** Returns GXGᵀ, for this X. */
    public Blocks expand(Kernels kernels, Scaling g) {
        return new Blocks(layout, p -> layout.cone(p).expand(kernels, parts[p], g.part(p)));
    }

    /** Returns whether every eigenvalue is above the floor. The scalars, which cost least, are asked first. */
    public boolean exceeds(Kernels kernels, double floor) {
        for (int p = parts.length - 1; p >= 0; p--) {
            if (!layout.algebra(p).exceeds(kernels, parts[p], floor)) {
                return false;
            }
        }
        return true;
    }

    /** Returns about the least and the largest eigenvalue. */
    public Interval extremes(Kernels kernels) {
        Interval ends = Interval.EMPTY;
        for (int p = 0; p < parts.length; p++) {
            ends = ends.join(layout.algebra(p).extremes(kernels, parts[p]));
        }
        return ends;
    }

    /** Returns a scaling L with LLᵀ = this, if this is in the interior of the cone. */
    public Optional<Scaling> root(Kernels kernels) {
        Matrix[] factors = new Matrix[parts.length];
        for (int p = parts.length - 1; p >= 0; p--) {
            Optional<Matrix> factor = layout.algebra(p).root(kernels, parts[p]);
            if (factor.isEmpty()) {
                return Optional.empty();
            }
            factors[p] = factor.get();
        }
        return Optional.of(new Scaling(layout, p -> factors[p]));
    }
}

package org.facialreduction.core.cone;

import java.util.Optional;
import java.util.function.IntFunction;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Matrix;

/**
 * A dense block-diagonal matrix in the parts of a {@link Layout}: square matrices, then one column for the scalars.
 * Only {@link #add} changes one.
 */
public final class Blocks {
    private final Layout layout;
    private final Matrix[] parts;

    public Blocks(Layout layout, IntFunction<Matrix> part) {
        this.layout = layout;
        parts = new Matrix[layout.partCount()];
        for (int p = 0; p < parts.length; p++) {
            parts[p] = part.apply(p);
        }
    }

    public static Blocks zeros(Layout layout) {
        return new Blocks(layout, p -> {
            int n = layout.indicesOf(p).length;
            return Matrix.zeros(n, p == layout.scalarPart() ? 1 : n);
        });
    }

    /** Returns the diagonal matrix with these values, by index. */
    public static Blocks diagonal(Layout layout, double[] values) {
        Blocks result = zeros(layout);
        for (int i = 0; i < values.length; i++) {
            result.set(i, i, values[i]);
        }
        return result;
    }

    public static Blocks identity(Layout layout) {
        return zeros(layout).shift(1);
    }

    /** Returns a sparse symmetric matrix in dense form. */
    public static Blocks of(Layout layout, Sparse matrix) {
        Blocks result = zeros(layout);
        for (int k = 0; k < matrix.size(); k++) {
            result.set(matrix.row(k), matrix.column(k), matrix.value(k));
            result.set(matrix.column(k), matrix.row(k), matrix.value(k));
        }
        return result;
    }

    public Layout layout() {
        return layout;
    }

    public Matrix part(int part) {
        return parts[part];
    }

    /** Returns entry (i, j), which lies in a block. */
    public double get(int i, int j) {
        int p = layout.partOf(i);
        return parts[p].get(layout.offsetOf(i), p == layout.scalarPart() ? 0 : layout.offsetOf(j));
    }

    private void set(int i, int j, double value) {
        int p = layout.partOf(i);
        parts[p].set(layout.offsetOf(i), p == layout.scalarPart() ? 0 : layout.offsetOf(j), value);
    }

    /** Returns the upper triangle of a symmetric matrix. */
    public Sparse toSparse() {
        Accumulator entries = new Accumulator();
        for (int i = 0; i < layout.order(); i++) {
            int p = layout.partOf(i);
            int offset = layout.offsetOf(i);
            double[] data = parts[p].data();
            int from = p == layout.scalarPart() ? offset : offset * (parts[p].rows() + 1);
            int length = p == layout.scalarPart() ? 1 : parts[p].rows() - offset;
            for (int k = 0; k < length; k++) {
                if (data[from + k] != 0) {
                    entries.add(Sparse.key(i, i + k), data[from + k]);
                }
            }
        }
        return entries.finish();
    }

    public Blocks copy() {
        return new Blocks(layout, p -> parts[p].copy());
    }

    /** Adds a multiple of another, in place, and returns this. */
    public Blocks add(double factor, Blocks other) {
        for (int p = 0; p < parts.length; p++) {
            Vectors.addScaled(parts[p].data(), factor, other.parts[p].data());
        }
        return this;
    }

    /** Adds a multiple of the identity, in place, and returns this. */
    public Blocks shift(double value) {
        for (int i = 0; i < layout.order(); i++) {
            set(i, i, get(i, i) + value);
        }
        return this;
    }

    /** Returns the Frobenius norm. */
    public double norm() {
        double sum = 0;
        for (Matrix part : parts) {
            sum += Vectors.dot(part.data(), part.data());
        }
        return Math.sqrt(sum);
    }

    /** Returns the product with another. */
    public Blocks times(Kernels kernels, Blocks other) {
        return new Blocks(
                layout, p -> p == layout.scalarPart() ? scalarProduct(other) : kernels.times(parts[p], other.parts[p]));
    }

    /** Returns GᵀSG, for this symmetric S. */
    public Blocks compress(Kernels kernels, Blocks g) {
        return new Blocks(
                layout, p -> p == layout.scalarPart() ? scalarCongruence(g) : kernels.compress(parts[p], g.parts[p]));
    }

    /** Returns GSGᵀ, for this symmetric S. */
    public Blocks expand(Kernels kernels, Blocks g) {
        return new Blocks(
                layout, p -> p == layout.scalarPart() ? scalarCongruence(g) : kernels.expand(parts[p], g.parts[p]));
    }

    /** Returns G·diag(values)·Gᵀ, for this G and values by index. */
    public Blocks outer(Kernels kernels, double[] values) {
        Blocks scaled = scaleColumns(values);
        return new Blocks(
                layout,
                p -> p == layout.scalarPart()
                        ? scalarProduct(scaled)
                        : Matrices.symmetrize(kernels.timesTranspose(scaled.parts[p], parts[p])));
    }

    /** Returns this times diag(factors), for factors by index. */
    public Blocks scaleColumns(double[] factors) {
        return new Blocks(layout, p -> {
            double[] own = gather(factors, p);
            return p == layout.scalarPart()
                    ? product(parts[p], Matrix.wrap(own.length, 1, own))
                    : Matrices.scaleColumns(parts[p].copy(), own);
        });
    }

    public Blocks plusTranspose() {
        return new Blocks(layout, p -> p == layout.scalarPart() ? parts[p].copy() : parts[p].transpose()).add(1, this);
    }

    /** Returns the S with DS + SD = M + Mᵀ, for this M and a positive diagonal D given by index. */
    public Blocks lyapunov(double[] d) {
        return new Blocks(layout, p -> {
            double[] own = gather(d, p);
            Matrix m = parts[p];
            Matrix s = Matrix.zeros(m.rows(), m.columns());
            for (int j = 0; j < own.length; j++) {
                if (p == layout.scalarPart()) {
                    s.set(j, 0, m.get(j, 0) / own[j]);
                    continue;
                }
                for (int i = 0; i <= j; i++) {
                    double value = (m.get(i, j) + m.get(j, i)) / (own[i] + own[j]);
                    s.set(i, j, value);
                    s.set(j, i, value);
                }
            }
            return s;
        });
    }

    /** Returns whether every eigenvalue of this symmetric matrix is above the floor. */
    public boolean exceeds(Kernels kernels, double floor) {
        for (int i = 0; i < layout.order(); i++) {
            if (!(get(i, i) > floor)) {
                return false;
            }
        }
        for (int p = 0; p < layout.scalarPart(); p++) {
            if (!Matrices.isDominant(parts[p], floor) && !kernels.exceeds(parts[p], floor)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the lower Cholesky factor, if this symmetric matrix is positive definite. */
    public Optional<Blocks> cholesky(Kernels kernels) {
        Matrix[] factors = new Matrix[parts.length];
        double[] roots = Vectors.map(parts[layout.scalarPart()].data(), Math::sqrt);
        for (double root : roots) {
            if (!(root > 0)) {
                return Optional.empty();
            }
        }
        factors[layout.scalarPart()] = Matrix.wrap(roots.length, 1, roots);
        for (int p = 0; p < layout.scalarPart(); p++) {
            Optional<Matrix> factor = kernels.backend().cholesky(parts[p]);
            if (factor.isEmpty()) {
                return Optional.empty();
            }
            factors[p] = factor.get();
        }
        return Optional.of(new Blocks(layout, p -> factors[p]));
    }

    private double[] gather(double[] byIndex, int part) {
        int[] indices = layout.indicesOf(part);
        double[] own = new double[indices.length];
        for (int k = 0; k < own.length; k++) {
            own[k] = byIndex[indices[k]];
        }
        return own;
    }

    private Matrix scalarProduct(Blocks other) {
        return product(parts[layout.scalarPart()], other.parts[layout.scalarPart()]);
    }

    private Matrix scalarCongruence(Blocks g) {
        return product(scalarProduct(g), g.parts[layout.scalarPart()]);
    }

    private static Matrix product(Matrix a, Matrix b) {
        Matrix result = a.copy();
        for (int k = 0; k < result.rows(); k++) {
            result.data()[k] *= b.data()[k];
        }
        return result;
    }
}

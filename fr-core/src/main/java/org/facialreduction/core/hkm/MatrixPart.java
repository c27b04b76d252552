package org.facialreduction.core.hkm;

import java.util.function.UnaryOperator;
import org.facialreduction.core.cone.Lanczos;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Backend.Form;
import org.facialreduction.spi.Matrix;

/** A matrix block. The backend takes over the products with Z's pattern where that is not sparse. */
final class MatrixPart implements Part {
    /** About how many passes over a matrix Lanczos's iteration takes. */
    private static final int PASSES = 20;

    /** The rows that are mirrored at once, which keeps both the reads and the writes in cache. */
    private static final int STRIP = 32;

    private final Kernels kernels;
    private final Backend backend;
    private final int order;
    private final SparseBlock pattern;
    private final boolean sparse;
    private final Matrix rootOfX;
    private final Matrix rootOfZ;
    private final Matrix s;
    private final Matrix t;
    private final Matrix scratch;
    private final Matrix term;

    MatrixPart(Kernels kernels, int order, SparseBlock pattern) {
        this.kernels = kernels;
        this.order = order;
        this.pattern = pattern;
        backend = kernels.backend();
        sparse = (long) Kernels.SPARSE_IF_ONE_IN * pattern.count() <= (long) order * order;
        rootOfX = Matrix.zeros(order, order);
        rootOfZ = Matrix.zeros(order, order);
        s = Matrix.zeros(order, order);
        t = Matrix.zeros(order, order);
        scratch = Matrix.zeros(order, order);
        term = sparse ? scratch : Matrix.zeros(order, order);
    }

    @Override
    public boolean takePrimal(Matrix point) {

        System.arraycopy(point.data(), 0, rootOfX.data(), 0, rootOfX.data().length);
        return backend.factorInPlace(rootOfX);
    }

    @Override
    public boolean takeDual(double[] z) {
        pattern.write(z, rootOfZ);
        return backend.factorInPlace(rootOfZ);
    }

    @Override
    public Matrix invert() {
        backend.invertFactored(rootOfZ, s);
        return s;
    }

    @Override
    public void multiply(Matrix m, double[] v, boolean add) {
        if (sparse) {
            pattern.multiply(m, v, add, t);
            return;
        }
        pattern.write(v, scratch);
        backend.multiply(m, Form.PLAIN, scratch, Form.PLAIN, add ? term : t);
        if (add) {
            Vectors.addScaled(t.data(), 1, term.data());
        }
    }

    @Override
    public void sample(double[] entries) {
        if (sparse) {
            pattern.sample(Matrices.transposeInto(t, scratch), s, entries);
        } else {
            backend.multiply(t, Form.PLAIN, s, Form.PLAIN, scratch);
            pattern.read(scratch, entries);
        }
    }

    @Override
    public void direction(double a, double b, Matrix m, Matrix result) {
        backend.multiply(t, Form.PLAIN, s, Form.PLAIN, scratch);
        for (int from = 0; from < order; from += STRIP) {
            int to = Math.min(order, from + STRIP);
            for (int j = 0; j < to; j++) {
                combine(a, b, m.data(), result.data(), Math.max(j, from), to, j);
            }
        }
    }

    private void combine(double a, double b, double[] m, double[] result, int from, int to, int column) {
        double[] inverse = s.data();
        double[] product = scratch.data();
        for (int k = from + column * order, mirror = column + from * order, end = k + to - from;
                k < end;
                k++, mirror += order) {
            double value = a * inverse[k] + b * m[k] - 0.5 * (product[k] + product[mirror]);
            result[k] = value;
            result[mirror] = value;
        }
    }

    @Override
    public double leastPrimal(Matrix change, double accuracy) {
        return least(rootOfX, v -> Matrices.symmetricTimes(change, v), accuracy);
    }

    @Override
    public double leastDual(double[] change, double accuracy) {
        if (sparse) {
            return least(rootOfZ, v -> pattern.times(change, v), accuracy);
        }
        pattern.write(change, scratch);
        return least(rootOfZ, v -> Matrices.symmetricTimes(scratch, v), accuracy);
    }

    private double least(Matrix root, UnaryOperator<double[]> change, double accuracy) {
        return Lanczos.least(
                kernels,
                order,
                v -> Matrices.solveLower(root, change.apply(Matrices.solveLowerTransposed(root, v))),
                accuracy);
    }

    @Override
    public double work() {
        return (double) PASSES * order * order;
    }
}

package org.facialreduction.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.facialreduction.api.Basis;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** A face of a semidefinite block. It is measured by its orthogonal projector, which no choice of basis can change. */
final class MatrixFace implements FloatingFace {
    private final Backend backend;
    private final double[] units;
    private Span before;
    private Span after;

    /** The range of a product of kernels. A chain that is exact throughout never forms it. */
    private final class Span {
        private final int rank;
        private final List<Basis> unapplied;
        private @Nullable Matrix product;
        private @Nullable Matrix orthonormal;

        Span(int rank, @Nullable Matrix product, List<Basis> unapplied) {
            this.rank = rank;
            this.product = product;
            this.unapplied = unapplied;
        }

        Span then(Basis kernel) {
            List<Basis> longer = new ArrayList<>(unapplied);
            longer.add(kernel);
            return new Span(kernel.columns(), product, longer);
        }

        Matrix orthonormal() {
            for (Basis kernel : unapplied) {
                Matrix t = Dense.of(kernel);
                product = product == null ? t : Dense.times(backend, product, Backend.Form.PLAIN, t);
            }
            unapplied.clear();
            if (orthonormal == null) {
                orthonormal = product == null ? Matrix.identity(rank) : orthonormalize(product);
            }
            return orthonormal;
        }

        /** Returns PM, for the projector P with a function applied to its entries. */
        Matrix project(Matrix m, DoubleUnaryOperator coefficient) {
            if (rank == units.length) {
                return m;
            }
            Matrix projector = Matrix.zeros(units.length, units.length);
            backend.gram(orthonormal().transpose(), projector);
            Arrays.setAll(
                    projector.data(), k -> coefficient.applyAsDouble(projector.data()[k]));
            return Dense.times(backend, projector, Backend.Form.PLAIN, m);
        }
    }

    MatrixFace(Backend backend, double[] units) {
        this.backend = backend;
        this.units = units;
        after = new Span(units.length, null, new ArrayList<>());
        before = after;
    }

    @Override
    public void step(@Nullable Basis kernel) {
        before = after;
        after = kernel == null ? before : before.then(kernel);
    }

    @Override
    public double least(Matrix w) {
        if (before.rank == after.rank) {
            return Double.POSITIVE_INFINITY;
        }
        Matrix q = before.orthonormal();
        Matrix onFace =
                Dense.times(backend, q, Backend.Form.TRANSPOSED, Dense.times(backend, w, Backend.Form.PLAIN, q));
        Matrix[] twice = Dense.plus(new Matrix[] {onFace}, 1, new Matrix[] {onFace.transpose()});
        return backend.eigenvalues(twice[0])[before.rank - after.rank - 1] / 2;
    }

    @Override
    public Matrix residual(Matrix w, DoubleUnaryOperator coefficient) {
        return before.project(after.project(w, coefficient).transpose(), coefficient);
    }

    @Override
    public double distanceTo(Basis other) {
        if (other.columns() == units.length) {
            return 0;
        }
        Matrix theirs = orthonormalize(Dense.of(other));
        return Dense.norm(Dense.plus(new Matrix[] {theirs}, -1, new Matrix[] {after.project(theirs, x -> x)}));
    }

    private Matrix orthonormalize(Matrix basis) {
        Matrix scaled = basis.copy();
        Arrays.setAll(scaled.data(), k -> basis.data()[k] / units[k % units.length]);
        Backend.Qr qr = backend.qr(scaled);
        for (int j = 0; j < basis.columns(); j++) {
            double[] column = Arrays.copyOfRange(qr.r().data(), j * basis.columns(), (j + 1) * basis.columns());
            if (!(Math.abs(column[j]) > Limits.DEPENDENT * Dense.norm(Matrix.wrap(column.length, 1, column)))) {
                throw new ArithmeticException("a basis has dependent columns");
            }
        }
        return qr.q();
    }
}

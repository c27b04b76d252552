package org.facialreduction.core.cone;

import java.util.Optional;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** Nonnegative scalars: diagonal matrices, whose vectors and scalings are both one column. */
public record Orthant(int size) implements SymmetricCone {
    @Override
    public int degree() {
        return size;
    }

    @Override
    public Cone face(int columns) {
        return new Orthant(columns);
    }

    @Override
    public Matrix diagonal(double[] values) {
        return Matrices.column(values.clone());
    }

    @Override
    public Matrix product(Kernels kernels, Matrix x, Matrix z) {
        return composeDiagonal(x, z.data());
    }

    @Override
    public Matrix divide(Matrix m, double[] d) {
        double[] s = new double[size];
        for (int k = 0; k < s.length; k++) {
            s[k] = m.data()[k] / d[k];
        }
        return Matrices.column(s);
    }

    @Override
    public Matrix stretch(Matrix x, double[] f) {
        return composeDiagonal(composeDiagonal(x, f), f);
    }

    @Override
    public double[] eigenvalues(Kernels kernels, Matrix x) {
        return x.data().clone();
    }

    @Override
    public Backend.Eigen decompose(Kernels kernels, Matrix x) {
        return new Backend.Eigen(eigenvalues(kernels, x), identityScaling());
    }

    @Override
    public Matrix identityScaling() {
        return Matrices.column(Vectors.filled(size, 1));
    }

    @Override
    public Optional<Matrix> root(Kernels kernels, Matrix x) {
        return exceeds(kernels, x, 0)
                ? Optional.of(Matrices.column(Vectors.map(x.data(), Math::sqrt)))
                : Optional.empty();
    }

    @Override
    public Matrix compose(Kernels kernels, Matrix g, Matrix h) {
        return composeDiagonal(g, h.data());
    }

    @Override
    public Matrix composeDiagonal(Matrix g, double[] f) {
        return Matrices.column(Vectors.times(g.data(), f));
    }

    @Override
    public Matrix expand(Kernels kernels, Matrix x, Matrix g) {
        return stretch(x, g.data());
    }

    @Override
    public Matrix compress(Kernels kernels, Matrix z, Matrix g) {
        return stretch(z, g.data());
    }
}

package org.facialreduction.core.cone;

import java.util.Optional;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** Free scalars. They have no eigenvalues and no boundary; a scaling only weighs them, as it does an {@link Orthant}'s. */
public record Free(int size) implements SymmetricCone {
    @Override
    public int degree() {
        return 0;
    }

    @Override
    public Cone face(int columns) {
        return new Free(columns);
    }

    @Override
    public Matrix diagonal(double[] values) {
        return zeros();
    }

    @Override
    public Matrix product(Kernels kernels, Matrix x, Matrix z) {
        return zeros();
    }

    @Override
    public Matrix divide(Matrix m, double[] d) {
        return zeros();
    }

    @Override
    public Matrix stretch(Matrix x, double[] f) {
        return zeros();
    }

    @Override
    public double[] eigenvalues(Kernels kernels, Matrix x) {
        return new double[0];
    }

    @Override
    public Backend.Eigen decompose(Kernels kernels, Matrix x) {
        return new Backend.Eigen(new double[0], identityScaling());
    }

    @Override
    public Matrix identityScaling() {
        return new Orthant(size).identityScaling();
    }

    @Override
    public Optional<Matrix> root(Kernels kernels, Matrix x) {
        return Optional.of(identityScaling());
    }

    @Override
    public Matrix compose(Kernels kernels, Matrix g, Matrix h) {
        return new Orthant(size).compose(kernels, g, h);
    }

    @Override
    public Matrix composeDiagonal(Matrix g, double[] f) {
        return g;
    }

    @Override
    public Matrix expand(Kernels kernels, Matrix x, Matrix g) {
        return new Orthant(size).expand(kernels, x, g);
    }

    @Override
    public Matrix compress(Kernels kernels, Matrix z, Matrix g) {
        return expand(kernels, z, g);
    }
}

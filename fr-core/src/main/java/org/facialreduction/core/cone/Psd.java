package org.facialreduction.core.cone;

import java.util.Optional;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** Positive semidefinite matrices. A vector has both triangles filled, and a scaling is the square matrix G. */
public record Psd(int size) implements SymmetricCone {
    private static final double ROOT_TWO = Math.sqrt(2);

    /** From this order on, Lanczos's iteration finds the extreme eigenvalues sooner than the backend finds them all. */
    private static final int LANCZOS_ORDER = 60;

    @Override
    public int degree() {
        return size;
    }

    @Override
    public long dimension() {
        return (long) size * (size + 1) / 2;
    }

    @Override
    public Cone face(int columns) {
        return new Psd(columns);
    }

    @Override
    public Matrix zeros() {
        return Matrix.zeros(size, size);
    }

    @Override
    public int place(int i, int j) {
        return i + j * size;
    }

    @Override
    public Matrix diagonal(double[] values) {
        Matrix d = zeros();
        addDiagonal(d, 1, values);
        return d;
    }

    @Override
    public void addDiagonal(Matrix x, double factor, double[] values) {
        for (int i = 0; i < size; i++) {
            x.data()[i + i * size] += factor * values[i];
        }
    }

    @Override
    public Matrix product(Kernels kernels, Matrix x, Matrix z) {
        return x.data() == z.data() ? kernels.outer(x, x) : Matrices.symmetrize(kernels.times(x, z));
    }

    @Override
    public Matrix divide(Matrix m, double[] d) {
        int n = size;
        double[] from = m.data();
        double[] s = new double[from.length];
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                s[i + j * n] = 2 * from[i + j * n] / (d[i] + d[j]);
            }
        }
        return Matrix.wrap(n, n, s);
    }

    @Override
    public Matrix stretch(Matrix x, double[] f) {
        int n = size;
        double[] from = x.data();
        double[] s = new double[from.length];
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                s[i + j * n] = from[i + j * n] * (f[i] * f[j]);
            }
        }
        return Matrix.wrap(n, n, s);
    }

    @Override
    public double[] eigenvalues(Kernels kernels, Matrix x) {
        return kernels.backend().eigenvalues(x);
    }

    @Override
    public Backend.Eigen decompose(Kernels kernels, Matrix x) {
        return kernels.backend().eigen(x);
    }

    @Override
    public Interval extremes(Kernels kernels, Matrix x) {
        return size < LANCZOS_ORDER ? SymmetricCone.super.extremes(kernels, x) : Lanczos.extremes(kernels, x);
    }

    @Override
    public boolean exceeds(Kernels kernels, Matrix x, double floor) {
        for (int i = 0; i < size; i++) {
            if (!(x.get(i, i) > floor)) {
                return false;
            }
        }
        return Matrices.isDominant(x, floor) || kernels.exceeds(x, floor);
    }

    @Override
    public Matrix identityScaling() {
        return Matrix.identity(size);
    }

    @Override
    public Optional<Matrix> root(Kernels kernels, Matrix x) {
        return kernels.backend().cholesky(x);
    }

    @Override
    public Matrix compose(Kernels kernels, Matrix g, Matrix h) {
        return kernels.times(g, h);
    }

    @Override
    public Matrix composeDiagonal(Matrix g, double[] f) {
        return Matrices.scaleColumns(g.copy(), f);
    }

    @Override
    public Matrix expand(Kernels kernels, Matrix x, Matrix g) {
        return kernels.expand(x, g);
    }

    @Override
    public Matrix compress(Kernels kernels, Matrix z, Matrix g) {
        return kernels.compress(z, g);
    }

    @Override
    public void pack(Matrix x, double[] target, int offset) {
        double[] data = x.data();
        int next = offset;
        for (int j = 0; j < size; j++) {
            target[next++] = data[j + j * size];
            for (int i = j + 1; i < size; i++) {
                target[next++] = ROOT_TWO * data[i + j * size];
            }
        }
    }

    @Override
    public Matrix unpack(double[] source, int offset) {
        Matrix x = zeros();
        int next = offset;
        for (int j = 0; j < size; j++) {
            x.set(j, j, source[next++]);
            for (int i = j + 1; i < size; i++) {
                double value = source[next++] / ROOT_TWO;
                x.set(i, j, value);
                x.set(j, i, value);
            }
        }
        return x;
    }
}

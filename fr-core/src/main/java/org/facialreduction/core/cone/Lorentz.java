package org.facialreduction.core.cone;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * The second-order cone x₀ ≥ ‖x̄‖, or its rotation 2x₀x₁ ≥ ‖(x₂, …)‖². A vector is one column.
 *
 * <p>In the plain coordinates its eigenvalues are (x₀ ± ‖x̄‖)/√2; in the rotated ones a diagonal vector is (d₀, d₁, 0, …),
 * and for size 3 all is as for a 2 × 2 matrix. A scaling is ηBH in plain coordinates, with a boost B that takes e₀ to w
 * and a rotation H that takes e₁ to u. Its two columns are w and (η, ū), so every operation takes linear time.
 */
public record Lorentz(int size, boolean rotated) implements SymmetricCone {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    @Override
    public int degree() {
        return 2;
    }

    @Override
    public Cone face(int columns) {
        return columns == size ? this : new Orthant(columns);
    }

    @Override
    public boolean hasOneUnit() {
        return true;
    }

    @Override
    public boolean isSigned(int index) {
        return index < (rotated ? 2 : 1);
    }

    @Override
    public boolean survives(int index, IntPredicate vanishes) {
        return isSigned(index) ? !vanishes.test(index) : !vanishes.test(0) && !(rotated && vanishes.test(1));
    }

    /** Returns the unit vector e₀ on the cone's axis. */
    public double[] axis() {
        return Vectors.scaled(ROOT_HALF, diagonal(new double[] {1, 1}).data());
    }

    /** Returns Jx, the reflection in the axis. It takes a ray of the boundary to the one that is orthogonal to it. */
    public double[] reflect(double[] x) {
        double[] image = Vectors.scaled(-1, x);
        image[0] = rotated ? x[1] : x[0];
        image[1] = rotated ? x[0] : -x[1];
        return image;
    }

    /** Returns the s with GGᵀ = ssᵀ + η²(I − 2e₀e₀ᵀ), as maps of vectors. */
    public double[] spike(Matrix g) {
        return fromPlain(Vectors.scaled(weight(g) / ROOT_HALF, Arrays.copyOf(g.data(), size)))
                .data();
    }

    /** Returns a scaling's η. */
    public double weight(Matrix g) {
        return g.data()[size];
    }

    @Override
    public Matrix diagonal(double[] values) {
        return fromRotated(Arrays.copyOf(values, size));
    }

    @Override
    public Matrix product(Kernels kernels, Matrix x, Matrix z) {
        double[] a = plain(x);
        double[] b = plain(z);
        double[] c = Vectors.addScaled(Vectors.scaled(ROOT_HALF * a[0], b), ROOT_HALF * b[0], a);
        c[0] = ROOT_HALF * Vectors.dot(a, b);
        return fromPlain(c);
    }

    @Override
    public Matrix divide(Matrix m, double[] d) {
        return weigh(m, 1 / d[0], 1 / d[1], 2 / (d[0] + d[1]));
    }

    @Override
    public Matrix stretch(Matrix x, double[] f) {
        return weigh(x, f[0] * f[0], f[1] * f[1], f[0] * f[1]);
    }

    private Matrix weigh(Matrix x, double first, double second, double rest) {
        double[] r = rotated(x);
        for (int i = 0; i < size; i++) {
            r[i] *= i == 0 ? first : i == 1 ? second : rest;
        }
        return fromRotated(r);
    }

    @Override
    public double[] eigenvalues(Kernels kernels, Matrix x) {
        double[] p = plain(x);
        double radius = Math.sqrt(spatial(p, 0, p));
        return new double[] {ROOT_HALF * (p[0] + radius), ROOT_HALF * (p[0] - radius)};
    }

    @Override
    public Backend.Eigen decompose(Kernels kernels, Matrix x) {
        return new Backend.Eigen(eigenvalues(kernels, x), scaling(1, new double[size], plain(x)));
    }

    @Override
    public Matrix identityScaling() {
        return scaling(1, new double[size], new double[size]);
    }

    @Override
    public Optional<Matrix> root(Kernels kernels, Matrix x) {
        double[] values = eigenvalues(kernels, x);
        double eta = Math.sqrt(values[0] * values[1]);
        return values[1] > 0
                ? Optional.of(scaling(eta, Vectors.scaled(ROOT_HALF / eta, plain(x)), new double[size]))
                : Optional.empty();
    }

    @Override
    public Matrix compose(Kernels kernels, Matrix g, Matrix h) {
        double[] e0 = new double[size];
        double[] e1 = new double[size];
        e0[0] = 1;
        e1[1] = 1;
        return following(g, weight(h), forwards(h, e0), forwards(h, e1));
    }

    @Override
    public Matrix composeDiagonal(Matrix g, double[] f) {
        double[] e0 = new double[size];
        double[] e1 = new double[size];
        e0[0] = e1[1] = (f[0] / f[1] + f[1] / f[0]) / 2;
        e0[1] = e1[0] = (f[0] / f[1] - f[1] / f[0]) / 2;
        return following(g, f[0] * f[1], e0, e1);
    }

    /** Returns G after a scaling that has this η, and without it takes e₀ and e₁ to these vectors. */
    private Matrix following(Matrix g, double eta, double[] e0, double[] e1) {
        double[] w = forwards(g, e0);
        double[] u = forwards(g, e1);
        return scaling(weight(g) * eta, w, Vectors.addScaled(u, -u[0] / (1 + w[0]), w));
    }

    /** Returns the scaling with these spatial parts of w and of a multiple of u; a zero u stands for e₁. */
    private Matrix scaling(double eta, double[] w, double[] u) {
        double[] g = Arrays.copyOf(w, 2 * size);
        g[0] = Math.sqrt(1 + spatial(w, 0, w));
        double length = Math.sqrt(spatial(u, 0, u));
        for (int i = 1; i < size; i++) {
            g[size + i] = length > 0 ? u[i] / length : i == 1 ? 1 : 0;
        }
        g[size] = eta;
        return Matrix.wrap(size, 2, g);
    }

    @Override
    public Matrix expand(Kernels kernels, Matrix x, Matrix g) {
        return fromPlain(Vectors.scaled(weight(g), forwards(g, plain(x))));
    }

    @Override
    public Matrix compress(Kernels kernels, Matrix z, Matrix g) {
        double[] x = mirror(g.data(), boost(g.data(), plain(z)));
        x[1] *= -Math.copySign(1, g.data()[size + 1]);
        return fromPlain(Vectors.scaled(weight(g), x));
    }

    /** Returns BHx, in place. */
    private double[] forwards(Matrix g, double[] x) {
        x[1] *= -Math.copySign(1, g.data()[size + 1]);
        return boost(g.data(), mirror(g.data(), x));
    }

    /** Householder's reflection that exchanges ±e₁ and u, in place. */
    private double[] mirror(double[] g, double[] x) {
        double sign = Math.copySign(1, g[size + 1]);
        double share = (spatial(g, size, x) + sign * x[1]) / (1 + Math.abs(g[size + 1]));
        Vectors.addScaled(x, 1, -share, g, size + 1, size - 1);
        x[1] -= share * sign;
        return x;
    }

    private double[] boost(double[] g, double[] x) {
        double along = spatial(g, 0, x);
        Vectors.addScaled(x, 1, x[0] + along / (1 + g[0]), g, 1, size - 1);
        x[0] = g[0] * x[0] + along;
        return x;
    }

    /** Returns the inner product, without the coordinate 0, of x and the vector that starts at an offset. */
    private double spatial(double[] a, int offset, double[] x) {
        return Vectors.dot(a, offset + 1, x, 1, size - 1);
    }

    @Override
    public void pack(Matrix x, double[] target, int offset) {
        System.arraycopy(rotated(x), 0, target, offset, size);
    }

    @Override
    public Matrix unpack(double[] source, int offset) {
        return fromRotated(Arrays.copyOfRange(source, offset, offset + size));
    }

    private double[] plain(Matrix x) {
        return turnIf(rotated, x.data().clone());
    }

    private double[] rotated(Matrix x) {
        return turnIf(!rotated, x.data().clone());
    }

    private Matrix fromPlain(double[] x) {
        return Matrices.column(turnIf(rotated, x));
    }

    private Matrix fromRotated(double[] x) {
        return Matrices.column(turnIf(!rotated, x));
    }

    /** Changes between plain and rotated coordinates, either way, in place. */
    private static double[] turnIf(boolean wanted, double[] x) {
        if (wanted) {
            double sum = ROOT_HALF * (x[0] + x[1]);
            x[1] = ROOT_HALF * (x[0] - x[1]);
            x[0] = sum;
        }
        return x;
    }
}

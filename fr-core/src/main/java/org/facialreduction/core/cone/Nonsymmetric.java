package org.facialreduction.core.cone;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.facialreduction.api.Side;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.path.Pair;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Matrix;

/**
 * The cone of a {@link Barrier}, or its dual. A vector is one column, and a diagonal one is a multiple of the centre. A
 * scaling is a square matrix G beside its G⁻ᵀ.
 *
 * <p>No scaling maps such a cone onto itself. That of a pair makes GGᵀ take z to x and the shadow of x to that of z, and is
 * otherwise the barrier's own metric. It and the correction are Dahl and Andersen's (<i>A primal-dual interior-point
 * algorithm for nonsymmetric exponential-cone optimization</i>). The barrier is that of X, or in the dual cone that of Z.
 */
public final class Nonsymmetric implements Cone {
    /** A pair whose shadows have μμ̃ this near to 1 is on the central path, where one secant equation implies the other. */
    private static final double CENTRAL = 1e-4;

    /** The boundary is found to this share of the step. */
    private static final double RESOLUTION = 1e-3;

    /** No step is longer than 1, so a boundary beyond this is as good as none. */
    private static final double FAR = 2;

    private final Barrier barrier;
    private final boolean dual;
    private final int n;

    Nonsymmetric(Barrier barrier, boolean dual) {
        this.barrier = barrier;
        this.dual = dual;
        n = barrier.size();
    }

    @Override
    public Nonsymmetric on(Side side) {
        return side == Side.PRIMAL ? this : new Nonsymmetric(barrier, !dual);
    }

    @Override
    public int size() {
        return n;
    }

    @Override
    public int degree() {
        return barrier.degree();
    }

    @Override
    public Cone face(int columns) {
        return columns == n ? this : new Orthant(columns);
    }

    @Override
    public boolean hasOneUnit() {
        return true;
    }

    @Override
    public boolean isSigned(int index) {
        return barrier.isSigned(index, dual);
    }

    @Override
    public boolean survives(int index, IntPredicate vanishes) {
        return barrier.survives(index, vanishes, dual)
                || IntStream.range(0, degree()).noneMatch(i -> isSigned(i) && vanishes.test(i));
    }

    /** Returns whether a point is in the interior of a side's cone. */
    public boolean isInterior(double[] x, Side side) {
        return barrier.isInterior(x, side != barrierSide());
    }

    /** Returns the nearest point of the cone, as a new array. */
    public double[] project(double[] x) {
        double unit = Fractions.powerOfTwo(Vectors.maxAbs(x));
        double[] own = Vectors.scaled((dual ? -1 : 1) / unit, x);
        double[] nearest = barrier.isInterior(own, false)
                ? own
                : barrier.isInterior(Vectors.scaled(-1, own), true) ? new double[n] : barrier.project(own);
        return Vectors.addScaled(dual ? x.clone() : new double[n], unit, nearest); // Moreau's decomposition
    }

    private Side barrierSide() {
        return dual ? Side.DUAL : Side.PRIMAL;
    }

    @Override
    public Matrix diagonal(double[] values) {
        return Matrices.column(Vectors.scaled(mean(values), barrier.centre()));
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    @Override
    public Matrix identityScaling() {
        Matrix g = Heap.matrix(n, 2 * n, "the scaling of a power cone");
        for (int i = 0; i < 2 * n; i++) {
            g.set(i % n, i, 1);
        }
        return g;
    }

    @Override
    public Matrix composeDiagonal(Matrix g, double[] f) {
        double square = mean(f) * mean(f);
        return pair(
                        unscaled(g, Side.PRIMAL, square, barrier.centre()),
                        unscaled(g, Side.DUAL, 1 / square, barrier.centre()))
                .orElseThrow(() -> new ArithmeticException("a scaling has left the cone"))
                .g();
    }

    @Override
    public Matrix expand(Kernels kernels, Matrix x, Matrix g) {
        return Matrices.column(unscaled(g, Side.PRIMAL, 1, x.data()));
    }

    @Override
    public Matrix compress(Kernels kernels, Matrix z, Matrix g) {
        return Matrices.column(scaled(g, Side.DUAL, z.data()));
    }

    /** Returns a multiple of Gv, or on the dual side of G⁻ᵀv. */
    private double[] unscaled(Matrix g, Side side, double factor, double[] v) {
        double[] sum = new double[n];
        double[] data = g.data();
        for (int j = 0, at = side == Side.PRIMAL ? 0 : n * n; j < n; j++) {
            for (int i = 0; i < n; i++) {
                sum[i] += data[at++] * (factor * v[j]);
            }
        }
        return sum;
    }

    /** Returns G⁻¹v, or on the dual side Gᵀv. */
    private double[] scaled(Matrix g, Side side, double[] v) {
        double[] products = new double[n];
        double[] data = g.data();
        for (int j = 0, at = side == Side.PRIMAL ? n * n : 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                products[j] += data[at++] * v[i];
            }
        }
        return products;
    }

    private double[] point(Pair at, Side side) {
        return unscaled(at.g(), side, at.d()[0], barrier.centre());
    }

    @Override
    public Matrix centring(Pair at, double mu) {
        double[] shadow = scaled(at.g(), barrierSide().other(), barrier.shadow(point(at, barrierSide())));
        return Matrices.column(Vectors.addScaled(Vectors.scaled(mu, shadow), -at.d()[0], barrier.centre()));
    }

    /** It is ½∇³F[x, ∇²F⁻¹z]. */
    @Override
    public Matrix correction(Kernels kernels, Pair at, Matrix x, Matrix z) {
        Side own = barrierSide();
        double[] point = point(at, own);
        Metric metric = Metric.of(barrier.hessianRoot(point));
        double[] first = unscaled(at.g(), own, 0.5, (dual ? z : x).data());
        double[] second = metric.solve(metric.solveTransposed(unscaled(at.g(), own.other(), 1, (dual ? x : z).data())));
        return Matrices.column(scaled(at.g(), own.other(), barrier.third(point, first, second)));
    }

    @Override
    public double reach(Kernels kernels, Pair at, Side side, Matrix change, double limit) {
        double[] point = point(at, side);
        double[] direction = unscaled(at.g(), side, 1, change.data());
        double low = 0;
        double high = Math.min(limit, FAR);
        if (isInterior(Vectors.addScaled(point.clone(), high, direction), side)) {
            return limit;
        }
        while (high - low > RESOLUTION * high && high > Tolerances.CANCELLATION) {
            double middle = (low + high) / 2;
            if (isInterior(Vectors.addScaled(point.clone(), middle, direction), side)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public Optional<Pair> moved(Kernels kernels, Pair from, Matrix x, Matrix z) {
        return pair(unscaled(from.g(), Side.PRIMAL, 1, x.data()), unscaled(from.g(), Side.DUAL, 1, z.data()));
    }

    /** Scales two points. It works in coordinates in which the Hessian is the identity, and so x is its own shadow. */
    private Optional<Pair> pair(double[] primal, double[] slack) {
        if (!isInterior(primal, Side.PRIMAL) || !isInterior(slack, Side.DUAL)) {
            return Optional.empty();
        }
        double[] own = dual ? slack : primal;
        double[] other = dual ? primal : slack;
        Metric metric = Metric.of(barrier.hessianRoot(own));
        double[] x = metric.times(own);
        double[] z = metric.solveTransposed(other);
        double mu = Vectors.dot(x, z) / degree();
        Bases bases = new Bases(n);
        if (!bases.add(x.clone(), z.clone(), 0)) {
            return Optional.empty();
        }
        bases.add(
                Vectors.addScaled(x.clone(), -mu, metric.times(barrier.inverseShadow(other))),
                Vectors.addScaled(z, -mu, x),
                CENTRAL * mu);
        bases.complete(mu);
        double[] g = new double[2 * n * n];
        for (int j = 0; j < n; j++) {
            System.arraycopy(metric.solve(bases.first[j]), 0, g, (dual ? n + j : j) * n, n);
            System.arraycopy(metric.timesTransposed(bases.second[j]), 0, g, (dual ? j : n + j) * n, n);
        }
        turnToCentre(g);
        double[] d = Vectors.filled(degree(), Math.sqrt(mu));
        Pair pair = new Pair(Matrix.wrap(n, 2 * n, g), d);
        return isInterior(point(pair, barrierSide()), barrierSide()) ? Optional.of(pair) : Optional.empty();
    }

    /** Multiplies G and G⁻ᵀ by the reflection that takes the centre to the first axis. */
    private void turnToCentre(double[] g) {
        double[] normal = Vectors.scaled(1 / Math.sqrt(degree()), barrier.centre());
        normal[0] -= 1;
        for (int row = 0; row < 2 * n; row++) {
            int start = row < n ? row : n * n + row - n;
            double share = 0;
            for (int j = 0; j < n; j++) {
                share += g[start + j * n] * normal[j] / normal[0];
            }
            for (int j = 0; j < n; j++) {
                g[start + j * n] += share * normal[j];
            }
        }
    }

    /** Two bases that are dual to each other, which grow by Gram and Schmidt's process. */
    private static final class Bases {
        final double[][] first;
        final double[][] second;
        private int count;

        Bases(int n) {
            first = new double[n][];
            second = new double[n][];
        }

        /** Adds what is new of two vectors, which it overwrites, if the product of that exceeds a floor. */
        boolean add(double[] a, double[] b, double floor) {
            for (int j = 0; j < count; j++) {
                Vectors.addScaled(a, -Vectors.dot(a, second[j]), first[j]);
                Vectors.addScaled(b, -Vectors.dot(b, first[j]), second[j]);
            }
            double product = Vectors.dot(a, b);
            if (product > floor) {
                first[count] = Vectors.scaled(1 / Math.sqrt(product), a);
                second[count++] = Vectors.scaled(1 / Math.sqrt(product), b);
            }
            return product > floor;
        }

        /** Fills the second with orthogonal vectors of length √μ that are orthogonal to the first so far. */
        void complete(double mu) {
            double[][] normals = Metric.complement(Arrays.copyOf(first, count));
            for (double[] normal : normals) {
                if (!add(normal.clone(), Vectors.scaled(mu, normal), 0)) {
                    throw new ArithmeticException("a pair is too near the boundary to be scaled");
                }
            }
        }
    }

    @Override
    public String toString() {
        return (dual ? "the dual of " : "") + barrier.getClass().getSimpleName();
    }
}

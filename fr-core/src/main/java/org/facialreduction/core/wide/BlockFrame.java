package org.facialreduction.core.wide;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.cone.Lorentz;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * One block's share of a {@link Frame}: a linear map G of its cone onto itself, in integers over a power of two. In the
 * notation of matrices it sends X to GXGᵀ. Both take and give a block's packed entries.
 */
sealed interface BlockFrame {
    /** G keeps its least singular value this many binary digits above its rounding. */
    int GUARD = 24;

    static BlockFrame identity(Cone cone) {
        return cone instanceof Lorentz lorentz
                ? new OfLorentz(lorentz, List.of(), 0)
                : new OfMatrix(IntegerMatrix.identity(cone.size(), GUARD), GUARD);
    }

    /** Returns the power of two by which the results of the next two are too large. */
    int exponent();

    /** Returns GᵀZG. */
    BigInteger[] compress(BigInteger[] z, Budget budget);

    /** Returns GXGᵀ. */
    BigInteger[] expand(BigInteger[] x, Budget budget);

    /**
     * Returns the frame in which an interior point of this one is about the identity.
     *
     * @param x the point, in its cone's own form
     */
    BlockFrame towards(Matrix x, Budget budget);

    /** Returns the factor of a matrix whose pivots fall as the eigenvalues of GGᵀ do. */
    GradedFactor graded(Budget budget);

    /** Any invertible G will do, so it is rounded after each move. It is g over 2 to the scale. */
    record OfMatrix(IntegerMatrix g, int scale) implements BlockFrame {
        @Override
        public int exponent() {
            return 2 * scale;
        }

        @Override
        public BigInteger[] compress(BigInteger[] z, Budget budget) {
            return packed(g.transpose().times(square(z).times(g, budget), budget));
        }

        @Override
        public BigInteger[] expand(BigInteger[] x, Budget budget) {
            return packed(g.times(square(x), budget).times(g.transpose(), budget));
        }

        private IntegerMatrix square(BigInteger[] packed) {
            return new IntegerMatrix(g.rows(), g.rows(), (i, j) -> packed[entry(Math.min(i, j), Math.max(i, j))]);
        }

        private int entry(int i, int j) {
            return i * g.rows() - i * (i - 1) / 2 + j - i;
        }

        private BigInteger[] packed(IntegerMatrix square) {
            int n = g.rows();
            BigInteger[] packed = new BigInteger[n * (n + 1) / 2];
            for (int i = 0; i < n; i++) {
                System.arraycopy(square.row(i), i, packed, entry(i, i), n - i);
            }
            return packed;
        }

        @Override
        public BlockFrame towards(Matrix x, Budget budget) {
            int n = g.rows();
            if (n == 0) {
                return this;
            }
            Backend backend = budget.kernels.backend();
            Matrix root = n == 1
                    ? Matrices.column(new double[] {Math.sqrt(x.get(0, 0))})
                    : backend.cholesky(x).orElseThrow(Frame::outside);
            double inverse = n == 1
                    ? 1 / root.get(0, 0)
                    : Vectors.norm(backend.solveTriangular(root, Backend.Form.PLAIN, Matrix.identity(n))
                            .data());
            if (!Double.isFinite(inverse)) {
                throw Frame.outside();
            }
            int growth = Math.getExponent(inverse) + 1;
            IntegerMatrix change =
                    new IntegerMatrix(n, n, (i, j) -> IntegerMatrix.round(root.get(i, j), growth + GUARD));
            return new OfMatrix(g.times(change, budget).shorten(GUARD), scale + growth);
        }

        @Override
        public GradedFactor graded(Budget budget) {
            return new GradedFactor(g.times(g.transpose(), budget), exponent(), budget);
        }
    }

    /**
     * A rounded G would not keep this cone. So it is the exact product of the maps 2ssᵀ − (sᵀJs)J, each of which does, for any
     * s inside the cone.
     */
    record OfLorentz(Lorentz cone, List<BigInteger[]> factors, int exponent) implements BlockFrame {
        @Override
        public BigInteger[] compress(BigInteger[] z, Budget budget) {
            BigInteger[] image = z;
            for (BigInteger[] s : factors) {
                image = apply(s, image, budget);
            }
            return image;
        }

        @Override
        public BigInteger[] expand(BigInteger[] x, Budget budget) {
            BigInteger[] image = x;
            for (int k = factors.size() - 1; k >= 0; k--) {
                image = apply(factors.get(k), image, budget);
            }
            return image;
        }

        private BigInteger[] apply(BigInteger[] s, BigInteger[] x, Budget budget) {
            budget.chargeProducts(4.0 * s.length, IntegerMatrix.bitLength(s), IntegerMatrix.bitLength(x));
            BigInteger along = dot(s, x).shiftLeft(1);
            BigInteger form = dot(s, reflect(s));
            BigInteger[] image = reflect(x);
            Arrays.setAll(image, i -> along.multiply(s[i]).subtract(form.multiply(image[i])));
            return image;
        }

        private BigInteger[] reflect(BigInteger[] x) {
            int axis = cone.rotated() ? 2 : 1;
            BigInteger[] image = new BigInteger[x.length];
            Arrays.setAll(image, i -> i < axis ? x[axis - 1 - i] : x[i].negate());
            return image;
        }

        private static BigInteger dot(BigInteger[] a, BigInteger[] b) {
            return IntStream.range(0, a.length)
                    .mapToObj(i -> a[i].multiply(b[i]))
                    .reduce(BigInteger.ZERO, BigInteger::add);
        }

        /** With s the root of the point, half of that map takes the identity to the point. */
        @Override
        public BlockFrame towards(Matrix x, Budget budget) {
            double[] values = cone.eigenvalues(budget.kernels, x);
            if (!(values[1] > 0)) {
                throw Frame.outside();
            }
            double mean = Math.sqrt(values[0]) * Math.sqrt(values[1]);
            double[] root = Vectors.scaled(
                    1 / (Math.sqrt(values[0]) + Math.sqrt(values[1])),
                    Vectors.addScaled(
                            x.data().clone(),
                            mean,
                            cone.diagonal(new double[] {1, 1}).data()));
            int digits = GUARD - Math.getExponent(values[1]) / 2;
            List<BigInteger[]> longer = new ArrayList<>(factors);
            longer.add(Arrays.stream(root)
                    .mapToObj(v -> IntegerMatrix.round(v, digits))
                    .toArray(BigInteger[]::new));
            return new OfLorentz(cone, longer, exponent + 2 * digits + 1);
        }

        /** For x = Ge, the matrix xxᵀ + (xᵀJx)I over the size of x has its larger eigenvalue once, and the smaller for all the rest. */
        @Override
        public GradedFactor graded(Budget budget) {
            BigInteger[] axis = LongVector.zeros(cone.size()).digits();
            Arrays.fill(axis, 0, cone.rotated() ? 2 : 1, BigInteger.ONE);
            BigInteger[] x = expand(axis, budget);
            BigInteger form = dot(x, reflect(x));
            IntegerMatrix spread = new IntegerMatrix(x.length, x.length, (i, j) -> x[i].multiply(x[j])
                    .add(i == j ? form : BigInteger.ZERO)
                    .shiftLeft(2 * GUARD));
            return new GradedFactor(spread, exponent + IntegerMatrix.bitLength(x) + 2 * GUARD, budget);
        }
    }
}

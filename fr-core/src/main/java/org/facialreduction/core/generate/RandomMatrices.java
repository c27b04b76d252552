package org.facialreduction.core.generate;

import java.util.Random;
import java.util.SplittableRandom;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/** A seeded source of random numbers and matrices. */
final class RandomMatrices {
    private final Random random;

    RandomMatrices(long seed) {
        // Random's sequence is fixed by its specification, but neighbouring seeds start alike unless scrambled.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** Returns an integer from 0 up to the bound. */
    int below(int bound) {
        return random.nextInt(bound);
    }

    double gaussian() {
        return random.nextGaussian();
    }

    /** Returns a symmetric matrix with a norm near 1, from a distribution that rotation leaves unchanged. */
    Matrix symmetric(int order) {
        Matrix s = Matrix.zeros(order, order);
        for (int j = 0; j < order; j++) {
            for (int i = 0; i <= j; i++) {
                double value = gaussian() / Math.sqrt(i == j ? order : 2.0 * order);
                s.set(i, j, value);
                s.set(j, i, value);
            }
        }
        return s;
    }

    /** Returns a uniformly distributed orthogonal matrix. */
    Matrix orthogonal(int order) {
        Matrix q = Matrix.zeros(order, order);
        double[] data = q.data();
        for (int j = 0; j < order; j++) {
            double[] column = new double[order];
            for (int i = 0; i < order; i++) {
                column[i] = gaussian();
            }
            for (int pass = 0; pass < 2; pass++) { // Gram-Schmidt is orthogonal to rounding the second time
                for (int k = 0; k < j; k++) {
                    Vectors.addScaled(
                            column, 0, -Vectors.dot(column, 0, data, k * order, order), data, k * order, order);
                }
            }
            Vectors.addScaled(data, j * order, 1 / Vectors.norm(column), column, 0, order);
        }
        return q;
    }

    /** Returns a positive definite matrix with eigenvalues from 0.5 to 2. */
    Matrix definite(int order) {
        return withEigenvalues(order, 0.5, 2);
    }

    /** Returns a positive definite matrix with eigenvalues from 10 to 100, as the points in the paper's tables have. */
    Matrix point(int order) {
        return withEigenvalues(order, 10, 100);
    }

    private Matrix withEigenvalues(int order, double low, double high) {
        Matrix diagonal = Matrix.zeros(order, order);
        for (int i = 0; i < order; i++) {
            diagonal.set(i, i, low + (high - low) * random.nextDouble());
        }
        return rotate(diagonal, orthogonal(order));
    }

    /** Returns VSVᵀ. It is summed in a fixed order, as a backend's product would not be. */
    static Matrix rotate(Matrix s, Matrix v) {
        return Matrices.symmetrize(times(v, times(v, s).transpose()));
    }

    static Matrix times(Matrix a, Matrix b) {
        Matrix product = Matrix.zeros(a.rows(), b.columns());
        for (int j = 0; j < b.columns(); j++) {
            for (int k = 0; k < a.columns(); k++) {
                Vectors.addScaled(product.data(), j * a.rows(), b.get(k, j), a.data(), k * a.rows(), a.rows());
            }
        }
        return product;
    }

    /** Returns a constraint that is zero on the first {@code kept} coordinates and definite on the next {@code size}. */
    Matrix step(int order, int kept, int size) {
        Matrix s = symmetric(order);
        Matrix exposed = definite(size);
        for (int j = 0; j < kept + size; j++) {
            for (int i = 0; i < kept + size; i++) {
                s.set(i, j, i < kept || j < kept ? 0 : exposed.get(i - kept, j - kept));
            }
        }
        return s;
    }
}

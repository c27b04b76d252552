package org.facialreduction.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Backend.Form;
import org.facialreduction.spi.Matrix;

/** The SPI's operations, on operands of order n. The tall ones have the shape that a path meets: 32n rows. */
public enum Kernel {
    PRODUCT,
    GRAM,
    CHOLESKY,
    SOLVE,
    QR,
    EIGEN,
    EIGENVALUES,
    SVD;

    private static final int TALLNESS = 32;

    /** Returns a call of this kernel on fixed random operands. */
    Supplier<Object> on(Backend backend, int n) {
        Matrix square = gaussian(n, n);
        Matrix tall = gaussian(TALLNESS * n, n);
        Matrix definite = Matrix.zeros(n, n);
        backend.gram(tall, definite);
        Matrix lower = backend.cholesky(definite).orElseThrow();
        Matrix result = Matrix.zeros(n, n);
        return switch (this) {
            case PRODUCT ->
                () -> {
                    backend.multiply(square, Form.TRANSPOSED, definite, Form.PLAIN, result);
                    return result;
                };
            case GRAM ->
                () -> {
                    backend.gram(tall, result);
                    return result;
                };
            case CHOLESKY -> () -> backend.cholesky(definite);
            case SOLVE -> () -> backend.solveTriangular(lower, Form.PLAIN, square);
            case QR -> () -> backend.qr(tall);
            case EIGEN -> () -> backend.eigen(definite);
            case EIGENVALUES -> () -> backend.eigenvalues(definite);
            case SVD -> () -> backend.svd(square);
        };
    }

    /** Returns the size of the operands, in matrices of order n. */
    int squaresIn() {
        return switch (this) {
            case GRAM, QR -> TALLNESS;
            case PRODUCT, SOLVE -> 2;
            case CHOLESKY, EIGEN, EIGENVALUES, SVD -> 1;
        };
    }

    /** Returns the size of the results, in matrices of order n. */
    int squaresOut() {
        return switch (this) {
            case QR -> TALLNESS + 1;
            case SVD -> 2;
            case PRODUCT, GRAM, CHOLESKY, SOLVE, EIGEN -> 1;
            case EIGENVALUES -> 0;
        };
    }

    private static Matrix gaussian(int rows, int columns) {
        Random random = new Random(1);
        double[] entries = new double[rows * columns];
        Arrays.setAll(entries, k -> random.nextGaussian());
        return Matrix.wrap(rows, columns, entries);
    }
}

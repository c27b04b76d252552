package org.facialreduction.check;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * Proves a matrix of doubles positive definite: less a shift it has a Cholesky factor L, and A − shift − LLᵀ is smaller than the
 * shift. The diagonal may be off by a rounding.
 */
final class RoundedDefiniteness {
    /** The second shift, in roundings for each row. A factor's error is about one, where its bound has the order as a factor. */
    private static final double MEASURED = 16;

    /** Between rows of multiples of this, whose squared norms are below 8, no product or partial sum is rounded. */
    private static final double GRID = 0x1p-24;

    private RoundedDefiniteness() {}

    /** Takes the lower triangle of a matrix whose diagonal is from 1 to 4. */
    static boolean isShown(Backend backend, Matrix a) {
        int n = a.rows();
        double trace = IntStream.range(0, n).mapToDouble(i -> a.get(i, i)).sum();
        double bound = Rounding.ofProducts(n + 2) * trace;
        double measured = MEASURED * Rounding.UNIT * n;
        return factor(backend, a, bound).isPresent()
                || (4 * measured < bound
                        && factor(backend, a, measured)
                                .filter(l -> error(backend, a, measured, l) < measured)
                                .isPresent());
    }

    private static Optional<Matrix> factor(Backend backend, Matrix a, double shift) {
        Matrix l = a.copy();
        for (int i = 0; i < a.rows(); i++) {
            l.set(i, i, a.get(i, i) - shift);
        }
        return backend.factorInPlace(l) ? Optional.of(l) : Optional.empty();
    }

    /**
     * Bounds the norm of A − shift − LLᵀ. With H the entries of L on a grid, HHᵀ is exact, and LLᵀ − HHᵀ is the symmetric part of
     * (L + H)(L − H)ᵀ, which is so small that its rounding hardly counts.
     */
    private static double error(Backend backend, Matrix a, double shift, Matrix l) {
        int n = a.rows();
        Matrix head = Matrix.zeros(n, n);
        Matrix sum = Matrix.zeros(n, n);
        Matrix tail = Matrix.zeros(n, n);
        double[] squares = new double[n];
        for (int j = 0; j < n; j++) {
            for (int i = j; i < n; i++) {
                double rounded = Math.rint(l.get(i, j) / GRID) * GRID;
                head.set(i, j, rounded);
                sum.set(i, j, l.get(i, j) + rounded);
                tail.set(i, j, l.get(i, j) - rounded);
                squares[i] += rounded * rounded;
            }
        }
        if (!Arrays.stream(squares).allMatch(square -> square < 8)) {
            return Double.POSITIVE_INFINITY;
        }
        Matrix exact = Matrix.zeros(n, n);
        Matrix rest = Matrix.zeros(n, n);
        backend.multiply(head, Backend.Form.PLAIN, head, Backend.Form.TRANSPOSED, exact);
        backend.multiply(sum, Backend.Form.PLAIN, tail, Backend.Form.TRANSPOSED, rest);
        double[] rowSums = new double[n];
        for (int j = 0; j < n; j++) {
            for (int i = j; i < n; i++) {
                double first = a.get(i, j) - exact.get(i, j) - (i == j ? shift : 0);
                double entry = Math.abs(first - (rest.get(i, j) + rest.get(j, i)) / 2)
                        + 4 * Rounding.UNIT * (Math.abs(first) + shift);
                rowSums[i] += entry;
                rowSums[j] += i == j ? 0 : entry;
            }
        }
        double ofRest = Rounding.ofProducts(n + 2) * Dense.norm(sum) * Dense.norm(tail);
        return Rounding.up(Arrays.stream(rowSums).max().orElse(0) + ofRest + 8 * Rounding.UNIT);
    }
}

package org.facialreduction.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Backend.Form;
import org.facialreduction.spi.Matrix;

/** Random operands for the laws of rounding, and the exact measurement of a product's errors. */
final class RoundingDraw {
    /** So many entries of a result are measured. */
    private static final int MEASURED = 40;

    private final SplittableRandom random;

    /** Whether the sizes are those at which libraries turn to blocks and threads. */
    private final boolean large;

    RoundingDraw(long seed) {
        random = new SplittableRandom(seed);
        large = random.nextInt(5) == 0;
    }

    int size() {
        return large ? random.nextInt(130, 280) : random.nextInt(1, 30);
    }

    /** Returns a matrix whose rows and columns differ in size by up to 2⁶⁰. */
    Matrix graded(int rows, int columns) {
        int[] ofRow = random.ints(rows, -30, 31).toArray();
        int[] ofColumn = random.ints(columns, -30, 31).toArray();
        Matrix a = Matrix.zeros(rows, columns);
        Arrays.setAll(a.data(), k -> Math.scalb(random.nextDouble(-1, 1), ofRow[k % rows] + ofColumn[k / rows]));
        return a;
    }

    /** Returns integers of so many binary digits. Half of the time they have one sign, so that the sums are long too. */
    Matrix integers(int rows, int columns, int bits) {
        long limit = 1L << bits;
        long least = random.nextBoolean() ? limit - limit / 16 : 1 - limit;
        return Matrix.wrap(
                rows,
                columns,
                random.longs((long) rows * columns, least, limit)
                        .asDoubleStream()
                        .toArray());
    }

    /** Returns AB, as it comes from operands in each of the four pairs of forms. */
    static List<Matrix> products(Backend backend, Matrix a, Matrix b) {
        List<Matrix> products = new ArrayList<>();
        for (Form ofA : Form.values()) {
            for (Form ofB : Form.values()) {
                Matrix result = Matrix.zeros(a.rows(), b.columns());
                backend.multiply(
                        ofA == Form.PLAIN ? a : a.transpose(), ofA, ofB == Form.PLAIN ? b : b.transpose(), ofB, result);
                products.add(result);
            }
        }
        return products;
    }

    /** Asserts that |C − AB| ≤ 2(k + 2)u |A||B| in a sample of the entries. */
    void assertRounded(Matrix c, Matrix a, Matrix b) {
        for (int sample = 0; sample < MEASURED; sample++) {
            int i = random.nextInt(c.rows());
            int j = random.nextInt(c.columns());
            BigDecimal error = new BigDecimal(c.get(i, j));
            double terms = 0;
            for (int k = 0; k < a.columns(); k++) {
                error = error.subtract(new BigDecimal(a.get(i, k)).multiply(new BigDecimal(b.get(k, j))));
                terms += Math.abs(a.get(i, k) * b.get(k, j));
            }
            assertThat(error.abs())
                    .as("the error at (%d, %d), of %d terms", i, j, a.columns())
                    .isLessThanOrEqualTo(new BigDecimal(2 * (a.columns() + 2.0) * 0x1p-53 * terms));
        }
    }
}

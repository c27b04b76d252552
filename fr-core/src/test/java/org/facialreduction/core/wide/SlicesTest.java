package org.facialreduction.core.wide;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.facialreduction.core.Backends;
import org.facialreduction.core.dense.Kernels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A product of slices is the product of the integers. */
class SlicesTest {
    private final Kernels kernels = new Kernels(Backends.preferred());

    @ParameterizedTest
    @CsvSource({
        "1, 1, 1, 1, 1",
        "3, 1, 2, 26, 52",
        "4, 7, 5, 25, 400",
        "5, 8, 4, 333, 24",
        "2, 511, 2, 110, 66",
        "150, 2, 120, 64, 63"
    })
    void theProductIsExact(int rows, int terms, int columns, int bitsOfA, int bitsOfB) {
        Random random = new Random(1);
        IntegerMatrix a = new IntegerMatrix(rows, terms, (i, j) -> draw(random, bitsOfA));
        IntegerMatrix b = new IntegerMatrix(terms, columns, (i, j) -> draw(random, bitsOfB));
        assertExact(a, b);
        // Every slice is as large as it can be, and every sum carries.
        assertExact(
                new IntegerMatrix(
                        rows,
                        terms,
                        (i, j) -> i % 2 == 0 ? ones(bitsOfA) : ones(bitsOfA).negate()),
                new IntegerMatrix(terms, columns, (i, j) -> ones(bitsOfB)));
    }

    private static BigInteger ones(int bits) {
        return BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
    }

    /** The most negative number of a length has one digit more than its {@code bitLength}. */
    private static BigInteger draw(Random random, int bits) {
        return switch (random.nextInt(5)) {
            case 0 -> BigInteger.ZERO;
            case 1 -> ones(bits).not();
            case 2 -> new BigInteger(bits, random).negate();
            default -> new BigInteger(bits, random);
        };
    }

    private void assertExact(IntegerMatrix a, IntegerMatrix b) {
        IntegerMatrix product = new Slices(a, a.bitLength(), b, b.bitLength()).product(kernels);
        for (int i = 0; i < a.rows(); i++) {
            BigInteger[] row = new BigInteger[b.columns()];
            Arrays.fill(row, BigInteger.ZERO);
            for (int k = 0; k < a.columns(); k++) {
                for (int j = 0; j < row.length; j++) {
                    row[j] = row[j].add(a.get(i, k).multiply(b.get(k, j)));
                }
            }
            assertThat(product.row(i)).isEqualTo(row);
        }
    }
}

package org.facialreduction.core.wide;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Rational;
import org.facialreduction.check.ExactVector;

/**
 * Finds the rows that take part in a linear relation, by elimination modulo a prime. There no number grows, and the
 * elimination in fractions can then be confined to those rows, which are often few. A row is missed only if the prime
 * divides its weight, and that costs a result but cannot make one wrong.
 */
final class Dependence {
    private static final long PRIME = 2_147_483_629L;
    private static final BigInteger MODULUS = BigInteger.valueOf(PRIME);

    /** What one product modulo the prime costs, in units of the budget. */
    private static final double PER_PRODUCT = 6;

    private Dependence() {}

    /** Returns those rows' numbers, ascending. */
    static int[] involved(List<ExactVector> rows, int columns, Budget budget) {
        List<long[]> upper = new ArrayList<>();
        int[] pivots = new int[rows.size()];
        BitSet involved = new BitSet();
        for (int i = 0; i < rows.size(); i++) {
            // The row, and after it its weights on the rows as they were given.
            long[] row = new long[columns + i + 1];
            row[columns + i] = 1;
            for (int k = 0; k < rows.get(i).size(); k++) {
                row[rows.get(i).index(k)] = residue(rows.get(i).value(k));
            }
            for (int s = 0; s < upper.size(); s++) {
                subtract(row, row[pivots[s]], upper.get(s), budget);
            }
            int pivot = IntStream.range(0, row.length)
                    .filter(j -> row[j] != 0)
                    .findFirst()
                    .orElseThrow();
            if (pivot < columns) {
                long inverse =
                        BigInteger.valueOf(row[pivot]).modInverse(MODULUS).longValue();
                Arrays.setAll(row, j -> row[j] * inverse % PRIME);
                pivots[upper.size()] = pivot;
                upper.add(row);
            } else {
                IntStream.rangeClosed(0, i).filter(k -> row[columns + k] != 0).forEach(involved::set);
            }
        }
        return involved.stream().toArray();
    }

    private static void subtract(long[] row, long factor, long[] other, Budget budget) {
        if (factor != 0) {
            budget.charge(PER_PRODUCT * other.length);
            for (int j = 0; j < other.length; j++) {
                row[j] = other[j] == 0 ? row[j] : (row[j] + (PRIME - factor) * other[j]) % PRIME;
            }
        }
    }

    private static long residue(Rational x) {
        return x.numerator()
                .multiply(x.denominator().modInverse(MODULUS))
                .mod(MODULUS)
                .longValue();
    }
}

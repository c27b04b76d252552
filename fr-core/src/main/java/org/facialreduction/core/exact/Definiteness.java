package org.facialreduction.core.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.facialreduction.api.Rational;

/**
 * Decides without rounding whether a symmetric matrix is positive semidefinite. Where neither a {@link CholeskyBound}
 * nor a {@link SimpleKernel} settles it quickly, Bareiss's elimination does.
 */
public final class Definiteness {
    /** Up to this order the elimination's numbers stay so short that nothing is quicker. */
    private static final int SMALL = 8;

    private Definiteness() {}

    /** Returns whether a symmetric matrix, of which the lower triangle is read, is positive definite. */
    public static boolean isPositiveDefinite(Rational[][] a) {
        return semidefiniteRank(a).orElse(-1) == a.length;
    }

    /** Returns the rank of a symmetric matrix, of which the lower triangle is read, if it is positive semidefinite. */
    public static OptionalInt semidefiniteRank(Rational[][] matrix) {
        Rational[][] lower = new Rational[matrix.length][];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = Arrays.copyOf(matrix[i], i + 1);
        }
        return rank(integers(lower));
    }

    private static OptionalInt rank(BigInteger[][] a) {
        if (a.length <= SMALL) {
            return eliminate(a);
        }
        int sign = CholeskyBound.sign(a);
        if (sign != 0) {
            return sign > 0 ? OptionalInt.of(a.length) : OptionalInt.empty();
        }
        Optional<List<Integer>> spanning = SimpleKernel.spanningColumns(a);
        return spanning.isPresent() && spanning.get().size() < a.length
                ? rank(principal(a, spanning.get()))
                : eliminate(a);
    }

    private static BigInteger[][] principal(BigInteger[][] a, List<Integer> kept) {
        BigInteger[][] part = new BigInteger[kept.size()][];
        for (int i = 0; i < part.length; i++) {
            part[i] = new BigInteger[i + 1];
            for (int j = 0; j <= i; j++) {
                part[i][j] = a[kept.get(i)][kept.get(j)];
            }
        }
        return part;
    }

    /** Every entry stays an integer, a minor of the matrix, so no greatest common divisor is ever taken. */
    private static OptionalInt eliminate(BigInteger[][] a) {
        BigInteger previous = BigInteger.ONE;
        int rank = 0;
        for (int k = 0; k < a.length; k++) {
            BigInteger pivot = a[k][k];
            for (int i = k; i < a.length; i++) {
                if (a[i][i].signum() < 0 || (pivot.signum() == 0 && a[i][k].signum() != 0)) {
                    return OptionalInt.empty();
                }
            }
            if (pivot.signum() > 0) {
                for (int i = k + 1; i < a.length; i++) {
                    for (int j = k + 1; j <= i; j++) {
                        a[i][j] = a[i][j].multiply(pivot)
                                .subtract(a[i][k].multiply(a[j][k]))
                                .divide(previous);
                    }
                }
                previous = pivot;
                rank++;
            }
        }
        return OptionalInt.of(rank);
    }

    /** Returns an array times its common denominator. */
    static BigInteger[][] integers(Rational[][] a) {
        BigInteger common = BigInteger.ONE;
        for (Rational[] row : a) {
            for (Rational entry : row) {
                BigInteger q = entry.denominator();
                if (common.mod(q).signum() != 0) {
                    common = common.multiply(q.divide(q.gcd(common)));
                }
            }
        }
        BigInteger[][] scaled = new BigInteger[a.length][];
        for (int i = 0; i < a.length; i++) {
            scaled[i] = new BigInteger[a[i].length];
            for (int j = 0; j < a[i].length; j++) {
                scaled[i][j] = a[i][j].numerator().multiply(common.divide(a[i][j].denominator()));
            }
        }
        return scaled;
    }
}

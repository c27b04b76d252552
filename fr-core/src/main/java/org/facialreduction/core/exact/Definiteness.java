package org.facialreduction.core.exact;

import java.math.BigInteger;
import java.util.OptionalInt;
import org.facialreduction.api.Rational;

/**
 * Decides without rounding whether a symmetric matrix is positive semidefinite, by Bareiss's elimination: every entry
 * stays an integer, a minor of the matrix, so no greatest common divisor is ever taken.
 */
public final class Definiteness {
    private Definiteness() {}

    /** Returns whether a symmetric matrix, of which the lower triangle is read, is positive definite. */
    public static boolean isPositiveDefinite(Rational[][] a) {
        return semidefiniteRank(a).orElse(-1) == a.length;
    }

    /** Returns the rank of a symmetric matrix, of which the lower triangle is read, if it is positive semidefinite. */
    public static OptionalInt semidefiniteRank(Rational[][] matrix) {
        BigInteger[][] a = integers(matrix);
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

    /** Returns the lower triangle times its common denominator. */
    private static BigInteger[][] integers(Rational[][] a) {
        BigInteger common = BigInteger.ONE;
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j <= i; j++) {
                BigInteger q = a[i][j].denominator();
                common = common.multiply(q.divide(q.gcd(common)));
            }
        }
        BigInteger[][] scaled = new BigInteger[a.length][];
        for (int i = 0; i < a.length; i++) {
            scaled[i] = new BigInteger[i + 1];
            for (int j = 0; j <= i; j++) {
                scaled[i][j] = a[i][j].numerator().multiply(common.divide(a[i][j].denominator()));
            }
        }
        return scaled;
    }
}

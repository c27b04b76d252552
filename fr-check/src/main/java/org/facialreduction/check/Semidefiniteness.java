package org.facialreduction.check;

import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.facialreduction.api.Rational;

/**
 * Decides without rounding whether a symmetric matrix is positive semidefinite. Where no {@link NegativeDirection},
 * {@link Definiteness proof of definiteness} or {@link SimpleKernel} settles it quickly, Bareiss's elimination does.
 */
public final class Semidefiniteness {
    /** Up to this order the elimination's numbers stay so short that nothing is quicker. */
    private static final int SMALL = 8;

    /** The binary digits up to which a proof of definiteness is tried. */
    private static final int PRECISION = 240;

    private Semidefiniteness() {}

    /** Returns whether a symmetric matrix, of which the lower triangle is read, is positive definite. */
    public static boolean isPositiveDefinite(Rational[][] a) {
        return rank(a).orElse(-1) == a.length;
    }

    /** Returns the rank of a symmetric matrix, of which the lower triangle is read, if it is positive semidefinite. */
    public static OptionalInt rank(Rational[][] a) {
        return rank(a, IntStream.range(0, a.length).toArray());
    }

    private static OptionalInt rank(Rational[][] whole, int[] kept) {
        int n = kept.length;
        Rational[][] lower = new Rational[n][];
        for (int i = 0; i < n; i++) {
            lower[i] = new Rational[i + 1];
            for (int j = 0; j <= i; j++) {
                lower[i][j] = whole[kept[i]][kept[j]];
            }
        }
        BigInteger[][] a = integers(lower);
        if (n <= SMALL) {
            return eliminate(a);
        }
        if (NegativeDirection.isFound(a)) {
            return OptionalInt.empty();
        }
        if (Definiteness.isShown(lower, Definiteness.cost(n, PRECISION))) {
            return OptionalInt.of(n);
        }
        Optional<int[]> spanning = SimpleKernel.spanningColumns(a).filter(columns -> columns.length < n);
        return spanning.isPresent() ? rank(lower, spanning.get()) : eliminate(a);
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

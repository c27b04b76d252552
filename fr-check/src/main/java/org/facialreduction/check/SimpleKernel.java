package org.facialreduction.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Rational;

/**
 * Finds the columns that span a symmetric integer matrix, where the others are combinations of them with short
 * fractions, as on a rational face. The combinations are guessed modulo a prime, and then checked in full.
 */
final class SimpleKernel {
    private static final long PRIME = Integer.MAX_VALUE;
    private static final BigInteger MODULUS = BigInteger.valueOf(PRIME);

    /** A residue belongs to at most one fraction with terms below this. */
    private static final long SHORT = 1 << 15;

    private SimpleKernel() {}

    /** Returns the spanning columns, in order, of the matrix with this lower triangle; nothing if the guess fails. */
    static Optional<int[]> spanningColumns(BigInteger[][] lower) {
        int n = lower.length;
        long[][] a = new long[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                a[i][j] = lower[i][j].mod(MODULUS).longValue();
                a[j][i] = a[i][j];
            }
        }
        List<Integer> spanning = new ArrayList<>();
        for (int k = 0; k < n; k++) {
            if (a[k][k] != 0) {
                eliminate(a, k);
                spanning.add(k);
            } else if (!isCombination(lower, k, spanning, a)) {
                return Optional.empty();
            }
        }
        return Optional.of(spanning.stream().mapToInt(Integer::intValue).toArray());
    }

    /** A step of Gauss and Jordan, on the later columns. */
    private static void eliminate(long[][] a, int k) {
        long inverse = BigInteger.valueOf(a[k][k]).modInverse(MODULUS).longValue();
        for (int j = k + 1; j < a.length; j++) {
            a[k][j] = a[k][j] * inverse % PRIME;
        }
        for (int i = 0; i < a.length; i++) {
            for (int j = k + 1; j < a.length && i != k; j++) {
                a[i][j] = (a[i][j] + (PRIME - a[i][k]) * a[k][j]) % PRIME;
            }
        }
    }

    private static boolean isCombination(BigInteger[][] lower, int column, List<Integer> spanning, long[][] echelon) {
        Rational[] weights = new Rational[spanning.size() + 1];
        Arrays.setAll(
                weights, k -> k < spanning.size() ? fraction(echelon[spanning.get(k)][column]) : Rational.of(-1, 1));
        BigInteger[] w = Semidefiniteness.integers(new Rational[][] {weights})[0];
        for (int i = 0; i < lower.length; i++) {
            BigInteger sum = BigInteger.ZERO;
            for (int k = 0; k < w.length; k++) {
                int j = k < spanning.size() ? spanning.get(k) : column;
                sum = sum.add(w[k].multiply(lower[Math.max(i, j)][Math.min(i, j)]));
            }
            if (sum.signum() != 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns a fraction with this residue and a short numerator, by half of Euclid's algorithm. */
    private static Rational fraction(long residue) {
        long p = residue;
        long q = 1;
        for (long earlierP = PRIME, earlierQ = 0; p >= SHORT; ) {
            long quotient = earlierP / p;
            long nextP = earlierP - quotient * p;
            long nextQ = earlierQ - quotient * q;
            earlierP = p;
            earlierQ = q;
            p = nextP;
            q = nextQ;
        }
        return Rational.of(p, q);
    }
}

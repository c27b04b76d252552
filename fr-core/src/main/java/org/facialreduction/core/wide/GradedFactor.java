package org.facialreduction.core.wide;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.Rational;

/**
 * LDLᵀ of a positive definite matrix, with the largest pivot first. The pivots fall along the path as the eigenvalues
 * do, and the first columns of L span what the large eigenvalues' vectors do.
 */
final class GradedFactor {
    /** With q²·tolerance below 2 to this power, few numbers are that close to a fraction p/q by chance. */
    private static final int CHANCE = -4;

    /** The rows in the order in which they were pivots. */
    final int[] order;

    /** The pivots' binary logarithms. */
    final double[] logs;

    /** L in that order, times 2^digits. */
    private final BigInteger[][] lower;

    private final int digits;

    /** Factors the matrix/2^exponent, whose eigenvalues are far above its last digit. */
    GradedFactor(IntegerMatrix matrix, int exponent, Budget budget) {
        int n = matrix.rows();
        digits = matrix.bitLength();
        budget.chargeProducts((double) n * n * n / 2, digits, digits);
        order = IntStream.range(0, n).toArray();
        logs = new double[n];
        BigInteger[][] a = new BigInteger[n][];
        Arrays.setAll(a, i -> matrix.row(i).clone());
        BigInteger[][] l = new BigInteger[n][n];
        for (int k = 0; k < n; k++) {
            for (int i = k + 1; i < n; i++) {
                if (a[order[i]][order[i]].compareTo(a[order[k]][order[k]]) > 0) {
                    int larger = order[i];
                    order[i] = order[k];
                    order[k] = larger;
                }
            }
            BigInteger[] pivotRow = a[order[k]];
            BigInteger pivot = pivotRow[order[k]];
            int length = pivot.bitLength();
            logs[k] = length - exponent + Math.log(IntegerMatrix.toDouble(pivot, length)) / Math.log(2);
            for (int i = k + 1; i < n; i++) {
                int row = order[i];
                l[row][k] = pivotRow[row].shiftLeft(digits).divide(pivot);
                for (int j = k + 1; j <= i; j++) {
                    a[row][order[j]] = a[row][order[j]].subtract(
                            l[row][k].multiply(pivotRow[order[j]]).shiftRight(digits));
                    a[order[j]][row] = a[row][order[j]];
                }
            }
        }
        lower = Arrays.stream(order).mapToObj(i -> l[i]).toArray(BigInteger[][]::new);
    }

    /** Returns the binary digits by which the pivots drop after the first so many; infinity if there is no such place. */
    double gap(int rank) {
        return rank == 0 || rank == logs.length ? Double.POSITIVE_INFINITY : logs[rank - 1] - logs[rank];
    }

    /**
     * Rounds the span of L's first columns to fractions.
     *
     * @param accuracy the binary digits to which it is known
     * @return for each later row, its weights on the first rows; nothing if one is near no simple fraction
     */
    Optional<List<List<Rational>>> roundedSpan(int rank, int accuracy) {
        List<List<Rational>> rows = new ArrayList<>();
        for (int i = rank; i < order.length; i++) {
            BigInteger[] weights = Arrays.copyOf(lower[i], rank);
            Rational[] fractions = new Rational[rank];
            for (int k = rank - 1; k >= 0; k--) {
                Optional<Rational> fraction = fraction(weights[k], accuracy);
                if (fraction.isEmpty()) {
                    return Optional.empty();
                }
                fractions[k] = fraction.get();
                for (int j = 0; j < k; j++) {
                    weights[j] =
                            weights[j].subtract(weights[k].multiply(lower[k][j]).shiftRight(digits));
                }
            }
            rows.add(List.of(fractions));
        }
        return Optional.of(rows);
    }

    /** Returns the first convergent within 2^−accuracy of x/2^digits, unless its denominator is too large to mean anything. */
    private Optional<Rational> fraction(BigInteger x, int accuracy) {
        BigInteger[] p = {BigInteger.ZERO, BigInteger.ONE};
        BigInteger[] q = {BigInteger.ONE, BigInteger.ZERO};
        BigInteger dividend = x.abs();
        BigInteger rest = BigInteger.ONE.shiftLeft(digits);
        while (true) {
            BigInteger[] division = dividend.divideAndRemainder(rest);
            dividend = rest;
            rest = division[1];
            p = new BigInteger[] {p[1], division[0].multiply(p[1]).add(p[0])};
            q = new BigInteger[] {q[1], division[0].multiply(q[1]).add(q[0])};
            if (2 * (q[1].bitLength() - 1) - accuracy > CHANCE) {
                return Optional.empty();
            }
            if (rest.compareTo(q[1].shiftLeft(digits - accuracy)) <= 0) { // the rest is |xq − p|·2^digits
                return Optional.of(Rational.of(x.signum() < 0 ? p[1].negate() : p[1], q[1]));
            }
        }
    }
}

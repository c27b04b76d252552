package org.facialreduction.core.exact;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Settles the sign of a symmetric integer matrix that is not nearly singular, at about the cost of factoring it in
 * floating point. That factor only suggests a proof, which is then checked in integers: A − LLᵀ is diagonally dominant,
 * or vᵀAv is negative.
 */
final class CholeskyBound {
    /** The binary digits of the factor's entries. The matrix is cut to twice as many, with a diagonal from 1 to 4. */
    private static final int DIGITS = 60;

    /** Times the order, more than a row of the factorisation's rounding errors comes to, but for bad luck. */
    private static final double SHIFT = 0x1p-49;

    /** Each entry is less than 1 below the scaled matrix's. */
    private final BigInteger[][] a;

    private final double[][] factor;

    private CholeskyBound(BigInteger[][] lower) {
        int n = lower.length;
        a = new BigInteger[n][];
        factor = new double[n][];
        for (int i = 0; i < n; i++) {
            a[i] = new BigInteger[i + 1];
            for (int j = 0; j <= i; j++) {
                int scale = (lower[i][i].bitLength() - 1) / 2 + (lower[j][j].bitLength() - 1) / 2;
                a[i][j] = lower[i][j].shiftLeft(2 * DIGITS - scale);
            }
        }
    }

    /** Returns 1 if the matrix with this lower triangle is proved definite, −1 if not semidefinite, and otherwise 0. */
    static int sign(BigInteger[][] lower) {
        CholeskyBound bound = new CholeskyBound(lower);
        for (int i = 0; i < lower.length; i++) {
            if (!bound.factorRow(i)) {
                return bound.isNegativeAlongRow(i) ? -1 : 0;
            }
        }
        return bound.isRestDominant() ? 1 : 0;
    }

    private boolean factorRow(int i) {
        double[] row = new double[i + 1];
        factor[i] = row;
        for (int j = 0; j <= i; j++) {
            double rest = Math.scalb(a[i][j].doubleValue(), -2 * DIGITS);
            for (int k = 0; k < j; k++) {
                rest -= row[k] * factor[j][k];
            }
            row[j] = j < i ? rest / factor[j][j] : Math.sqrt(rest - SHIFT * a.length);
        }
        return row[i] > 0;
    }

    private boolean isRestDominant() {
        BigInteger[][] l = new BigInteger[a.length][];
        Arrays.setAll(l, i -> integers(factor[i], DIGITS));
        BigInteger[] room = new BigInteger[a.length];
        for (int i = 0; i < a.length; i++) {
            room[i] = BigInteger.valueOf(-a.length);
            for (int j = 0; j <= i; j++) {
                BigInteger rest = a[i][j];
                for (int k = 0; k <= j; k++) {
                    rest = rest.subtract(l[i][k].multiply(l[j][k]));
                }
                if (j < i) {
                    room[j] = room[j].subtract(rest.abs());
                }
                room[i] = room[i].add(j < i ? rest.abs().negate() : rest);
            }
        }
        for (BigInteger margin : room) {
            if (margin.signum() <= 0) {
                return false;
            }
        }
        return true;
    }

    /** Tests the direction whose curvature is the pivot that failed. */
    private boolean isNegativeAlongRow(int last) {
        double[] direction = new double[last + 1];
        direction[last] = 1;
        double largest = 1;
        for (int j = last - 1; j >= 0; j--) {
            for (int i = j + 1; i <= last; i++) {
                direction[j] -= factor[i][j] * direction[i] / factor[j][j];
            }
            largest = Math.max(largest, Math.abs(direction[j]));
        }
        BigInteger[] v = integers(direction, DIGITS - Math.getExponent(largest));
        BigInteger most = BigInteger.ZERO;
        for (int i = 0; i <= last; i++) {
            for (int j = 0; j <= i; j++) {
                BigInteger weight = v[i].multiply(v[j]).shiftLeft(j < i ? 1 : 0);
                most = most.add(weight.multiply(a[i][j])).add(weight.abs());
            }
        }
        return most.signum() < 0;
    }

    private static BigInteger[] integers(double[] x, int digits) {
        BigInteger[] scaled = new BigInteger[x.length];
        for (int i = 0; i < x.length; i++) {
            scaled[i] = BigInteger.valueOf((long) Math.scalb(x[i], digits));
        }
        return scaled;
    }
}

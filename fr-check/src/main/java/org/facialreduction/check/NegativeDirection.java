package org.facialreduction.check;

import java.math.BigInteger;

/**
 * Proves a symmetric integer matrix indefinite, unless it is nearly semidefinite. A Cholesky factorisation in floating
 * point suggests a direction v where it fails, and vᵀAv is then bounded in integers.
 */
final class NegativeDirection {
    /** The binary digits of the direction's entries. The matrix is cut to twice as many, with a diagonal from 1 to 4. */
    private static final int DIGITS = 60;

    /** Each entry is less than 1 below the scaled matrix's. */
    private final BigInteger[][] a;

    private final double[][] factor;

    private NegativeDirection(BigInteger[][] lower) {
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

    /** Takes the matrix's lower triangle. */
    static boolean isFound(BigInteger[][] lower) {
        NegativeDirection search = new NegativeDirection(lower);
        for (int i = 0; i < lower.length; i++) {
            if (!search.factorRow(i)) {
                return search.isNegativeAlongRow(i);
            }
        }
        return false;
    }

    private boolean factorRow(int i) {
        double[] row = new double[i + 1];
        factor[i] = row;
        for (int j = 0; j <= i; j++) {
            double rest = Math.scalb(a[i][j].doubleValue(), -2 * DIGITS);
            for (int k = 0; k < j; k++) {
                rest -= row[k] * factor[j][k];
            }
            row[j] = j < i ? rest / factor[j][j] : Math.sqrt(rest);
        }
        return row[i] > 0;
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

package org.facialreduction.core.wide;

import java.math.BigInteger;
import java.util.Arrays;

/** A dense matrix of integers of any length. */
final class IntegerMatrix {
    private final BigInteger[][] entries;
    private final int columns;

    /** Gives an entry by its position. */
    interface Entry {
        BigInteger at(int row, int column);
    }

    IntegerMatrix(int rows, int columns, Entry entry) {
        this.columns = columns;
        entries = new BigInteger[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                entries[i][j] = entry.at(i, j);
            }
        }
    }

    /** Returns 2^exponent times the identity. */
    static IntegerMatrix identity(int order, int exponent) {
        return new IntegerMatrix(order, order, (i, j) -> i == j ? BigInteger.ONE.shiftLeft(exponent) : BigInteger.ZERO);
    }

    /** Returns the integer nearest x·2^exponent. */
    static BigInteger round(double x, int exponent) {
        int scale = Math.getExponent(x) - 52;
        return shorten(BigInteger.valueOf((long) Math.scalb(x, -scale)), -scale - exponent);
    }

    /** Returns the integer nearest x/2^digits. */
    static BigInteger shorten(BigInteger x, int digits) {
        return digits <= 0
                ? x.shiftLeft(-digits)
                : x.shiftRight(digits - 1).add(BigInteger.ONE).shiftRight(1);
    }

    /** Returns x/2^digits, for an x that may be beyond the range of a double. */
    static double toDouble(BigInteger x, int digits) {
        int excess = Math.max(0, x.bitLength() - 62);
        return Math.scalb((double) x.shiftRight(excess).longValue(), excess - digits);
    }

    int rows() {
        return entries.length;
    }

    BigInteger get(int row, int column) {
        return entries[row][column];
    }

    /** Returns a row; the caller does not change the array. */
    BigInteger[] row(int index) {
        return entries[index];
    }

    /** Returns the binary digits of the longest entry. */
    int bitLength() {
        return Arrays.stream(entries).mapToInt(IntegerMatrix::bitLength).max().orElse(0);
    }

    static int bitLength(BigInteger[] values) {
        int longest = 0;
        for (BigInteger value : values) {
            longest = Math.max(longest, value.bitLength());
        }
        return longest;
    }

    IntegerMatrix transpose() {
        return new IntegerMatrix(columns, rows(), (i, j) -> entries[j][i]);
    }

    /** Returns this matrix divided by 2^digits, and rounded. */
    IntegerMatrix shorten(int digits) {
        return new IntegerMatrix(rows(), columns, (i, j) -> shorten(entries[i][j], digits));
    }

    int columns() {
        return columns;
    }

    /** Returns the product, entry by entry or by {@link Slices}, whichever costs less. */
    IntegerMatrix times(IntegerMatrix other, Budget budget) {
        double count = 0;
        for (int k = 0; k < columns; k++) {
            int left = 0;
            int right = 0;
            for (BigInteger[] row : entries) {
                left += row[k].signum() & 1;
            }
            for (int j = 0; j < other.columns && left > 0; j++) {
                right += other.entries[k][j].signum() & 1;
            }
            count += (double) left * right;
        }
        int bits = bitLength();
        int otherBits = other.bitLength();
        Slices slices = new Slices(this, bits, other, otherBits);
        double plainly = Budget.ofProducts(count, bits, otherBits);
        budget.charge(Math.min(plainly, slices.work()));
        return slices.work() < plainly ? slices.product(budget.kernels) : plainProduct(other);
    }

    private IntegerMatrix plainProduct(IntegerMatrix other) {
        IntegerMatrix product = new IntegerMatrix(rows(), other.columns, (i, j) -> BigInteger.ZERO);
        for (int i = 0; i < rows(); i++) {
            BigInteger[] sum = product.entries[i];
            for (int k = 0; k < columns; k++) {
                for (int j = 0; j < sum.length && entries[i][k].signum() != 0; j++) {
                    if (other.entries[k][j].signum() != 0) {
                        sum[j] = sum[j].add(entries[i][k].multiply(other.entries[k][j]));
                    }
                }
            }
        }
        return product;
    }
}

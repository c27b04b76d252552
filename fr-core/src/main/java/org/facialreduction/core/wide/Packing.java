package org.facialreduction.core.wide;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.facialreduction.api.Rational;
import org.facialreduction.check.Semidefiniteness;
import org.facialreduction.core.exact.ExactVector;

/**
 * Numbers the entries on and above the diagonal of a block-diagonal matrix, so that it is an {@link ExactVector}. Rows
 * and columns are counted through all the blocks. A scalar is a block of order 1, and a block may be empty.
 */
final class Packing {
    private static final Rational TWO = Rational.of(2, 1);

    private final int[] starts;
    private final int[] blockOfIndex;

    /** For each row, the number of its diagonal entry, which the rest of the row follows; and last, their count. */
    private final int[] diagonal;

    private final int[] rowOfEntry;

    Packing(int[] orders) {
        starts = new int[orders.length + 1];
        for (int b = 0; b < orders.length; b++) {
            starts[b + 1] = starts[b] + orders[b];
        }
        blockOfIndex = new int[order()];
        diagonal = new int[order() + 1];
        for (int b = 0; b < orders.length; b++) {
            for (int i = starts[b]; i < starts[b + 1]; i++) {
                blockOfIndex[i] = b;
                diagonal[i + 1] = diagonal[i] + starts[b + 1] - i;
            }
        }
        rowOfEntry = new int[entryCount()];
        for (int i = 0; i < order(); i++) {
            Arrays.fill(rowOfEntry, diagonal[i], diagonal[i + 1], i);
        }
    }

    /** Returns the same blocks with only some of their rows and columns. */
    Packing keeping(int[] indices) {
        int[] orders = new int[blockCount()];
        for (int i : indices) {
            orders[blockOfIndex[i]]++;
        }
        return new Packing(orders);
    }

    int blockCount() {
        return starts.length - 1;
    }

    int start(int block) {
        return starts[block];
    }

    int order(int block) {
        return starts[block + 1] - starts[block];
    }

    int order() {
        return starts[blockCount()];
    }

    int blockOf(int index) {
        return blockOfIndex[index];
    }

    int entryCount() {
        return diagonal[order()];
    }

    /** Returns the number of entry (i, j), in either triangle of a block. */
    int entry(int i, int j) {
        return diagonal[Math.min(i, j)] + Math.abs(i - j);
    }

    int row(int entry) {
        return rowOfEntry[entry];
    }

    int column(int entry) {
        return row(entry) + entry - diagonal[row(entry)];
    }

    /** Returns the vector whose plain inner product with a matrix is this one's trace inner product. */
    ExactVector functional(ExactVector a) {
        ExactVector.Builder doubled = new ExactVector.Builder();
        for (int k = 0; k < a.size(); k++) {
            int entry = a.index(k);
            doubled.add(
                    entry, row(entry) == column(entry) ? a.value(k) : a.value(k).times(TWO));
        }
        return doubled.build();
    }

    boolean isPositiveDefinite(Rational[] a, Budget budget) {
        return IntStream.range(0, order()).allMatch(i -> a[diagonal[i]].signum() > 0)
                && IntStream.range(0, blockCount()).allMatch(b -> isPositiveDefinite(a, b, budget));
    }

    /** Its minors grow to the order times the entries' digits, but most of the work is on far shorter ones. */
    private boolean isPositiveDefinite(Rational[] a, int b, Budget budget) {
        int digits = Arrays.stream(a, diagonal[starts[b]], diagonal[starts[b + 1]])
                .mapToInt(Rational::bitLength)
                .max()
                .orElse(0);
        budget.chargeProducts(Math.pow(order(b), 3) / 2, digits * order(b) / 3, digits * order(b) / 3);
        return Semidefiniteness.isPositiveDefinite(block(a, b));
    }

    private Rational[][] block(Rational[] a, int b) {
        Rational[][] block = new Rational[order(b)][order(b)];
        for (int i = 0; i < block.length; i++) {
            for (int j = 0; j < block.length; j++) {
                block[i][j] = a[entry(starts[b] + i, starts[b] + j)];
            }
        }
        return block;
    }
}

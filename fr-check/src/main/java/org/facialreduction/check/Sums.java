package org.facialreduction.check;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;

/**
 * A sparse block matrix whose entries remember how they were summed: each has its value, the size of its terms, and the
 * size of those among them that may be round-off. Entries are read in the order of their blocks once it is sorted.
 */
final class Sums {
    private static final int BITS = Integer.bitCount(Block.MAX_SIZE);
    private static final int FIELDS = 3;

    private long[] places;
    private double[] numbers;
    private int count;
    private int last;

    /** A hash table of entry numbers plus one. It is not needed while entries arrive in order. */
    private int[] table = new int[0];

    Sums(int capacity) {
        places = new long[Math.max(capacity, 2)];
        numbers = new double[FIELDS * places.length];
    }

    /** Adds a multiple of a matrix. */
    void add(double factor, BlockMatrix a) {
        add(factor, 0, a, k -> false);
    }

    /** The same for a factor that has an error, and with a test of which stored entries may be round-off. */
    void add(double factor, double error, BlockMatrix a, IntPredicate isRoundOff) {
        for (int k = 0; k < a.entryCount(); k++) {
            double term = factor * a.value(k);
            double doubt = Math.abs(isRoundOff.test(k) ? term : error * a.value(k));
            add(a.block(k), a.row(k), a.column(k), term, Math.abs(term), doubt);
        }
    }

    /** Adds a multiple of another's entry at (i, j) of the same block. */
    void add(int i, int j, double factor, Sums other, int entry) {
        double size = Math.abs(factor);
        add(
                other.block(entry),
                i,
                j,
                factor * other.value(entry),
                size * other.terms(entry),
                size * other.doubt(entry));
    }

    void add(int block, int i, int j, double value, double terms, double doubt) {
        int at = FIELDS * find(((long) block << (2 * BITS)) | ((long) Math.min(i, j) << BITS) | Math.max(i, j));
        numbers[at] += value;
        numbers[at + 1] += terms;
        numbers[at + 2] += doubt;
    }

    /** Dense matrices repeat one sequence of places, and so the next is tried first. */
    private int find(long place) {
        last = last + 1 < count && places[last + 1] == place ? last + 1 : search(place);
        return last;
    }

    private int search(long place) {
        if (count == places.length) {
            places = Arrays.copyOf(places, 2 * count);
            numbers = Arrays.copyOf(numbers, FIELDS * places.length);
        }
        if (table.length > 0 || (count > 0 && place <= places[count - 1])) {
            if (table.length < 2 * count) {
                table = new int[4 * Integer.highestOneBit(2 * count)];
                for (int k = 0; k < count; k++) {
                    table[probe(places[k])] = k + 1;
                }
            }
            int slot = probe(place);
            if (table[slot] > 0) {
                return table[slot] - 1;
            }
            table[slot] = count + 1;
        }
        places[count] = place;
        return count++;
    }

    private int probe(long place) {
        int slot = (int) ((place * 0xD6E8FEB86659FD93L) >>> Long.numberOfLeadingZeros(table.length - 1L));
        while (table[slot] > 0 && places[table[slot] - 1] != place) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    /** Returns the same entries by block, then row, then column. */
    Sums sorted() {
        if (table.length == 0) {
            return this;
        }
        Sums sorted = new Sums(count);
        System.arraycopy(places, 0, sorted.places, 0, count);
        Arrays.sort(sorted.places, 0, count);
        for (; sorted.count < count; sorted.count++) {
            int from = table[probe(sorted.places[sorted.count])] - 1;
            System.arraycopy(numbers, FIELDS * from, sorted.numbers, FIELDS * sorted.count, FIELDS);
        }
        return sorted;
    }

    int count() {
        return count;
    }

    long place(int entry) {
        return places[entry];
    }

    int block(int entry) {
        return (int) (places[entry] >>> (2 * BITS));
    }

    int row(int entry) {
        return (int) (places[entry] >>> BITS) & Block.MAX_SIZE;
    }

    int column(int entry) {
        return (int) places[entry] & Block.MAX_SIZE;
    }

    double value(int entry) {
        return numbers[FIELDS * entry];
    }

    double terms(int entry) {
        return numbers[FIELDS * entry + 1];
    }

    double doubt(int entry) {
        return numbers[FIELDS * entry + 2];
    }
}

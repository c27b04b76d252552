package org.facialreduction.core.sparse;

import java.util.Arrays;

/** Numbers keys in the order in which they first appear. While they ascend it is only a list. */
final class KeyTable {
    /** 2⁶⁴/φ, the multiplier of Fibonacci hashing. */
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private long[] keys = new long[8];
    private int count;

    /** Open addressing; a slot holds a key's number plus one. Empty while the keys ascend. */
    private int[] slots = new int[0];

    int size() {
        return count;
    }

    long key(int number) {
        return keys[number];
    }

    boolean isAscending() {
        return slots.length == 0;
    }

    /** Returns a key's number, which is new if the key is. */
    int number(long key) {
        if (isAscending() && (count == 0 || keys[count - 1] < key)) {
            return append(key);
        }
        if (2 * count >= slots.length) {
            slots = new int[Integer.highestOneBit(count) * 8];
            for (int k = 0; k < count; k++) {
                slots[slot(keys[k])] = k + 1;
            }
        }
        int slot = slot(key);
        if (slots[slot] == 0) {
            slots[slot] = append(key) + 1;
        }
        return slots[slot] - 1;
    }

    /** Returns the number of each of a vector's keys. */
    int[] numbers(Sparse vector) {
        int[] numbers = new int[vector.size()];
        for (int k = 0; k < numbers.length; k++) {
            long key = vector.keyAt(k);
            int guess = k == 0 ? 0 : numbers[k - 1] + 1; // dense rows repeat one sequence
            numbers[k] = guess < count && keys[guess] == key ? guess : number(key);
        }
        return numbers;
    }

    /** Returns the vector that has these values, by number. */
    Sparse toSparse(double[] values) {
        long[] kept = new long[count];
        double[] ordered = new double[count];
        int size = 0;
        for (int k = 0; k < count; k++) {
            if (values[k] != 0) {
                kept[size] = keys[k];
                ordered[size++] = values[k];
            }
        }
        if (!isAscending()) {
            Arrays.sort(kept, 0, size);
            for (int k = 0; k < size; k++) {
                ordered[k] = values[slots[slot(kept[k])] - 1];
            }
        }
        return size == count
                ? new Sparse(kept, ordered)
                : new Sparse(Arrays.copyOf(kept, size), Arrays.copyOf(ordered, size));
    }

    private int append(long key) {
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, 2 * count);
        }
        keys[count] = key;
        return count++;
    }

    private int slot(long key) {
        int mask = slots.length - 1;
        // The row is scattered and the column is not, so that a walk along a row stays in cache.
        int slot = ((int) (((key >>> 4) * GOLDEN_RATIO) >>> 33) + (int) (key & 15)) & mask;
        while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}

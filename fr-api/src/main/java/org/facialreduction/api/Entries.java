package org.facialreduction.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The finite, non-zero values of a sparse array, by ascending key. The public sparse types pack their indices here. */
final class Entries {
    static final Entries NONE = new Entries(new long[0], new double[0], Map.of());

    final long[] keys;
    final double[] values;

    /** By key: the fractions that were given, other than those that their doubles stand for under either reading. */
    private final Map<Long, Rational> fractions;

    private Entries(long[] keys, double[] values, Map<Long, Rational> fractions) {
        this.fractions = fractions;
        this.keys = keys;
        this.values = values;
    }

    Rational exact(int entry) {
        Rational given = fractions.isEmpty() ? null : fractions.get(keys[entry]);
        return given != null ? given : Rational.asWritten(values[entry]);
    }

    boolean hasFraction(int entry) {
        return !fractions.isEmpty() && fractions.containsKey(keys[entry]);
    }

    double get(long key) {
        int k = Arrays.binarySearch(keys, key);
        return k < 0 ? 0 : values[k];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Entries that
                && Arrays.equals(keys, that.keys)
                && Arrays.equals(values, that.values)
                && fractions.equals(that.fractions);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(keys) + Arrays.hashCode(values);
    }

    /** Takes values in any order, and sums those with one key in the order given. */
    static final class Collector {
        private long[] keys = new long[4];
        private double[] values = new double[4];
        private int count;
        private boolean sorted = true;
        private @Nullable Map<Long, Rational> exact;

        void add(long key, Rational value) {
            if (exact == null) {
                exact = new HashMap<>();
            }
            exact.merge(key, value, Rational::plus);
        }

        void add(long key, double value) {
            requireFinite(value);
            if (count == keys.length) {
                keys = Arrays.copyOf(keys, 2 * count);
                values = Arrays.copyOf(values, 2 * count);
            }
            sorted &= count == 0 || keys[count - 1] <= key;
            keys[count] = key;
            values[count++] = value;
        }

        /** A double under a key that also has a fraction is added to it as written. */
        Entries finish() {
            if (count == 0 && exact == null) {
                return NONE;
            }
            Entries plain = sum(Map.of());
            if (exact == null) {
                return plain;
            }
            Collector all = new Collector();
            for (int k = 0; k < plain.keys.length; k++) {
                all.add(plain.keys[k], exact.containsKey(plain.keys[k]) ? 0 : plain.values[k]);
            }
            Map<Long, Rational> fractions = new HashMap<>();
            for (Map.Entry<Long, Rational> entry : exact.entrySet()) {
                Rational value = entry.getValue().plus(Rational.asWritten(plain.get(entry.getKey())));
                double nearest = value.doubleValue();
                if (nearest == 0 && value.signum() != 0) {
                    throw new IllegalArgumentException("an entry is too small for a double");
                }
                all.add(entry.getKey(), nearest);
                if (!value.isWrittenAs(nearest)) {
                    fractions.put(entry.getKey(), value);
                }
            }
            return all.sum(fractions);
        }

        private Entries sum(Map<Long, Rational> fractions) {
            long[] ordered = Arrays.copyOf(keys, count);
            double[] sums = sorted ? Arrays.copyOf(values, count) : sort(ordered);
            int kept = 0;
            int k = 0;
            while (k < count) {
                long key = ordered[k];
                double sum = 0;
                while (k < count && ordered[k] == key) {
                    sum += sums[k++];
                }
                if (sum != 0) {
                    ordered[kept] = key;
                    sums[kept++] = requireFinite(sum);
                }
            }
            return kept == count
                    ? new Entries(ordered, sums, fractions)
                    : new Entries(Arrays.copyOf(ordered, kept), Arrays.copyOf(sums, kept), fractions);
        }

        /** Sorts the keys, and returns the values with each key's sum in one of that key's places. */
        private double[] sort(long[] ordered) {
            Arrays.sort(ordered);
            double[] sums = new double[count];
            for (int k = 0; k < count; k++) {
                sums[Arrays.binarySearch(ordered, keys[k])] += values[k];
            }
            return sums;
        }

        private static double requireFinite(double value) {
            if (!Double.isFinite(value)) {
                throw new NotFiniteException(value);
            }
            return value;
        }
    }
}

package org.facialreduction.check;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.facialreduction.api.Rational;
import org.facialreduction.api.SparseVector;

/** An immutable sparse vector of fractions. It lists its non-zeros by increasing index, and has no length. */
public final class ExactVector {
    private final int[] indices;
    private final Rational[] values;

    private ExactVector(int[] indices, Rational[] values) {
        this.indices = indices;
        this.values = values;
    }

    /** Returns the non-zeros of a dense vector. */
    public static ExactVector of(Rational... dense) {
        Builder builder = new Builder();
        for (int i = 0; i < dense.length; i++) {
            builder.add(i, dense[i]);
        }
        return builder.build();
    }

    /** Returns the fractions of some multipliers. */
    public static ExactVector of(SparseVector y) {
        return new ExactVector(
                IntStream.range(0, y.entryCount()).map(y::index).toArray(),
                IntStream.range(0, y.entryCount()).mapToObj(y::exactValue).toArray(Rational[]::new));
    }

    /** Returns a dense vector of zeros. */
    public static Rational[] zeros(int length) {
        Rational[] zeros = new Rational[length];
        Arrays.fill(zeros, Rational.ZERO);
        return zeros;
    }

    /** Returns the number of non-zeros. */
    public int size() {
        return indices.length;
    }

    /** Returns the index of the kth non-zero. */
    public int index(int k) {
        return indices[k];
    }

    /** Returns the kth non-zero. */
    public Rational value(int k) {
        return values[k];
    }

    /** Returns the entry at an index. */
    public Rational at(int index) {
        int k = Arrays.binarySearch(indices, index);
        return k < 0 ? Rational.ZERO : values[k];
    }

    /** Returns the inner product with a dense vector. */
    public Rational dot(Rational[] x) {
        Rational sum = Rational.ZERO;
        for (int k = 0; k < indices.length; k++) {
            sum = sum.plus(values[k].times(x[indices[k]]));
        }
        return sum;
    }

    /** Adds a multiple of this vector to a dense one. */
    public void addTo(Rational[] x, Rational factor) {
        for (int k = 0; k < indices.length && factor.signum() != 0; k++) {
            x[indices[k]] = x[indices[k]].plus(values[k].times(factor));
        }
    }

    /** Returns all entries below an index. */
    public Rational[] dense(int length) {
        Rational[] x = zeros(length);
        addTo(x, Rational.ONE);
        return x;
    }

    /** Sums entries that come in any order. */
    public static final class Builder {
        private final SortedMap<Integer, Rational> sums = new TreeMap<>();

        /** Adds to one entry. */
        public Builder add(int index, Rational value) {
            if (value.signum() != 0) {
                Rational sum = sums.getOrDefault(index, Rational.ZERO).plus(value);
                if (sum.signum() == 0) {
                    sums.remove(index);
                } else {
                    sums.put(index, sum);
                }
            }
            return this;
        }

        /** Adds a multiple of a vector. */
        public Builder add(ExactVector vector, Rational factor) {
            for (int k = 0; k < vector.size(); k++) {
                add(vector.index(k), vector.value(k).times(factor));
            }
            return this;
        }

        /** Returns the sum so far. */
        public ExactVector build() {
            int[] indices = new int[sums.size()];
            int k = 0;
            for (Map.Entry<Integer, Rational> entry : sums.entrySet()) {
                indices[k++] = entry.getKey();
            }
            return new ExactVector(indices, sums.values().toArray(new Rational[0]));
        }
    }
}

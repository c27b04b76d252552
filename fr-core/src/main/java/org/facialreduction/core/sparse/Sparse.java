package org.facialreduction.core.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.facialreduction.core.dense.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sparse vector, by ascending key. A symmetric matrix is the vector of its upper triangle, under the keys
 * of {@link #key(int, int)}; a plain vector's key is its index.
 */
public final class Sparse {
    public static final Sparse ZERO = new Sparse(new long[0], new double[0]);

    private final long[] keys;
    private final double[] values;

    /** Takes over the arrays, whose keys ascend. */
    public Sparse(long[] keys, double[] values) {
        this.keys = keys;
        this.values = values;
    }

    /** Returns the key of a symmetric matrix's entry (i, j). */
    public static long key(int i, int j) {
        return ((long) Math.min(i, j) << Integer.SIZE) | Math.max(i, j);
    }

    public static Sparse single(long key, double value) {
        return new Sparse(new long[] {key}, new double[] {value});
    }

    /** Returns the non-zeros of a plain vector. */
    public static Sparse of(double[] dense) {
        Accumulator sum = new Accumulator();
        for (int i = 0; i < dense.length; i++) {
            sum.add(i, dense[i]);
        }
        return sum.finish();
    }

    /** Returns Σ weightᵢ·rowᵢ. */
    public static Sparse combine(Sparse weights, List<Sparse> rows) {
        if (weights.size() == 1) {
            return rows.get(weights.index(0)).times(weights.value(0));
        }
        Accumulator sum = new Accumulator();
        for (int k = 0; k < weights.size(); k++) {
            sum.add(weights.value(k), rows.get(weights.index(k)));
        }
        return sum.finish();
    }

    /** Returns the number of stored entries. */
    public int size() {
        return keys.length;
    }

    public boolean isZero() {
        return keys.length == 0;
    }

    public long keyAt(int entry) {
        return keys[entry];
    }

    /** Returns an entry's index in a plain vector. */
    public int index(int entry) {
        return (int) keys[entry];
    }

    /** Returns the indices of a plain vector's entries. */
    public IntStream indices() {
        return IntStream.range(0, keys.length).map(this::index);
    }

    public int row(int entry) {
        return (int) (keys[entry] >>> Integer.SIZE);
    }

    public int column(int entry) {
        return (int) keys[entry];
    }

    public boolean isOnDiagonal(int entry) {
        return row(entry) == column(entry);
    }

    public double value(int entry) {
        return values[entry];
    }

    /** Returns the value under a key. */
    public double get(long key) {
        int k = Arrays.binarySearch(keys, key);
        return k < 0 ? 0 : values[k];
    }

    /** Returns the number of a matrix's first entry in this row or a later one. */
    public int firstOfRow(int row) {
        int k = Arrays.binarySearch(keys, key(row, row));
        return k < 0 ? -k - 1 : k;
    }

    public double maxAbs() {
        return Vectors.maxAbs(values);
    }

    /** Returns the Euclidean norm of the stored values. */
    public double norm() {
        return Vectors.norm(values);
    }

    public Sparse times(double factor) {
        return factor == 1 ? this : new Sparse(keys, Vectors.scaled(factor, values));
    }

    /** Returns each entry times a factor that is given by the entry's number. */
    public Sparse scaled(IntToDoubleFunction factor) {
        double[] scaled = new double[values.length];
        Arrays.setAll(scaled, k -> values[k] * factor.applyAsDouble(k));
        return new Sparse(keys, scaled);
    }

    public Sparse plus(double factor, Sparse other) {
        return factor == 0
                ? this
                : new Accumulator().add(1, this).add(factor, other).finish();
    }

    /** Returns the trace inner product of two symmetric matrices; it is quickest on the sparser one. */
    public double trace(Sparse other) {
        double sum = 0;
        for (int k = 0; k < keys.length; k++) {
            sum += (isOnDiagonal(k) ? 1 : 2) * values[k] * other.get(keys[k]);
        }
        return sum;
    }

    /** Returns the entries whose number passes a test. */
    public Sparse where(IntPredicate entry) {
        int count = 0;
        for (int k = 0; k < keys.length; k++) {
            count += entry.test(k) ? 1 : 0;
        }
        if (count == keys.length) {
            return this;
        }
        Sparse kept = new Sparse(new long[count], new double[count]);
        int next = 0;
        for (int k = 0; next < count; k++) {
            if (entry.test(k)) {
                kept.keys[next] = keys[k];
                kept.values[next++] = values[k];
            }
        }
        return kept;
    }

    /** Returns the entries that are larger in magnitude than the floor. */
    public Sparse above(double floor) {
        for (double value : values) {
            if (Math.abs(value) <= floor) {
                return where(k -> Math.abs(values[k]) > floor);
            }
        }
        return this;
    }

    /** Returns a function of each stored value. */
    public Sparse map(DoubleUnaryOperator function) {
        return new Sparse(keys, Vectors.map(values, function)).above(0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sparse that && Arrays.equals(keys, that.keys) && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}

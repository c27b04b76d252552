package org.facialreduction.api;

import org.jspecify.annotations.Nullable;

/** A vector stored as its non-zeros, by ascending index; the methods that take an {@code entry} index that list. */
public final class SparseVector implements Witness {
    private final int size;
    private final Entries entries;

    private SparseVector(int size, Entries entries) {
        this.size = size;
        this.entries = entries;
    }

    /** Returns the vector with these components. */
    public static SparseVector of(double... components) {
        Builder builder = builder(components.length);
        for (int i = 0; i < components.length; i++) {
            if (components[i] != 0) {
                builder.add(i, components[i]);
            }
        }
        return builder.build();
    }

    /** Starts a vector of this many zeros. */
    public static Builder builder(int size) {
        return new Builder(size);
    }

    /** Returns the number of components. */
    public int size() {
        return size;
    }

    /** Returns the number of non-zeros. */
    public int entryCount() {
        return entries.keys.length;
    }

    /** Returns a stored entry's index. */
    public int index(int entry) {
        return (int) entries.keys[entry];
    }

    /** Returns a stored entry's value. */
    public double value(int entry) {
        return entries.values[entry];
    }

    /** Returns a stored entry's fraction: the one that was given, or else its value {@linkplain Rational#asWritten as written}. */
    public Rational exactValue(int entry) {
        return entries.exact(entry);
    }

    /** Returns whether a stored entry was given as a fraction that its value, as written, is not. */
    public boolean isFraction(int entry) {
        return entries.hasFraction(entry);
    }

    /** Returns all components, as a new array. */
    public double[] toArray() {
        double[] array = new double[size];
        for (int k = 0; k < entryCount(); k++) {
            array[index(k)] = value(k);
        }
        return array;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SparseVector that && size == that.size && entries.equals(that.entries);
    }

    @Override
    public int hashCode() {
        return entries.hashCode();
    }

    @Override
    public String toString() {
        return "SparseVector[" + size + " components, " + entryCount() + " entries]";
    }

    /** Collects entries in any order. */
    public static final class Builder {
        private final int size;
        private final Entries.Collector collector = new Entries.Collector();

        private Builder(int size) {
            if (size < 0) {
                throw new IllegalArgumentException("a vector cannot have " + size + " components");
            }
            this.size = size;
        }

        /** Adds a finite value to a component. */
        public Builder add(int index, double value) {
            collector.add(place(index), value);
            return this;
        }

        /** Adds a fraction, which is kept exactly beside its nearest double. */
        public Builder add(int index, Rational value) {
            collector.add(place(index), value);
            return this;
        }

        private long place(int index) {
            if (index < 0 || index >= size) {
                throw new IllegalArgumentException("there is no component " + index + " among " + size);
            }
            return index;
        }

        /** Returns the vector as it stands. */
        public SparseVector build() {
            return new SparseVector(size, collector.finish());
        }
    }
}

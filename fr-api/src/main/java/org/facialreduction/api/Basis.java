package org.facialreduction.api;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A rectangular matrix whose columns span a subspace.
 *
 * <p>It stores its non-zeros by row, then column; the methods that take an {@code entry} index that list. Those
 * are the real part of a Hermitian block's basis, whose {@linkplain #imaginaryPart() imaginary part} is a second list.
 */
public final class Basis {
    private final int rows;
    private final int columns;
    private final Entries entries;
    private final Entries imaginary;

    private Basis(int rows, int columns, Entries entries, Entries imaginary) {
        this.imaginary = imaginary;
        this.rows = rows;
        this.columns = columns;
        this.entries = entries;
    }

    /** Returns the basis of the whole space. */
    public static Basis identity(int order) {
        Builder builder = builder(order, order);
        for (int i = 0; i < order; i++) {
            builder.add(i, i, 1);
        }
        return builder.build();
    }

    /** Starts a matrix of zeros. */
    public static Builder builder(int rows, int columns) {
        return new Builder(rows, columns);
    }

    /** Returns the dimension of the surrounding space. */
    public int rows() {
        return rows;
    }

    /** Returns the number of basis vectors, which may be zero. */
    public int columns() {
        return columns;
    }

    /** Returns the number of non-zeros. */
    public int entryCount() {
        return entries.keys.length;
    }

    /** Returns a stored entry's row. */
    public int row(int entry) {
        return (int) (entries.keys[entry] >>> Integer.SIZE);
    }

    /** Returns a stored entry's column. */
    public int column(int entry) {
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

    /** Returns whether any entry has an imaginary part. */
    public boolean isComplex() {
        return imaginary.keys.length > 0;
    }

    /** Returns the imaginary part, as a real matrix of the same shape. */
    public Basis imaginaryPart() {
        return new Basis(rows, columns, imaginary, Entries.NONE);
    }

    /** Returns the matrix, or its real part, as a new array of rows. */
    public double[][] toArray() {
        double[][] array = new double[rows][columns];
        for (int k = 0; k < entryCount(); k++) {
            array[row(k)][column(k)] = value(k);
        }
        return array;
    }

    /**
     * Returns, for each column, the first row whose only non-zero is a 1 in that column; or nothing if a column has no
     * such row. The basis V of a reduction always has these pivots p, and so R is the submatrix (p, p) of VRVᵀ.
     */
    public Optional<int[]> pivots() {
        int[] pivots = new int[columns];
        Arrays.fill(pivots, -1);
        int found = 0;
        for (int k = 0; k < entryCount(); k++) {
            boolean alone = (k == 0 || row(k - 1) != row(k)) && (k + 1 == entryCount() || row(k + 1) != row(k));
            if (alone && value(k) == 1 && !isFraction(k) && pivots[column(k)] < 0 && isReal(row(k))) {
                pivots[column(k)] = row(k);
                found++;
            }
        }
        return found == columns ? Optional.of(pivots) : Optional.empty();
    }

    private boolean isReal(int row) {
        int at = Arrays.binarySearch(imaginary.keys, (long) row << Integer.SIZE);
        int next = at < 0 ? -at - 1 : at;
        return next == imaginary.keys.length || imaginary.keys[next] >>> Integer.SIZE != row;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Basis that
                && rows == that.rows
                && columns == that.columns
                && entries.equals(that.entries)
                && imaginary.equals(that.imaginary);
    }

    @Override
    public int hashCode() {
        return entries.hashCode();
    }

    @Override
    public String toString() {
        return "Basis[" + rows + " x " + columns + ", " + entryCount() + " entries]";
    }

    /** Collects entries in any order. */
    public static final class Builder {
        private final int rows;
        private final int columns;
        private final Entries.Collector collector = new Entries.Collector();
        private final Entries.Collector imaginary = new Entries.Collector();

        private Builder(int rows, int columns) {
            if (columns < 0 || columns > rows) {
                throw new IllegalArgumentException("a basis cannot be " + rows + " x " + columns);
            }
            this.rows = rows;
            this.columns = columns;
        }

        /** Adds a finite value to an entry. */
        public Builder add(int row, int column, double value) {
            collector.add(place(row, column), value);
            return this;
        }

        /** Adds a fraction, which is kept exactly beside its nearest double. */
        public Builder add(int row, int column, Rational value) {
            collector.add(place(row, column), value);
            return this;
        }

        /** Adds i times a finite value to an entry. */
        public Builder addImaginary(int row, int column, double value) {
            imaginary.add(place(row, column), value);
            return this;
        }

        /** Adds i times a fraction, which is kept exactly beside its nearest double. */
        public Builder addImaginary(int row, int column, Rational value) {
            imaginary.add(place(row, column), value);
            return this;
        }

        private long place(int row, int column) {
            if (row < 0 || row >= rows || column < 0 || column >= columns) {
                throw new IllegalArgumentException(
                        "(" + row + ", " + column + ") lies outside a basis of " + rows + " x " + columns);
            }
            return ((long) row << Integer.SIZE) | column;
        }

        /** Returns the basis as it stands. */
        public Basis build() {
            return new Basis(rows, columns, collector.finish(), imaginary.finish());
        }
    }
}

package org.facialreduction.io.sedumi;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The non-zeros of a MATLAB matrix's real part, in column-major order. Its imaginary part is another such list. */
final class MatArray {
    private final int rows;
    private final int columns;
    private long[] indices = new long[4];
    private double[] values = new double[4];
    private int count;
    private @Nullable MatArray imaginary;

    MatArray(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Returns the row that holds these numbers. */
    static MatArray row(List<Integer> values) {
        MatArray row = new MatArray(values.isEmpty() ? 0 : 1, values.size());
        for (int k = 0; k < values.size(); k++) {
            row.add(k, values.get(k));
        }
        return row;
    }

    /** Adds an entry, at its place in the matrix taken as one long column. */
    void add(long index, double value) {
        if (value == 0) {
            return;
        }
        if (count == values.length) {
            indices = Arrays.copyOf(indices, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        indices[count] = index;
        values[count++] = value;
    }

    MatArray imaginary() {
        if (imaginary == null) {
            imaginary = new MatArray(rows, columns);
        }
        return imaginary;
    }

    boolean isComplex() {
        return imaginary != null && imaginary.count > 0;
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    long length() {
        return (long) rows * columns;
    }

    int entryCount() {
        return count;
    }

    long index(int entry) {
        return indices[entry];
    }

    int row(int entry) {
        return (int) (indices[entry] % rows);
    }

    int column(int entry) {
        return (int) (indices[entry] / rows);
    }

    double value(int entry) {
        return values[entry];
    }
}

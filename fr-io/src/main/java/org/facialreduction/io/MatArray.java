package org.facialreduction.io;

import java.util.Arrays;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;

/** The non-zeros of a real, finite MATLAB matrix, sparse or full and of any numeric class, in column-major order. */
final class MatArray {
    private final int rows;
    private final int columns;
    private long[] indices = new long[4];
    private double[] values = new double[4];
    private int count;

    private MatArray(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Converts the variable or field called {@code name} of a file. */
    static MatArray of(Array array, String name, String file) throws FormatException {
        if (!(array instanceof Matrix matrix) || array.getNumDimensions() != 2) {
            throw new FormatException(file, name + " is not a numeric matrix");
        }
        if (matrix.isComplex()) {
            throw new FormatException(file, name + " is complex; complex data is not supported");
        }
        MatArray result = new MatArray(matrix.getNumRows(), matrix.getNumCols());
        try {
            result.collect(matrix);
        } catch (RuntimeException e) {
            throw MatVariables.damaged(file, e);
        }
        for (int k = 0; k < result.count; k++) {
            if (!Double.isFinite(result.values[k])) {
                throw new FormatException(
                        file,
                        name + "(" + (result.row(k) + 1) + ", " + (result.column(k) + 1) + ") must be finite, not "
                                + result.values[k]);
            }
        }
        return result;
    }

    private void collect(Matrix matrix) {
        if (rows < 0 || columns < 0) {
            throw new IllegalArgumentException("a matrix of " + rows + " x " + columns);
        }
        if (matrix instanceof Sparse sparse) {
            sparse.forEach((row, column, real, imaginary) -> {
                if (row < 0 || row >= rows) {
                    throw new IllegalArgumentException("row " + row + " of " + rows);
                }
                add(row + (long) column * rows, real);
            });
        } else {
            for (int k = 0; k < length(); k++) {
                add(k, matrix.getDouble(k));
            }
        }
    }

    private void add(long index, double value) {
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

    /** Returns an entry's place in the matrix taken as one long column. */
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

package org.facialreduction.spi;

import org.facialreduction.api.TooLargeException;

/**
 * A dense matrix: a shape over a column-major array, in which entry (i, j) is {@code data()[i + j * rows()]}.
 *
 * <p>It is mutable and not synchronised. Either dimension may be zero.
 */
public final class Matrix {
    /** The longest array that every JVM allocates. */
    private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

    /** The rows that are transposed at once, which keeps both the reads and the writes in cache. */
    private static final int TILE = 32;

    private final int rows;
    private final int columns;
    private final double[] data;

    private Matrix(int rows, int columns, double[] data) {
        this.rows = rows;
        this.columns = columns;
        this.data = data;
    }

    /** Returns a new matrix of zeros. */
    public static Matrix zeros(int rows, int columns) {
        return new Matrix(rows, columns, new double[length(rows, columns)]);
    }

    /** Returns a new identity matrix. */
    public static Matrix identity(int order) {
        Matrix identity = zeros(order, order);
        for (int i = 0; i < order; i++) {
            identity.set(i, i, 1);
        }
        return identity;
    }

    /** Returns a matrix that shares the column-major {@code data}, whose length must be rows × columns. */
    public static Matrix wrap(int rows, int columns, double[] data) {
        if (data.length != length(rows, columns)) {
            throw new IllegalArgumentException(data.length + " values do not fill " + rows + " x " + columns);
        }
        return new Matrix(rows, columns, data);
    }

    private static int length(int rows, int columns) {
        if (rows < 0 || columns < 0) {
            throw new IllegalArgumentException("no array holds a " + rows + " x " + columns + " matrix");
        }
        if ((long) rows * columns > MAX_LENGTH) {
            throw new TooLargeException(
                    "the work needs a dense " + rows + " x " + columns + " matrix, which no Java array holds");
        }
        return rows * columns;
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Returns the backing array, not a copy. */
    public double[] data() {
        return data;
    }

    /** Returns entry (row, column). */
    public double get(int row, int column) {
        return data[row + column * rows];
    }

    /** Sets entry (row, column). */
    public void set(int row, int column, double value) {
        data[row + column * rows] = value;
    }

    /** Returns a copy that shares nothing with this matrix. */
    public Matrix copy() {
        return new Matrix(rows, columns, data.clone());
    }

    /** Returns the transpose, as a new matrix. */
    public Matrix transpose() {
        double[] result = new double[data.length];
        for (int from = 0; from < rows; from += TILE) {
            int to = Math.min(rows, from + TILE);
            for (int j = 0; j < columns; j++) {
                for (int i = from; i < to; i++) {
                    result[j + i * columns] = data[i + j * rows];
                }
            }
        }
        return new Matrix(columns, rows, result);
    }

    /** Copies the lower triangle of this square matrix into the upper. */
    void mirrorLowerTriangle() {
        double[] entries = data;
        int n = rows;
        for (int from = 0; from < n; from += TILE) {
            for (int j = from + 1; j < n; j++) {
                int to = Math.min(j, from + TILE);
                for (int i = from; i < to; i++) {
                    entries[i + j * n] = entries[j + i * n];
                }
            }
        }
    }

    @Override
    public String toString() {
        return "Matrix[" + rows + " x " + columns + "]";
    }
}

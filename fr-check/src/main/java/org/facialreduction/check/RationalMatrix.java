package org.facialreduction.check;

import java.util.Arrays;
import java.util.BitSet;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Rational;

/** A sparse matrix of exact fractions, by rows. A row may list a column more than once; its entries then add up. */
final class RationalMatrix {
    /** Receives entries. */
    interface Sink {
        void accept(int row, int column, Rational value);
    }

    private static final class Row {
        int[] columns = new int[2];
        Rational[] values = new Rational[2];
        int size;
    }

    /** Stands for every row without entries, and is never changed. */
    private static final Row EMPTY = new Row();

    private final Row[] rows;
    private final int columnCount;

    RationalMatrix(int rowCount, int columnCount) {
        rows = new Row[rowCount];
        Arrays.fill(rows, EMPTY);
        this.columnCount = columnCount;
    }

    static RationalMatrix of(Basis basis) {
        RationalMatrix matrix = new RationalMatrix(basis.rows(), basis.columns());
        for (int k = 0; k < basis.entryCount(); k++) {
            matrix.add(basis.row(k), basis.column(k), basis.exactValue(k));
        }
        return matrix;
    }

    /** Returns these columns of the identity. */
    static RationalMatrix selection(int order, int[] indices) {
        RationalMatrix matrix = new RationalMatrix(order, indices.length);
        for (int j = 0; j < indices.length; j++) {
            matrix.add(indices[j], j, Rational.ONE);
        }
        return matrix;
    }

    /** Returns the other columns of the identity. */
    static RationalMatrix allBut(int order, int[] indices) {
        BitSet others = new BitSet();
        others.set(0, order);
        Arrays.stream(indices).forEach(others::clear);
        return selection(order, others.stream().toArray());
    }

    @SuppressWarnings("ReferenceEquality")
    void add(int i, int j, Rational value) {
        if (rows[i] == EMPTY) {
            rows[i] = new Row();
        }
        Row row = rows[i];
        if (row.size == row.columns.length) {
            row.columns = Arrays.copyOf(row.columns, 2 * row.size);
            row.values = Arrays.copyOf(row.values, 2 * row.size);
        }
        row.columns[row.size] = j;
        row.values[row.size++] = value;
    }

    int rowCount() {
        return rows.length;
    }

    /** Returns a row with its zeros. */
    Rational[] row(int i) {
        Rational[] dense = new Rational[columnCount];
        Arrays.fill(dense, Rational.ZERO);
        forEach(i, (row, j, value) -> dense[j] = dense[j].plus(value));
        return dense;
    }

    void forEach(int row, Sink sink) {
        for (int k = 0; k < rows[row].size; k++) {
            sink.accept(row, rows[row].columns[k], rows[row].values[k]);
        }
    }

    void forEach(Sink sink) {
        for (int i = 0; i < rows.length; i++) {
            forEach(i, sink);
        }
    }

    RationalMatrix transpose() {
        RationalMatrix result = new RationalMatrix(columnCount, rows.length);
        forEach((i, j, value) -> result.add(j, i, value));
        return result;
    }

    /** Returns what a basis makes of this element of a cone's block. */
    RationalMatrix through(Cone cone, RationalMatrix basis) {
        return cone.act(this, m -> m.times(basis), RationalMatrix::transpose);
    }

    /** Returns the product, in which each row lists its non-zeros once, ascending. */
    RationalMatrix times(RationalMatrix other) {
        RationalMatrix result = new RationalMatrix(rows.length, other.columnCount);
        Rational[] sums = new Rational[other.columnCount];
        Arrays.fill(sums, Rational.ZERO);
        BitSet touched = new BitSet();
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < rows[i].size; k++) {
                addRow(rows[i].values[k], other.rows[rows[i].columns[k]], sums, touched);
            }
            for (int j = touched.nextSetBit(0); j >= 0; j = touched.nextSetBit(j + 1)) {
                if (sums[j].signum() != 0) {
                    result.add(i, j, sums[j]);
                    sums[j] = Rational.ZERO;
                }
            }
            touched.clear();
        }
        return result;
    }

    private static void addRow(Rational factor, Row row, Rational[] sums, BitSet touched) {
        for (int k = 0; k < row.size; k++) {
            sums[row.columns[k]] = sums[row.columns[k]].plus(factor.times(row.values[k]));
            touched.set(row.columns[k]);
        }
    }

    /** Returns whether a product is zero. */
    boolean isZero() {
        return Arrays.stream(rows).allMatch(row -> row.size == 0);
    }

    /** Returns whether two matrices of one shape are equal. */
    boolean isEqualTo(RationalMatrix other) {
        RationalMatrix difference = new RationalMatrix(rows.length, columnCount);
        forEach(difference::add);
        other.forEach((i, j, value) -> difference.add(i, j, value.negate()));
        return difference.times(allBut(columnCount, new int[0])).isZero();
    }
}

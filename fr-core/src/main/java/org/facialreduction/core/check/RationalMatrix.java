package org.facialreduction.core.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A sparse matrix of exact fractions, by rows. A row may list a column more than once; its entries then add up. */
final class RationalMatrix {
    /** The most word operations spent on eliminating one coupled block, whose numbers grow with its order: 0.3 s or so. */
    private static final double MOST_WORK = 1e9;

    private static final class Row {
        int[] columns = new int[2];
        Rational[] values = new Rational[2];
        int size;
    }

    private final Row[] rows;
    private final int columnCount;

    RationalMatrix(int rowCount, int columnCount) {
        rows = new Row[rowCount];
        Arrays.setAll(rows, i -> new Row());
        this.columnCount = columnCount;
    }

    void add(int i, int j, Rational value) {
        Row row = rows[i];
        if (row.size == row.columns.length) {
            row.columns = Arrays.copyOf(row.columns, 2 * row.size);
            row.values = Arrays.copyOf(row.values, 2 * row.size);
        }
        row.columns[row.size] = j;
        row.values[row.size++] = value;
    }

    int columnCount() {
        return columnCount;
    }

    RationalMatrix transpose() {
        RationalMatrix result = new RationalMatrix(columnCount, rows.length);
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < rows[i].size; k++) {
                result.add(rows[i].columns[k], i, rows[i].values[k]);
            }
        }
        return result;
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
            sums[row.columns[k]] = sums[row.columns[k]].plus(row.values[k].times(factor));
            touched.set(row.columns[k]);
        }
    }

    /** Returns whether a product is zero. */
    boolean isZero() {
        return Arrays.stream(rows).allMatch(row -> row.size == 0);
    }

    /** Returns whether two matrices of one shape, whose rows list their non-zeros once and ascending, are equal. */
    boolean isEqualTo(RationalMatrix other) {
        for (int i = 0; i < rows.length; i++) {
            Row a = rows[i];
            Row b = other.rows[i];
            if (!Arrays.equals(a.columns, 0, a.size, b.columns, 0, b.size)) {
                return false;
            }
            for (int k = 0; k < a.size; k++) {
                if (!a.values[k].isEqualTo(b.values[k])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns whether a symmetric product is shown to be positive definite, one connected component at a time. */
    boolean isPositiveDefinite() {
        int[] place = new int[rows.length];
        Arrays.fill(place, -1);
        for (int first = 0; first < rows.length; first++) {
            if (place[first] >= 0) {
                continue;
            }
            List<Row> component = new ArrayList<>(List.of(rows[first]));
            place[first] = 0;
            for (int next = 0; next < component.size(); next++) {
                Row row = component.get(next);
                for (int k = 0; k < row.size; k++) {
                    if (place[row.columns[k]] < 0) {
                        place[row.columns[k]] = component.size();
                        component.add(rows[row.columns[k]]);
                    }
                }
            }
            if (work(component.size(), 1) > MOST_WORK || !hasPositiveMinors(component, place)) {
                return false;
            }
        }
        return true;
    }

    private static double work(int order, int bits) {
        return Math.pow(order, 3) * Math.pow(1 + order * bits / 32.0, 2);
    }

    private static boolean hasPositiveMinors(List<Row> component, int[] place) {
        BigInteger multiple = BigInteger.ONE;
        for (Row row : component) {
            for (int k = 0; k < row.size; k++) {
                BigInteger denominator = row.values[k].denominator();
                multiple = multiple.multiply(denominator.divide(denominator.gcd(multiple)));
            }
            if (work(component.size(), multiple.bitLength()) > MOST_WORK) {
                return false;
            }
        }
        BigInteger[][] a = new BigInteger[component.size()][component.size()];
        for (int i = 0; i < a.length; i++) {
            Arrays.fill(a[i], BigInteger.ZERO);
            Row row = component.get(i);
            for (int k = 0; k < row.size; k++) {
                Rational value = row.values[k];
                a[i][place[row.columns[k]]] = value.numerator().multiply(multiple.divide(value.denominator()));
            }
        }
        int bits =
                IntStream.range(0, a.length).map(i -> a[i][i].bitLength()).max().orElse(0);
        return work(a.length, bits) <= MOST_WORK && hasPositiveMinors(a);
    }

    /** Sylvester's criterion: the pivots of Bareiss's fraction-free elimination are the leading minors. */
    private static boolean hasPositiveMinors(BigInteger[][] a) {
        BigInteger minor = BigInteger.ONE;
        for (int k = 0; k < a.length; k++) {
            if (a[k][k].signum() <= 0) {
                return false;
            }
            for (int i = k + 1; i < a.length; i++) {
                for (int j = i; j < a.length; j++) {
                    a[i][j] = a[i][j].multiply(a[k][k])
                            .subtract(a[k][i].multiply(a[k][j]))
                            .divide(minor);
                }
            }
            minor = a[k][k];
        }
        return true;
    }
}

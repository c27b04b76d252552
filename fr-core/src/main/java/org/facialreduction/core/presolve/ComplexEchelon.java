package org.facialreduction.core.presolve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Rational;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Matrix;

/**
 * The complex basis, in echelon form, of a real subspace that is closed under multiplication by i. Rows 2k and 2k + 1 of
 * a real vector are the real and imaginary parts of component k.
 */
final class ComplexEchelon {
    private final int order;
    private final double[][] columns;

    /** By column: the size of the terms that each entry is the sum of, which tells a zero from a small number. */
    private final double[][] terms;

    /** By column: its pivot, or −1. */
    private final int[] pivots;

    /** Eliminates among the real basis's 2r columns until r have pivots, which it takes from the given components. */
    ComplexEchelon(Kernels kernels, Matrix real, int[] candidates) {
        order = real.rows() / 2;
        columns = new double[real.columns()][];
        Arrays.setAll(columns, j -> Arrays.copyOfRange(real.data(), j * real.rows(), (j + 1) * real.rows()));
        terms = new double[columns.length][order];
        pivots = new int[columns.length];
        Arrays.fill(pivots, -1);
        for (int found = 0; found < columns.length / 2; found++) {
            kernels.checkpoint();
            int row = -1;
            int column = -1;
            double largest = 0;
            for (int j = 0; j < columns.length; j++) {
                for (int k = 0; pivots[j] < 0 && k < candidates.length; k++) {
                    if (size(j, candidates[k]) > largest) {
                        largest = size(j, candidates[k]);
                        row = candidates[k];
                        column = j;
                    }
                }
            }
            if (row < 0) {
                throw new IllegalArgumentException("the columns of a basis are dependent");
            }
            eliminate(row, column);
        }
    }

    private double size(int column, int row) {
        return Math.abs(columns[column][2 * row]) + Math.abs(columns[column][2 * row + 1]);
    }

    private void eliminate(int row, int column) {
        double[] given = columns[column];
        double square = given[2 * row] * given[2 * row] + given[2 * row + 1] * given[2 * row + 1];
        columns[column] = new double[2 * order];
        add(column, given[2 * row] / square, -given[2 * row + 1] / square, given);
        Arrays.fill(terms[column], 0);
        double[] unit = columns[column];
        unit[2 * row] = 1;
        unit[2 * row + 1] = 0;
        pivots[column] = row;
        for (int j = 0; j < columns.length; j++) {
            if (j != column && size(j, row) > 0) {
                add(j, -columns[j][2 * row], -columns[j][2 * row + 1], unit);
            }
        }
    }

    /** Adds (a + ib) times a vector to a column. What cancels down to rounding becomes zero. */
    private void add(int column, double a, double b, double[] vector) {
        double[] sum = columns[column];
        for (int i = 0; i < order; i++) {
            double re = a * vector[2 * i] - b * vector[2 * i + 1];
            double im = a * vector[2 * i + 1] + b * vector[2 * i];
            terms[column][i] += Math.abs(re) + Math.abs(im);
            double noise = Tolerances.CANCELLATION * terms[column][i];
            sum[2 * i] = Math.abs(sum[2 * i] + re) <= noise ? 0 : sum[2 * i] + re;
            sum[2 * i + 1] = Math.abs(sum[2 * i + 1] + im) <= noise ? 0 : sum[2 * i + 1] + im;
        }
    }

    private int[] chosenColumns() {
        return IntStream.range(0, columns.length)
                .filter(j -> pivots[j] >= 0)
                .boxed()
                .sorted(Comparator.comparingInt(j -> pivots[j]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Returns the real rows of the pivots: on these a vector of the subspace has its coordinates in the basis. */
    int[] pivotRows() {
        return Arrays.stream(chosenColumns())
                .flatMap(j -> IntStream.of(2 * pivots[j], 2 * pivots[j] + 1))
                .toArray();
    }

    /** Returns the basis. Where the real one was exact, entries go back to the fractions that rounding has moved. */
    Basis basis(boolean exact) {
        int[] chosen = chosenColumns();
        Basis.Builder basis = Basis.builder(order, chosen.length);
        for (int j = 0; j < chosen.length; j++) {
            double[] column = columns[chosen[j]];
            for (int i = 0; i < order; i++) {
                basis.add(i, j, value(column[2 * i], exact)).addImaginary(i, j, value(column[2 * i + 1], exact));
            }
        }
        return basis.build();
    }

    private static Rational value(double x, boolean exact) {
        return exact ? Certificate.Reading.DEFAULT.exact(Fractions.tidy(x)) : Rational.asWritten(x);
    }
}

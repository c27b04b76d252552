package org.facialreduction.api;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sum of many matrices, held densely in the rows that they touch so that no sorting is needed. */
final class DenseSum {
    /** Terms that fill less than one place in so many are sooner sorted. */
    private static final int DENSE_IF_ONE_IN = 32;

    private final List<Block> blocks;

    /** By block and row: the entries from the diagonal on. */
    private final double[][][] rows;

    private @Nullable DenseSum imaginary;

    DenseSum(List<Block> blocks) {
        this.blocks = blocks;
        this.rows = new double[blocks.size()][][];
        Arrays.setAll(rows, b -> new double[blocks.get(b).size()][]);
    }

    /** Returns whether a problem's matrices have enough entries to be summed so. */
    static boolean suits(Problem problem) {
        double entries = problem.objective().entryCount();
        for (BlockMatrix row : problem.constraints()) {
            entries += row.entryCount();
        }
        double places = 0;
        for (Block block : problem.blocks()) {
            places += block.isDiagonal() ? 0 : block.size() * (block.size() / 2.0);
        }
        return DENSE_IF_ONE_IN * entries >= places;
    }

    void add(double factor, BlockMatrix matrix) {
        for (int k = 0; factor != 0 && k < matrix.entryCount(); k++) {
            double[][] block = rows[matrix.block(k)];
            int i = matrix.row(k);
            if (block[i] == null) {
                block[i] = new double[blocks.get(matrix.block(k)).isDiagonal() ? 1 : block.length - i];
            }
            block[i][matrix.column(k) - i] += factor * matrix.value(k);
        }
        if (matrix.isComplex()) {
            if (imaginary == null) {
                imaginary = new DenseSum(blocks);
            }
            imaginary.add(factor, matrix.imaginaryPart());
        }
    }

    BlockMatrix toMatrix() {
        BlockMatrix.Builder sum = BlockMatrix.builder(blocks);
        for (int b = 0; b < rows.length; b++) {
            for (int i = 0; i < rows[b].length; i++) {
                double[] row = rows[b][i];
                for (int k = 0; row != null && k < row.length; k++) {
                    if (row[k] != 0) {
                        sum.add(b, i, i + k, row[k]);
                    }
                }
            }
        }
        if (imaginary != null) {
            BlockMatrix part = imaginary.toMatrix();
            for (int k = 0; k < part.entryCount(); k++) {
                sum.addImaginary(part.block(k), part.row(k), part.column(k), part.value(k));
            }
        }
        return sum.build();
    }
}

package org.facialreduction.api;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sum of many matrices, held densely in the rows that they touch so that no sorting is needed. */
final class DenseSum {
    private final List<Block> blocks;

    /** By block and row: the entries from the diagonal on. */
    private final double[][][] rows;

    private @Nullable DenseSum imaginary;

    DenseSum(List<Block> blocks) {
        this.blocks = blocks;
        this.rows = new double[blocks.size()][][];
        Arrays.setAll(rows, b -> new double[blocks.get(b).size()][]);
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

package org.facialreduction.core.generate;

import java.util.List;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Face;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.spi.Matrix;

/** Turns the dense matrices of a one-block problem into the model's types. */
final class DenseData {
    /** For each entry of a square matrix: the dense array, and a key and a value for each of one triangle. */
    private static final int BYTES_PER_ENTRY = 16;

    /** The objective, the point, the rotation, and the builders' room to grow. */
    private static final int SPARE_MATRICES = 8;

    private DenseData() {}

    /** Checks that this many dense constraints fit in memory, with a square matrix that mixes them. */
    static void requireRoom(double order, double rows) {
        Heap.require(
                BYTES_PER_ENTRY * (rows + SPARE_MATRICES) * order * order + Double.BYTES * rows * rows, "this problem");
    }

    static BlockMatrix matrix(Matrix s) {
        BlockMatrix.Builder builder = BlockMatrix.builder(List.of(Block.semidefinite(s.rows())));
        for (int i = 0; i < s.rows(); i++) {
            for (int j = i; j < s.rows(); j++) {
                builder.add(0, i, j, s.get(j, i));
            }
        }
        return builder.build();
    }

    static Face face(Matrix v) {
        Basis.Builder builder = Basis.builder(v.rows(), v.columns());
        for (int i = 0; i < v.rows(); i++) {
            for (int j = 0; j < v.columns(); j++) {
                builder.add(i, j, v.get(i, j));
            }
        }
        return new Face(List.of(builder.build()));
    }
}

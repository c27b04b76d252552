package org.facialreduction.core.lowrank;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.core.dense.Vectors;

/**
 * A problem's cone as the image of semidefinite matrices, which stand one after another on the diagonal of a single matrix W. A
 * nonnegative scalar is a matrix of order 1, and a free one the difference of two. A second-order cone is the image of one matrix
 * under (tr W, 2W₀₁, 2W₀₂, …), and a rotated one under (W₀₀, half the rest of the trace, W₀₁, W₀₂, …).
 */
final class Stack {
    /** Takes an entry of a symmetric matrix. */
    interface Visitor {
        void visit(int row, int column, double value);
    }

    final List<Block> blocks;

    /** Where each matrix starts, and the last one ends. */
    final int[] starts;

    /** The rows that stand for free variables. */
    final BitSet free = new BitSet();

    private final int[] firstOfBlock;

    Stack(List<Block> blocks) {
        this.blocks = blocks;
        firstOfBlock = new int[blocks.size()];
        IntStream.Builder ends = IntStream.builder().add(0);
        int next = 0;
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            boolean scalars = block instanceof Block.Nonnegative || block instanceof Block.Free;
            int height = block.isCone() ? block.size() - (isRotated(block) ? 1 : 0) : 2 * block.size();
            firstOfBlock[b] = next;
            free.set(next, Math.addExact(next, height), !block.isCone());
            next += height;
            IntStream.rangeClosed(scalars ? firstOfBlock[b] + 1 : next, next).forEach(ends);
        }
        starts = ends.build().toArray();
    }

    private static boolean isRotated(Block block) {
        return block instanceof Block.Lorentz cone && cone.rotated();
    }

    int order() {
        return starts[starts.length - 1];
    }

    /** Visits the matrix whose inner product with W is that of some data with X. */
    void spread(BlockMatrix a, Visitor visitor) {
        for (int k = 0; k < a.entryCount(); k++) {
            spread(a.block(k), a.row(k), a.column(k), a.value(k), visitor);
        }
    }

    private void spread(int b, int i, int j, double value, Visitor visitor) {
        int first = firstOfBlock[b];
        Block block = blocks.get(b);
        if (block instanceof Block.Free) {
            visitor.visit(first + 2 * i, first + 2 * i, value);
            visitor.visit(first + 2 * i + 1, first + 2 * i + 1, -value);
        } else if (!(block instanceof Block.Lorentz cone)) {
            visitor.visit(first + i, first + j, value);
        } else if (i > (cone.rotated() ? 1 : 0)) {
            visitor.visit(first, first + i - (cone.rotated() ? 1 : 0), cone.rotated() ? value / 2 : value);
        } else {
            int end = !cone.rotated() ? cone.size() : i == 0 ? 1 : cone.size() - 1;
            for (int k = first + i; k < first + end; k++) {
                visitor.visit(k, k, i == 0 ? value : value / 2);
            }
        }
    }

    /** Returns the X for which W is RRᵀ plus a diagonal, given the rows of R. */
    BlockMatrix point(double[][] rows, double[] diagonal) {
        BlockMatrix.Builder x = BlockMatrix.builder(blocks);
        for (int b = 0; b < blocks.size(); b++) {
            int block = b;
            int first = firstOfBlock[b];
            boolean scalars = blocks.get(b).isDiagonal();
            if (!scalars) {
                x.addFactor(
                        b, Arrays.copyOfRange(rows, first, first + blocks.get(b).size()));
            }
            for (int k = 0; k < blocks.get(b).size(); k++) {
                int at = k;
                spread(
                        b,
                        k,
                        k,
                        1,
                        (i, j, value) -> x.add(
                                block,
                                at,
                                at,
                                value
                                        * ((scalars ? (i == j ? 1 : 2) * Vectors.dot(rows[i], rows[j]) : 0)
                                                + (i == j ? diagonal[i] : 0))));
            }
        }
        return x.build();
    }
}

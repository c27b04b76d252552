package org.facialreduction.core.gaussnewton;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** The free variables u of constraints A(X) + Bu = b, after each row is scaled to about unit length. */
public final class FreeVariables {
    /** B, its singular vectors, their copies and the backend's own. */
    private static final int COPIES = 6;

    private final List<Block> blocks;
    private final RowScales rowScales;
    private final double[] columnScales;
    private final Range range;

    FreeVariables(Problem problem, RowScales rowScales, Backend backend) {
        Heap.require(estimateMemory(problem), "eliminating the free variables");
        blocks = problem.blocks();
        this.rowScales = rowScales;
        Matrix b = coefficients(problem);
        columnScales = new double[b.columns()];
        Arrays.setAll(
                columnScales,
                j -> RowScales.unitScale(
                        Vectors.norm(Matrices.columns(b, j, j + 1).data())));
        range = Range.of(Matrices.scaleColumns(b, columnScales), backend);
    }

    static double estimateMemory(Problem problem) {
        double count = problem.blocks().stream()
                .filter(block -> !block.isCone())
                .mapToDouble(Block::size)
                .sum();
        return COPIES * Double.BYTES * count * (problem.constraints().size() + 1);
    }

    private Matrix coefficients(Problem problem) {
        int[] first = new int[blocks.size() + 1];
        for (int b = 0; b < blocks.size(); b++) {
            first[b + 1] =
                    first[b] + (blocks.get(b).isCone() ? 0 : blocks.get(b).size());
        }
        Matrix b = Matrix.zeros(problem.constraints().size(), first[blocks.size()]);
        for (int i = 0; i < b.rows() && b.columns() > 0; i++) {
            BlockMatrix row = problem.constraints().get(i);
            for (int k = 0; k < row.entryCount(); k++) {
                if (!blocks.get(row.block(k)).isCone()) {
                    b.set(i, first[row.block(k)] + row.row(k), rowScales.get(i) * row.value(k));
                }
            }
        }
        return b;
    }

    /** Removes from each row of a matrix its part in the range of B, in place. */
    Matrix eliminate(Matrix rows, Kernels kernels) {
        if (range.rank() > 0) {
            Matrix absorbed = kernels.timesTranspose(kernels.times(rows, range.u), range.u);
            Vectors.addScaled(rows.data(), -1, absorbed.data());
        }
        return rows;
    }

    /** Returns the matrix that holds the shortest u with Bu = residual, and zeros in the cone blocks. */
    BlockMatrix absorb(double[] residual) {
        return matrix(range.solve(rowScales.times(residual)));
    }

    /** Returns a u ≠ 0 with Bu = 0, along which every feasible point can move, if there is one. */
    public static Optional<BlockMatrix> unconstrainedDirection(Problem problem, Backend backend) {
        return new FreeVariables(problem, new RowScales(problem), backend).kernelVector();
    }

    /** Projects on the kernel of B the coordinate direction that lies nearest to it. */
    private Optional<BlockMatrix> kernelVector() {
        int count = columnScales.length;
        if (range.rank() == count) {
            return Optional.empty();
        }
        double[] held = new double[count];
        for (int k = 0; k < range.v.data().length; k++) {
            held[k % count] += range.v.data()[k] * range.v.data()[k];
        }
        int loosest = 0;
        for (int j = 1; j < count; j++) {
            loosest = held[j] < held[loosest] ? j : loosest;
        }
        double[] u = new double[count];
        u[loosest] = 1;
        return Optional.of(
                matrix(Vectors.addScaled(u, -1, Matrices.times(range.v, Matrices.transposeTimes(range.v, u)))));
    }

    private BlockMatrix matrix(double[] u) {
        BlockMatrix.Builder builder = BlockMatrix.builder(blocks);
        int next = 0;
        for (int b = 0; b < blocks.size(); b++) {
            for (int i = 0; !blocks.get(b).isCone() && i < blocks.get(b).size(); i++, next++) {
                builder.add(b, i, i, columnScales[next] * u[next]);
            }
        }
        return builder.build();
    }
}

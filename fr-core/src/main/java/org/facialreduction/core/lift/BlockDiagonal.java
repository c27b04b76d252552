package org.facialreduction.core.lift;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** An immutable, dense matrix with a problem's blocks. A block of scalars is held as one column. */
public final class BlockDiagonal {
    private final Kernels kernels;
    private final List<Block> blocks;
    private final Matrix[] parts;

    BlockDiagonal(Kernels kernels, List<Block> blocks, IntFunction<Matrix> part) {
        this.kernels = kernels;
        this.blocks = blocks;
        this.parts = new Matrix[blocks.size()];
        Arrays.setAll(parts, part);
    }

    public static BlockDiagonal of(Kernels kernels, BlockMatrix sparse) {
        List<Block> blocks = sparse.blocks();
        BlockDiagonal dense = new BlockDiagonal(kernels, blocks, b -> zeros(blocks.get(b)));
        for (int k = 0; k < sparse.entryCount(); k++) {
            Matrix part = dense.parts[sparse.block(k)];
            if (part.columns() == 1) {
                part.set(sparse.row(k), 0, sparse.value(k));
            } else {
                part.set(sparse.row(k), sparse.column(k), sparse.value(k));
                part.set(sparse.column(k), sparse.row(k), sparse.value(k));
            }
        }
        return dense;
    }

    static Matrix zeros(Block block) {
        return Matrix.zeros(block.size(), block.isDiagonal() ? 1 : block.size());
    }

    /** Returns the symmetric part. */
    public BlockMatrix toSparse() {
        BlockMatrix.Builder sparse = BlockMatrix.builder(blocks);
        for (int b = 0; b < parts.length; b++) {
            Matrix part = parts[b];
            for (int i = 0; i < part.rows(); i++) {
                if (part.columns() == 1) {
                    sparse.add(b, i, i, part.get(i, 0));
                } else {
                    for (int j = i; j < part.rows(); j++) {
                        sparse.add(b, i, j, (part.get(i, j) + part.get(j, i)) / 2);
                    }
                }
            }
        }
        return sparse.build();
    }

    /** Returns a block, which must not be changed. */
    Matrix part(int block) {
        return parts[block];
    }

    /** Returns this with zeros in the free blocks. */
    public BlockDiagonal onCones() {
        return with(b -> blocks.get(b).isCone() ? parts[b] : zeros(blocks.get(b)));
    }

    public BlockDiagonal scaled(double factor) {
        return with(b -> reshaped(b, Vectors.scaled(factor, parts[b].data())));
    }

    public BlockDiagonal plus(double factor, BlockDiagonal other) {
        return with(b -> reshaped(b, Vectors.addScaled(parts[b].data().clone(), factor, other.parts[b].data())));
    }

    /** Returns I minus this. */
    BlockDiagonal complement() {
        return with(b -> parts[b].columns() == 1
                ? reshaped(b, Vectors.map(parts[b].data(), value -> 1 - value))
                : Matrices.addToDiagonal(reshaped(b, Vectors.scaled(-1, parts[b].data())), 1));
    }

    BlockDiagonal times(BlockDiagonal other) {
        return with(b -> {
            if (parts[b].columns() > 1) {
                return kernels.times(parts[b], other.parts[b]);
            }
            double[] product = new double[parts[b].rows()];
            Arrays.setAll(product, i -> parts[b].data()[i] * other.parts[b].data()[i]);
            return reshaped(b, product);
        });
    }

    /** Returns PMP, exactly symmetric, for this M and a symmetric P. */
    BlockDiagonal between(BlockDiagonal p) {
        BlockDiagonal product = p.times(this).times(p);
        return with(b -> parts[b].columns() == 1 ? product.parts[b] : Matrices.symmetrize(product.parts[b]));
    }

    /** Returns f(PMP) on the range of a projector P, and zero beyond, for this symmetric M. */
    BlockDiagonal functionOn(BlockDiagonal projector, DoubleUnaryOperator f) {
        BlockDiagonal inside = between(projector);
        // The rest of the space gets an ordinary eigenvalue, since f may be huge at zero.
        BlockDiagonal padded = inside.plus(inside.maxAbs(), projector.complement());
        return with(b -> function(padded.parts[b], f)).between(projector);
    }

    private Matrix function(Matrix part, DoubleUnaryOperator f) {
        if (part.columns() == 1) {
            return Matrix.wrap(part.rows(), 1, Vectors.map(part.data(), f));
        }
        Backend.Eigen eigen = kernels.backend().eigen(Matrices.symmetrize(part));
        return kernels.timesTranspose(
                Matrices.scaleColumns(eigen.vectors().copy(), Vectors.map(eigen.values(), f)), eigen.vectors());
    }

    /** Returns the largest eigenvalue of this symmetric matrix, or zero if none is positive. */
    public double largestEigenvalueOrZero() {
        double largest = 0;
        for (Matrix part : parts) {
            for (double value :
                    part.columns() == 1 ? part.data() : kernels.backend().eigenvalues(part)) {
                largest = Math.max(largest, value);
            }
        }
        return largest;
    }

    public double maxAbs() {
        double largest = 0;
        for (Matrix part : parts) {
            largest = Math.max(largest, Vectors.maxAbs(part.data()));
        }
        return largest;
    }

    private BlockDiagonal with(IntFunction<Matrix> part) {
        return new BlockDiagonal(kernels, blocks, part);
    }

    private Matrix reshaped(int block, double[] data) {
        return Matrix.wrap(parts[block].rows(), parts[block].columns(), data);
    }
}

package org.facialreduction.core.paper;

import java.util.ArrayList;
import java.util.List;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Face;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** The correspondence X = VRVᵀ between the points of a face and those of the reduced problem. */
final class FaceCoordinates {
    /** A block of the reduced problem: the original block that it comes from, and V. */
    private record Source(int block, Basis basis) {}

    private final List<Block> blocks;
    private final List<Block> reducedBlocks;
    private final List<Source> sources = new ArrayList<>();

    FaceCoordinates(List<Block> blocks, Face face, List<Block> reducedBlocks) {
        this.blocks = blocks;
        this.reducedBlocks = reducedBlocks;
        int cone = 0;
        for (int b = 0; b < blocks.size(); b++) {
            Basis basis = blocks.get(b).isCone()
                    ? face.bases().get(cone++)
                    : Basis.identity(blocks.get(b).size());
            if (basis.columns() > 0) {
                sources.add(new Source(b, basis));
            }
        }
    }

    /** Returns R: the submatrix of X on the pivots of V. */
    BlockMatrix restrict(BlockMatrix x) {
        BlockMatrix.Builder r = BlockMatrix.builder(reducedBlocks);
        for (int k = 0; k < sources.size(); k++) {
            int[] pivots = sources.get(k).basis().pivots().orElseThrow();
            for (int i = 0; i < pivots.length; i++) {
                int end = reducedBlocks.get(k).isDiagonal() ? i + 1 : pivots.length;
                for (int j = i; j < end; j++) {
                    r.add(k, i, j, x.get(sources.get(k).block(), pivots[i], pivots[j]));
                }
            }
        }
        return r.build();
    }

    /** Returns VRVᵀ. */
    BlockMatrix extend(BlockMatrix r, Backend backend) {
        BlockMatrix.Builder x = BlockMatrix.builder(blocks);
        for (int k = 0; k < sources.size(); k++) {
            int block = sources.get(k).block();
            Basis v = sources.get(k).basis();
            if (blocks.get(block).isDiagonal()) {
                for (int e = 0; e < v.entryCount(); e++) {
                    x.add(block, v.row(e), v.row(e), r.get(k, v.column(e), v.column(e)));
                }
            } else {
                Matrix whole = new Kernels(backend).expand(dense(r.toArray(k)), dense(v.toArray()));
                for (int i = 0; i < whole.rows(); i++) {
                    for (int j = i; j < whole.rows(); j++) {
                        x.add(block, i, j, whole.get(j, i));
                    }
                }
            }
        }
        return x.build();
    }

    private static Matrix dense(double[][] rows) {
        Matrix matrix = Matrix.zeros(rows.length, rows[0].length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j++) {
                matrix.set(i, j, rows[i][j]);
            }
        }
        return matrix;
    }
}

package org.facialreduction.io.sdpa;

import java.util.ArrayList;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.io.stream.Scalar;

/**
 * Restates second-order cones as semidefinite blocks, with no new constraints.
 *
 * <p>A slack (z₀, w) is in the cone just if the arrow [z₀ wᵀ; w z₀I] is semidefinite; for a rotated cone (z₀, z₁, w)
 * the arrow is [z₀ wᵀ; w 2z₁I]. Data become arrows, and a matrix X stands for the point that has the same product with
 * each. Either side has an interior point if it had one.
 */
final class ArrowEmbedding {
    private final List<Block> blocks;
    private final List<Block> arrowBlocks;
    private final boolean needed;

    ArrowEmbedding(List<Block> blocks) {
        List<Block> restated = new ArrayList<>();
        for (Block block : blocks) {
            restated.add(
                    switch (block.kind()) {
                        case SEMIDEFINITE, HERMITIAN, NONNEGATIVE, FREE -> block;
                        case LORENTZ -> Block.semidefinite(block.size() - shaft((Block.Lorentz) block));
                        case EXPONENTIAL, POWER ->
                            throw new IllegalArgumentException(block + " is no slice of a semidefinite cone");
                    });
        }
        this.blocks = blocks;
        this.arrowBlocks = List.copyOf(restated);
        this.needed = !restated.equals(blocks);
    }

    /** Returns which scalar stands along the diagonal, below the corner. Row i of the arrow holds scalar i + shaft. */
    private static int shaft(Block.Lorentz cone) {
        return cone.rotated() ? 1 : 0;
    }

    Problem embed(Problem problem) {
        if (!needed) {
            return problem;
        }
        Problem.Builder restated = Problem.builder(arrowBlocks).minimize(embedData(problem.objective(), false));
        double[] b = problem.rightHandSide();
        for (int i = 0; i < b.length; i++) {
            restated.constrain(embedData(problem.constraints().get(i), false), b[i]);
        }
        return restated.build();
    }

    BlockMatrix embedData(BlockMatrix matrix, boolean exactly) {
        if (!needed) {
            return matrix;
        }
        BlockMatrix.Builder arrows = BlockMatrix.builder(arrowBlocks);
        for (int k = 0; k < matrix.entryCount(); k++) {
            int block = matrix.block(k);
            int index = matrix.row(k);
            Scalar value = Scalar.of(matrix, k, exactly);
            if (!(blocks.get(block) instanceof Block.Lorentz cone)) {
                value.addTo(arrows, block, index, matrix.column(k));
                continue;
            }
            int shaft = shaft(cone);
            if (index == 0 || index > shaft) {
                value.addTo(arrows, block, 0, index == 0 ? 0 : index - shaft);
            }
            for (int i = 1; index == shaft && i < cone.size() - shaft; i++) {
                value.times(1 + shaft).addTo(arrows, block, i, i);
            }
        }
        return arrows.build();
    }

    /** Reads each slack from its arrow's first row and the next entry of the diagonal. */
    BlockMatrix restoreData(BlockMatrix arrows) {
        if (!needed) {
            return arrows;
        }
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        for (int k = 0; k < arrows.entryCount(); k++) {
            int block = arrows.block(k);
            int column = arrows.column(k);
            Scalar value = Scalar.of(arrows, k, false);
            if (!(blocks.get(block) instanceof Block.Lorentz cone)) {
                value.addTo(matrix, block, arrows.row(k), column);
            } else if (arrows.row(k) == 0) {
                int index = column == 0 ? 0 : column + shaft(cone);
                value.addTo(matrix, block, index, index);
            } else if (column == 1 && cone.rotated()) {
                value.times(0.5).addTo(matrix, block, 1, 1);
            }
        }
        return matrix.build();
    }

    BlockMatrix restorePoint(BlockMatrix arrows) {
        if (!needed) {
            return arrows;
        }
        BlockMatrix.Builder x = BlockMatrix.builder(blocks);
        for (int k = 0; k < arrows.entryCount(); k++) {
            int block = arrows.block(k);
            int row = arrows.row(k);
            int column = arrows.column(k);
            Scalar value = Scalar.of(arrows, k, false);
            if (!(blocks.get(block) instanceof Block.Lorentz cone)) {
                value.addTo(x, block, row, column);
            } else if (column == 0) {
                value.addTo(x, block, 0, 0);
            } else if (row == column) {
                value.times(1 + shaft(cone)).addTo(x, block, shaft(cone), shaft(cone));
            } else if (row == 0) {
                value.times(2).addTo(x, block, column + shaft(cone), column + shaft(cone));
            }
        }
        return x.build();
    }

    /** Returns a matrix that stands for x, and is semidefinite if x is in its cones. */
    BlockMatrix embedPoint(BlockMatrix x, boolean exactly) {
        if (!needed) {
            return x;
        }
        BlockMatrix.Builder arrows = BlockMatrix.builder(arrowBlocks);
        for (int k = 0; k < x.entryCount(); k++) {
            if (!(blocks.get(x.block(k)) instanceof Block.Lorentz)) {
                Scalar.of(x, k, false).addTo(arrows, x.block(k), x.row(k), x.column(k));
            }
        }
        for (int block = 0; block < blocks.size(); block++) {
            if (blocks.get(block) instanceof Block.Lorentz cone) {
                addPoint(x, block, cone, exactly, arrows);
            }
        }
        return arrows.build();
    }

    /** Adds [p uᵀ; u uuᵀ/p + δI], where u = w/2 and δ makes up the trace that the point asks for. */
    private static void addPoint(
            BlockMatrix x, int block, Block.Lorentz cone, boolean exactly, BlockMatrix.Builder arrows) {
        int shaft = shaft(cone);
        Scalar p = Scalar.at(x, block, 0, 0, exactly).times(cone.rotated() ? 1 : 0.5);
        Scalar spare = Scalar.at(x, block, shaft, shaft, exactly).times(0.5);
        Scalar[] u = new Scalar[cone.size() - shaft];
        Scalar[] ratios = new Scalar[u.length];
        p.addTo(arrows, block, 0, 0);
        for (int j = 1; j < u.length; j++) {
            u[j] = Scalar.at(x, block, j + shaft, j + shaft, exactly).times(0.5);
            ratios[j] = p.value() > 0 ? u[j].dividedBy(p) : Scalar.of(0, exactly);
            u[j].addTo(arrows, block, 0, j);
            for (int i = 1; ratios[j].value() != 0 && i <= j; i++) {
                ratios[i].times(u[j]).addTo(arrows, block, i, j);
            }
            spare = spare.plus(ratios[j].times(u[j]).times(-1));
        }
        Scalar share = spare.dividedBy(Scalar.of(u.length - 1, exactly));
        for (int j = 1; j < u.length; j++) {
            share.addTo(arrows, block, j, j);
        }
    }
}

package org.facialreduction.io.sdpa;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.io.stream.Notation;
import org.facialreduction.io.stream.Scalar;

/**
 * A problem restated, with the same optimum, in the terms that both CSDP and SDPA accept.
 *
 * <p>Blocks and constraints keep their places, and what is added comes after them:
 *
 * <ul>
 *   <li>a Hermitian block becomes its {@link RealEmbedding}, and a second-order cone an {@link ArrowEmbedding};
 *   <li>a free block x becomes x⁺ − x⁻, with a new block for x⁻;
 *   <li>a constraint 0 = 0 becomes s − t = 0, and 0 = b becomes −s = |b| up to sign, where s and t cost 1;
 *   <li>a problem without constraints gets s = 1, where s costs nothing.
 * </ul>
 *
 * <p>The scalars s and t form one last block. They keep each side strictly feasible if it was; a split free block
 * cannot, as it states each of its dual equations as two inequalities.
 */
final class SdpaEmbedding {
    private final RealEmbedding complex;
    private final ArrowEmbedding arrows;

    /** The problem once its cones are restated. */
    private final Problem original;

    /** For each added block x⁻, in order, the free block that it belongs to. */
    private final List<Integer> freeBlocks = new ArrayList<>();

    private final List<Block> blocks;
    private final int slackCount;

    SdpaEmbedding(Problem given) {
        this.complex = RealEmbedding.of(given.blocks());
        this.arrows = new ArrowEmbedding(complex.realBlocks());
        this.original = arrows.embed(complex.embed(given));
        List<Block> all = new ArrayList<>(original.blocks());
        for (int k = 0; k < original.blocks().size(); k++) {
            if (!all.get(k).isCone()) {
                all.set(k, Block.nonnegative(all.get(k).size()));
                all.add(all.get(k));
                freeBlocks.add(k);
            }
        }
        double[] b = original.rightHandSide();
        int slacks = b.length == 0 ? 1 : 0;
        for (int i = 0; i < b.length; i++) {
            slacks += original.constraints().get(i).entryCount() > 0 ? 0 : b[i] == 0 ? 2 : 1;
        }
        if (slacks > 0) {
            all.add(Block.nonnegative(slacks));
        }
        this.slackCount = slacks;
        this.blocks = List.copyOf(all);
    }

    List<Block> blocks() {
        return blocks;
    }

    int constraintCount() {
        return Math.max(1, original.constraints().size());
    }

    /** Returns the restated problem. */
    Problem problem() {
        if (blocks.size() == original.blocks().size()) {
            return original;
        }
        Problem.Builder problem = Problem.builder(blocks);
        BlockMatrix.Builder objective = split(original.objective());
        double[] b = original.rightHandSide();
        int last = blocks.size() - 1;
        int next = 0;
        for (int i = 0; i < b.length; i++) {
            BlockMatrix.Builder row = split(original.constraints().get(i));
            for (int sign = 1; sign >= -1 && original.constraints().get(i).entryCount() == 0; sign -= 2) {
                if (sign * b[i] <= 0) {
                    row.add(last, next, next, sign);
                    objective.add(last, next, next, 1);
                    next++;
                }
            }
            problem.constrain(row.build(), b[i]);
        }
        if (next < slackCount) {
            problem.fix(last, 0, 0, 1);
        }
        return problem.minimize(objective.build()).build();
    }

    /** Restates a solution, leaving out s and t. */
    Solution embed(Solution solution, Notation notation) {
        Solution real = complex.embed(solution);
        BlockMatrix x = arrows.embedPoint(real.x(), notation.isExact(Side.PRIMAL));
        BlockMatrix z = arrows.embedData(real.z(), notation.isExact(Side.DUAL));
        return freeBlocks.isEmpty()
                ? new Solution(x, real.y(), z)
                : new Solution(splitPoint(x), real.y(), split(z).build());
    }

    /** Returns the given problem's solution for one of the restated problem. */
    Solution restore(BlockMatrix x, SparseVector y, BlockMatrix z) {
        return complex.restore(
                new Solution(arrows.restorePoint(restorePoint(x)), y, arrows.restoreData(restoreSlack(z))));
    }

    /** Restates a constraint, an objective or a dual slack: a free block's entries appear again, negated. */
    private BlockMatrix.Builder split(BlockMatrix matrix) {
        BlockMatrix.Builder result = BlockMatrix.builder(blocks);
        for (int k = 0; k < matrix.entryCount(); k++) {
            Scalar.of(matrix, k, false).addTo(result, matrix.block(k), matrix.row(k), matrix.column(k));
            if (isFree(matrix.block(k))) {
                Scalar.of(matrix, k, false)
                        .times(-1)
                        .addTo(result, negativePart(matrix.block(k)), matrix.row(k), matrix.row(k));
            }
        }
        return result;
    }

    /** Restates a primal point: a free scalar goes to x⁺ or to x⁻ by its sign. */
    private BlockMatrix splitPoint(BlockMatrix x) {
        BlockMatrix.Builder result = BlockMatrix.builder(blocks);
        for (int k = 0; k < x.entryCount(); k++) {
            if (isFree(x.block(k)) && x.value(k) < 0) {
                Scalar.of(x, k, false).times(-1).addTo(result, negativePart(x.block(k)), x.row(k), x.row(k));
            } else {
                Scalar.of(x, k, false).addTo(result, x.block(k), x.row(k), x.column(k));
            }
        }
        return result.build();
    }

    /** Returns the original's primal point for one of the restated problem. */
    private BlockMatrix restorePoint(BlockMatrix x) {
        BlockMatrix.Builder result = BlockMatrix.builder(original.blocks());
        for (int k = 0; k < x.entryCount(); k++) {
            int added = x.block(k) - original.blocks().size();
            if (added < 0) {
                Scalar.of(x, k, false).addTo(result, x.block(k), x.row(k), x.column(k));
            } else if (added < freeBlocks.size()) {
                Scalar.of(x, k, false).times(-1).addTo(result, freeBlocks.get(added), x.row(k), x.row(k));
            }
        }
        return result.build();
    }

    /** Returns the original's dual slack, which is zero in the free blocks, for one of the restated problem. */
    private BlockMatrix restoreSlack(BlockMatrix z) {
        BlockMatrix.Builder result = BlockMatrix.builder(original.blocks());
        for (int k = 0; k < z.entryCount() && z.block(k) < original.blocks().size(); k++) {
            if (!isFree(z.block(k))) {
                Scalar.of(z, k, false).addTo(result, z.block(k), z.row(k), z.column(k));
            }
        }
        return result.build();
    }

    private boolean isFree(int block) {
        return !original.blocks().get(block).isCone();
    }

    private int negativePart(int freeBlock) {
        return original.blocks().size() + Collections.binarySearch(freeBlocks, freeBlock);
    }
}

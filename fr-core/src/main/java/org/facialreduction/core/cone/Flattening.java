package org.facialreduction.core.cone;

import java.util.List;
import java.util.stream.Collectors;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.check.Replay;

/**
 * A problem with nonnegative scalars in the place of each cone that is not symmetric. It has other points, but the same
 * equations and the same flat faces, and so serves the linear algebra that only needs those.
 */
public final class Flattening {
    private Flattening() {}

    public static Problem of(Problem problem) {
        List<Block> blocks = problem.blocks().stream()
                .map(block -> block instanceof Block.Nonsymmetric ? Block.nonnegative(block.size()) : block)
                .collect(Collectors.toUnmodifiableList());
        return Replay.mapped(problem, blocks, a -> in(blocks, a));
    }

    /** Returns a matrix's entries in other blocks of the same shapes. */
    public static BlockMatrix in(List<Block> blocks, BlockMatrix a) {
        BlockMatrix.Builder copy = BlockMatrix.builder(blocks);
        for (int k = 0; k < a.entryCount(); k++) {
            Replay.copy(a, k, copy, a.block(k), a.row(k), a.column(k));
        }
        return copy.build();
    }
}

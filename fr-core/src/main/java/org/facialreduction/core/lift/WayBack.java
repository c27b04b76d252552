package org.facialreduction.core.lift;

import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;

/** A pair on its way back through one transform. Every move keeps both objectives. */
public interface WayBack {
    /**
     * A pair of the problem before the transform.
     *
     * @param growth the size of the recovered matrix, relative to that of the data and of its part on the face
     */
    record End(Solution solution, double growth) {}

    /** Returns the pair at no cost. The side that was not reduced is right on the face, and may be anything beyond it. */
    Solution onFace();

    /**
     * Recovers the side that was not reduced, whose matrix may miss the cone by this much relative to the data. Where
     * its optimum is not attained, the matrix grows as the allowance falls; there is no result if it grows beyond use.
     */
    Optional<End> recover(double allowance);

    /** Returns the way back for a pair that needs no recovery. */
    static WayBack exact(Problem problem, BlockMatrix x, SparseVector y) {
        Solution solution = pair(problem, x, y);
        return new WayBack() {
            @Override
            public Solution onFace() {
                return solution;
            }

            @Override
            public Optional<End> recover(double allowance) {
                return Optional.of(new End(solution, 1));
            }
        };
    }

    /** Completes X and y with Z = C − A*(y) in the cone blocks; what that has in a free block is a residual. */
    static Solution pair(Problem problem, BlockMatrix x, SparseVector y) {
        BlockMatrix slack = problem.slack(y.toArray());
        if (problem.blocks().stream().allMatch(Block::isCone)) {
            return new Solution(x, y, slack);
        }
        BlockMatrix.Builder z = BlockMatrix.builder(problem.blocks());
        for (int k = 0; k < slack.entryCount(); k++) {
            if (problem.blocks().get(slack.block(k)).isCone()) {
                z.add(slack.block(k), slack.row(k), slack.column(k), slack.value(k));
            }
        }
        return new Solution(x, y, z.build());
    }
}

package org.facialreduction.core.presolve.lift;

import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;

/** A pair on its way back through one transform. Every move keeps both objectives. */
public interface WayBack {
    /**
     * A pair of the problem before the transform.
     *
     * @param growth the size of what was added to the recovered matrix, relative to the data and to its part on the face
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
                return Optional.of(new End(solution, 0));
            }
        };
    }

    /** Completes X and y with Z = C − A*(y) in the cone blocks; what that has in a free block is a residual. */
    static Solution pair(Problem problem, BlockMatrix x, SparseVector y) {
        return new Solution(x, y, onCones(problem.slack(y.toArray())));
    }

    /** Returns a matrix with zeros in its free blocks. */
    static BlockMatrix onCones(BlockMatrix matrix) {
        if (IntStream.range(0, matrix.entryCount())
                .allMatch(k -> matrix.blocks().get(matrix.block(k)).isCone())) {
            return matrix;
        }
        BlockMatrix.Builder cones = BlockMatrix.builder(matrix.blocks());
        for (int k = 0; k < matrix.entryCount(); k++) {
            if (!matrix.blocks().get(matrix.block(k)).isCone()) {
                cones.add(matrix.block(k), matrix.row(k), matrix.row(k), -matrix.value(k));
            }
        }
        return cones.add(1, matrix).build();
    }
}

package org.facialreduction.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;

/** Small problems whose paths are known in closed form. */
final class Examples {
    private Examples() {}

    /** Example 3.6: a completion of ones with the corner unknown. */
    static Problem.Builder completion() {
        return Problem.builder(Block.semidefinite(3))
                .fix(0, 0, 0, 1)
                .fix(0, 0, 1, 1)
                .fix(0, 1, 1, 1)
                .fix(0, 1, 2, 1)
                .fix(0, 2, 2, 1);
    }

    static double[][] completionPath(double a) {
        return new double[][] {{1 + a, 1, 1 / (1 + a)}, {1, 1 + a, 1}, {1 / (1 + a), 1, 1 + a}};
    }

    /** Example 3.13: a path that misses the analytic centre. */
    static Problem offCenter() {
        Problem.Builder p = Problem.builder(Block.semidefinite(4));
        return p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).build(), 1)
                .constrain(p.matrix().add(0, 1, 3, 1).add(0, 2, 2, 1).build(), 0)
                .constrain(p.matrix().add(0, 1, 2, 1).add(0, 3, 3, 1).build(), 0)
                .constrain(p.matrix().add(0, 2, 3, 1).build(), 0)
                .fix(0, 3, 3, 0)
                .build();
    }

    /** X₁₁ = u, X₂₂ + s₁ + s₂ + u = 4 and s₃ = 0, with u free: at the centre the four cone variables are 1. */
    static Problem mixedBlocks() {
        Problem.Builder p = Problem.builder(Block.semidefinite(2), Block.free(1), Block.nonnegative(3));
        return p.constrain(p.matrix().add(0, 0, 0, 1).add(1, 0, 0, -1).build(), 0)
                .constrain(
                        p.matrix()
                                .add(0, 1, 1, 1)
                                .add(1, 0, 0, 1)
                                .add(2, 0, 0, 1)
                                .add(2, 1, 1, 1)
                                .build(),
                        4)
                .fix(2, 2, 2, 0)
                .build();
    }

    /** X₁₁ = X₁₂ = 1: unbounded in X₂₂, and empty if X₂₂ is set to zero as the second remedy of §3.2 would. */
    static Problem unbounded() {
        return Problem.builder(Block.semidefinite(2))
                .fix(0, 0, 0, 1)
                .fix(0, 0, 1, 1)
                .build();
    }

    static void assertBlock(BlockMatrix actual, int block, double[][] expected, double tolerance) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual.toArray(block)[i]).containsExactly(expected[i], within(tolerance));
        }
    }
}

package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.junit.jupiter.api.Test;

class DimacsErrorsTest {
    private static double outside(BlockMatrix.Builder point) {
        BlockMatrix x = point.build();
        Problem problem = Problem.builder(x.blocks()).build();
        return DimacsErrors.of(problem, new Solution(x, SparseVector.of(), problem.objective()), Backends.preferred())
                .primalCone();
    }

    private static BlockMatrix.Builder diagonal(Block block, double... values) {
        BlockMatrix.Builder x = BlockMatrix.builder(List.of(block));
        for (int i = 0; i < values.length; i++) {
            x.add(0, i, i, values[i]);
        }
        return x;
    }

    @Test
    void eachConeHasItsOwnLeastEigenvalue() {
        assertThat(outside(diagonal(Block.free(2), -1, -2))).isZero();
        assertThat(outside(diagonal(Block.nonnegative(2), 1, -2))).isEqualTo(2);
        assertThat(outside(diagonal(Block.lorentz(3), 5, -3, 4))).isZero();
        assertThat(outside(diagonal(Block.lorentz(3), 4, -3, 4))).isEqualTo(1);
        assertThat(outside(diagonal(Block.rotatedLorentz(3), 1, 2, -2))).isZero();
        assertThat(outside(diagonal(Block.rotatedLorentz(3), 0, 0, -2))).isEqualTo(2);
        assertThat(outside(diagonal(Block.rotatedLorentz(3), -1, -1, 0))).isCloseTo(Math.sqrt(2), within(1e-15));
        assertThat(outside(diagonal(Block.semidefinite(3), 1, 0, 1).add(0, 0, 2, 3)))
                .isCloseTo(2, within(1e-14));
        assertThat(outside(diagonal(Block.hermitian(2), 1, 1).addImaginary(0, 0, 1, 3)))
                .isCloseTo(2, within(1e-14));
    }

    @Test
    void aSmallViolationShowsBesideHugeEntries() {
        BlockMatrix.Builder x = diagonal(Block.semidefinite(3), 1, 1e30, 1)
                .add(0, 0, 2, 1 + 1e-6)
                .add(0, 0, 1, 1e3);
        assertThat(outside(x)).isBetween(1e-6, 1.3e-6);
    }
}

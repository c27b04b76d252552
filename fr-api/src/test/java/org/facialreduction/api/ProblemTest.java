package org.facialreduction.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProblemTest {
    private static final List<Block> BLOCKS = List.of(Block.semidefinite(2), Block.nonnegative(2), Block.free(1));

    private static Problem problem(double lastValue) {
        Problem.Builder builder = Problem.builder(BLOCKS);
        return builder.fix(0, 1, 0, 3)
                .constrain(
                        builder.matrix()
                                .add(2, 0, 0, -1)
                                .add(1, 1, 1, 2)
                                .add(0, 0, 0, 1)
                                .build(),
                        lastValue)
                .minimize(builder.matrix().add(0, 1, 1, 5).build())
                .build();
    }

    @Test
    void entriesAreOrderedSummedAndMirrored() {
        BlockMatrix matrix = BlockMatrix.builder(BLOCKS)
                .add(1, 0, 0, 4)
                .add(0, 1, 0, 1)
                .add(0, 0, 1, 2)
                .add(1, 0, 0, -4)
                .add(0, 0, 0, 7)
                .build();
        assertThat(matrix.entryCount()).isEqualTo(2);
        assertThat(matrix.toArray(0)).isDeepEqualTo(new double[][] {{7, 3}, {3, 0}});
        assertThat(matrix.get(1, 0, 0)).isZero();
        assertThat(matrix.dot(matrix)).isEqualTo(49 + 2 * 9);
    }

    @Test
    void theOperatorItsAdjointAndTheSlackAgree() {
        Problem problem = problem(1);
        BlockMatrix x = BlockMatrix.builder(BLOCKS)
                .add(0, 0, 1, 3)
                .add(1, 1, 1, 5)
                .add(2, 0, 0, 4)
                .build();
        double[] y = {2, -3};
        assertThat(problem.apply(x)).containsExactly(3, 6);
        assertThat(problem.adjoint(y).dot(x)).isEqualTo(2 * 3 - 3 * 6);
        assertThat(problem.slack(y).toArray(0)).isDeepEqualTo(new double[][] {{3, -1}, {-1, 5}});
    }

    @Test
    void theFingerprintFollowsTheData() {
        assertThat(problem(0.0).fingerprint())
                .hasSize(64)
                .isEqualTo(problem(-0.0).fingerprint());
        assertThat(problem(1).fingerprint())
                .isNotEqualTo(problem(Math.nextUp(1.0)).fingerprint());
    }

    @Test
    void theFingerprintIsTheDigestOfTheDocumentedBytes() throws Exception {
        int size = 3000;
        List<Block> blocks = List.of(Block.nonnegative(size));
        BlockMatrix.Builder objective = BlockMatrix.builder(blocks);
        ByteBuffer bytes = ByteBuffer.allocate(20 + 20 * size);
        bytes.putInt(1).putInt(1).putInt(size).putInt(0).putInt(size);
        for (int k = 0; k < size; k++) {
            objective.add(0, k, k, k + 0.1);
            bytes.putInt(0).putInt(k).putInt(k).putDouble(k + 0.1);
        }
        assertThat(Problem.builder(blocks).minimize(objective.build()).build().fingerprint())
                .isEqualTo(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes.array())));
    }

    @Test
    void badEntriesAreRefusedByName() {
        BlockMatrix.Builder matrix = BlockMatrix.builder(BLOCKS);
        assertThatThrownBy(() -> matrix.add(0, 2, 0, 1)).hasMessageContaining("(2, 0) lies outside block 0");
        assertThatThrownBy(() -> matrix.add(1, 0, 1, 1)).hasMessageContaining("off the diagonal");
        assertThatThrownBy(() -> matrix.add(0, 0, 0, Double.NaN)).hasMessageContaining("NaN");
        assertThatThrownBy(() -> Block.semidefinite(0)).hasMessageContaining("not 0");
        assertThatThrownBy(() -> Problem.builder(Block.free(1)).minimize(matrix.build()))
                .hasMessageContaining("blocks");
    }

    @Test
    void pivotsAreRowsThatHoldALoneOne() {
        Basis.Builder basis = Basis.builder(3, 2).add(0, 0, 1).add(0, 1, 1).add(2, 0, 1);
        assertThat(basis.build().pivots()).isEmpty();
        assertThat(basis.add(1, 1, 1).build().pivots().orElseThrow()).containsExactly(2, 1);
    }
}

package org.facialreduction.core.gaussnewton;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.core.Backends;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DirectionTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(strings = {"openblas", "ojalgo", "ejml", "mtj"})
    void structuredEqualsDense(String id) {
        Backend backend = Backends.named(id);
        compare(backend, 24, Block.semidefinite(12));
        compare(backend, 6, Block.semidefinite(3)); // no null space
        compare(backend, 3, Block.nonnegative(7)); // no equation across
        compare(backend, 11, Block.semidefinite(5), Block.free(2), Block.nonnegative(3), Block.semidefinite(4));
    }

    @ParameterizedTest
    @ValueSource(ints = {164, 165})
    void batchesMayBeUneven(int rows) {
        compare(Backends.preferred(), rows, Block.semidefinite(20));
    }

    /** Compares the two at a well-conditioned point that is infeasible on both sides. */
    private void compare(Backend backend, int rows, Block... blocks) {
        Problem.Builder builder = Problem.builder(blocks);
        for (int i = 0; i < rows; i++) {
            builder.constrain(gaussian(List.of(blocks)), random.nextGaussian());
        }
        AffineSet set = new AffineSet(builder.build(), backend);
        Iterate point =
                new Iterate(definite(set.svec()), random.doubles(set.rank()).toArray(), definite(set.svec()));

        Iterate dense = new DenseDirection(set, backend).from(point, 0.3);
        Iterate structured = new StructuredDirection(set, backend).from(point, 0.3);

        assertClose(structured.x(), dense.x());
        assertClose(structured.y(), dense.y());
        assertClose(structured.z(), dense.z());
        assertClose(set.apply(structured.x()), set.residual(point.x(), 0.3));
    }

    private static void assertClose(double[] actual, double[] expected) {
        assertThat(Vectors.norm(Vectors.addScaled(actual.clone(), -1, expected)))
                .isLessThan(1e-10 * Vectors.norm(expected));
    }

    private double[] definite(Svec svec) {
        double[] noise = random.doubles(svec.dimension(), -1, 1).toArray();
        return Vectors.addScaled(svec.identity(), 0.9 / Vectors.norm(noise), noise);
    }

    private BlockMatrix gaussian(List<Block> blocks) {
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        for (int b = 0; b < blocks.size(); b++) {
            for (int j = 0; j < blocks.get(b).size(); j++) {
                for (int i = blocks.get(b).isDiagonal() ? j : 0; i <= j; i++) {
                    matrix.add(b, i, j, random.nextGaussian());
                }
            }
        }
        return matrix.build();
    }
}

package org.facialreduction.core.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.facialreduction.api.Block;
import org.facialreduction.api.Side;
import org.facialreduction.core.Backends;
import org.facialreduction.core.cone.Placement;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class ConeProjectionTest {
    private static final Space SPACE = new Space(
            new Kernels(Backends.preferred()),
            new Placement(List.of(
                            Block.semidefinite(12),
                            Block.lorentz(4),
                            Block.rotatedLorentz(3),
                            Block.nonnegative(3),
                            Block.free(2),
                            new Block.Exponential(false)))
                    .layout());

    private static double[] random(SplittableRandom random) {
        return random.doubles(SPACE.dimension, -1, 1).toArray();
    }

    /** Moreau's decomposition determines the projection. */
    @RepeatedTest(50)
    void splitsAVectorBetweenTheConeAndItsDual(RepetitionInfo repetition) {
        long seed = repetition.getCurrentRepetition();
        double[] w = random(new SplittableRandom(seed));
        double[] x = ConeProjection.of(SPACE, w);
        double[] z = Vectors.addScaled(x.clone(), -1, w);
        assertThat(Vectors.dot(x, z)).isCloseTo(0, within(1e-9));
        assertThat(SPACE.free.stream().mapToDouble(j -> z[j]).toArray()).containsOnly(0);
        assertThat(SPACE.isInterior(Side.PRIMAL, Vectors.addScaled(x, 1e-9, SPACE.identity())))
                .isTrue();
        assertThat(SPACE.isInterior(Side.DUAL, Vectors.addScaled(z, 1e-9, SPACE.identity())))
                .isTrue();
    }

    /** The first projection finds that one sign is rare, and the second looks only for that. */
    @RepeatedTest(20)
    void isTheSameFromFewEigenvectors(RepetitionInfo repetition) {
        long seed = repetition.getCurrentRepetition();
        boolean negative = seed % 2 == 0;
        double[] w = Vectors.addScaled(random(new SplittableRandom(seed)), negative ? -2.5 : 2.5, SPACE.identity());
        double[] x = ConeProjection.withDerivative(SPACE, w).point;
        assertThat(ConeProjection.of(SPACE, w)).containsExactly(x, within(1e-12));
    }

    @RepeatedTest(50)
    void hasTheDerivativeOfItsDifferences(RepetitionInfo repetition) {
        long seed = repetition.getCurrentRepetition();
        SplittableRandom random = new SplittableRandom(seed);
        double[] w = random(random);
        double[] h = random(random);
        ConeProjection at = ConeProjection.withDerivative(SPACE, w);
        double[] moved = ConeProjection.of(SPACE, Vectors.addScaled(w, 1e-6, h));
        assertThat(at.derivative(h))
                .containsExactly(Vectors.scaled(1e6, Vectors.addScaled(moved, -1, at.point)), within(1e-4));
    }
}

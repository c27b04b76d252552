package org.facialreduction.core.generate;

import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/**
 * Builds a program around its optimal pair. An orthogonal Q = [P N D] splits the space into the range of X, the gap and
 * the range of Z.
 *
 * <p>Z exposes D. On what remains, the first constraint is zero on P and definite on N, which keeps X out of the gap.
 * The matrices AᵢP are independent, so Z is the only dual optimum and the only first step.
 */
final class WeiWolkowicz {
    private WeiWolkowicz() {}

    static HardProgram generate(int order, int rows, int rank, int gap, long seed) {
        check(order, rows, rank, gap);
        RandomMatrices random = new RandomMatrices(seed);
        Matrix q = random.orthogonal(order);
        Matrix face = Matrices.columns(q, 0, rank);
        Matrix x = RandomMatrices.rotate(random.point(rank), face);
        Matrix z = RandomMatrices.rotate(random.definite(order - rank - gap), Matrices.columns(q, rank + gap, order));

        Problem.Builder builder = Problem.builder(Block.semidefinite(order));
        Matrix c = z.copy();
        double optimum = 0;
        for (int i = 0; i < rows; i++) {
            boolean closesGap = i == 0 && gap > 0;
            boolean bounds = i == 1;
            Matrix row = closesGap
                    ? RandomMatrices.rotate(random.step(order, rank, gap), q)
                    : bounds ? random.definite(order) : random.symmetric(order);
            double b = closesGap ? 0 : Vectors.dot(row.data(), x.data());
            double y = random.gaussian() / Math.sqrt(rows);
            builder.constrain(DenseData.matrix(row), b);
            Vectors.addScaled(c.data(), y, row.data());
            optimum += b * y;
        }
        BlockMatrix objective = DenseData.matrix(c);
        Problem program = builder.minimize(objective).build();
        Problem optimalSet = builder.constrain(objective, optimum)
                .minimize(DenseData.matrix(random.definite(order)))
                .build();
        return new HardProgram(
                program,
                optimum,
                DenseData.matrix(z),
                new Instance(optimalSet, DenseData.face(face), gap == 0 ? 1 : 2, DenseData.matrix(x)));
    }

    private static void check(int order, int rows, int rank, int gap) {
        if (rank < 1 || gap < 0 || (long) rank + gap >= order) {
            throw new IllegalArgumentException(
                    "the rank must be at least 1, the gap at least 0, and their sum below the order; got rank " + rank
                            + ", gap " + gap + " and order " + order);
        }
        long independent = rank * (rank + 1L) / 2 + (long) rank * (order - rank);
        if (rows < 2 || rows > independent) {
            throw new IllegalArgumentException("order " + order + " and rank " + rank + " take from 2 to " + independent
                    + " constraints, not " + rows);
        }
        DenseData.requireRoom(order, rows);
    }
}

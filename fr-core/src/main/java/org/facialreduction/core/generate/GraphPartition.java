package org.facialreduction.core.generate;

import java.util.List;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;

/** Builds the relaxation of graph bisection, in which X stands for xxᵀ and x = ±1 names each vertex's side. */
final class GraphPartition {
    private static final int MEAN_DEGREE = 5;

    private GraphPartition() {}

    static Instance generate(int n, long seed) {
        if (n < 2) {
            throw new IllegalArgumentException("a graph to bisect needs at least 2 vertices, not " + n);
        }
        DenseData.requireRoom(n, 0);
        Problem.Builder builder = Problem.builder(Block.semidefinite(n));
        builder.constrain(constant(builder, n, 1), 0);
        for (int i = 0; i < n; i++) {
            builder.fix(0, i, i, 1);
        }
        builder.minimize(cutWeight(builder, n, new RandomMatrices(seed)));

        Basis.Builder basis = Basis.builder(n, n - 1);
        for (int j = 0; j < n - 1; j++) {
            basis.add(j, j, 1).add(n - 1, j, -1);
        }
        return new Instance(builder.build(), new Face(List.of(basis.build())), 1, constant(builder, n, -1.0 / (n - 1)));
    }

    /** Returns the matrix with ones on the diagonal and one value elsewhere. */
    private static BlockMatrix constant(Problem.Builder problem, int n, double offDiagonal) {
        BlockMatrix.Builder matrix = problem.matrix();
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                matrix.add(0, i, j, i == j ? 1 : offDiagonal);
            }
        }
        return matrix.build();
    }

    /** Returns a quarter of a random graph's Laplacian. */
    private static BlockMatrix cutWeight(Problem.Builder problem, int n, RandomMatrices random) {
        BlockMatrix.Builder matrix = problem.matrix();
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                if (random.below(Math.max(n - 1, 2 * MEAN_DEGREE)) < MEAN_DEGREE) {
                    matrix.add(0, i, i, 0.25).add(0, j, j, 0.25).add(0, i, j, -0.25);
                }
            }
        }
        return matrix.build();
    }
}

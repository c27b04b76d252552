package org.facialreduction.core.generate;

import java.util.List;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;

/**
 * Builds a relaxation of the quadratic assignment problem. X stands for (1, x)(1, x)ᵀ, where x holds a permutation
 * matrix: its entry for (facility, site) is 1 if the facility is placed there.
 */
final class QuadraticAssignment {
    /** Flows and distances are integers below this. */
    private static final int WEIGHTS = 10;

    private final int k;
    private final int order;
    private final Problem.Builder builder;

    private QuadraticAssignment(int k) {
        this.k = k;
        this.order = k * k + 1;
        this.builder = Problem.builder(Block.semidefinite(order));
    }

    static Instance generate(int k, long seed) {
        if (k < 2) {
            throw new IllegalArgumentException("an assignment needs at least 2 facilities, not " + k);
        }
        DenseData.requireRoom((double) k * k + 1, 0);
        QuadraticAssignment relaxation = new QuadraticAssignment(k);
        return new Instance(
                relaxation.problem(new RandomMatrices(seed)), relaxation.face(), 1, relaxation.meanOfPermutations());
    }

    private int index(int facility, int site) {
        return 1 + facility * k + site;
    }

    private int facility(int index) {
        return (index - 1) / k;
    }

    private int site(int index) {
        return (index - 1) % k;
    }

    /** Returns whether two distinct placements share a facility or a site. */
    private boolean clash(int p, int q) {
        return facility(p) == facility(q) || site(p) == site(q);
    }

    private Problem problem(RandomMatrices random) {
        builder.fix(0, 0, 0, 1);
        for (int i = 0; i < k; i++) {
            builder.constrain(sum(index(i, 0), 1), 1);
        }
        for (int j = 0; j < k - 1; j++) { // the last site's sum follows from the others
            builder.constrain(sum(index(0, j), k), 1);
        }
        int[][] flow = weights(random);
        int[][] distance = weights(random);
        BlockMatrix.Builder cost = builder.matrix();
        for (int p = 1; p < order; p++) {
            builder.constrain(
                    builder.matrix().add(0, p, p, 1).add(0, 0, p, -0.5).build(), 0); // x² = x
            for (int q = p + 1; q < order; q++) {
                if (clash(p, q)) {
                    builder.fix(0, p, q, 0);
                } else {
                    cost.add(0, p, q, flow[facility(p)][facility(q)] * distance[site(p)][site(q)]);
                }
            }
        }
        return builder.minimize(cost.build()).build();
    }

    /** Returns the constraint matrix that sums k evenly spaced entries of x. */
    private BlockMatrix sum(int first, int stride) {
        BlockMatrix.Builder matrix = builder.matrix();
        for (int t = 0; t < k; t++) {
            matrix.add(0, 0, first + t * stride, 0.5);
        }
        return matrix.build();
    }

    private int[][] weights(RandomMatrices random) {
        int[][] weights = new int[k][k];
        for (int i = 0; i < k; i++) {
            for (int j = 0; j < i; j++) {
                weights[i][j] = random.below(WEIGHTS);
                weights[j][i] = weights[i][j];
            }
        }
        return weights;
    }

    /** Returns the span of the vectors (1, x): one permutation, and the exchanges with the last facility and site. */
    private Face face() {
        int last = k - 1;
        Basis.Builder basis = Basis.builder(order, last * last + 1).add(0, 0, 1);
        for (int i = 0; i < k; i++) {
            basis.add(index(i, i), 0, 1);
        }
        for (int i = 0; i < last; i++) {
            for (int j = 0; j < last; j++) {
                int column = 1 + i * last + j;
                basis.add(index(i, j), column, 1).add(index(last, last), column, 1);
                basis.add(index(i, last), column, -1).add(index(last, j), column, -1);
            }
        }
        return new Face(List.of(basis.build()));
    }

    private BlockMatrix meanOfPermutations() {
        BlockMatrix.Builder mean = builder.matrix().add(0, 0, 0, 1);
        for (int p = 1; p < order; p++) {
            mean.add(0, 0, p, 1.0 / k).add(0, p, p, 1.0 / k);
            for (int q = p + 1; q < order; q++) {
                mean.add(0, p, q, clash(p, q) ? 0 : 1.0 / (k * (k - 1)));
            }
        }
        return mean.build();
    }
}

package org.facialreduction.roundtrip;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.generate.Instance;
import org.facialreduction.core.generate.Staircase;

/** A problem without Slater's condition on one side, built around an optimal pair so that both optima are attained. */
record Planted(Problem problem, double optimum) {
    static Planted of(Side side, Staircase shape, long seed) {
        Instance instance = Generators.staircase(shape, seed);
        Problem.Builder builder = Problem.builder(instance.problem().blocks());
        Random random = new Random(seed);
        int n = shape.order();

        // X is the outer product of a vector in the face, and Z has all other directions.
        double[][] basis = instance.face().bases().get(0).toArray();
        double[] weights = random.doubles(shape.rank(), 1, 2).toArray();
        double[] v = new double[n];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < weights.length; k++) {
                v[i] += basis[i][k] * weights[k];
            }
        }
        BlockMatrix.Builder outer = builder.matrix();
        BlockMatrix.Builder identity = builder.matrix();
        for (int i = 0; i < n; i++) {
            identity.add(0, i, i, 1);
            for (int j = i; j < n; j++) {
                outer.add(0, i, j, v[i] * v[j]);
            }
        }
        BlockMatrix inFace = outer.build();
        BlockMatrix beyond =
                identity.add(-1 / Math.sqrt(inFace.dot(inFace)), inFace).build();

        List<BlockMatrix> rows = instance.problem().constraints();
        BlockMatrix x = side == Side.PRIMAL ? inFace : beyond;
        BlockMatrix.Builder objective = builder.matrix().add(1, side == Side.PRIMAL ? beyond : inFace);
        for (BlockMatrix row : side == Side.PRIMAL ? rows : complement(rows, n, random)) {
            builder.constrain(row, row.dot(x));
            objective.add(random.nextGaussian(), row);
        }
        Problem problem = builder.minimize(objective.build()).build();
        return new Planted(problem, problem.objective().dot(x));
    }

    /** Returns an orthonormal basis of the matrices orthogonal to some independent ones. */
    private static List<BlockMatrix> complement(List<BlockMatrix> rows, int n, Random random) {
        List<BlockMatrix> basis = new ArrayList<>();
        while (basis.size() < n * (n + 1) / 2) {
            BlockMatrix.Builder next = BlockMatrix.builder(rows.get(0).blocks());
            if (basis.size() < rows.size()) {
                next.add(1, rows.get(basis.size()));
            } else {
                for (int i = 0; i < n; i++) {
                    for (int j = i; j < n; j++) {
                        next.add(0, i, j, random.nextGaussian());
                    }
                }
            }
            for (int sweep = 0; sweep < 2; sweep++) {
                BlockMatrix current = next.build();
                basis.forEach(known -> next.add(-known.dot(current), known));
            }
            BlockMatrix rest = next.build();
            basis.add(BlockMatrix.builder(rest.blocks())
                    .add(1 / Math.sqrt(rest.dot(rest)), rest)
                    .build());
        }
        return basis.subList(rows.size(), basis.size());
    }
}

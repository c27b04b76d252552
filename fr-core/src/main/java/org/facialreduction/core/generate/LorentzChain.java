package org.facialreduction.core.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.dense.Vectors;

/**
 * Builds a chain of second-order cones. Constraint k is (1, −uₖ) in cone k, which confines it to the ray (1, uₖ). In the
 * cone before it is orthogonal to that cone's ray but outside the cone, so it exposes nothing until that ray is known.
 */
final class LorentzChain {
    /** A key and a value for each entry of a constraint, in the problem and in its builder. */
    private static final int BYTES_PER_ENTRY = 32;

    private final RandomMatrices random;
    private final int size;
    private final Problem.Builder builder;

    private LorentzChain(int cones, int size, long seed) {
        this.size = size;
        random = new RandomMatrices(seed);
        builder = Problem.builder(Collections.nCopies(cones, Block.lorentz(size)));
    }

    static Instance generate(int cones, int size, int degree, long seed) {
        if (size < 3 || degree < 0 || cones <= degree || cones > Block.MAX_SIZE) {
            throw new IllegalArgumentException(
                    "a chain needs cones of size 3 or more, and more of them than its degree," + " not " + cones
                            + " of size " + size + " for the degree " + degree);
        }
        Heap.require(BYTES_PER_ENTRY * Math.pow((double) cones * size, 2) / 2, "this problem");
        return new LorentzChain(cones, size, seed).generate(cones, degree);
    }

    private Instance generate(int cones, int degree) {
        BlockMatrix.Builder point = builder.matrix();
        BlockMatrix.Builder objective = builder.matrix();
        List<Basis> bases = new ArrayList<>();
        List<BlockMatrix> steps = new ArrayList<>();
        double[] before = new double[size];
        for (int k = 0; k < cones; k++) {
            double[] u = direction();
            add(point, k, 1, k < degree ? u : Vectors.scaled(0.5, u));
            add(objective, k, 1, Vectors.scaled(0.5, direction()));
            bases.add(k < degree ? ray(u) : Basis.identity(size));
            if (k < degree) {
                double[] across = direction();
                Vectors.addScaled(across, -Vectors.dot(across, before), before);
                BlockMatrix.Builder step = add(builder.matrix(), k, 1, Vectors.scaled(-1, u));
                steps.add((k == 0 ? step : add(step, k - 1, 0, across)).build());
            }
            before = u;
        }
        BlockMatrix x = point.build();
        int dimension = degree + (cones - degree) * size;
        List<BlockMatrix> generic = new ArrayList<>();
        while (generic.size() < dimension / 2) {
            BlockMatrix.Builder row = builder.matrix();
            for (int k = 0; k < cones; k++) {
                add(row, k, random.gaussian(), direction());
            }
            generic.add(row.build());
        }
        generic.forEach(row -> builder.constrain(row, row.dot(x)));
        for (BlockMatrix step : steps) {
            // Each step hides behind a generic row, so that no constraint shows the structure.
            BlockMatrix row = builder.matrix()
                    .add(1, step)
                    .add(1, generic.get(random.below(generic.size())))
                    .build();
            builder.constrain(row, row.dot(x));
        }
        return new Instance(builder.minimize(objective.build()).build(), new Face(bases), degree, x);
    }

    /** Returns a unit vector that is zero on the cone's axis. */
    private double[] direction() {
        double[] u = new double[size];
        for (int i = 1; i < size; i++) {
            u[i] = random.gaussian();
        }
        return Vectors.scaled(1 / Vectors.norm(u), u);
    }

    private BlockMatrix.Builder add(BlockMatrix.Builder matrix, int cone, double onAxis, double[] rest) {
        for (int i = 0; i < size; i++) {
            matrix.add(cone, i, i, i == 0 ? onAxis : rest[i]);
        }
        return matrix;
    }

    private Basis ray(double[] u) {
        Basis.Builder ray = Basis.builder(size, 1);
        for (int i = 0; i < size; i++) {
            ray.add(i, 0, i == 0 ? 1 : u[i]);
        }
        return ray.build();
    }
}

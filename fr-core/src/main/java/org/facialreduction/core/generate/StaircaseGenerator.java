package org.facialreduction.core.generate;

import java.util.ArrayList;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/**
 * Builds a staircase. Before the rotation the face has the first coordinates, and the first level the last ones.
 *
 * <p>Why the degree is exact: an exposing vector has zeros in the face's rows. The generic constraints are independent
 * on the face, so they take no part in it. The chain's row for level k couples the face to level k − 1, in a way that no
 * earlier or idle row can cancel, so it takes no part while that level remains.
 */
final class StaircaseGenerator {
    private final Staircase shape;
    private final int order;
    private final RandomMatrices random;

    StaircaseGenerator(Staircase shape, long seed) {
        this.shape = shape;
        this.order = shape.order();
        this.random = new RandomMatrices(seed);
    }

    Instance generate() {
        DenseData.requireRoom(order, shape.rows());
        Matrix rotation = random.orthogonal(order);
        Matrix face = Matrices.columns(rotation, 0, shape.rank());
        Matrix point = RandomMatrices.rotate(random.point(shape.rank()), face);

        List<Matrix> rows = chain();
        rows.addAll(idleRows(rows));
        rows.replaceAll(row -> RandomMatrices.rotate(row, rotation));
        double[] b = new double[shape.rows()];
        for (Matrix row : genericRows(face)) {
            b[rows.size()] = Vectors.dot(row.data(), point.data());
            rows.add(row);
        }
        return new Instance(mix(rows, b), DenseData.face(face), shape.degree(), DenseData.matrix(point));
    }

    private List<Matrix> chain() {
        List<Matrix> rows = new ArrayList<>();
        int kept = order;
        for (int size : shape.levels()) {
            kept -= size;
            rows.add(random.step(order, kept, size));
        }
        return rows;
    }

    /** Returns rows that vanish once the first level is gone. */
    private List<Matrix> idleRows(List<Matrix> chain) {
        List<Matrix> rows = new ArrayList<>();
        for (int k = 0; k < shape.idleRows(); k++) {
            Matrix row = random.step(order, order - shape.levels().get(0), 0);
            rows.add(shape.degree() < 2 ? row : removeComponent(row, couplingToFace(chain.get(1))));
        }
        return rows;
    }

    private Matrix couplingToFace(Matrix row) {
        Matrix coupling = row.copy();
        for (int j = shape.rank(); j < order; j++) {
            for (int i = shape.rank(); i < order; i++) {
                coupling.set(i, j, 0);
            }
        }
        return coupling;
    }

    /** Returns random rows, with a definite one that bounds the set or all orthogonal to a direction in the face. */
    private List<Matrix> genericRows(Matrix face) {
        List<Matrix> rows = new ArrayList<>();
        for (int k = 0; k < shape.randomRows(); k++) {
            rows.add(random.symmetric(order));
        }
        if (shape.bounded()) {
            rows.add(random.definite(order));
        } else {
            int rank = 1 + random.below(shape.rank());
            Matrix recession = RandomMatrices.rotate(random.definite(rank), Matrices.columns(face, 0, rank));
            rows.replaceAll(row -> removeComponent(row, recession));
        }
        return rows;
    }

    private static Matrix removeComponent(Matrix row, Matrix direction) {
        double[] d = direction.data();
        Vectors.addScaled(row.data(), -Vectors.dot(row.data(), d) / Vectors.dot(d, d), d);
        return row;
    }

    private Problem mix(List<Matrix> rows, double[] b) {
        Matrix weights = random.orthogonal(rows.size());
        double[] mixedB = Matrices.times(weights, b);
        Problem.Builder builder = Problem.builder(Block.semidefinite(order));
        for (int i = 0; i < rows.size(); i++) {
            Matrix mixed = Matrix.zeros(order, order);
            for (int k = 0; k < rows.size(); k++) {
                Vectors.addScaled(mixed.data(), weights.get(i, k), rows.get(k).data());
            }
            builder.constrain(DenseData.matrix(mixed), mixedB[i]);
        }
        return builder.minimize(DenseData.matrix(random.definite(order))).build();
    }
}

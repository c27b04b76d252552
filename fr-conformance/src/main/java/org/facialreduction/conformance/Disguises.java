package org.facialreduction.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.spi.Matrix;

/** Changes of a one-block problem that leave its feasible set the same, or the same up to a known rotation. */
final class Disguises {
    private Disguises() {}

    /** Replaces the constraints by random combinations of them, of any size, and adds this many more. */
    static Problem mixed(Problem problem, int dependent, SplittableRandom random) {
        double[] b = problem.rightHandSide();
        Problem.Builder builder = Problem.builder(problem.blocks());
        for (int i = 0; i < b.length + dependent; i++) {
            double scale = Math.pow(2, random.nextDouble(-20, 20));
            double[] weights = random.doubles(b.length, -scale / b.length, scale / b.length)
                    .toArray();
            weights[i % b.length] += 2 * scale; // diagonally dominant, and so invertible
            builder.constrain(
                    problem.adjoint(weights),
                    IntStream.range(0, b.length)
                            .mapToDouble(k -> weights[k] * b[k])
                            .sum());
        }
        return builder.build();
    }

    /** Returns the problem with b + thickness·A(I), which has the interior point X + thickness·I. */
    static Problem thickened(Problem problem, double thickness) {
        double[] shift = problem.apply(symmetric(problem, Matrix.identity(order(problem))));
        double[] b = problem.rightHandSide();
        Problem.Builder builder = Problem.builder(problem.blocks());
        for (int i = 0; i < b.length; i++) {
            builder.constrain(problem.constraints().get(i), b[i] + thickness * shift[i]);
        }
        return builder.build();
    }

    /** Returns a random reflection. */
    static Matrix reflection(Problem problem, SplittableRandom random) {
        double[] v = random.doubles(order(problem), -1, 1).toArray();
        double length = Arrays.stream(v).map(x -> x * x).sum();
        Matrix q = Matrix.identity(v.length);
        Arrays.setAll(q.data(), k -> q.data()[k] - 2 * v[k % v.length] * v[k / v.length] / length);
        return q;
    }

    /** Returns the problem in QXQ, for a symmetric and orthogonal Q. */
    static Problem rotated(Problem problem, Matrix q) {
        double[] b = problem.rightHandSide();
        Problem.Builder builder = Problem.builder(problem.blocks());
        for (int i = 0; i < b.length; i++) {
            Matrix a = Reference.ofRows(problem.constraints().get(i).toArray(0));
            builder.constrain(symmetric(problem, Reference.product(q, Reference.product(a, q))), b[i]);
        }
        return builder.build();
    }

    static Face rotated(Face face, Matrix q) {
        Matrix v = Reference.product(q, Reference.ofRows(face.bases().get(0).toArray()));
        Basis.Builder basis = Basis.builder(v.rows(), v.columns());
        for (int k = 0; k < v.data().length; k++) {
            basis.add(k % v.rows(), k / v.rows(), v.data()[k]);
        }
        return new Face(List.of(basis.build()));
    }

    private static BlockMatrix symmetric(Problem problem, Matrix a) {
        BlockMatrix.Builder matrix = BlockMatrix.builder(problem.blocks());
        for (int i = 0; i < a.rows(); i++) {
            for (int j = i; j < a.rows(); j++) {
                matrix.add(0, i, j, a.get(i, j));
            }
        }
        return matrix.build();
    }

    private static int order(Problem problem) {
        return problem.blocks().get(0).size();
    }
}

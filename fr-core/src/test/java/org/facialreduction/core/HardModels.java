package org.facialreduction.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;

/** Problems on which the path in double precision is not enough. */
final class HardModels {
    private static final int DEGREE = 8;

    /** Motzkin's polynomial, by terms: the coefficient, and the powers of x and y. */
    private static final int[][] MOTZKIN = {{1, 4, 2}, {1, 2, 4}, {-3, 2, 2}, {1, 0, 0}};

    private static final int[][] MULTIPLIER = {{1, 2, 0}, {1, 0, 2}, {1, 0, 0}};

    private HardModels() {}

    /** Motzkin's polynomial times x² + y² + 1, centred at (a, b), as a sum of squares. Its face has rank 5. */
    static Problem motzkin(double a, double b) {
        double[][] p = new double[DEGREE + 1][DEGREE + 1];
        for (int[] s : MOTZKIN) {
            for (int[] t : MULTIPLIER) {
                double[] inX = power(-a, s[1] + t[1]);
                double[] inY = power(-b, s[2] + t[2]);
                for (int i = 0; i < inX.length; i++) {
                    for (int j = 0; j < inY.length; j++) {
                        p[i][j] += s[0] * t[0] * inX[i] * inY[j];
                    }
                }
            }
        }
        List<int[]> basis = monomials(DEGREE / 2);
        Problem.Builder builder = Problem.builder(Block.semidefinite(basis.size()));
        for (int[] term : monomials(DEGREE)) {
            BlockMatrix.Builder row = builder.matrix();
            for (int i = 0; i < basis.size(); i++) {
                for (int j = i; j < basis.size(); j++) {
                    if (basis.get(i)[0] + basis.get(j)[0] == term[0] && basis.get(i)[1] + basis.get(j)[1] == term[1]) {
                        row.add(0, i, j, 1);
                    }
                }
            }
            builder.constrain(row.build(), p[term[0]][term[1]]);
        }
        return builder.build();
    }

    /** Returns the coefficients of (x + c)ⁿ. */
    private static double[] power(double c, int n) {
        double[] coefficients = new double[n + 1];
        coefficients[0] = 1;
        for (int k = 1; k <= n; k++) {
            for (int i = k; i >= 0; i--) {
                coefficients[i] = c * coefficients[i] + (i > 0 ? coefficients[i - 1] : 0);
            }
        }
        return coefficients;
    }

    private static List<int[]> monomials(int degree) {
        List<int[]> monomials = new ArrayList<>();
        for (int i = 0; i <= degree; i++) {
            for (int j = 0; i + j <= degree; j++) {
                monomials.add(new int[] {i, j});
            }
        }
        return monomials;
    }

    /** Replaces each matrix A by UᵀAU, for a random U of small integers and determinant 1 in each matrix block. */
    static Problem congruent(Problem problem, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<int[]> shears = new ArrayList<>();
        for (int b = 0; b < problem.blocks().size(); b++) {
            int n = problem.blocks().get(b).size();
            for (int k = 0; k < 3 * n && n > 1 && !problem.blocks().get(b).isDiagonal(); k++) {
                int i = random.nextInt(n);
                shears.add(new int[] {b, i, (i + 1 + random.nextInt(n - 1)) % n, random.nextBoolean() ? 1 : -1});
            }
        }
        Problem.Builder builder = Problem.builder(problem.blocks());
        double[] rightHandSide = problem.rightHandSide();
        for (int i = 0; i < rightHandSide.length; i++) {
            builder.constrain(sheared(problem.constraints().get(i), shears), rightHandSide[i]);
        }
        return builder.minimize(sheared(problem.objective(), shears)).build();
    }

    private static BlockMatrix sheared(BlockMatrix matrix, List<int[]> shears) {
        double[][][] blocks = new double[matrix.blocks().size()][][];
        Arrays.setAll(blocks, matrix::toArray);
        for (int[] shear : shears) {
            double[][] a = blocks[shear[0]];
            for (int k = 0; k < a.length; k++) {
                a[shear[1]][k] += shear[3] * a[shear[2]][k];
            }
            for (double[] row : a) {
                row[shear[1]] += shear[3] * row[shear[2]];
            }
        }
        BlockMatrix.Builder result = BlockMatrix.builder(matrix.blocks());
        for (int b = 0; b < blocks.length; b++) {
            for (int i = 0; i < blocks[b].length; i++) {
                for (int j = i; j < blocks[b].length; j++) {
                    if (blocks[b][i][j] != 0) {
                        result.add(b, i, j, blocks[b][i][j]);
                    }
                }
            }
        }
        return result.build();
    }

    /** Returns random points on a Swiss roll, with their mean at the origin. */
    static double[][] swissRoll(int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] points = new double[count][];
        for (int i = 0; i < count; i++) {
            double t = 1.5 * Math.PI * (1 + 2 * random.nextDouble());
            points[i] = new double[] {t * Math.cos(t), 21 * random.nextDouble(), t * Math.sin(t)};
        }
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            double mean = Arrays.stream(points).mapToDouble(p -> p[along]).sum() / count;
            Arrays.stream(points).forEach(p -> p[along] -= mean);
        }
        return points;
    }

    /** Returns which points are linked: those of which one is among the other's nearest. */
    static boolean[][] neighbours(double[][] points, int nearest) {
        boolean[][] linked = new boolean[points.length][points.length];
        for (int i = 0; i < points.length; i++) {
            int from = i;
            IntStream.range(0, points.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(j -> squaredDistance(points[from], points[j])))
                    .skip(1)
                    .limit(nearest)
                    .forEach(j -> {
                        linked[from][j] = true;
                        linked[j][from] = true;
                    });
        }
        return linked;
    }

    /** Maximum variance unfolding: the centred Gram matrices that keep the distances between linked points. */
    static Problem unfolding(double[][] points, boolean[][] linked) {
        Problem.Builder builder = Problem.builder(Block.semidefinite(points.length));
        BlockMatrix.Builder centre = builder.matrix();
        BlockMatrix.Builder trace = builder.matrix();
        for (int i = 0; i < points.length; i++) {
            trace.add(0, i, i, -1);
            for (int j = i; j < points.length; j++) {
                centre.add(0, i, j, 1);
                if (linked[i][j]) {
                    builder.constrain(
                            builder.matrix()
                                    .add(0, i, i, 1)
                                    .add(0, j, j, 1)
                                    .add(0, i, j, -1)
                                    .build(),
                            squaredDistance(points[i], points[j]));
                }
            }
        }
        return builder.constrain(centre.build(), 0).minimize(trace.build()).build();
    }

    private static double squaredDistance(double[] p, double[] q) {
        return IntStream.range(0, p.length)
                .mapToDouble(k -> (p[k] - q[k]) * (p[k] - q[k]))
                .sum();
    }
}

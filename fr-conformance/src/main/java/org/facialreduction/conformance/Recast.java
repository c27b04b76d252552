package org.facialreduction.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;

/** Restates a problem's matrix blocks in the other cones, with integers, keeping both sides' faces and optima. */
final class Recast {
    private Recast() {}

    /** Makes every matrix block Hermitian, and then adds i times one row and column to another, several times. */
    static Problem hermitian(Problem problem, SplittableRandom random) {
        List<Block> blocks = problem.blocks().stream()
                .map(block -> block.isDiagonal() ? block : Block.hermitian(block.size()))
                .toList();
        long seed = random.nextLong();
        return map(problem, blocks, a -> {
            BlockMatrix.Builder result = BlockMatrix.builder(blocks);
            SplittableRandom shears = new SplittableRandom(seed);
            for (int b = 0; b < blocks.size(); b++) {
                double[][] re = a.toArray(b);
                double[][] im = new double[re.length][re.length];
                for (int k = 0; !blocks.get(b).isDiagonal() && k < re.length; k++) {
                    shear(re, im, shears.nextInt(re.length), shears.nextInt(re.length));
                }
                for (int i = 0; i < re.length; i++) {
                    result.add(b, i, i, re[i][i]);
                    for (int j = i + 1; !blocks.get(b).isDiagonal() && j < re.length; j++) {
                        result.add(b, i, j, re[i][j]).addImaginary(b, i, j, im[i][j]);
                    }
                }
            }
            return result.build();
        });
    }

    private static void shear(double[][] re, double[][] im, int to, int from) {
        for (int k = 0; to != from && k < re.length; k++) {
            re[to][k] -= im[from][k];
            im[to][k] += re[from][k];
        }
        for (int k = 0; to != from && k < re.length; k++) {
            re[k][to] += im[k][from];
            im[k][to] -= re[k][from];
        }
    }

    /**
     * Makes every matrix block of order 2 a second-order cone of size 3 to 6. The rotated one is X = [x₀ x₂; x₂ 2x₁]. The
     * plain one is X = [x₀ + x₁, x₂; x₂, x₀ − x₁], after a reflection of the cone that mixes in the other scalars.
     */
    static Problem lorentz(Problem problem, SplittableRandom random) {
        List<Block> blocks = new ArrayList<>(problem.blocks());
        blocks.replaceAll(block -> block.equals(Block.semidefinite(2))
                ? new Block.Lorentz(random.nextInt(3, 7), random.nextBoolean())
                : block);
        return map(problem, blocks, a -> {
            BlockMatrix.Builder result = BlockMatrix.builder(blocks);
            for (int k = 0; k < a.entryCount(); k++) {
                if (!(blocks.get(a.block(k)) instanceof Block.Lorentz)) {
                    result.add(a.block(k), a.row(k), a.column(k), a.value(k));
                }
            }
            for (int b = 0; b < blocks.size(); b++) {
                if (blocks.get(b) instanceof Block.Lorentz cone) {
                    double[] z = coefficients(a.toArray(b), cone);
                    for (int i = 0; i < z.length; i++) {
                        result.add(b, i, i, z[i]);
                    }
                }
            }
            return result.build();
        });
    }

    private static double[] coefficients(double[][] a, Block.Lorentz cone) {
        double[] z = new double[cone.size()];
        z[0] = cone.rotated() ? a[0][0] : a[0][0] + a[1][1];
        z[1] = cone.rotated() ? 2 * a[1][1] : a[0][0] - a[1][1];
        z[2] = 2 * a[0][1];
        double along = z[0] - z[1] - z[2];
        for (int i = 0; !cone.rotated() && i < 4 && z.length >= 4; i++) {
            z[i] += along; // the reflection in (1, 1, 1, 1), whose square is −2 in the cone's form
        }
        return z;
    }

    private static Problem map(Problem problem, List<Block> blocks, UnaryOperator<BlockMatrix> change) {
        Problem.Builder builder = Problem.builder(blocks);
        double[] b = problem.rightHandSide();
        for (int i = 0; i < b.length; i++) {
            builder.constrain(change.apply(problem.constraints().get(i)), b[i]);
        }
        return builder.minimize(change.apply(problem.objective())).build();
    }
}

package org.facialreduction.roundtrip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;

/** Judges a point by plain loops, so that fr does not mark its own work. */
public final class Feasibility {
    private static final double TOLERANCE = 1e-7;

    private Feasibility() {}

    /** Asserts that one side's point is feasible to 1e-7, relative to 1 + the largest entry of b or of C. */
    public static void assertFeasible(Problem given, Side side, Solution solution) {
        RealEmbedding embedding = RealEmbedding.of(given.blocks());
        Problem problem = embedding.embed(given);
        double[][][] m = dense(side == Side.PRIMAL ? embedding.embedPoint(solution.x()) : problem.objective());
        double[] b = problem.rightHandSide();
        double[] y = solution.y().toArray();
        BlockMatrix c = problem.objective();
        double allowed = TOLERANCE
                * (1
                        + (side == Side.PRIMAL
                                        ? Arrays.stream(b)
                                        : IntStream.range(0, c.entryCount()).mapToDouble(c::value))
                                .map(Math::abs)
                                .max()
                                .orElse(0));
        for (int i = 0; i < b.length; i++) {
            BlockMatrix a = problem.constraints().get(i);
            double residual = -b[i];
            for (int k = 0; k < a.entryCount(); k++) {
                double[] row = m[a.block(k)][a.row(k)];
                int at = a.column(k) - a.row(k);
                residual += (at == 0 ? 1 : 2) * a.value(k) * row[at];
                row[at] -= side == Side.DUAL ? y[i] * a.value(k) : 0;
            }
            assertThat(side == Side.DUAL ? 0 : Math.abs(residual))
                    .as("constraint %d", i)
                    .isLessThanOrEqualTo(allowed);
        }
        for (int k = 0; k < m.length; k++) {
            Block block = problem.blocks().get(k);
            assertThat(isInCone(m[k], block, allowed) || (!block.isCone() && side == Side.PRIMAL))
                    .as("block %d is in its cone", k)
                    .isTrue();
        }
    }

    /** By block and row: the entries from the diagonal on. */
    private static double[][][] dense(BlockMatrix matrix) {
        double[][][] m = matrix.blocks().stream()
                .map(block -> IntStream.range(0, block.size())
                        .mapToObj(i -> new double[block.isDiagonal() ? 1 : block.size() - i])
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        for (int k = 0; k < matrix.entryCount(); k++) {
            m[matrix.block(k)][matrix.row(k)][matrix.column(k) - matrix.row(k)] = matrix.value(k);
        }
        return m;
    }

    /** A free block of a slack must be zero. A matrix, or a list of scalars, is eliminated with its diagonal raised. */
    private static boolean isInCone(double[][] rows, Block block, double allowed) {
        if (block instanceof Block.Lorentz cone) {
            double axis = cone.rotated() ? (rows[0][0] + rows[1][0]) / Math.sqrt(2) : rows[0][0];
            double second = cone.rotated() ? (rows[0][0] - rows[1][0]) / Math.sqrt(2) : rows[1][0];
            return Arrays.stream(rows).skip(2).mapToDouble(row -> row[0]).reduce(Math.abs(second), Math::hypot)
                    <= axis + allowed;
        }
        if (!block.isCone()) {
            return Arrays.stream(rows).allMatch(row -> Math.abs(row[0]) <= allowed);
        }
        for (int k = 0; k < rows.length; k++) {
            double pivot = rows[k][0] + allowed;
            if (!(pivot > 0)) {
                return false;
            }
            for (int i = 1; i < rows[k].length; i++) {
                for (int j = i; j < rows[k].length; j++) {
                    rows[k + i][j - i] -= rows[k][i] * rows[k][j] / pivot;
                }
            }
        }
        return true;
    }
}

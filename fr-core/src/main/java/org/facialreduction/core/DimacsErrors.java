package org.facialreduction.core;

import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.check.PointCheck;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.presolve.lift.ConeViolation;
import org.facialreduction.core.presolve.lift.LongSolutions;
import org.facialreduction.core.presolve.lift.WayBack;
import org.facialreduction.spi.Backend;

/**
 * The six error measures of the seventh DIMACS challenge, in the order in which CSDP prints them. Below, |b| and |C|
 * are the largest entries in magnitude, p = ⟨C, X⟩ and d = bᵀy.
 *
 * @param primalResidual ‖A(X) − b‖₂ / (1 + |b|)
 * @param primalCone max(0, −λₘᵢₙ(X)) / (1 + |b|), over the cone blocks; in a second-order cone λₘᵢₙ is x₀ − ‖(x₁, …)‖.
 *     A factor, which can only lessen it, is left out
 * @param dualResidual ‖C − A*(y) − Z‖ / (1 + |C|) in the Frobenius norm, with Z taken as zero in the free blocks
 * @param dualCone max(0, −λₘᵢₙ(Z)) / (1 + |C|)
 * @param gap (p − d) / (1 + |p| + |d|)
 * @param complementarity ⟨X, Z⟩ / (1 + |p| + |d|)
 */
public record DimacsErrors(
        double primalResidual,
        double primalCone,
        double dualResidual,
        double dualCone,
        double gap,
        double complementarity) {
    /**
     * Measures a solution of a problem.
     *
     * @throws IllegalArgumentException if it does not have the problem's shape
     */
    public static DimacsErrors of(Problem problem, Solution solution, Backend backend) {
        requireShape(problem, solution, "");
        Kernels kernels = new Kernels(backend);
        double[] b = problem.rightHandSide();

        BlockMatrix z = WayBack.onCones(solution.z());
        RealEmbedding real = RealEmbedding.of(problem.blocks());
        double primalScale = 1 + Vectors.maxAbs(b);
        double dualScale = 1 + largestEntry(problem.objective());
        boolean isLong = LongSolutions.isLong(solution.x()) || LongSolutions.isLong(solution.y());
        LongSolutions.Sums sums = isLong
                ? LongSolutions.measure(real.embed(problem), real.embed(new Solution(solution.x(), solution.y(), z)))
                : inDoubles(problem, solution.x(), solution.y().toArray(), z);
        double objectiveScale = 1 + Math.abs(sums.primalObjective()) + Math.abs(sums.primalObjective() - sums.gap());
        return new DimacsErrors(
                sums.primalResidual() / primalScale,
                violation(kernels, real.embedData(solution.x().remainder()), Side.PRIMAL) / primalScale,
                sums.dualResidual() / dualScale,
                violation(kernels, real.embedData(z), Side.DUAL) / dualScale,
                sums.gap() / objectiveScale,
                sums.complementarity() / objectiveScale);
    }

    private static LongSolutions.Sums inDoubles(Problem problem, BlockMatrix x, double[] y, BlockMatrix z) {
        double[] b = problem.rightHandSide();
        BlockMatrix residual = BlockMatrix.builder(problem.blocks())
                .add(1, problem.slack(y))
                .add(-1, z)
                .build();
        double primal = problem.objective().dot(x);
        return new LongSolutions.Sums(
                Vectors.norm(Vectors.addScaled(problem.apply(x), -1, b)),
                Math.sqrt(residual.dot(residual)),
                primal,
                primal - Vectors.dot(b, y),
                x.dot(z));
    }

    /** The doubles of a long matrix may be outside the cone where it is not. */
    private static double violation(Kernels kernels, BlockMatrix m, Side side) {
        double rounded = ConeViolation.of(kernels, m, side);
        return rounded > 0 && LongSolutions.isLong(m) ? PointCheck.violation(m, side, rounded) : rounded;
    }

    private static double largestEntry(BlockMatrix matrix) {
        double largest = matrix.isComplex() ? largestEntry(matrix.imaginaryPart()) : 0;
        for (int k = 0; k < matrix.entryCount(); k++) {
            largest = Math.max(largest, Math.abs(matrix.value(k)));
        }
        return largest;
    }

    static void requireShape(Problem problem, Solution solution, String qualifier) {
        if (solution.y().size() != problem.constraints().size()
                || !solution.x().blocks().equals(problem.blocks())
                || !solution.z().blocks().equals(problem.blocks())) {
            throw new IllegalArgumentException("the solution does not have the shape of " + qualifier + problem);
        }
    }

    /** Returns the largest of the six in magnitude. */
    public double worst() {
        return Vectors.maxAbs(new double[] {primalResidual, primalCone, dualResidual, dualCone, gap, complementarity});
    }

    /** Returns the larger of one side's two errors of feasibility: its residual, and its distance from the cone. */
    public double infeasibility(Side side) {
        return side == Side.PRIMAL ? Math.max(primalResidual, primalCone) : Math.max(dualResidual, dualCone);
    }
}

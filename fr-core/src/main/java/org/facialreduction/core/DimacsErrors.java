package org.facialreduction.core;

import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.lift.ConeViolation;
import org.facialreduction.core.lift.WayBack;
import org.facialreduction.spi.Backend;

/**
 * The six error measures of the seventh DIMACS challenge, in the order in which CSDP prints them. Below, |b| and |C|
 * are the largest entries in magnitude, p = ⟨C, X⟩ and d = bᵀy.
 *
 * @param primalResidual ‖A(X) − b‖₂ / (1 + |b|)
 * @param primalCone max(0, −λₘᵢₙ(X)) / (1 + |b|), over the cone blocks; in a second-order cone λₘᵢₙ is x₀ − ‖(x₁, …)‖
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
        double[] y = solution.y().toArray();
        BlockMatrix z = WayBack.onCones(solution.z());
        BlockMatrix residual = BlockMatrix.builder(problem.blocks())
                .add(1, problem.slack(y))
                .add(-1, z)
                .build();
        RealEmbedding real = RealEmbedding.of(problem.blocks());
        double primalScale = 1 + Vectors.maxAbs(b);
        double dualScale = 1 + largestEntry(problem.objective());
        double p = problem.objective().dot(solution.x());
        double d = Vectors.dot(b, y);
        double objectiveScale = 1 + Math.abs(p) + Math.abs(d);
        return new DimacsErrors(
                Vectors.norm(Vectors.addScaled(problem.apply(solution.x()), -1, b)) / primalScale,
                ConeViolation.of(kernels, real.embedData(solution.x())) / primalScale,
                Math.sqrt(residual.dot(residual)) / dualScale,
                ConeViolation.of(kernels, real.embedData(z)) / dualScale,
                (p - d) / objectiveScale,
                solution.x().dot(z) / objectiveScale);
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

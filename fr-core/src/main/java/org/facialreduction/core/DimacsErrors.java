package org.facialreduction.core;

import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Solution;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.lift.BlockDiagonal;
import org.facialreduction.spi.Backend;

/**
 * The six error measures of the seventh DIMACS challenge, in the order in which CSDP prints them. Below, |b| and |C|
 * are the largest entries in magnitude, p = ⟨C, X⟩ and d = bᵀy.
 *
 * @param primalResidual ‖A(X) − b‖₂ / (1 + |b|)
 * @param primalCone max(0, −λₘᵢₙ(X)) / (1 + |b|), over the cone blocks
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
        BlockDiagonal x = BlockDiagonal.of(kernels, solution.x());
        BlockDiagonal z = BlockDiagonal.of(kernels, solution.z()).onCones();
        BlockMatrix residual =
                BlockDiagonal.of(kernels, problem.slack(y)).plus(-1, z).toSparse();
        double primalScale = 1 + Vectors.maxAbs(b);
        double dualScale = 1 + BlockDiagonal.of(kernels, problem.objective()).maxAbs();
        double p = problem.objective().dot(solution.x());
        double d = Vectors.dot(b, y);
        double objectiveScale = 1 + Math.abs(p) + Math.abs(d);
        return new DimacsErrors(
                Vectors.norm(Vectors.addScaled(problem.apply(solution.x()), -1, b)) / primalScale,
                x.onCones().scaled(-1).largestEigenvalueOrZero() / primalScale,
                Math.sqrt(residual.dot(residual)) / dualScale,
                z.scaled(-1).largestEigenvalueOrZero() / dualScale,
                (p - d) / objectiveScale,
                solution.x().dot(z.toSparse()) / objectiveScale);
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
}

package org.facialreduction.core.lowrank;

import java.util.Optional;
import org.facialreduction.api.SparseVector;
import org.facialreduction.core.dense.Vectors;

/**
 * Multipliers whose slack is definite. A little of them makes a solution on the boundary an interior point.
 *
 * @param slack by entry
 * @param margin a bound below its eigenvalues
 * @param residual its largest entry for a free variable
 */
@SuppressWarnings("ArrayRecordComponent")
record DualCentre(
        double[] ofEquations, double[] ofSpheres, double[] slack, double margin, double residual, double objective) {
    /** So far beyond the objective's norm, a mixture is all but a shift of the slack. */
    private static final double FAR = 1e3;

    /** Returns low multipliers of the spheres, if those hold all the rows. */
    static Optional<DualCentre> known(StackedProblem problem) {
        if (!problem.spheres.holdAll()) {
            return Optional.empty();
        }
        double norm = 1 + 2 * Vectors.norm(problem.cost);
        double shift = FAR * norm;
        return Optional.of(new DualCentre(
                new double[problem.equations()],
                Vectors.filled(problem.spheres.sizes.length + 1, -shift),
                problem.shifted(problem.cost, shift),
                shift - norm,
                0,
                -shift * problem.order));
    }

    /** Takes a point whose slack has half of its dual margin left. */
    static DualCentre of(Lagrangian at) {
        double margin = at.terms.dualMargin();
        return new DualCentre(
                at.ofEquations,
                at.ofSpheres,
                at.problem.shifted(at.slack, margin),
                margin / 2,
                at.problem.stack.free.stream()
                        .mapToDouble(i -> Math.abs(at.slack[i]))
                        .max()
                        .orElse(0),
                at.dualObjective());
    }

    /** Returns the given problem's y for a mixture with this share of the centre. */
    SparseVector mixed(Lagrangian at, double share) {
        return at.problem.dual(mix(at.ofEquations, ofEquations, share), mix(at.ofSpheres, ofSpheres, share));
    }

    double[] mixedSlack(Lagrangian at, double share) {
        return mix(at.slack, slack, share);
    }

    private static double[] mix(double[] point, double[] centre, double share) {
        return Vectors.addScaled(Vectors.scaled(1 - share, point), share, centre);
    }
}

package org.facialreduction.core.lowrank;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.core.dense.Vectors;

/**
 * A nearly feasible W = RRᵀ + δI. A little of it makes a solution on the boundary an interior point.
 *
 * @param margin δ
 */
@SuppressWarnings("ArrayRecordComponent")
record PrimalCentre(double[][] r, double margin, double residual, double objective) {
    /** Returns the identity, which is on the spheres, if it meets the equations too. */
    static Optional<PrimalCentre> known(StackedProblem problem) {
        double residual = Vectors.norm(Vectors.addScaled(problem.traces.clone(), -1, problem.rightHandSide));
        return Optional.of(new PrimalCentre(new double[0][], 1, residual, problem.traceOfCost()))
                .filter(any -> residual <= Math.ulp(1f));
    }

    static PrimalCentre of(Lagrangian at) {
        double margin = at.terms.primalMargin();
        return new PrimalCentre(
                Arrays.stream(at.r).map(double[]::clone).toArray(double[][]::new),
                margin,
                Vectors.norm(at.residual),
                at.objective + margin * at.problem.traceOfCost());
    }

    /** Returns the given problem's X for a mixture with this share of the centre. */
    BlockMatrix mixed(Lagrangian at, double share) {
        double[][] both = Stream.concat(
                        Arrays.stream(at.r).map(column -> Vectors.scaled(Math.sqrt(1 - share), column)),
                        Arrays.stream(r).map(column -> Vectors.scaled(Math.sqrt(share), column)))
                .toArray(double[][]::new);
        return at.problem.primal(both, share * margin + (1 - share) * at.terms.primalMargin());
    }
}

package org.facialreduction.core.solve;

import java.util.Optional;
import java.util.function.Supplier;
import org.facialreduction.api.Witness;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Tolerances;

/**
 * A side's point that the solver found feasible to rounding level, and inside the cone.
 *
 * <p>A flat set has such points too, whose least eigenvalue is rounding error times the condition of its exposing vector,
 * and the checker's backward error admits some of them. So a thin one settles nothing: the reducer's rates must.
 *
 * @param matrix X or Z, in the solver's units
 * @param size that of anything else that went into it
 */
record Candidate(ScaledProblem problem, Supplier<Blocks> matrix, double size, Supplier<Witness> point) {
    /** A point is thin if an eigenvalue is below this share of its size. */
    private static final double THIN = 1e-10;

    static Candidate primal(ScaledProblem problem, Blocks x) {
        return new Candidate(problem, () -> x, 0, () -> problem.point(x));
    }

    static Candidate dual(ScaledProblem problem, double[] y) {
        return new Candidate(problem, () -> problem.slack(y), Vectors.maxAbs(y), () -> problem.multipliers(y));
    }

    /**
     * Returns the problem's X or y, unless it is thin.
     *
     * @param clearance how far the equations that it satisfies are from dependence, which magnifies their residual
     */
    Optional<Witness> ifClear(double clearance) {
        Blocks m = matrix.get();
        double share = Math.max(THIN, Tolerances.DEPENDENT_IF_EXACT / clearance);
        return clearance > 0 && m.exceeds(problem.kernels, share * Math.max(size, m.norm()))
                ? Optional.of(point.get())
                : Optional.empty();
    }
}

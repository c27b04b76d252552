package org.facialreduction.core.engine;

import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;

/** A point of the solver, with its residuals. X and Z are interior, and the equations hold only in the limit. */
sealed interface Iterate permits ScaledIterate, PlainIterate {
    ScaledProblem problem();

    double[] y();

    /** Returns ⟨X, Z⟩ for each eigenvalue. */
    double mu();

    /** Returns b − A(X). */
    double[] primalResidual();

    double objective(Side side);

    /** Returns the size of a side's residual. */
    double error(Side side);

    /** Returns how far either objective may be from the optimum: the gap, and what the residuals are worth. */
    double uncertainty();

    /** Returns X, which must not be changed. */
    Blocks x();

    /**
     * Returns this point in Nesterov-Todd form.
     *
     * @throws ArithmeticException if it is too near the boundary for that
     */
    ScaledIterate scaled();
}

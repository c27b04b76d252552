package org.facialreduction.core.exact;

import java.util.Optional;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Witness;

/**
 * The affine hull of one side's feasible set: its constraints, and those of its face, as exact equations in some
 * unknowns. The unknowns are y on the dual side, and on the primal side the coordinates of X on the face.
 */
sealed interface Hull permits PrimalHull, DualHull {
    /** Returns the unknowns of a point, which need not be on the hull. */
    Rational[] unknowns(Witness point);

    /** Returns a point of the hull that keeps as many of the unknowns as the equations leave free, if there is one. */
    Optional<Rational[]> project(Rational[] unknowns);

    /** Returns whether a point of the hull is in the relative interior of the face. */
    boolean isInterior(Rational[] unknowns);

    /** Returns ⟨C, X⟩, or bᵀy. */
    Rational objective(Rational[] unknowns);

    /** Returns X, or y. */
    Witness point(Rational[] unknowns);
}

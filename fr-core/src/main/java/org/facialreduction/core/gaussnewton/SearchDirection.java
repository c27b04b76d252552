package org.facialreduction.core.gaussnewton;

/**
 * The projected Gauss-Newton direction (4.5): the step that minimises ‖dZ·X + Z·dX + ZX − αI‖ among those that lead to
 * A(X) = b(α) and Z = A*(y). An instance keeps workspaces, and serves one thread.
 */
public interface SearchDirection {
    /** Returns the step from a point with X ≻ 0 and Z ≻ 0. If rounding has taken over, it may not be finite. */
    Iterate from(Iterate point, double alpha);
}

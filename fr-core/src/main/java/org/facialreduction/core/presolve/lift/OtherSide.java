package org.facialreduction.core.presolve.lift;

import org.facialreduction.api.Solution;
import org.facialreduction.api.Witness;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.sparse.Sparse;

/**
 * A point of the side that was not reduced, with its matrix M: Z after a primal reduction, X after a dual one. Each
 * operation returns a new point.
 */
sealed interface OtherSide permits DualPoint, PrimalPoint {
    /** Returns M, which must not be changed. */
    Blocks matrix();

    /** Returns how far the objective moves with this change of M, as a DIMACS error. */
    double drift(Blocks change);

    /** Returns an exposing vector as a matrix W. */
    Sparse exposing(Witness vector);

    /** Returns the point whose matrix is M + tW, and whose objective is the same. */
    OtherSide moved(double t, Witness vector);

    /** Returns the point of the affine set that is nearest to a matrix, in the norm of GᵀZG or of G⁻¹XG⁻ᵀ. */
    OtherSide nearest(Blocks target, Scaling g);

    /** Returns this point together with the reduced side's. */
    Solution solution();
}

package org.facialreduction.core.lift;

import org.facialreduction.api.Solution;
import org.facialreduction.api.Witness;

/**
 * A point of the side that was not reduced, with its matrix M: Z after a primal reduction, X after a dual one. Each
 * operation returns a new point with the same objective.
 */
sealed interface OtherSide permits DualPoint, PrimalPoint {
    /** Gram matrices square the condition number; solving again for the residual wins the lost digits back. */
    int SOLVES = 3;

    /** Returns M, with zeros in the free blocks. */
    BlockDiagonal matrix();

    /** Returns the size of the data that M's errors are relative to. */
    double scale();

    /** Returns an exposing vector as a matrix W. */
    BlockDiagonal exposing(Witness vector);

    /** Returns the point whose matrix is M + tW. */
    OtherSide moved(double t, Witness vector);

    /**
     * Returns the point that satisfies its equations, has the same block S on a face, and has the cross terms B that
     * ask least of the rest: it minimises tr(Bᵀ(S + shift)⁻¹B), so above all it cancels those that meet the kernel of S.
     */
    OtherSide cancelled(BlockDiagonal face, double shift);

    /** Returns this point together with the reduced side's. */
    Solution solution();
}

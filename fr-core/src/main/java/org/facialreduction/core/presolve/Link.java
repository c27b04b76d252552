package org.facialreduction.core.presolve;

import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.core.presolve.lift.WayBack;

/** One change of a {@link Pipeline}: the problems before and after it, its evidence, and its undoing. */
public sealed interface Link permits Lossless, Restricting {
    /** Returns the problem before the change. */
    Problem source();

    /** Returns the problem after it. */
    Problem result();

    /** Returns the source's objective minus the result's, at corresponding points. */
    double offset();

    /** Returns the evidence, as a certificate lists it. */
    List<Transform> transforms();

    /** Returns whether the result has no more feasible points of this side than the source, so that each lifts exactly. */
    boolean keeps(Side side);

    /** Returns the source's X for the result's. It lifts rays too, and keeps feasibility if that side is kept. */
    BlockMatrix primal(BlockMatrix x);

    /** Returns the source's y for the result's. The map is affine; it keeps feasibility if the dual side is kept. */
    SparseVector dual(SparseVector y);

    /** Returns the linear part of {@link #dual}, which lifts a ray. */
    SparseVector dualRay(SparseVector y);

    /** Does what {@link #primal} or {@link #dual} does, in fractions. */
    Witness exactly(Witness point);

    /** Prepares to lift a pair, of which a side that is not kept has to be recovered. Only X and y are read. */
    WayBack undo(Solution solution);
}

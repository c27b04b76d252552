package org.facialreduction.core.check;

/** What the checker accepts. Every norm is taken in the problem's {@link Units}. */
final class Limits {
    /** The relative change of the data under which an equation must hold exactly: a few thousand roundings. */
    static final double BACKWARD_ERROR = 1e-12;

    /** An exposing vector's residual beside its least positive eigenvalue: about the angle that it leaves open. */
    static final double SEPARATION = 1e-6;

    /**
     * That eigenvalue beside the data that made it, once the face before it is irrational. A smaller one could come from
     * the square root of the face's own residual.
     */
    static final double VISIBLE = 1e-7;

    /** The share of an interior point's least eigenvalue that the repair of its residual may take. */
    static final double INTERIOR = 0.1;

    /** In that repair, constraints that are this close to dependent on the face count as dependent. */
    static final double DEPENDENT = 1e-7;

    /** The error of one evaluation, below which a computed residual says nothing. */
    static final double ROUNDING = 0x1p-52;

    private Limits() {}
}

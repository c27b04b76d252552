package org.facialreduction.core.check;

/** What the checker accepts. Every norm is taken in the problem's {@link Units}. */
final class Limits {
    /** The relative change of the data under which an equation must hold exactly: a few thousand roundings. */
    static final double BACKWARD_ERROR = 1e-12;

    /** A residual beside the least quantity that it could disturb: an eigenvalue, a hidden entry, b or C. */
    static final double SEPARATION = 1e-6;

    /** The share of a point's least eigenvalue that may be explained by the repair of its residual. */
    static final double CLEAR = 0.1;

    /** The share of an exposing vector's that a tilt of the faces before may explain: less, since tilts compound. */
    static final double TILT = 1e-3;

    /** Vectors that are this close to dependent count as dependent: constraints on the face, or columns of a basis. */
    static final double DEPENDENT = 1e-7;

    /** An entry this small beside the rest of its matrix or vector is rounding error, and need not cancel. */
    static final double NOISE = 1e-13;

    /** The error of one evaluation, below which a computed residual says nothing. */
    static final double ROUNDING = 0x1p-52;

    private Limits() {}
}

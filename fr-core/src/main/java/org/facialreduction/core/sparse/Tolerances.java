package org.facialreduction.core.sparse;

/**
 * The thresholds that decide what counts as zero in a reduction. All refer to equilibrated data whose rows have norm
 * near 1. None of them can make a wrong claim pass: the checker has its own.
 */
public final class Tolerances {
    /** The unit roundoff, doubled. */
    public static final double EPSILON = 0x1p-52;

    /** A sum this small beside its terms is what a few roundings leave of an exact zero. */
    public static final double CANCELLATION = 16 * EPSILON;

    /** An entry this small is rounding error in the data, and a hundredth of the checker's backward error. */
    public static final double NEGLIGIBLE = 1e-14;

    /** An entry this large is meant, such as a 1 beside a bound of 1e20: round-off comes from numbers of ordinary size. */
    public static final double MEANT = 1e-9;

    /** A row of exact data this close to the span of the others lies in it: elimination loses up to two digits. */
    public static final double DEPENDENT_IF_EXACT = 1e-12;

    /** The same on an inexact face, where a residual of 1e-14 can hide a rotation of its square root. */
    public static final double DEPENDENT_IF_INEXACT = 1e-7;

    /** An inexact face on which a dependent row is left larger than this is too rough to build on. */
    public static final double NOISE_LIMIT = 1e-11;

    /** The same for a face that is the first inexact one and the last: its error is the problem's own conditioning. */
    public static final double FIRST_NOISE_LIMIT = 1e-9;

    /** What an exposing vector must polish to on exact data. A thin set, with eigenvalues of 1e-10, stays above it. */
    public static final double POLISHED = 1e-13;

    /** How far that may grow with the noise: just within the checker's backward error. */
    public static final double POLISHED_IF_INEXACT = 8e-13;

    /** By how much a quantity must stand out from the running noise estimate to be more than noise. */
    public static final double ABOVE_NOISE = 100;

    /** The least eigenvalue of an exposing vector's positive part, beside its largest, that fixes a face well. */
    public static final double EXPOSED = 1e-9;

    private Tolerances() {}
}

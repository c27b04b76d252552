package org.facialreduction.check;

import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * What the checker accepts.
 *
 * @param accuracy how far the data may be from what was meant, relative to their row; nothing for round-off alone
 */
record Limits(OptionalDouble accuracy) {
    /** The relative change of a row under which an equation must hold exactly: a few thousand roundings. */
    static final double BACKWARD_ERROR = 1e-12;

    /** A sum that must be zero, beside its terms. It only has to tell cancellation from terms that are all small. */
    static final double TERMWISE = 1e-4;

    /** A residual beside the least quantity that it could disturb: an eigenvalue, b or C. */
    static final double SEPARATION = 1e-6;

    /** The share of a point's least eigenvalue, or of an empty set's margin, that residuals may explain. */
    static final double CLEAR = 0.1;

    /** The share of an exposing vector's that a tilt of the faces before may explain: less, since tilts compound. */
    static final double TILT = 1e-3;

    /** Vectors that are this close to dependent count as dependent: constraints on the face, or columns of a basis. */
    static final double DEPENDENT = 1e-7;

    /** An entry this small beside its row may be round-off in the data: what a hundred roundings leave. */
    static final double ROUND_OFF = 1e-14;

    /** An entry this large is meant, such as a 1 beside a bound of 1e20. Round-off comes from numbers of ordinary size. */
    static final double MEANT = 1e-9;

    /** The error of one evaluation, below which a computed residual says nothing. */
    static final double ROUNDING = 0x1p-52;

    /** A sum this small beside its terms is what rounding leaves of an exact zero. */
    static final double CANCELLED = 16 * ROUNDING;

    /** A restatement that can magnify a backward error by more than this is good only for proofs as written. */
    static final double DISTORTION = 1e3;

    /** The least share of a direction that its own constraint has. */
    static final double LEAST_SHARE = 1e-8;

    /** A reduced problem may differ from the replay by this much of a row: one backend's rounding against another's. */
    static final double SAME_PROBLEM = 1e-11;

    /** The error of a weight, beside the largest: what solving for it leaves, at a modest condition number. */
    static final double WEIGHT_ERROR = 1e-13;

    /** The most of a weight that may be its error. One that is all error must be left out of every sum alike. */
    static final double MOST_UNCERTAIN = 0.1;

    /** A pivot that shows rows to be independent is this many times its error. */
    static final double CERTAIN_PIVOT = 10;

    /** A face's error shows in a relation up to about this many times, through the basis and through the weights. */
    static final double AMPLIFICATION = 1e4;

    /** Round-off shows by a gap in each row's sizes, up to this. Without one any entry may be meant, and all are fitted. */
    static final double TOP_OF_GAP = 1e-8;

    /** A weight beyond this, or below its inverse, could make a constraint overflow or vanish. */
    static final double EXTREME_WEIGHT = 1e150;

    /** The work of one elimination in fractions, as {@link Elimination} counts it: a second or two. */
    static final double ELIMINATION = 3e6;

    /** The most entries of the data, and the most products in Cholesky's factors, for which a point is checked in integers. */
    static final double LONG_ENTRIES = 3e5;

    static final double LONG_PRODUCTS = 5e6;

    /** Returns the limits for the stricter of two accuracies, so that a certificate cannot loosen its reader's. */
    static Limits stricter(OptionalDouble a, OptionalDouble b) {
        double least = Math.min(a.orElse(ROUND_OFF), b.orElse(ROUND_OFF));
        return new Limits(least == ROUND_OFF ? OptionalDouble.empty() : OptionalDouble.of(least));
    }

    /** Returns whether every number is taken as written, so that only what holds exactly may change the problem. */
    boolean isExact() {
        return accuracy.orElse(1) == 0;
    }

    /** Returns whether a proof may be about a nearby problem: if the data are said to be inaccurate, or by default if some are long. */
    boolean mayMove(Supplier<Shortness> longest) {
        return accuracy.isPresent() ? accuracy.getAsDouble() > 0 : longest.get() != Shortness.SHORT;
    }

    double backwardError() {
        return Math.max(BACKWARD_ERROR, accuracy.orElse(0));
    }

    /** Returns the most that a face's own error may add to that, for the rows that touch a block where it is irrational. */
    double onRoundedFace() {
        return dependent() / 100;
    }

    /** Rough data cannot be separated by six digits; two are always asked for. */
    double separation() {
        return Math.min(1e-2, Math.max(SEPARATION, accuracy.orElse(0) / TERMWISE));
    }

    /** What rough data leave of a dependence must be damped in a repair. */
    double dependent() {
        return Math.max(DEPENDENT, 100 * accuracy.orElse(0));
    }

    /** Returns the size up to which an entry of a row may be round-off, as far as the problem's own units can tell. */
    double roundOff(double normOfRow) {
        return accuracy.orElse(ROUND_OFF) * Math.min(normOfRow, MEANT / ROUND_OFF);
    }
}

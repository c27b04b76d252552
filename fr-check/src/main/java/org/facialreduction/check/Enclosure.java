package org.facialreduction.check;

import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;

/** A number that lies within a finite radius of a centre. */
record Enclosure(Rational centre, double radius) {
    Enclosure {
        if (!Double.isFinite(radius)) {
            throw new ArithmeticException("a bound is beyond the range of double precision");
        }
    }

    Enclosure widened(double more) {
        return more == 0 ? this : new Enclosure(centre, Rounding.up(radius + more));
    }

    /** Returns the end that bounds a side's optimum, if this is the objective of a feasible point. */
    Rational bound(Side side) {
        Rational reach = Rational.ofDouble(radius);
        return side == Side.PRIMAL ? centre.plus(reach) : centre.minus(reach);
    }
}

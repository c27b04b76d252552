package org.facialreduction.io.stream;

import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.io.Format;

/**
 * How a file's own problem relates to the {@link Problem} that is read from it.
 *
 * @param side the side that the file states
 * @param sign 1 or −1: the factor from the problem's values to the file's
 * @param constant what the file adds to them
 */
public record Statement(Side side, int sign, Scalar constant) {
    /** Returns the statement of a format's standard form. */
    public static Statement of(Format format) {
        return new Statement(Side.PRIMAL, format.objectiveSign(), Scalar.of(0, false));
    }

    /** Returns 1 if the file minimises and −1 if it maximises. */
    public int sense() {
        return side == Side.PRIMAL ? sign : -sign;
    }
}

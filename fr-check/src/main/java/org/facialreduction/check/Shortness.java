package org.facialreduction.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;

/**
 * Tells the numbers that were meant from those that may have been rounded. An integer, a simple fraction and a short binary
 * fraction are meant. Any other number is judged by its decimal digits.
 */
public enum Shortness {
    /** No proof may move a number of up to ten digits: had it been rounded, that would be by more than the backward error. */
    SHORT(10),

    /** One of up to 14 may have been printed with fewer digits than it had, but is as likely to be meant. */
    PRINTED(14),

    /** A longer one carries round-off. */
    FULL(17);

    /** A double that ends in this many binary zeros was not rounded, but for a chance of one in 500. */
    private static final int SPARE_BITS = 9;

    private static final int PRECISION = 53;

    /** A power of ten up to this one is a double. */
    private static final int EXACT_POWERS = 22;

    private final int digits;

    Shortness(int digits) {
        this.digits = digits;
    }

    /** Returns that of a problem's longest number. */
    public static Shortness of(Problem problem) {
        return of(problem, true, true);
    }

    /** The same among the numbers that define a side's feasible set. */
    public static Shortness of(Problem problem, Side side) {
        return of(problem, side == Side.PRIMAL, side == Side.DUAL);
    }

    static Shortness of(Problem problem, boolean withB, boolean withC) {
        if (withB
                && IntStream.range(0, problem.constraints().size()).anyMatch(i -> problem.rightHandSideFraction(i)
                        .filter(Shortness::isLong)
                        .isPresent())) {
            return FULL;
        }
        Shortness longest = withB ? longest(problem.rightHandSide(), SHORT) : SHORT;
        for (int i = withC ? -1 : 0; i < problem.constraints().size() && longest != FULL; i++) {
            BlockMatrix a = i < 0 ? problem.objective() : problem.constraints().get(i);
            for (int k = 0; k < a.entryCount(); k++) {
                if (a.isFraction(k) && isLong(a.exactValue(k))) {
                    return FULL;
                }
            }
            longest = longest(Dense.vector(a.entryCount(), a::value), longest);
        }
        return longest;
    }

    /** A fraction may have more digits than its double shows. */
    private static boolean isLong(Rational fraction) {
        return fraction.denominator().bitLength() > PRECISION
                && fraction.numerator().bitLength() > PRECISION;
    }

    private static Shortness longest(double[] row, Shortness soFar) {
        double norm = Rounding.norm(row);
        Shortness longest = soFar;
        for (int k = 0; k < row.length && longest != FULL; k++) {
            Shortness own = of(row[k], norm);
            longest = own.digits > longest.digits ? own : longest;
        }
        return longest;
    }

    /** Returns that of one number. A short binary fraction such as 2⁻⁵³, in a row of norm 1, may be what a cancellation left. */
    public static Shortness of(double x, double normOfRow) {
        if ((x == Math.rint(x) && Math.ulp(x) <= 1) || SHORT.holds(x)) {
            return SHORT;
        }
        if (Long.numberOfTrailingZeros(Double.doubleToLongBits(x)) >= SPARE_BITS) {
            return Math.abs(x) > new Limits(OptionalDouble.empty()).roundOff(normOfRow) ? SHORT : PRINTED;
        }
        return PRINTED.holds(x)
                ? PRINTED
                : Certificate.Reading.DEFAULT.exact(x).equals(Rational.asWritten(x)) ? FULL : SHORT;
    }

    /** A quotient of two doubles is rounded as a decimal is when it is read. */
    private boolean holds(double x) {
        int places = digits - 1 - (int) Math.floor(Math.log10(Math.abs(x)));
        if (places < 0 || places > EXACT_POWERS) {
            return new BigDecimal(x).round(new MathContext(digits)).doubleValue() == x;
        }
        double power = Math.pow(10, places);
        return Math.rint(x * power) / power == x;
    }
}

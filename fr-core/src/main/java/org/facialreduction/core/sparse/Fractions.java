package org.facialreduction.core.sparse;

/** Rounding to fractions with small denominators, which are carried as their nearest doubles. */
public final class Fractions {
    /** The tolerance that finds the simple fractions: those with denominators up to about 3,000. */
    public static final double SIMPLE = 1e-8;

    /** With q²·tolerance below this, few numbers are that close to a fraction p/q by chance. */
    private static final double CHANCE = 0.1;

    private Fractions() {}

    /** Returns the simplest convergent within the tolerance, or NaN if its denominator is too large to mean anything. */
    public static double near(double x, double tolerance) {
        double p = Math.rint(x);
        double q = 1;
        double earlierP = 1;
        double earlierQ = 0;
        double rest = x - p;
        while (!(Math.abs(x - p / q) <= tolerance)) {
            double term = Math.rint(1 / rest);
            rest = 1 / rest - term;
            double nextP = term * p + earlierP;
            double nextQ = term * q + earlierQ;
            earlierP = p;
            earlierQ = q;
            p = nextP;
            q = nextQ;
            if (!(q * q * tolerance <= CHANCE)) {
                return Double.NaN;
            }
        }
        return p / q;
    }

    /** Returns the fraction from which x differs by rounding only, or else x. The simpler, the further off it may be. */
    public static double tidy(double x) {
        double scale = powerOfTwo(Math.abs(x));
        double mantissa = x / scale;
        double simple = near(mantissa, SIMPLE);
        double fraction = Math.abs(simple - mantissa) <= Tolerances.DEPENDENT_IF_EXACT
                ? simple
                : near(mantissa, Tolerances.CANCELLATION);
        return Double.isNaN(fraction) ? x : fraction * scale;
    }

    /** Returns whether x is a power of two times a simple fraction. */
    public static boolean isSimple(double x) {
        double mantissa = x / powerOfTwo(Math.abs(x));
        return near(mantissa, SIMPLE) == mantissa;
    }

    /** Returns the largest power of two that is at most x, or 1 for zero. */
    public static double powerOfTwo(double x) {
        return x == 0 ? 1 : Math.scalb(1.0, Math.getExponent(x));
    }
}

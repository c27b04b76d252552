package org.facialreduction.check;

/** One sum, by Kahan's compensated method, with the size of its terms and of those that may be round-off. */
final class Sum {
    double value;
    double terms;
    double doubt;
    private double excess;

    /** Adds a term, which counts among the others as being of the given size. */
    void add(double term, double size, boolean isRoundOff) {
        double corrected = term - excess;
        excess = (value + corrected) - value - corrected;
        value += corrected;
        terms += size;
        doubt += isRoundOff ? Math.abs(term) : 0;
    }
}

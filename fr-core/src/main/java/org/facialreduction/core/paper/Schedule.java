package org.facialreduction.core.paper;

/**
 * How α answers the shorter of the two step lengths (§4.2.2). Between {@code longStep} and {@code shortStep} it stays.
 *
 * @param sigma the factor after a step above {@code longStep}
 * @param growth the factor after a step below {@code shortStep}
 * @param fastGrowth the factor after a step below {@code tinyStep}
 * @param longStep the least step that is "reasonably near 1"
 * @param shortStep the least step that is "around .5"
 * @param tinyStep the least step that is not "tiny"
 */
public record Schedule(
        double sigma, double growth, double fastGrowth, double longStep, double shortStep, double tinyStep) {
    /** The paper's factors 0.6, 1.2 and 2 and its threshold 0.1, with 0.7 and 0.4 where it gives no number. */
    public static final Schedule PAPER = new Schedule(0.6, 1.2, 2, 0.7, 0.4, 0.1);

    /** Checks that the factors and the thresholds are in order. */
    public Schedule {
        if (!(sigma > 0 && sigma < 1)) {
            throw new IllegalArgumentException("sigma must lie between 0 and 1, not " + sigma);
        }
        if (!(growth >= 1 && fastGrowth >= growth && Double.isFinite(fastGrowth))) {
            throw new IllegalArgumentException(
                    "the growth factors must rise from 1, and be finite: " + growth + ", " + fastGrowth);
        }
        if (!(tinyStep >= 0 && shortStep >= tinyStep && longStep >= shortStep && longStep <= 1)) {
            throw new IllegalArgumentException(
                    "the thresholds must fall from 1 to 0: " + longStep + ", " + shortStep + ", " + tinyStep);
        }
    }

    /** Returns this schedule with another σ. */
    public Schedule withSigma(double factor) {
        return new Schedule(factor, growth, fastGrowth, longStep, shortStep, tinyStep);
    }

    double factor(double step) {
        if (step >= shortStep) {
            return step >= longStep ? sigma : 1;
        }
        return step >= tinyStep ? growth : fastGrowth;
    }
}

package org.facialreduction.api;

/**
 * Bounds on the least number of steps that reach the minimal face.
 *
 * @param lower a lower bound; above 1 it rests on the rates seen along the path, which the certificate does not prove
 * @param upper an upper bound
 */
public record SingularityDegree(int lower, int upper) {
    /** Returns whether the bounds meet. */
    public boolean isExact() {
        return lower == upper;
    }
}

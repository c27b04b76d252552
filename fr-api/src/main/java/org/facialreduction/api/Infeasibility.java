package org.facialreduction.api;

/** The way in which a set is empty. */
public enum Infeasibility {
    /** The affine set keeps a distance from the cone, and one exposing vector proves it. */
    STRONG,
    /** The affine set misses the cone but comes arbitrarily close, so a solver may report a solution. */
    WEAK,
    /** Which of the two holds was not established. */
    UNKNOWN
}

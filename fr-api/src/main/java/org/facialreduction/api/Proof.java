package org.facialreduction.api;

/** The problem that a result is proved for. */
public enum Proof {
    /** The one whose numbers are those that were given, as a {@link Certificate.Reading} takes them. */
    AS_WRITTEN,

    /** One within the backward error of that. Without interior points the two may have very different optima. */
    NEARBY
}

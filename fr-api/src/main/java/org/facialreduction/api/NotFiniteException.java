package org.facialreduction.api;

/** An entry of a matrix or a vector is infinite or not a number. */
public final class NotFiniteException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    NotFiniteException(double value) {
        super("an entry must be finite, not " + value);
    }
}

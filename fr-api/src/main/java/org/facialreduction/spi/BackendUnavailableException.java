package org.facialreduction.spi;

/** A backend is unknown, absent or unable to load; the message says which, in words meant for the user. */
public final class BackendUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Makes one that has no underlying failure. */
    public BackendUnavailableException(String message) {
        super(message);
    }

    /** Makes one for a library that failed to load. */
    public BackendUnavailableException(String message, Throwable cause) {
        super(message, cause);
    }
}

package org.facialreduction.api;

/** Some work cannot fit in memory, and was not begun. The message has its size. */
public final class TooLargeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Takes a message that names the work and its size. */
    public TooLargeException(String message) {
        super(message);
    }
}

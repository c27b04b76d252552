package org.facialreduction.io;

import java.io.IOException;

/** A file's content cannot be used. The message is one line, {@code file:line: reason}, fit to show to its owner. */
public final class FormatException extends IOException {
    private static final long serialVersionUID = 1;

    /** Makes the error for a whole file. */
    public FormatException(String file, String reason) {
        this(file, 0, reason);
    }

    /** Makes the error for a line, counted from 1. */
    public FormatException(String file, int line, String reason) {
        super(file + (line > 0 ? ":" + line : "") + ": " + reason);
    }
}

package org.facialreduction.io;

import java.io.IOException;
import java.util.OptionalInt;

/** A file's content cannot be used. The message is one line, {@code file:line: reason}, fit to show to its owner. */
public final class FormatException extends IOException {
    private static final long serialVersionUID = 1;

    /** The file's name. */
    private final String file;

    /** The line, or 0. */
    private final int line;

    /** What is wrong. */
    private final String reason;

    FormatException(String file, String reason) {
        this(file, 0, reason);
    }

    FormatException(String file, int line, String reason) {
        super(file + (line > 0 ? ":" + line : "") + ": " + reason);
        this.file = file;
        this.line = line;
        this.reason = reason;
    }

    /** Returns the file's name, as it was given. */
    public String file() {
        return file;
    }

    /** Returns the line, counted from 1; nothing for a binary file, or a fault of the whole file. */
    public OptionalInt line() {
        return line > 0 ? OptionalInt.of(line) : OptionalInt.empty();
    }

    /** Returns what is wrong, without the place. */
    public String reason() {
        return reason;
    }

    /** Quotes a file's own text for a message: short, and with nothing that a terminal would act on. */
    static String quote(String text) {
        int shown = Math.min(text.length(), 40);
        StringBuilder quoted = new StringBuilder("'");
        for (int k = 0; k < shown; k++) {
            char c = text.charAt(k);
            quoted.append(c >= ' ' && c <= '~' ? c : '?');
        }
        return quoted.append(shown < text.length() ? "...'" : "'").toString();
    }
}

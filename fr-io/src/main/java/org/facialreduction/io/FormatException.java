package org.facialreduction.io;

import java.io.IOException;

/** A file's content cannot be used. The message is one line, {@code file:line: reason}, fit to show to its owner. */
public final class FormatException extends IOException {
    private static final long serialVersionUID = 1;

    FormatException(String file, String reason) {
        this(file, 0, reason);
    }

    FormatException(String file, int line, String reason) {
        super(file + (line > 0 ? ":" + line : "") + ": " + reason);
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

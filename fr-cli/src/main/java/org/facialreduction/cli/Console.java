package org.facialreduction.cli;

import java.io.InputStream;
import java.io.PrintStream;

/**
 * The streams of one run of the command.
 *
 * @param in read where a file is named {@code -}
 * @param out for results
 * @param err for errors, warnings and progress
 * @param terminal whether a person is watching {@code err}
 */
record Console(InputStream in, PrintStream out, PrintStream err, boolean terminal) {
    void warn(String message) {
        complain("warning: " + message);
    }

    void complain(String message) {
        err.println((terminal ? Progress.ERASE_LINE : "") + "fr: " + message);
    }

    /** Prints one labelled line of a report. */
    void field(String label, String text) {
        out.println("  " + label + " ".repeat(Math.max(1, 14 - label.length())) + text);
    }
}

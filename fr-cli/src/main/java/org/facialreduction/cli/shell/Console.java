package org.facialreduction.cli.shell;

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
public record Console(InputStream in, PrintStream out, PrintStream err, boolean terminal) {
    public void warn(String message) {
        complain("warning: " + message);
    }

    public void complain(String message) {
        err.println((terminal ? Progress.ERASE_LINE : "") + "fr: " + printable(message));
    }

    /** Prints part of a report. */
    public void say(String text) {
        out.println(printable(text));
    }

    /** Prints one labelled line of a report. */
    public void field(String label, String text) {
        say("  " + label + " ".repeat(Math.max(1, 14 - label.length())) + text);
    }

    /** Replaces what a terminal would act on, which a file's name may hold. */
    static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int k = 0; k < characters.length; k++) {
            if (Character.isISOControl(characters[k]) && characters[k] != '\n') {
                characters[k] = '?';
            }
        }
        return new String(characters);
    }
}

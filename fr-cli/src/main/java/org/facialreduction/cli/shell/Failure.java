package org.facialreduction.cli.shell;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.facialreduction.api.TooLargeException;
import org.facialreduction.spi.BackendUnavailableException;

/**
 * Whatever ended a run early, in words for the user.
 *
 * @param isInternal whether it is a fault in fr, and not in the input or the machine
 */
public record Failure(String message, boolean isInternal) {
    public static Failure of(Throwable e) {
        if (e instanceof Refusal || e instanceof TooLargeException || e instanceof BackendUnavailableException) {
            return new Failure(Memory.withAdvice(String.valueOf(e.getMessage())), false);
        }
        if ((e instanceof UncheckedIOException ? e.getCause() : e) instanceof IOException failure) {
            return new Failure(Memory.withAdvice(describe(failure)), false);
        }
        if (e instanceof OutOfMemoryError shortage) {
            return new Failure(Memory.exhausted(shortage), false);
        }
        return new Failure("internal failure: " + e + origin(e), true);
    }

    private static String describe(IOException e) {
        boolean bare = e instanceof FileSystemException failure && failure.getReason() == null;
        if (bare && e instanceof NoSuchFileException) {
            return e.getMessage() + ": no such file";
        }
        if (bare && e instanceof AccessDeniedException) {
            return e.getMessage() + ": permission denied";
        }
        return bare || e.getMessage() == null ? e.toString() : e.getMessage();
    }

    /** Returns the one frame that a bug report needs. */
    private static String origin(Throwable failure) {
        for (StackTraceElement frame : failure.getStackTrace()) {
            if (frame.getClassName().startsWith("org.facialreduction.")) {
                return " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
            }
        }
        return "";
    }
}

package org.facialreduction.cli.shell;

import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Turns arguments into values, more strictly than Java would and with errors in a user's words. */
public final class Converters {
    private Converters() {}

    public static CommandLine registerWith(CommandLine line) {
        return line.registerConverter(Path.class, Converters::fileName)
                .registerConverter(Double.class, Converters::decimal);
    }

    /** Path.of would read an empty name as the current folder, and "new/" as a file. */
    private static Path fileName(String name) {
        if (name.isEmpty()) {
            throw new TypeConversionException("the file's name is empty");
        }
        if (name.endsWith("/") || name.endsWith(File.separator)) {
            throw new TypeConversionException("'" + name + "' names a directory, not a file");
        }
        try {
            Path path = Path.of(name);
            if (name.indexOf('\ufffd') < 0 || Files.exists(path)) { // Java's mark for a byte it could not decode
                return path;
            }
        } catch (InvalidPathException e) {
            // The advice is the same.
        }
        throw new TypeConversionException(
                "'" + name + "' is not a valid name in this system's encoding; rename the file, or use - for it");
    }

    /** Double.valueOf would read "1d", which is meant as a day, as 1. */
    private static Double decimal(String text) {
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new TypeConversionException("'" + text + "' is not a plain number, such as 30, 0.5 or 1e-9");
        }
    }
}

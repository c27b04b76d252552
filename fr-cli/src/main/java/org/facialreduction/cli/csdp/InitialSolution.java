package org.facialreduction.cli.csdp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.facialreduction.api.Problem;
import org.facialreduction.io.FormatException;
import org.facialreduction.io.SolutionFile;

/** CSDP's third argument. fr finds its own starting points, so it only tells a caller whose file is no solution at all. */
final class InitialSolution {
    private static final int ENTRY_FIELDS = 5;

    private static final Pattern NUMBER =
            Pattern.compile("(?i)[+-]?((\\d+(\\.\\d*)?|\\.\\d+)(e[+-]?\\d+)?|nan|inf|infinity)");

    private InitialSolution() {}

    /** Fails unless CSDP or fr can read the file. */
    static void check(Path file, Problem problem) throws IOException {
        try {
            SolutionFile.read(file, problem);
        } catch (FormatException e) {
            // What is not a regular file cannot be read a second time, and gets the benefit of the doubt.
            if (Files.isRegularFile(file)
                    && !suitsCsdp(file, problem.constraints().size())) {
                throw e;
            }
        }
    }

    /** CSDP takes m numbers over any lines, drops the rest of the last, and then takes five numbers at a time. */
    private static boolean suitsCsdp(Path file, int m) throws IOException {
        long count = 0;
        try (BufferedReader lines = Files.newBufferedReader(file, ISO_8859_1)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                long end = count < m ? m : Long.MAX_VALUE;
                for (StringTokenizer words = new StringTokenizer(line); words.hasMoreTokens() && count < end; count++) {
                    if (!NUMBER.matcher(words.nextToken()).matches()) {
                        return false;
                    }
                }
            }
        }
        return count >= m && (count - m) % ENTRY_FIELDS == 0;
    }
}

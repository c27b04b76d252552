package org.facialreduction.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.facialreduction.api.Problem;
import org.facialreduction.io.ProblemFile;
import org.facialreduction.io.ReadOption;

/** The problems with known answers, which are other people's data and so lie outside the repository. */
final class SharedProblems {
    private static final Path FOLDER = Path.of(System.getProperty("fr.problems", "absent"));

    private SharedProblems() {}

    static Path path(String name) {
        return FOLDER.resolve(name);
    }

    /** Returns a table's rows, and skips the test where the problems are absent. */
    static Stream<List<String>> table(String name) throws IOException {
        assumeTrue(Files.exists(path(name)), "the shared problems are absent");
        return Files.readAllLines(path(name)).stream().skip(1).map(line -> List.of(line.split("\t", -1)));
    }

    static ProblemFile read(String name) {
        try {
            return ProblemFile.read(path(name), Set.of(ReadOption.RELAX));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns about the number of multiplications in one step of a solve. */
    static double work(Problem problem) {
        double m = problem.constraints().size();
        double cubes = problem.blocks().stream()
                .mapToDouble(block -> block.isDiagonal() ? block.size() : Math.pow(block.size(), 3))
                .sum();
        double entries = problem.constraints().stream()
                .mapToDouble(row -> row.entryCount())
                .sum();
        return m * m * m / 6 + 20 * cubes + m * entries;
    }
}

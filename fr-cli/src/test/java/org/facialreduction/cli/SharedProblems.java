package org.facialreduction.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.facialreduction.api.Problem;
import org.facialreduction.io.ProblemFile;
import org.facialreduction.io.ReadOption;
import org.junit.jupiter.api.DynamicTest;

/** The problems with known answers, which are other people's data and so lie outside the repository. */
final class SharedProblems {
    private static final Path FOLDER = Path.of(System.getProperty("fr.problems", "absent"));

    private SharedProblems() {}

    /** Returns a file, the project's own if there is one, and skips the test if it needs the absent folder. */
    static Path path(String name) {
        return OwnProblems.has(name) ? OwnProblems.path(name) : shared(name);
    }

    private static Path shared(String name) {
        assumeTrue(Files.isDirectory(FOLDER), "the shared problems are absent");
        return FOLDER.resolve(name);
    }

    /**
     * Returns the tests of a table's rows: those of the project's own table of that name, and the others of the shared
     * one. Without the folder, one skipped test stands for the latter.
     */
    static Stream<DynamicTest> tests(String table, Function<List<String>, Stream<DynamicTest>> ofRow)
            throws IOException {
        Stream<DynamicTest> own =
                OwnProblems.has(table) ? rows(OwnProblems.path(table)).flatMap(ofRow) : Stream.empty();
        Stream<DynamicTest> others = Files.isDirectory(FOLDER)
                ? rows(shared(table)).filter(row -> !isOwn(table, row)).flatMap(ofRow)
                : Stream.of(dynamicTest("the shared " + table, () -> shared(table)));
        return Stream.concat(own, others);
    }

    private static boolean isOwn(String table, List<String> row) {
        try {
            return OwnProblems.has(table)
                    && rows(OwnProblems.path(table))
                            .anyMatch(own -> own.subList(0, 2).equals(row.subList(0, 2)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<List<String>> rows(Path table) throws IOException {
        return Files.readAllLines(table).stream().skip(1).map(line -> List.of(line.split("\t", -1)));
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

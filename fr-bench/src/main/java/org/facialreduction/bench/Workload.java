package org.facialreduction.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.facialreduction.api.Problem;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.io.ProblemFile;

/** The files of the benchmarks' problems. */
final class Workload {
    static final String PAPER = "paper-140";

    private Workload() {}

    /** Finds a problem by name, or generates the paper's. A compressed one is unpacked, since the solvers cannot. */
    static Path named(String name, Path problems, Path scratch) throws IOException {
        if (name.equals(PAPER)) {
            return generated(
                    name,
                    Generators.weiWolkowicz(140, 280, 70, 0, 1).optimalSet().problem(),
                    scratch);
        }
        Path file = find(name, problems);
        return file.toString().endsWith(".dat-s.gz") ? asSdpa(name, file, scratch) : file;
    }

    /** Finds a problem by name anywhere under a folder. */
    static Path find(String name, Path problems) throws IOException {
        List<String> names =
                List.of(name + ".dat-s", name + ".dat-s.gz", name + ".mat", name + ".mat.gz", name + ".cbf.gz");
        try (Stream<Path> files = Files.walk(problems.toRealPath())) {
            return files.filter(path -> names.contains(String.valueOf(path.getFileName())))
                    .min(Comparator.naturalOrder())
                    .orElseThrow(
                            () -> new IOException("there is no " + String.join(" or ", names) + " under " + problems));
        }
    }

    /** Returns the problem in the format that CSDP and SDPA read. */
    static Path asSdpa(String name, Path file, Path scratch) throws IOException {
        return file.toString().endsWith(".dat-s")
                ? file
                : generated(name, ProblemFile.read(file).problem(), scratch);
    }

    static Path graphPartition(int vertices, Path scratch) throws IOException {
        return generated(
                "partition-" + vertices, Generators.graphPartition(vertices, 1).problem(), scratch);
    }

    static Path generated(String name, Problem problem, Path scratch) throws IOException {
        Path file = scratch.resolve(name + ".dat-s");
        ProblemFile.write(problem, file);
        return file;
    }
}

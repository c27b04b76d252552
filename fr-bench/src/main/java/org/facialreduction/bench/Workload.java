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

/** A problem as fr reads it, and in the SDPA format that the solvers need. */
record Workload(Path file, Path sdpaFile) {
    static final String PAPER = "paper-140";

    /** The problems on which a reduction is held against a solve. */
    static final List<String> SEVEN =
            List.of("gpp500-1", "theta4", "maxG11", "control6", "copos_2", "hybridLyap", PAPER);

    /** Finds a problem by name anywhere under a folder, or generates the paper's. */
    static Workload named(String name, Path problems, Path scratch) throws IOException {
        if (name.equals(PAPER)) {
            return generated(
                    name,
                    Generators.weiWolkowicz(140, 280, 70, 0, 1).optimalSet().problem(),
                    scratch);
        }
        List<String> names = List.of(name + ".dat-s", name + ".mat");
        Path file;
        try (Stream<Path> files = Files.walk(problems.toRealPath())) {
            file = files.filter(path -> names.contains(String.valueOf(path.getFileName())))
                    .min(Comparator.naturalOrder())
                    .orElseThrow(
                            () -> new IOException("there is no " + String.join(" or ", names) + " under " + problems));
        }
        boolean isSdpa = file.toString().endsWith(".dat-s");
        return new Workload(
                file, isSdpa ? file : generated(name, ProblemFile.read(file).problem(), scratch).file);
    }

    static Workload graphPartition(int vertices, Path scratch) throws IOException {
        return generated(
                "partition-" + vertices, Generators.graphPartition(vertices, 1).problem(), scratch);
    }

    private static Workload generated(String name, Problem problem, Path scratch) throws IOException {
        Path file = scratch.resolve(name + ".dat-s");
        ProblemFile.write(problem, file);
        return new Workload(file, file);
    }
}

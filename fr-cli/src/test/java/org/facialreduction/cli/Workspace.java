package org.facialreduction.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** The base of the command's tests: an empty folder, and tiny problems whose answers can be seen by eye. */
abstract class Workspace {
    /** Maximise −X₂₂ subject to X₁₁ = 0 and X₂₂ = 3: a face of rank 1, and the optimum −3. */
    static final String ZERO_CORNER = "2\n1\n2\n0 3\n0 1 2 2 -1\n1 1 1 1 1\n2 1 2 2 1\n";

    /** tr X = 2 in order 2: both sides are strictly feasible. */
    static final String INTERIOR = "1\n1\n2\n2\n0 1 1 2 1\n1 1 1 1 1\n1 1 2 2 1\n";

    /** X₁₁ = 0 and X₁₂ = 1. */
    static final String WEAKLY_INFEASIBLE = "2\n1\n2\n0 2\n1 1 1 1 1\n2 1 1 2 1\n";

    /** Minimise y₁ + y₂ subject to diag(y₁ − 5, 5 − y₁, y₂ − 1) ⪰ 0: y₁ = 5 is forced, and the optimum is 6. */
    static final String PINNED_LMI =
            "2\n1\n-3\n1 1\n0 1 1 1 5\n0 1 2 2 -5\n0 1 3 3 1\n1 1 1 1 1\n1 1 2 2 -1\n2 1 3 3 1\n";

    /** Maximise −X₂₂ subject to X₁₁ = 0 and X₂₂ + 2X₁₃ = 1: the optimum is −1, and the dual's is 0. */
    static final String DUALITY_GAP = "2\n1\n3\n0 1\n0 1 2 2 -1\n1 1 1 1 1\n2 1 2 2 1\n2 1 1 3 1\n";

    @TempDir
    Path folder;

    Path file(String name) {
        return folder.resolve(name);
    }

    Path file(String name, String content) throws IOException {
        return Files.writeString(file(name), content);
    }

    /** Returns the names of all files in the folder, hidden ones included. */
    List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(path -> path.getFileName().toString()).sorted().toList();
        }
    }

    Path staircase(int degree) {
        Path problem = file("stairs.dat-s");
        Run.fr("generate", "staircase", "--degree", degree, "--rank", 4, "-o", problem)
                .succeeds();
        return problem;
    }
}

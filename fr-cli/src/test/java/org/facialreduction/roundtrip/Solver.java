package org.facialreduction.roundtrip;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.facialreduction.api.Problem;
import org.facialreduction.io.ProblemFile;
import org.facialreduction.io.SolutionFile;

/** A real solver, run through files as a user would. A test that needs an absent one is skipped. */
enum Solver {
    CSDP,
    SDPA;

    /** SDPA's defaults, but for printing every digit. It expects a remark after each value. */
    private static final String PARAMETERS =
            "100 1.0E-7 1.0E2 2.0 -1.0E5 1.0E5 0.1 0.2 0.9 1.0E-7 %+.16e %+.16e %+.16e %+.16e ".replace(" ", " -\n");

    SolutionFile solve(Problem problem, Path folder) throws IOException, InterruptedException {
        return solve(problem, folder, "problem.dat-s");
    }

    SolutionFile solve(Problem problem, Path folder, String name) throws IOException, InterruptedException {
        String program = name().toLowerCase(Locale.ROOT);
        assumeTrue(
                Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv("PATH"))
                        .anyMatch(entry -> Files.isExecutable(Path.of(entry, program))),
                program + " is not installed");
        ProblemFile.write(problem, folder.resolve(name));
        Files.writeString(folder.resolve("parameters"), PARAMETERS);
        Files.deleteIfExists(folder.resolve("solution"));
        List<String> command = this == CSDP
                ? List.of(program, name, "solution")
                : List.of(program, name.endsWith(".dat") ? "-dd" : "-ds", name, "-o", "solution", "-p", "parameters");
        ProcessBuilder process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        process.environment().put("OPENBLAS_NUM_THREADS", "1");
        process.start().waitFor(); // the status says little: the solution is measured instead
        return SolutionFile.read(folder.resolve("solution"), problem);
    }
}

package org.facialreduction.cli.shell;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.facialreduction.api.Certificate;
import org.facialreduction.io.CertificateFile;
import org.facialreduction.io.ProblemFile;
import org.facialreduction.io.ReadOption;
import org.facialreduction.io.SolutionFile;

/** A file to read, as it was named on the command line, where {@code -} is standard input. */
public record Input(Path path) {
    public static void requireOneStandardInput(List<Input> inputs) {
        if (inputs.stream().filter(Input::isStandard).count() > 1) {
            throw new Refusal("only one of the files can be read from standard input");
        }
    }

    boolean isStandard() {
        return path.toString().equals("-");
    }

    public String name() {
        return isStandard() ? "standard input" : path.toString();
    }

    /** Returns the name without its folders. */
    public String shortName() {
        Path last = path.getFileName();
        return isStandard() || last == null ? name() : last.toString();
    }

    /** Returns a path to the file that is read, even where the shell has redirected it. */
    Path location() {
        return isStandard() ? Path.of("/dev/stdin") : path;
    }

    ProblemFile readProblem(Console console, Set<ReadOption> options) throws IOException {
        ProblemFile file =
                isStandard() ? ProblemFile.read(console.in(), name(), options) : ProblemFile.read(path, options);
        for (String warning : file.warnings()) {
            console.warn(warning);
        }
        return file;
    }

    public Certificate readCertificate(Console console) throws IOException {
        return isStandard() ? CertificateFile.read(console.in(), name()) : CertificateFile.read(path);
    }

    public SolutionFile readSolution(Console console, ProblemFile problem) throws IOException {
        return isStandard() ? SolutionFile.read(console.in(), name(), problem) : SolutionFile.read(path, problem);
    }

    public SolutionFile readExactSolution(Console console, ProblemFile problem) throws IOException {
        return isStandard()
                ? SolutionFile.readExactly(console.in(), name(), problem)
                : SolutionFile.readExactly(path, problem);
    }
}

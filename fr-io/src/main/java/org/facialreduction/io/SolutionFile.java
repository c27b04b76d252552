package org.facialreduction.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Solution;
import org.facialreduction.io.atomic.OutputFiles;
import org.jspecify.annotations.Nullable;

/**
 * A solver's answer to a problem that {@link ProblemFile} wrote in an SDPA format: CSDP's solution file, or SDPA's
 * output.
 *
 * <p>The files' y is the negative of a {@link Solution}'s, as their objective is; X and Z are the same.
 */
public final class SolutionFile {
    private final Solution solution;
    private final int digits;
    private final @Nullable String phase;

    SolutionFile(Solution solution, int digits, @Nullable String phase) {
        this.solution = solution;
        this.digits = digits;
        this.phase = phase;
    }

    /**
     * Reads a solution of a problem; which solver wrote it is recognised by the content.
     *
     * @throws FormatException if the content is malformed, or does not have the problem's shape
     */
    public static SolutionFile read(Path file, Problem problem) throws IOException {
        return Input.parse(file, input -> new SolutionReader(input, problem).read());
    }

    /**
     * Reads a solution from a stream, and leaves it open. Messages call it by the given name.
     *
     * @throws FormatException if the content is malformed, or does not have the problem's shape
     */
    public static SolutionFile read(InputStream stream, String name, Problem problem) throws IOException {
        return Input.parse(stream, name, input -> new SolutionReader(input, problem).read());
    }

    /** Writes a problem's solution atomically, in CSDP's format. */
    public static void write(Solution solution, Problem problem, Path file) throws IOException {
        OutputFiles.write(file, stream -> write(solution, problem, stream));
    }

    /**
     * Writes a problem's solution to a stream in CSDP's format, and leaves it open. A free block is split as in the
     * problem's SDPA file: its positive part stays in place, and its negative part is a block after all others.
     */
    public static void write(Solution solution, Problem problem, OutputStream stream) throws IOException {
        if (solution.y().size() != problem.constraints().size()
                || !solution.x().blocks().equals(problem.blocks())
                || !solution.z().blocks().equals(problem.blocks())) {
            throw new IllegalArgumentException("the solution does not have the shape of " + problem);
        }
        SdpaEmbedding embedding = new SdpaEmbedding(problem);
        TextOutput text = new TextOutput(stream);
        text.line(-1, solution.y().toArray());
        text.entries(1, 1, embedding.split(solution.z()).build());
        text.entries(2, 1, embedding.splitPoint(solution.x()));
        text.flush();
    }

    /** Returns the solution, in the problem's blocks and sign convention. */
    public Solution solution() {
        return solution;
    }

    /** Returns the most digits that a number was printed with: 19 by CSDP, and 4 by SDPA unless told otherwise. */
    public int digits() {
        return digits;
    }

    /** Returns SDPA's verdict, its {@code phase.value}, which is pdOPT on success. CSDP's file has none. */
    public Optional<String> phase() {
        return Optional.ofNullable(phase);
    }
}

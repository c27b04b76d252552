package org.facialreduction.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.io.atomic.OutputFiles;
import org.facialreduction.io.cbf.CbfSolutions;
import org.facialreduction.io.stream.Input;
import org.facialreduction.io.stream.Notation;
import org.facialreduction.io.stream.SolutionFormat;

/**
 * A solver's answer to a problem in a file: CSDP's solution file or SDPA's output, a MAT-file with SeDuMi's x and y, or
 * CBLIB's solution of a CBF file. Each is recognised by its content.
 *
 * <p>The y of CSDP and SDPA is the negative of a {@link Solution}'s, as their objective is; X and Z are the same.
 */
public final class SolutionFile {
    private final SolutionFormat.Answer answer;

    private SolutionFile(SolutionFormat.Answer answer) {
        this.answer = answer;
    }

    /**
     * Reads a solution of the file that {@link ProblemFile} writes for a problem.
     *
     * @throws FormatException if the content is malformed, or does not have the problem's shape
     */
    public static SolutionFile read(Path file, Problem problem) throws IOException {
        return read(file, ProblemFile.of(problem, Format.CBF));
    }

    /**
     * Reads a solution from a stream, and leaves it open. Messages call it by the given name.
     *
     * @throws FormatException if the content is malformed, or does not have the problem's shape
     */
    public static SolutionFile read(InputStream stream, String name, Problem problem) throws IOException {
        return read(stream, name, ProblemFile.of(problem, Format.CBF));
    }

    /** Reads a solution of a problem's file, with its variables in that file's order. */
    public static SolutionFile read(Path file, ProblemFile problem) throws IOException {
        return Input.parse(file, input -> parse(input, problem, false));
    }

    /** Reads a solution of a problem's file from a stream, and leaves it open. */
    public static SolutionFile read(InputStream stream, String name, ProblemFile problem) throws IOException {
        return Input.parse(stream, name, input -> parse(input, problem, false));
    }

    /** Reads a solution, and keeps every number of X and y as the fraction that was written. */
    public static SolutionFile readExactly(Path file, ProblemFile problem) throws IOException {
        return Input.parse(file, input -> parse(input, problem, true));
    }

    /** Reads a solution exactly from a stream, and leaves it open. */
    public static SolutionFile readExactly(InputStream stream, String name, ProblemFile problem) throws IOException {
        return Input.parse(stream, name, input -> parse(input, problem, true));
    }

    private static SolutionFile parse(Input input, ProblemFile problem, boolean exactly) throws IOException {
        Format format = input.isMatFile()
                ? Format.SEDUMI
                : CbfSolutions.recognises(input.text()) ? Format.CBF : Format.SDPA_SPARSE;
        try {
            return new SolutionFile(problem.solutions(format).read(input, exactly));
        } catch (IllegalArgumentException e) {
            throw new FormatException(
                    input.name(), "the solution leads to numbers beyond the range of double precision");
        }
    }

    /** Writes a problem's solution atomically, in CSDP's format. */
    public static void write(Solution solution, Problem problem, Path file) throws IOException {
        OutputFiles.write(file, stream -> write(solution, problem, stream));
    }

    /**
     * Writes a problem's solution to a stream in CSDP's format, and leaves it open. Blocks are restated as in the
     * problem's SDPA file: a free block's positive part stays in place, and its negative part is a block after all others.
     */
    public static void write(Solution solution, Problem problem, OutputStream stream) throws IOException {
        write(solution, ProblemFile.of(problem, Format.SDPA_SPARSE), Format.SDPA_SPARSE, stream);
    }

    /** Writes a solution to a stream as the users of a problem format expect it, and leaves it open. */
    public static void write(Solution solution, ProblemFile problem, Format format, OutputStream stream)
            throws IOException {
        requireShape(solution, problem.problem());
        problem.solutions(format).write(solution, Notation.DOUBLES, stream);
    }

    /**
     * Writes a solution as decimals of so many significant digits, each the nearest to its entry's exact value, and
     * leaves the stream open. A MAT-file gets the doubles.
     *
     * @throws IllegalArgumentException unless the digits are from 1 to 99,000
     */
    public static void write(Solution solution, ProblemFile problem, Format format, int digits, OutputStream stream)
            throws IOException {
        requireShape(solution, problem.problem());
        problem.solutions(format).write(solution, Notation.decimals(digits), stream);
    }

    /** Writes a solution with integers and {@code p/q} for the point of one side of the problem. */
    public static void writeExactly(
            Solution solution, Side side, ProblemFile problem, Format format, OutputStream stream) throws IOException {
        requireShape(solution, problem.problem());
        problem.solutions(format).write(solution, Notation.fractionsFor(side), stream);
    }

    private static void requireShape(Solution solution, Problem problem) {
        if (solution.y().size() != problem.constraints().size()
                || !solution.x().blocks().equals(problem.blocks())
                || !solution.z().blocks().equals(problem.blocks())) {
            throw new IllegalArgumentException("the solution does not have the shape of " + problem);
        }
    }

    /** Returns the solution, in the problem's blocks and sign convention. */
    public Solution solution() {
        return answer.solution();
    }

    /** Returns the most digits that a number was printed with: 19 by CSDP, and 4 by SDPA unless told otherwise. */
    public int digits() {
        return answer.digits();
    }

    /** Returns SDPA's verdict, its {@code phase.value}, which is pdOPT on success. CSDP's file has none. */
    public Optional<String> phase() {
        return answer.phase();
    }
}

package org.facialreduction.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.facialreduction.api.Block;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.io.atomic.OutputFiles;
import org.facialreduction.io.cbf.CbfReader;
import org.facialreduction.io.cbf.CbfSolutions;
import org.facialreduction.io.cbf.CbfWriter;
import org.facialreduction.io.sdpa.CsdpSolutions;
import org.facialreduction.io.sdpa.SdpaReader;
import org.facialreduction.io.sdpa.SdpaWriter;
import org.facialreduction.io.sedumi.SedumiReader;
import org.facialreduction.io.sedumi.SedumiSolutions;
import org.facialreduction.io.sedumi.SedumiWriter;
import org.facialreduction.io.stream.Contents;
import org.facialreduction.io.stream.Input;
import org.facialreduction.io.stream.SolutionFormat;
import org.facialreduction.io.stream.Statement;
import org.facialreduction.io.stream.TextInput;

/** A problem as it was read from a file in one of the {@linkplain Format formats}. */
public final class ProblemFile {
    private final Contents contents;

    private ProblemFile(Contents contents) {
        this.contents = contents;
    }

    /**
     * Reads a file, whose format is recognised by its content.
     *
     * @throws FormatException if the content is malformed, unsupported or too large
     */
    public static ProblemFile read(Path file) throws IOException {
        return read(file, Set.of());
    }

    /**
     * Reads a file with options.
     *
     * @throws FormatException if the content is malformed, unsupported or too large
     */
    public static ProblemFile read(Path file, Set<ReadOption> options) throws IOException {
        return new ProblemFile(Input.parse(file, input -> parse(input, options)));
    }

    /**
     * Reads a stream to its end, and leaves it open. Messages call it by the given name.
     *
     * @throws FormatException if the content is malformed, unsupported or too large
     */
    public static ProblemFile read(InputStream stream, String name) throws IOException {
        return read(stream, name, Set.of());
    }

    /**
     * Reads a stream with options.
     *
     * @throws FormatException if the content is malformed, unsupported or too large
     */
    public static ProblemFile read(InputStream stream, String name, Set<ReadOption> options) throws IOException {
        return new ProblemFile(Input.parse(stream, name, input -> parse(input, options)));
    }

    private static Contents parse(Input input, Set<ReadOption> options) throws IOException {
        String start = input.head().stripLeading();
        if (start.startsWith("{") && start.substring(1).stripLeading().startsWith("\"")) {
            throw new FormatException(input.name(), "this is JSON, as a certificate is, and not a problem");
        }
        if (input.isMatFile()) {
            return SedumiReader.read(input);
        }
        TextInput text = input.text();
        if (options.contains(ReadOption.ALL_DIGITS)) {
            text.keepAllDigits();
        } else if (options.contains(ReadOption.EXCESS_DIGITS)) {
            text.keepExcessDigits();
        }
        return CbfReader.recognises(text) ? CbfReader.read(text, options) : SdpaReader.read(text, options);
    }

    /** Writes a problem atomically, in the format of {@linkplain Format#forName its name}. */
    public static void write(Problem problem, Path file) throws IOException {
        OutputFiles.write(file, stream -> write(problem, Format.forName(file), stream));
    }

    /**
     * Writes a problem to a stream, and leaves it open.
     *
     * <p>What a format cannot hold is restated with the same optimum, and {@link SolutionFile} undoes it. In SDPA's,
     * free blocks and empty constraints add blocks at the end, and all cones become semidefinite. SeDuMi's sorts the
     * blocks by kind. CBF has no Hermitian blocks, and states the primal side.
     */
    public static void write(Problem problem, Format format, OutputStream stream) throws IOException {
        of(problem, format).write(format, stream);
    }

    /** Returns a problem in a format's standard form. */
    static ProblemFile of(Problem problem, Format format) {
        return new ProblemFile(new Contents(problem, format, Statement.of(format), Optional.empty(), List.of()));
    }

    /** Returns another problem, such as the reduced one, with this file's format, stated side, sign and constant. */
    public ProblemFile with(Problem problem) {
        return new ProblemFile(new Contents(problem, format(), contents.statement(), Optional.empty(), List.of()));
    }

    /** Writes the problem to a stream, and leaves it open. Only CBF keeps the stated side, the sign and the constant. */
    public void write(Format format, OutputStream stream) throws IOException {
        requireFits(format);
        switch (format) {
            case SEDUMI -> SedumiWriter.write(problem(), stream);
            case CBF -> CbfWriter.write(problem(), contents.statement(), stream);
            case SDPA_SPARSE, SDPA_DENSE -> SdpaWriter.write(problem(), format, stream);
        }
    }

    /**
     * Checks that a format can hold this problem and its solutions.
     *
     * @throws FormatException if the problem has exponential or power cones, and the format is not CBF
     */
    public void requireFits(Format format) throws FormatException {
        for (Block block : problem().blocks()) {
            if (format != Format.CBF && block instanceof Block.Nonsymmetric) {
                throw new FormatException(
                        format == Format.SEDUMI ? "SeDuMi's format" : "SDPA's format",
                        "it cannot hold " + block.kind().name().toLowerCase(Locale.ROOT) + " cones; CBF can");
            }
        }
    }

    /** Returns the layout of this problem's solutions in a format. */
    SolutionFormat solutions(Format format) throws FormatException {
        requireFits(format);
        if (format == format() && contents.solutions().isPresent()) {
            return contents.solutions().get();
        }
        return switch (format) {
            case SEDUMI -> SedumiSolutions.of(problem());
            case CBF -> CbfSolutions.of(problem(), contents.statement());
            case SDPA_SPARSE, SDPA_DENSE -> new CsdpSolutions(problem());
        };
    }

    /** Returns the problem, whose primal side minimises: see {@link #value(double)}. */
    public Problem problem() {
        return contents.problem();
    }

    /** Returns the format that the file was in. */
    public Format format() {
        return contents.format();
    }

    /** Returns the side of the problem that the file states: the primal, except for a CBF file that is nearer an LMI. */
    public Side statedSide() {
        return contents.statement().side();
    }

    /** Returns 1 or −1: the factor from the problem's objective values to the file's. */
    public int objectiveSign() {
        return contents.statement().sign();
    }

    /** Returns the constant term of the file's objective, which the problem leaves out. */
    public double objectiveConstant() {
        return contents.statement().constant().value();
    }

    /**
     * Returns the constant exactly: with {@link ReadOption#ALL_DIGITS} the file's decimal, and otherwise its double
     * {@linkplain Rational#asWritten as written}.
     */
    public Rational exactObjectiveConstant() {
        return contents.statement().constant().asWritten();
    }

    /** Returns an objective value of either side of the problem as the file counts it. */
    public double value(double ofProblem) {
        return objectiveSign() * ofProblem + objectiveConstant();
    }

    /** Returns an exact objective value as the file counts it. */
    public Rational value(Rational ofProblem) {
        return ofProblem.times(Rational.of(objectiveSign(), 1)).plus(exactObjectiveConstant());
    }

    /** Returns what the file's owner should be told although it could be read, one line each; usually nothing. */
    public List<String> warnings() {
        return contents.warnings();
    }
}

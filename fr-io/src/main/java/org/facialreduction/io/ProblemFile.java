package org.facialreduction.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.facialreduction.api.Problem;
import org.facialreduction.io.atomic.OutputFiles;

/** A problem as it was read from a file in one of the {@linkplain Format formats}. */
public final class ProblemFile {
    private final Problem problem;
    private final Format format;
    private final List<String> warnings;

    ProblemFile(Problem problem, Format format, List<String> warnings) {
        this.problem = problem;
        this.format = format;
        this.warnings = warnings;
    }

    /**
     * Reads a file, whose format is recognised by its content.
     *
     * @throws FormatException if the content is malformed, unsupported or too large
     */
    public static ProblemFile read(Path file) throws IOException {
        return Input.parse(file, ProblemFile::parse);
    }

    /**
     * Reads a stream to its end, and leaves it open. Messages call it by the given name.
     *
     * @throws FormatException if the content is malformed, unsupported or too large
     */
    public static ProblemFile read(InputStream stream, String name) throws IOException {
        return Input.parse(stream, name, ProblemFile::parse);
    }

    private static ProblemFile parse(Input input) throws IOException {
        String start = input.head().stripLeading();
        if (start.startsWith("{") && start.substring(1).stripLeading().startsWith("\"")) {
            throw new FormatException(input.name(), "this is JSON, as a certificate is, and not a problem");
        }
        return isMatFile(input) ? SedumiReader.read(input) : SdpaReader.read(input);
    }

    private static boolean isMatFile(Input input) throws FormatException {
        String head = input.head();
        boolean hdf5 = head.startsWith("MATLAB 7.3") || head.startsWith("\u0089HDF");
        if (hdf5 || head.startsWith("# Created by Octave") || head.startsWith("Octave-1-")) {
            String kind = hdf5 ? "a v7.3 (HDF5) MAT-file" : "Octave's own format";
            throw new FormatException(input.name(), kind + " is not supported; save it again with the option -v7");
        }
        if (head.startsWith("\0\0", 2) && input.name().contains(".mat")) {
            throw new FormatException(
                    input.name(), "a v4 MAT-file cannot hold the struct K; save it with the option -v7");
        }
        // The header's text is free, but it ends with the version and the byte order.
        return head.startsWith("MATLAB ") || head.endsWith("\0\1IM") || head.endsWith("\1\0MI");
    }

    /** Writes a problem atomically, in the format of {@linkplain Format#forName its name}. */
    public static void write(Problem problem, Path file) throws IOException {
        OutputFiles.write(file, stream -> write(problem, Format.forName(file), stream));
    }

    /**
     * Writes a problem to a stream, and leaves it open.
     *
     * <p>What CSDP or SDPA would refuse (free blocks, empty constraints, no constraints) is restated by adding blocks
     * at the end; the optimum stays the same, and {@link SolutionFile} undoes it. SeDuMi's format puts all free scalars
     * first, then all nonnegative ones. Any other problem reads back equal.
     */
    public static void write(Problem problem, Format format, OutputStream stream) throws IOException {
        if (format == Format.SEDUMI) {
            SedumiWriter.write(problem, stream);
        } else {
            SdpaWriter.write(problem, format, stream);
        }
    }

    /** Returns the problem, as a minimisation: see {@link Format#objectiveSign()}. */
    public Problem problem() {
        return problem;
    }

    /** Returns the format that the file was in. */
    public Format format() {
        return format;
    }

    /** Returns what the file's owner should be told although it could be read, one line each; usually nothing. */
    public List<String> warnings() {
        return warnings;
    }
}

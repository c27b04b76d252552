package org.facialreduction.cli.shell;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.io.atomic.OutputFiles;
import org.facialreduction.io.atomic.OutputFiles.Content;

/**
 * The files that a command may write, where {@code -} is standard output. They are checked before the work, and written
 * after it: all of them or none, and never over an input.
 */
public final class Outputs {
    public static final Path STANDARD = Path.of("-");

    private final Console console;
    private final List<Path> spared = new ArrayList<>();
    private final Map<Path, Content> contents = new LinkedHashMap<>();
    private boolean takesStandardOutput;

    private Outputs(Console console) {
        this.console = console;
    }

    /** Fails unless every target that is present could be written now. It leaves nothing behind. */
    public static Outputs check(Console console, List<Input> inputs, List<Optional<Path>> targets) throws IOException {
        Outputs outputs = new Outputs(console);
        for (Input input : inputs) {
            outputs.spared.add(input.location());
        }
        try (OutputFiles trial = OutputFiles.sparing(outputs.spared)) {
            for (Optional<Path> target : targets) {
                if (target.isPresent()) {
                    outputs.check(target.get(), trial);
                }
            }
        }
        return outputs;
    }

    private void check(Path target, OutputFiles trial) throws IOException {
        if (target.equals(STANDARD)) {
            if (takesStandardOutput) {
                throw new Refusal("only one of the files can be written to standard output");
            }
            takesStandardOutput = true;
        } else if (!isPipeOrDevice(target)) { // a trial would end a pipe
            trial.open(target);
        }
    }

    private static boolean isPipeOrDevice(Path target) {
        return Files.exists(target) && !Files.isRegularFile(target) && !Files.isDirectory(target);
    }

    /** Returns the console for the report, which goes to standard error where a file takes standard output. */
    public Console report() {
        return takesStandardOutput
                ? new Console(console.in(), console.err(), console.err(), console.terminal())
                : console;
    }

    public void add(Optional<Path> target, Content content) {
        if (target.isPresent()) {
            contents.put(target.get(), content);
        }
    }

    /** Returns the names of all that was added. */
    public List<String> names() {
        List<String> names = new ArrayList<>();
        for (Path target : contents.keySet()) {
            names.add(target.equals(STANDARD) ? "standard output" : target.toString());
        }
        return names;
    }

    /** Fails if standard output has refused anything, of which its stream does not tell when it happens. */
    public static void requireWritten(Console console) throws IOException {
        if (console.out().checkError()) {
            throw new IOException("cannot write to standard output");
        }
    }

    /** Writes all that was added, side by side. */
    public void write() throws IOException {
        try (OutputFiles files = OutputFiles.sparing(spared)) {
            List<Background<Path>> writers = new ArrayList<>();
            for (Map.Entry<Path, Content> entry : contents.entrySet()) {
                Path target = entry.getKey();
                OutputStream stream = target.equals(STANDARD) ? console.out() : files.open(target);
                writers.add(Background.start("output", () -> {
                    entry.getValue().writeTo(stream);
                    stream.flush();
                    return target;
                }));
            }
            for (Background<Path> writer : writers) {
                writer.finish(); // all of them, before one's failure discards the others' files
            }
            for (Background<Path> writer : writers) {
                writer.await();
            }
            requireWritten(console);
            files.commit();
        }
    }
}

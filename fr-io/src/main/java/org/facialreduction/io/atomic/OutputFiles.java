package org.facialreduction.io.atomic;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Files that appear whole and together, or not at all.
 *
 * <pre>{@code
 * try (OutputFiles outputs = OutputFiles.sparing(List.of(input))) {
 *     OutputStream reduced = outputs.open(target); // fails now, not after the work
 *     ProblemFile.write(work(), Format.forName(target), reduced);
 *     outputs.commit();
 * }
 * }</pre>
 *
 * <p>Each is written to a hidden file beside its target, which {@link #commit} renames. Closing without a commit, or
 * the JVM's shutdown (Ctrl-C), removes the hidden files and leaves the targets as they were. A file that is replaced
 * keeps its permissions, and a link is followed. A device or a pipe is written directly.
 */
public final class OutputFiles implements Closeable {
    private final List<Path> inputs;
    private final List<StagedFile> files = new ArrayList<>();
    private boolean finished;

    private final Thread onShutdown = new Thread("fr-outputs") {
        @Override
        public void run() {
            discard();
        }
    };

    /** What goes into one file. */
    public interface Content {
        /** Writes it, and leaves the stream open. */
        void writeTo(OutputStream stream) throws IOException;
    }

    private OutputFiles(List<Path> inputs) {
        this.inputs = List.copyOf(inputs);
    }

    /** Writes a single file. */
    public static void write(Path target, Content content) throws IOException {
        try (OutputFiles outputs = sparing(List.of())) {
            content.writeTo(outputs.open(target));
            outputs.commit();
        }
    }

    /** Starts a set of outputs, none of which may be one of these inputs under any name. */
    public static OutputFiles sparing(List<Path> inputs) {
        return new OutputFiles(inputs);
    }

    /**
     * Adds a file, gzipped if its name ends in .gz. The stream is not buffered, and need not be closed.
     *
     * @throws FileSystemException with a message fit to show, if the target cannot be written, is an input, or is
     *     already in this set
     */
    public synchronized OutputStream open(Path target) throws IOException {
        requireUnfinished();
        for (Path input : inputs) {
            if (Files.isRegularFile(target) && Files.exists(input) && Files.isSameFile(input, target)) {
                throw new FileSystemException(target.toString(), null, "is an input, and will not be overwritten");
            }
        }
        if (files.isEmpty()) {
            stopWatching();
            try {
                Runtime.getRuntime().addShutdownHook(onShutdown);
            } catch (IllegalStateException e) {
                throw new IOException("nothing is written while the program shuts down", e);
            }
        }
        StagedFile file = StagedFile.open(target);
        boolean repeated = false;
        for (StagedFile other : files) {
            repeated |= file.collidesWith(other);
        }
        if (repeated) {
            file.discard();
            throw new FileSystemException(target.toString(), null, "is named for two outputs");
        }
        files.add(file);
        return file;
    }

    /** Completes every file and, only when that has succeeded for all, puts each in its place. */
    public synchronized void commit() throws IOException {
        requireUnfinished();
        for (StagedFile file : files) {
            file.close();
        }
        for (StagedFile file : files) {
            file.publish();
        }
        finished = true;
    }

    /** Removes whatever was not committed. */
    @Override
    public void close() {
        discard();
        stopWatching();
    }

    private synchronized void discard() {
        finished = true;
        for (StagedFile file : files) {
            file.discard();
        }
    }

    private void stopWatching() {
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException e) {
            // The shutdown has begun, and running the hook does no harm.
        }
    }

    private void requireUnfinished() throws IOException {
        if (finished) {
            throw new IOException("the outputs were already committed or discarded");
        }
    }
}

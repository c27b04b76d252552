package org.facialreduction.io.atomic;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** One of the {@link OutputFiles}: a stream to a hidden file, whose errors name the target. */
final class StagedFile extends OutputStream {
    /** Operating systems give up on a chain of links at about this length. */
    private static final int MAX_LINKS = 40;

    private final Path target;
    private final Path destination;

    /** Absent for a device or a pipe. */
    private final @Nullable Path hidden;

    private final OutputStream file;
    private OutputStream stream;
    private boolean intact = true;

    private StagedFile(Path target, Path destination, @Nullable Path hidden, OutputStream file) {
        this.target = target;
        this.destination = destination;
        this.hidden = hidden;
        this.file = file;
        this.stream = file;
    }

    static StagedFile open(Path target) throws IOException {
        if (Files.isDirectory(target)) {
            throw refusal(target, "is a directory, not a file");
        }
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw refusal(target, "no permission to write it");
        }
        StagedFile staged = isDevice(target)
                ? new StagedFile(target, target, null, Files.newOutputStream(target, StandardOpenOption.APPEND))
                : beside(target, destinationOf(target));
        try {
            staged.prepare();
        } catch (IOException e) {
            staged.discard();
            throw staged.failure(e);
        }
        return staged;
    }

    private static boolean isDevice(Path target) {
        boolean descriptor =
                target.startsWith("/dev/stdout") || target.startsWith("/dev/stderr") || target.startsWith("/dev/fd");
        return Files.exists(target) && (descriptor || !Files.isRegularFile(target));
    }

    private static Path destinationOf(Path target) throws IOException {
        Path path = target.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(path); links++) {
            if (links == MAX_LINKS) {
                throw refusal(target, "is a loop of links");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        Path folder = path.getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw refusal(target, "its folder does not exist");
        }
        return folder.toRealPath().resolve(path.getFileName());
    }

    /** Files.createTempFile would make the result private to its owner, and takes long to seed its names. */
    private static StagedFile beside(Path target, Path destination) throws IOException {
        for (long number = System.nanoTime(); ; number++) {
            Path hidden = destination.resolveSibling(".fr-" + Long.toHexString(number) + ".tmp");
            try {
                return new StagedFile(
                        target, destination, hidden, Files.newOutputStream(hidden, StandardOpenOption.CREATE_NEW));
            } catch (FileAlreadyExistsException e) {
                // Another process has this name: take the next.
            } catch (AccessDeniedException e) {
                throw refusal(target, "no permission to write in its folder");
            } catch (FileSystemException e) {
                throw refusal(target, "cannot be written: " + reasonOf(e));
            }
        }
    }

    private void prepare() throws IOException {
        if (hidden != null && Files.exists(destination)) {
            PosixFileAttributeView view = Files.getFileAttributeView(destination, PosixFileAttributeView.class);
            if (view != null) {
                Files.setPosixFilePermissions(hidden, view.readAttributes().permissions());
            }
        }
        if (target.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
            stream = new GZIPOutputStream(file, 1 << 16);
        }
    }

    boolean collidesWith(StagedFile other) {
        return hidden != null && destination.equals(other.destination);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        try {
            stream.write(bytes, from, length);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() throws IOException {
        if (!intact) {
            throw refusal(target, "was not written completely");
        }
        try {
            stream.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void publish() throws IOException {
        try {
            if (hidden != null) {
                Files.move(hidden, destination, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void discard() {
        try {
            try {
                file.close();
            } finally {
                if (hidden != null) {
                    Files.deleteIfExists(hidden);
                }
            }
        } catch (IOException e) {
            // The failure that led here is the one to report.
        }
    }

    private FileSystemException failure(IOException cause) {
        intact = false;
        FileSystemException failure = refusal(target, "cannot be written: " + reasonOf(cause));
        failure.initCause(cause);
        return failure;
    }

    private static String reasonOf(IOException e) {
        String reason = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
        return reason != null ? reason : "the system refused";
    }

    private static FileSystemException refusal(Path target, String reason) {
        return new FileSystemException(target.toString(), null, reason);
    }
}

package org.facialreduction.io.stream;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.facialreduction.io.FormatException;
import org.jspecify.annotations.Nullable;

/** The one way in for every file: undoes gzip, byte-order marks and wide encodings. It never closes its source. */
public final class Input implements Closeable {
    /** How much of a file is looked at to recognise it: a MAT-file's header. */
    private static final int HEAD = 128;

    private final String name;
    private InputStream stream;
    private String head = "";
    private @Nullable InputStream inflater;
    private final Borrowed source;
    private long delivered;
    private @Nullable TextInput text;

    /** Reads one kind of file. */
    public interface Parser<T> {
        T parse(Input input) throws IOException;
    }

    private Input(InputStream source, String name) throws IOException {
        this.name = name;
        this.source = new Borrowed(source);
        this.stream = this.source;
        lookAhead();
        if (head.startsWith("\u001f\u008b")) {
            try {
                inflater = new GZIPInputStream(stream, 1 << 16);
            } catch (EOFException | ZipException e) {
                throw damagedGzip(e);
            }
            stream = inflater;
            lookAhead();
        }
        refuse("PK\3\4", "a zip archive");
        refuse("BZh", "compressed with bzip2");
        refuse("\u00fd7zXZ", "compressed with xz");
        refuse("(\u00b5/\u00fd", "compressed with zstd");
    }

    public static <T> T parse(Path file, Parser<T> parser) throws IOException {
        try (InputStream stream = open(file)) {
            return parse(stream, file.toString(), parser);
        }
    }

    public static <T> T parse(InputStream stream, String name, Parser<T> parser) throws IOException {
        try (Input input = new Input(stream, name)) {
            return parser.parse(input);
        } catch (OutOfMemoryError e) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            throw new FormatException(
                    name, "its content does not fit in a heap of " + megabytes + " MB; give Java more with -Xmx");
        }
    }

    /** Opens a file, or says in words why it cannot be opened. */
    private static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FileSystemException(file.toString(), null, "is a directory, not a file");
        }
        if (!Files.exists(file)) {
            throw new NoSuchFileException(file.toString(), null, "no such file");
        }
        if (!Files.isReadable(file)) {
            throw new AccessDeniedException(file.toString(), null, "no permission to read it");
        }
        // A channel's stream costs start-up time, and cannot tell what is available in a pipe.
        return file.getFileSystem().equals(FileSystems.getDefault())
                ? new FileInputStream(file.toFile())
                : Files.newInputStream(file);
    }

    /** Quotes a file's own text for a message: short, and with nothing that a terminal would act on. */
    public static String quote(String text) {
        int shown = Math.min(text.length(), 40);
        StringBuilder quoted = new StringBuilder("'");
        for (int k = 0; k < shown; k++) {
            char c = text.charAt(k);
            quoted.append(c >= ' ' && c <= '~' ? c : '?');
        }
        return quoted.append(shown < text.length() ? "...'" : "'").toString();
    }

    public String name() {
        return name;
    }

    /** Returns the first bytes, one to a character. */
    public String head() {
        return head;
    }

    /** Returns whether this is a MAT-file of level 5, whose header ends with its version and byte order; refuses others. */
    public boolean isMatFile() throws FormatException {
        boolean hdf5 = head.startsWith("MATLAB 7.3") || head.startsWith("\u0089HDF");
        if (hdf5 || head.startsWith("# Created by Octave") || head.startsWith("Octave-1-")) {
            String kind = hdf5 ? "a v7.3 (HDF5) MAT-file" : "Octave's own format";
            throw new FormatException(name, kind + " is not supported; save it again with the option -v7");
        }
        if (head.startsWith("\0\0", 2) && name.contains(".mat")) {
            throw new FormatException(name, "a v4 MAT-file cannot hold the struct K; save it with the option -v7");
        }
        return head.startsWith("MATLAB ") || head.endsWith("\0\1IM") || head.endsWith("\1\0MI");
    }

    /** From here on, gives text in a form in which ASCII characters are single bytes. */
    public void decodeText() throws IOException {
        String wide = wideEncoding();
        if (wide != null) {
            stream = new Recoded(new InputStreamReader(stream, Charset.forName(wide)));
            lookAhead();
        }
        while (head.startsWith("\u00ef\u00bb\u00bf")) {
            stream.skipNBytes(3);
            head = head.substring(3);
        }
    }

    /** Returns what is left as lines of text: each time the same, so that a format can be told before it is read. */
    public TextInput text() throws IOException {
        if (text == null) {
            text = new TextInput(this);
        }
        return text;
    }

    /** Fills as much of a stretch as the file has left, and returns how much that was. */
    public int read(byte[] buffer, int from, int length) throws IOException {
        try {
            int count = stream.readNBytes(buffer, from, length);
            delivered += count;
            long allowed = delivered > Limits.EXPANDED_BYTES && isMatFile()
                    ? Limits.EXPANDED_MAT_BYTES
                    : Limits.EXPANDED_BYTES;
            if (delivered > allowed && delivered > Limits.EXPANSION * source.count) {
                throw new FormatException(
                        name,
                        "the gzip data " + Limits.excessiveExpansion(allowed) + "; if it is meant to, unpack it first");
            }
            return count;
        } catch (EOFException | ZipException e) {
            throw damagedGzip(e);
        }
    }

    /** Returns what is left, as a stream. */
    public InputStream asStream() {
        return new Bulk() {
            @Override
            public int read(byte[] buffer, int from, int length) throws IOException {
                int count = Input.this.read(buffer, from, length);
                return count == 0 && length > 0 ? -1 : count;
            }
        };
    }

    @Override
    public void close() throws IOException {
        if (inflater != null) {
            inflater.close();
        }
    }

    private void lookAhead() throws IOException {
        byte[] bytes = new byte[HEAD];
        int count = read(bytes, 0, HEAD);
        PushbackInputStream again = new PushbackInputStream(stream, HEAD);
        again.unread(bytes, 0, count);
        stream = again;
        head = new String(bytes, 0, count, StandardCharsets.ISO_8859_1);
    }

    /** Goes by the byte-order mark or else by the zero bytes of the first character, which is always ASCII. */
    private @Nullable String wideEncoding() {
        if (head.length() < 4) {
            return null;
        }
        if (head.startsWith("\u00ff\u00fe") || (head.charAt(0) != 0 && head.charAt(1) == 0)) {
            return head.startsWith("\0\0", 2) ? "UTF-32LE" : "UTF-16LE";
        }
        if (head.startsWith("\0\0")) {
            return "UTF-32BE";
        }
        return head.startsWith("\u00fe\u00ff") || head.charAt(0) == 0 ? "UTF-16BE" : null;
    }

    private void refuse(String magic, String kind) throws FormatException {
        if (head.startsWith(magic)) {
            throw new FormatException(name, "the file is " + kind + "; unpack it first (only gzip is read directly)");
        }
    }

    private FormatException damagedGzip(IOException e) {
        return new FormatException(name, "the gzip data is " + (e instanceof EOFException ? "cut off" : "damaged"));
    }

    /** A stream that is defined by its bulk read. */
    private abstract static class Bulk extends InputStream {
        @Override
        public abstract int read(byte[] buffer, int from, int length) throws IOException;

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }
    }

    /** The caller's stream, shielded from being closed. */
    private static final class Borrowed extends Bulk {
        private final InputStream source;
        private long count;

        Borrowed(InputStream source) {
            this.source = source;
        }

        @Override
        public int read(byte[] buffer, int from, int length) throws IOException {
            int read = source.read(buffer, from, length);
            count += Math.max(read, 0);
            return read;
        }

        /** GZIPInputStream drops the later members of a file unless told that more may come; a slow pipe says no. */
        @Override
        public int available() {
            return 1;
        }
    }

    /** Characters as UTF-8. */
    private static final class Recoded extends Bulk {
        private final Reader reader;
        private final char[] characters = new char[1 << 13];
        private byte[] bytes = {};
        private int next;

        Recoded(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read(byte[] buffer, int from, int length) throws IOException {
            if (next == bytes.length) {
                int count = reader.read(characters);
                if (count < 0) {
                    return -1;
                }
                bytes = new String(characters, 0, count).getBytes(StandardCharsets.UTF_8);
                next = 0;
            }
            int count = Math.min(length, bytes.length - next);
            System.arraycopy(bytes, next, buffer, from, count);
            next += count;
            return count;
        }
    }
}

package org.facialreduction.io.stream;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;

/** Writes ASCII text, the same in any locale. */
public final class TextOutput {
    /** Room for the longest integer. */
    private static final int RESERVE = 16;

    private final OutputStream stream;
    private final byte[] buffer = new byte[1 << 16];
    private int used;

    public TextOutput(OutputStream stream) {
        this.stream = stream;
    }

    public TextOutput put(char c) throws IOException {
        reserve(1);
        buffer[used++] = (byte) c;
        return this;
    }

    @SuppressWarnings("deprecation") // this getBytes copies without allocating, and is right for ASCII
    public TextOutput put(String text) throws IOException {
        for (int from = 0; from < text.length(); from += buffer.length) {
            int length = Math.min(buffer.length, text.length() - from);
            reserve(length);
            text.getBytes(from, from + length, buffer, used);
            used += length;
        }
        return this;
    }

    public TextOutput integer(int value) throws IOException {
        if (value < 0) {
            return put(Integer.toString(value));
        }
        reserve(RESERVE);
        int end = used + 1;
        for (long bound = 10; bound <= value; bound *= 10) {
            end++;
        }
        Scientific.writeDigits(value, buffer, used, end);

        used = end;
        return this;
    }

    /** Writes an index and a blank. */
    public TextOutput index(int value) throws IOException {
        return integer(value).put(' ');
    }

    /** Writes the fewest digits that read back as the same double. */
    public TextOutput number(double value) throws IOException {
        return value == (int) value ? integer((int) value) : put(NumberOutput.toString(value, true));
    }

    /** Writes a double as C's {@code %.18e} does. */
    public TextOutput scientific(double value) throws IOException {
        reserve(Scientific.LENGTH);
        used = Scientific.write(value, buffer, used);
        return this;
    }

    public void flush() throws IOException {
        stream.write(buffer, 0, used);
        used = 0;
    }

    private void reserve(int length) throws IOException {
        if (used > buffer.length - length) {
            flush();
        }
    }
}

package org.facialreduction.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import org.facialreduction.api.BlockMatrix;

/** Writes ASCII text, with each number in the fewest digits that read back as the same double, in any locale. */
final class TextOutput {
    /** Room for the longest entry. */
    private static final int RESERVE = 80;

    private final OutputStream stream;
    private final byte[] buffer = new byte[1 << 16];
    private int used;

    TextOutput(OutputStream stream) {
        this.stream = stream;
    }

    TextOutput put(char c) throws IOException {
        reserve();
        buffer[used++] = (byte) c;
        return this;
    }

    TextOutput put(String text) throws IOException {
        for (int k = 0; k < text.length(); k++) {
            put(text.charAt(k));
        }
        return this;
    }

    TextOutput integer(int value) throws IOException {
        reserve();
        used = NumberOutput.outputInt(value, buffer, used);
        return this;
    }

    TextOutput number(double value) throws IOException {
        reserve();
        appendNumber(value);
        return this;
    }

    /** Writes a multiple of a vector as one line. */
    void line(double factor, double[] values) throws IOException {
        for (int i = 0; i < values.length; i++) {
            put(i == 0 ? "" : " ").number(factor * values[i]);
        }
        put('\n');
    }

    /** Writes a line {@code label block row column value} for each entry of a multiple of a matrix. */
    void entries(int label, double factor, BlockMatrix matrix) throws IOException {
        for (int k = 0; k < matrix.entryCount(); k++) {
            entry(label, factor, matrix, k);
        }
    }

    private void entry(int label, double factor, BlockMatrix matrix, int k) throws IOException {
        reserve();
        appendIndex(label);
        appendIndex(matrix.block(k) + 1);
        appendIndex(matrix.row(k) + 1);
        appendIndex(matrix.column(k) + 1);
        appendNumber(factor * matrix.value(k));
        buffer[used++] = '\n';
    }

    private void appendIndex(int index) {
        used = NumberOutput.outputInt(index, buffer, used);
        buffer[used++] = ' ';
    }

    @SuppressWarnings("deprecation") // this getBytes copies without allocating, and is right for ASCII
    private void appendNumber(double value) {
        if (value == (int) value) {
            used = NumberOutput.outputInt((int) value, buffer, used);
        } else {
            String text = NumberOutput.toString(value, true);
            text.getBytes(0, text.length(), buffer, used);
            used += text.length();
        }
    }

    void flush() throws IOException {
        stream.write(buffer, 0, used);
        used = 0;
    }

    private void reserve() throws IOException {
        if (used > buffer.length - RESERVE) {
            flush();
        }
    }
}

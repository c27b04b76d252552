package org.facialreduction.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import org.facialreduction.api.BlockMatrix;

/** Writes ASCII text, with each number in the fewest digits that read back as the same double, in any locale. */
final class TextOutput {
    /** Room for any one number. */
    private static final int RESERVE = 32;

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
        if (value == (int) value) {
            return integer((int) value);
        }
        reserve();
        String text = NumberOutput.toString(value, true);
        for (int k = 0; k < text.length(); k++) {
            buffer[used++] = (byte) text.charAt(k);
        }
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
            entry(label, matrix.block(k) + 1, matrix.row(k) + 1, matrix.column(k) + 1, factor * matrix.value(k));
        }
    }

    private void entry(int label, int block, int row, int column, double value) throws IOException {
        integer(label).put(' ').integer(block).put(' ').integer(row).put(' ');
        integer(column).put(' ').number(value).put('\n');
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

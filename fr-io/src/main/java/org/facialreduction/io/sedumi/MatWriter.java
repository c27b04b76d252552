package org.facialreduction.io.sedumi;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Writes the variables of a level 5 MAT-file, uncompressed. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer here comes from allocate
final class MatWriter {
    /** A variable's length is a 32-bit count of bytes. */
    private static final long MAX_BYTES = Integer.MAX_VALUE - 1024;

    private static final int VERSION = 0x100;
    private static final int FIELD_WIDTH = 32;

    private final OutputStream stream;

    MatWriter(OutputStream stream) throws IOException {
        this.stream = stream;
        String text = "MATLAB 5.0 MAT-file, written by fr";
        int room = MatVariables.HEADER - MatStream.TAG - Integer.BYTES;
        ByteBuffer header = buffer(MatVariables.HEADER).put(ascii(text + " ".repeat(room - text.length())));
        stream.write(
                header.putLong(0).putShort((short) VERSION).put(ascii("IM")).array());
    }

    void full(String name, MatArray array) throws IOException {
        write(fullParts(name, array));
    }

    /** Writes a matrix whose entries were added in ascending order. */
    void sparse(String name, MatArray array) throws IOException {
        MatArray imaginary = array.imaginary();
        long[] places = new long[array.entryCount() + imaginary.entryCount()];
        Arrays.setAll(places, k -> k < array.entryCount() ? array.index(k) : imaginary.index(k - array.entryCount()));
        places = array.isComplex() ? Arrays.stream(places).sorted().distinct().toArray() : places;
        int[] rows = new int[Math.max(1, places.length)]; // MATLAB wants room for one entry
        int[] starts = new int[array.columns() + 1];
        for (int k = 0; k < places.length; k++) {
            rows[k] = (int) (places[k] % array.rows());
            starts[(int) (places[k] / array.rows()) + 1]++;
        }
        for (int j = 1; j < starts.length; j++) {
            starts[j] += starts[j - 1];
        }
        List<byte[]> parts = head(name, kind(MatVariables.SPARSE, array), rows.length, array.rows(), array.columns());
        parts.add(integers(MatStream.INT32, rows));
        parts.add(integers(MatStream.INT32, starts));
        for (MatArray part : array.isComplex() ? List.of(array, imaginary) : List.of(array)) {
            ByteBuffer data = element(MatStream.DOUBLE, (long) Double.BYTES * rows.length);
            for (int k = 0, next = 0; k < places.length; k++) {
                data.putDouble(next < part.entryCount() && part.index(next) == places[k] ? part.value(next++) : 0);
            }
            parts.add(data.array());
        }
        write(parts);
    }

    void text(String name, String text) throws IOException {
        List<byte[]> parts = head(name, MatVariables.CHARACTERS, 0, text.isEmpty() ? 0 : 1, text.length());
        parts.add(element(MatStream.UINT16, 2L * text.length())
                .put(text.getBytes(StandardCharsets.UTF_16LE))
                .array());
        write(parts);
    }

    void struct(String name, Map<String, MatArray> fields) throws IOException {
        List<byte[]> parts = head(name, MatVariables.STRUCT, 0, 1, 1);
        // MATLAB expects this one element packed into its tag.
        parts.add(buffer(MatStream.TAG)
                .putInt(Integer.BYTES << Short.SIZE | MatStream.INT32)
                .putInt(FIELD_WIDTH)
                .array());
        ByteBuffer names = element(MatStream.INT8, (long) FIELD_WIDTH * fields.size());
        parts.add(names.array());
        for (Map.Entry<String, MatArray> field : fields.entrySet()) {
            names.put(Arrays.copyOf(ascii(field.getKey()), FIELD_WIDTH));
            List<byte[]> value = fullParts("", field.getValue());
            parts.add(tag(value));
            parts.addAll(value);
        }
        write(parts);
    }

    private static List<byte[]> fullParts(String name, MatArray array) throws IOException {
        List<byte[]> parts = head(name, kind(MatVariables.DOUBLES, array), 0, array.rows(), array.columns());
        for (MatArray part : array.isComplex() ? List.of(array, array.imaginary()) : List.of(array)) {
            ByteBuffer data = element(MatStream.DOUBLE, Double.BYTES * array.length());
            for (int k = 0; k < part.entryCount(); k++) {
                data.putDouble(MatStream.TAG + Double.BYTES * (int) part.index(k), part.value(k));
            }
            parts.add(data.array());
        }
        return parts;
    }

    private static int kind(int kind, MatArray array) {
        return array.isComplex() ? kind | MatVariables.COMPLEX : kind;
    }

    private static List<byte[]> head(String name, int kind, int capacity, int rows, int columns) throws IOException {
        List<byte[]> parts = new ArrayList<>();
        parts.add(integers(MatStream.UINT32, kind, capacity));
        parts.add(integers(MatStream.INT32, rows, columns));
        parts.add(element(MatStream.INT8, name.length()).put(ascii(name)).array());
        return parts;
    }

    private void write(List<byte[]> parts) throws IOException {
        stream.write(tag(parts));
        for (byte[] part : parts) {
            stream.write(part);
        }
    }

    private static byte[] tag(List<byte[]> parts) throws IOException {
        int length = fitting(parts.stream().mapToLong(part -> part.length).sum());
        return buffer(MatStream.TAG).putInt(MatStream.MATRIX).putInt(length).array();
    }

    private static byte[] integers(int type, int... values) throws IOException {
        ByteBuffer data = element(type, (long) Integer.BYTES * values.length);
        data.asIntBuffer().put(values);
        return data.array();
    }

    /** Returns a padded element, ready for its data. */
    private static ByteBuffer element(int type, long bytes) throws IOException {
        int length = fitting(bytes);
        return buffer(MatStream.TAG + (length + MatStream.TAG - 1) / MatStream.TAG * MatStream.TAG)
                .putInt(type)
                .putInt(length);
    }

    /** Returns a size that the format can state. */
    static int fitting(long size) throws IOException {
        if (size > MAX_BYTES) {
            throw new IOException("the data are too large for a MAT-file; use SDPA's sparse format or CBF");
        }
        return (int) size;
    }

    private static ByteBuffer buffer(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}

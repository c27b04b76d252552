package org.facialreduction.io.sedumi;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The data elements of a MAT-file, in turn. Nothing is allocated for a length that is only claimed. */
final class MatStream {
    // The types of elements.
    static final int INT8 = 1;
    static final int UINT8 = 2;
    static final int INT16 = 3;
    static final int UINT16 = 4;
    static final int INT32 = 5;
    static final int UINT32 = 6;
    static final int SINGLE = 7;
    static final int DOUBLE = 9;
    static final int INT64 = 12;
    static final int UINT64 = 13;
    static final int MATRIX = 14;
    static final int COMPRESSED = 15;
    static final int UTF8 = 16;
    static final int UTF16 = 17;
    static final int UTF32 = 18;

    /** The bytes of a tag, and the multiple to which data are padded. */
    static final int TAG = 8;

    private final InputStream source;
    private final ByteBuffer buffer;
    private long fetched;

    /** How many bytes may be read, other than those of a full matrix's zeros and a sparse one's empty columns, which cost no memory. */
    private long allowed;

    /**
     * An element's tag.
     *
     * @param type how its data are stored
     * @param length their bytes
     * @param end where the next element starts
     */
    record Element(int type, long length, long end) {
        long count() throws IOException {
            return length / width(type);
        }
    }

    /** The content contradicts itself. */
    static final class Damaged extends IOException {
        private static final long serialVersionUID = 1;

        Damaged(String what) {
            super(what);
        }
    }

    /** The content expands beyond what is allowed. */
    static final class Excessive extends IOException {
        private static final long serialVersionUID = 1;
    }

    MatStream(InputStream source, ByteOrder order, long allowed) {
        this.allowed = allowed;
        this.source = source;
        this.buffer = ByteBuffer.allocate(1 << 13).order(order).limit(0);
    }

    long position() {
        return fetched - buffer.remaining();
    }

    boolean atEnd() throws IOException {
        return !buffer.hasRemaining() && !fetch();
    }

    /** Reads a tag; up to four bytes of data may be packed into its second half. */
    Element next() throws IOException {
        long start = position();
        int first = need(Integer.BYTES).getInt();
        if (first >>> Short.SIZE != 0) {
            if (first >>> Short.SIZE > Integer.BYTES) {
                throw new Damaged("a short element is too long");
            }
            return new Element(first & 0xffff, first >>> Short.SIZE, start + TAG);
        }
        long length = Integer.toUnsignedLong(need(Integer.BYTES).getInt());
        boolean padded = first != COMPRESSED;
        return new Element(first, length, start + TAG + (padded ? (length + TAG - 1) / TAG * TAG : length));
    }

    double number(int type) throws IOException {
        ByteBuffer data = need(width(type));
        return switch (type) {
            case INT8 -> data.get();
            case UINT8, UTF8 -> data.get() & 0xff;
            case INT16 -> data.getShort();
            case UINT16, UTF16 -> data.getChar();
            case INT32 -> data.getInt();
            case UINT32, UTF32 -> (double) Integer.toUnsignedLong(data.getInt());
            case SINGLE -> data.getFloat();
            case INT64 -> (double) data.getLong();
            case UINT64 -> Double.parseDouble(Long.toUnsignedString(data.getLong()));
            default -> data.getDouble();
        };
    }

    /** Reads a number that is not stored if it has its usual value. */
    double entry(int type, double usual) throws IOException {
        double value = number(type);
        allowed += value == usual ? width(type) : 0;
        return value;
    }

    /** Reads a whole element of integers, and returns at most so many of the first. */
    int[] integers(long most) throws IOException {
        Element element = next();
        int count = (int) Math.min(Math.min(element.count(), most), Integer.MAX_VALUE - TAG);
        int[] values = {};
        for (int k = 0; k < count; k++) {
            if (k == values.length) {
                values = Arrays.copyOf(values, (int) Math.min(count, 2L * k + 16));
            }
            values[k] = (int) number(element.type);
        }
        skipTo(element.end);
        return values;
    }

    /** Reads a whole element of characters, and returns at most so many of the first. */
    String text(long most) throws IOException {
        Element element = next();
        StringBuilder text = new StringBuilder();
        for (long k = Math.min(element.count(), most); k > 0; k--) {
            text.append((char) number(element.type));
        }
        skipTo(element.end);
        return text.toString();
    }

    void skipTo(long end) throws IOException {
        if (end < position()) {
            throw new Damaged("an element does not fit in the one around it");
        }
        while (position() < end) {
            need(1).position(buffer.position() + (int) Math.min(buffer.remaining(), end - position()));
        }
    }

    /** Returns the bytes from here to a position, as a stream that need not be closed. */
    InputStream until(long end) {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                return position() < end ? need(1).get() & 0xff : -1;
            }

            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                if (position() >= end) {
                    return -1;
                }
                int count = (int) Math.min(Math.min(length, need(1).remaining()), end - position());
                buffer.get(bytes, from, count);
                return count;
            }
        };
    }

    static int width(int type) throws Damaged {
        return switch (type) {
            case INT8, UINT8, UTF8 -> 1;
            case INT16, UINT16, UTF16 -> 2;
            case INT32, UINT32, UTF32, SINGLE -> 4;
            case DOUBLE, INT64, UINT64 -> 8;
            default -> throw new Damaged("an element has an unknown type");
        };
    }

    private ByteBuffer need(int bytes) throws IOException {
        while (buffer.remaining() < bytes) {
            if (!fetch()) {
                throw new EOFException();
            }
        }
        return buffer;
    }

    private boolean fetch() throws IOException {
        if (fetched > allowed) {
            throw new Excessive();
        }
        buffer.compact();
        int count = source.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
        buffer.position(buffer.position() + count).flip();
        fetched += count;
        return count > 0;
    }
}

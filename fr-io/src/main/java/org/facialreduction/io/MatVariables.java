package org.facialreduction.io;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sources;

/**
 * Reads the variables of a MAT-file with mfl-core. That library allocates whatever length a file claims and does not
 * reach the checksums of compressed data, so both are checked here first.
 */
final class MatVariables {
    private static final int TAG = Mat5.MATRIX_TAG_SIZE;

    /** Deeper nesting than this would only serve to exhaust the stack. */
    private static final int MAX_DEPTH = 100;

    private MatVariables() {}

    /** Returns the wanted variables that the file has, and adds the names of all to {@code seen}. */
    static Map<String, Array> read(Input input, Set<String> wanted, Set<String> seen) throws IOException {
        byte[] bytes = input.asStream().readAllBytes();
        try {
            if (!isComplete(bytes)) {
                throw new FormatException(input.name(), "the MAT-file is cut off, or a variable's length is damaged");
            }
            MatFile file = Mat5.newReader(Sources.wrap(bytes))
                    .setBufferAllocator(new OnHeap())
                    .setEntryFilter(header -> {
                        seen.add(header.getName());
                        return wanted.contains(header.getName());
                    })
                    .disableSubsystemProcessing()
                    .readMat();
            Map<String, Array> variables = new HashMap<>();
            for (MatFile.Entry entry : file.getEntries()) {
                variables.put(entry.getName(), entry.getValue());
            }
            return variables;
        } catch (FormatException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(input.name(), e);
        }
    }

    static FormatException damaged(String name, Throwable cause) {
        FormatException damaged = new FormatException(name, "the MAT-file is damaged");
        damaged.initCause(cause);
        return damaged;
    }

    /** Returns whether the variables end with the file, and throws if one is inconsistent within. */
    private static boolean isComplete(byte[] bytes) throws IOException {
        int position = Mat5.FILE_HEADER_SIZE;
        if (bytes.length < position) {
            return false;
        }
        ByteOrder order = bytes[position - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        ByteBuffer data = ByteBuffer.wrap(bytes).order(order);
        while (position <= bytes.length - TAG) {
            int length = data.getInt(position + Integer.BYTES);
            if (length < 0 || length > bytes.length - position - TAG) {
                return false;
            }
            try (InputStream variable = data.getInt(position) == Mat5Type.Compressed.id()
                    ? new BufferedInputStream(
                            new InflaterInputStream(new ByteArrayInputStream(bytes, position + TAG, length)))
                    : new ByteArrayInputStream(bytes, position, TAG + length)) {
                skipElement(variable, order, Integer.MAX_VALUE, 0);
                variable.transferTo(OutputStream.nullOutputStream());
            }
            position += TAG + length;
        }
        return position == bytes.length;
    }

    /** Passes over an element and those within it, which must fit in the room given; returns its padded length. */
    private static long skipElement(InputStream stream, ByteOrder order, long room, int depth) throws IOException {
        ByteBuffer tag = ByteBuffer.wrap(stream.readNBytes(TAG)).order(order);
        if (tag.limit() < TAG) {
            throw new EOFException();
        }
        boolean packedInTag = tag.getInt(0) >>> Short.SIZE != 0;
        long length = packedInTag ? 0 : Integer.toUnsignedLong(tag.getInt(Integer.BYTES));
        if (TAG + length > room || depth > MAX_DEPTH) {
            throw new IOException("an element does not fit in the one around it");
        }
        long padded = Math.min((length + TAG - 1) / TAG * TAG, room - TAG);
        if (tag.getInt(0) == Mat5Type.Matrix.id()) {
            for (long left = length; left > 0; ) {
                left -= skipElement(stream, order, left, depth + 1);
            }
        } else {
            stream.skipNBytes(padded);
        }
        return TAG + padded;
    }

    /** Keeps arrays on the heap, where they need no releasing. */
    private static final class OnHeap implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int size) {
            return ByteBuffer.allocate(size).order(Mat5.DEFAULT_ORDER);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }
}

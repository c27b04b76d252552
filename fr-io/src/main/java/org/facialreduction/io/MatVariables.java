package org.facialreduction.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sources;

/** Reads the variables of a MAT-file with mfl-core, which trusts its input and so is fenced in here. */
final class MatVariables {
    private static final int HEADER = 128;
    private static final int TAG = 8;

    /** Deflate expands data by at most this factor, so a larger array than that cannot be in the file. */
    private static final int MAX_EXPANSION = 1032;

    private MatVariables() {}

    /** Returns whether a file that starts like this was saved by MATLAB or Octave, in any version. */
    static boolean recognises(String head) {
        return head.startsWith("MATLAB ") || isLevel5(head) || isHdf5(head) || isOctave(head);
    }

    private static boolean isLevel5(String head) {
        return head.startsWith("\0\1IM", HEADER - 4) || head.startsWith("\1\0MI", HEADER - 4);
    }

    private static boolean isHdf5(String head) {
        return head.startsWith("MATLAB 7.3") || head.startsWith("\u0089HDF");
    }

    private static boolean isOctave(String head) {
        return head.startsWith("# Created by Octave") || head.startsWith("Octave-1-");
    }

    /** Returns the wanted variables that the file has, and adds the names of all to {@code seen}. */
    static Map<String, Array> read(Input input, Set<String> wanted, Set<String> seen) throws IOException {
        if (isHdf5(input.head()) || isOctave(input.head())) {
            String kind = isHdf5(input.head()) ? "a v7.3 (HDF5) MAT-file" : "Octave's own format";
            throw new FormatException(input.name(), kind + " is not supported; save it again with the option -v7");
        }
        byte[] bytes = input.asStream().readAllBytes();
        if (isCutOff(bytes)) {
            throw new FormatException(input.name(), "the MAT-file is cut off, or a variable's length is damaged");
        }
        try {
            MatFile file = Mat5.newReader(Sources.wrap(bytes))
                    .setBufferAllocator(new BoundedAllocator((long) MAX_EXPANSION * bytes.length))
                    .setEntryFilter(header -> {
                        seen.add(header.getName());
                        return wanted.contains(header.getName());
                    })
                    .disableSubsystemProcessing()
                    .readMat();
            Map<String, Array> variables = new LinkedHashMap<>();
            for (MatFile.Entry entry : file.getEntries()) {
                variables.put(entry.getName(), entry.getValue());
            }
            return variables;
        } catch (IOException | RuntimeException | AssertionError | StackOverflowError e) {
            throw damaged(input.name(), e);
        }
    }

    static FormatException damaged(String name, Throwable cause) {
        FormatException damaged = new FormatException(name, "the MAT-file is damaged");
        damaged.initCause(cause);
        return damaged;
    }

    /** Follows the variables' lengths, which must end with the file. */
    private static boolean isCutOff(byte[] bytes) {
        if (bytes.length < HEADER) {
            return true;
        }
        ByteBuffer data =
                ByteBuffer.wrap(bytes).order(bytes[HEADER - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        long position = HEADER;
        while (position + TAG <= bytes.length) {
            position += TAG + Integer.toUnsignedLong(data.getInt((int) position + Integer.BYTES));
        }
        return position != bytes.length;
    }

    /** Stays on the heap, which needs no releasing. */
    private record BoundedAllocator(long limit) implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int size) {
            if (size > limit) {
                throw new IllegalArgumentException("an array claims " + size + " bytes, more than the file can hold");
            }
            return ByteBuffer.allocate(size).order(Mat5.DEFAULT_ORDER);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }
}

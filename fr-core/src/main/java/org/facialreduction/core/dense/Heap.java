package org.facialreduction.core.dense;

import org.facialreduction.spi.Matrix;

/** Refuses work that cannot fit in memory, before any of it is allocated. */
public final class Heap {
    private static final double MEGABYTE = 1 << 20;

    private Heap() {}

    /** Throws {@link IllegalArgumentException}, with the estimate, if the heap can never hold this many bytes. */
    public static void require(double bytes, String purpose) {
        long limit = Runtime.getRuntime().maxMemory();
        if (bytes > limit) {
            throw new IllegalArgumentException(
                    purpose + " needs about " + (long) Math.ceil(bytes / MEGABYTE) + " MB of memory, and Java may use "
                            + (long) (limit / MEGABYTE) + " MB; its -Xmx option gives more");
        }
    }

    /** Returns a matrix of zeros, or throws in the same way. No array holds more than 2³¹ entries, whatever the heap. */
    public static Matrix matrix(int rows, int columns, String purpose) {
        if ((long) rows * columns >= Integer.MAX_VALUE - Long.BYTES) {
            throw new IllegalArgumentException(purpose + " has more entries than a Java array can hold");
        }
        require((double) Double.BYTES * rows * columns, purpose);
        return Matrix.zeros(rows, columns);
    }
}

package org.facialreduction.core.dense;

import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.TooLargeException;
import org.facialreduction.spi.Matrix;

/** Refuses work that cannot fit in memory, before any of it is allocated. */
public final class Heap {
    private static final double MEGABYTE = 1 << 20;
    private static final double DENSE_COPIES = 8;

    private Heap() {}

    /** Says that the heap ran out during some work. */
    public static String exhausted(String purpose) {
        return purpose + " needs more memory than the "
                + (long) (Runtime.getRuntime().maxMemory() / MEGABYTE)
                + " MB that Java may use; its -Xmx option gives more";
    }

    /** Throws {@link TooLargeException}, with the estimate, if the heap can never hold this many bytes. */
    public static void require(double bytes, String purpose) {
        long limit = Runtime.getRuntime().maxMemory();
        if (bytes > limit) {
            throw new TooLargeException(
                    purpose + " needs about " + (long) Math.ceil(bytes / MEGABYTE) + " MB of memory, and Java may use "
                            + (long) (limit / MEGABYTE) + " MB; its -Xmx option gives more");
        }
    }

    /** Returns about the least bytes in which a method can work on dense matrices with these blocks. */
    public static double denseBytes(List<Block> blocks) {
        return DENSE_COPIES
                * Double.BYTES
                * blocks.stream()
                        .mapToDouble(block -> block.isDiagonal() ? 0 : Math.pow(block.size(), 2))
                        .sum();
    }

    /** Returns whether the heap has those. */
    public static boolean holdsDensely(List<Block> blocks) {
        return denseBytes(blocks) <= Runtime.getRuntime().maxMemory();
    }

    /** Returns a matrix of zeros, or throws in the same way.  */
    public static Matrix matrix(int rows, int columns, String purpose) {
        require((double) Double.BYTES * rows * columns, purpose);

        return Matrix.zeros(rows, columns);
    }
}

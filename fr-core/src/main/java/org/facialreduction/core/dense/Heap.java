package org.facialreduction.core.dense;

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
}

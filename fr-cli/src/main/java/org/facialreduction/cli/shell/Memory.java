package org.facialreduction.cli.shell;

import java.util.List;

/** What the command says when memory runs out. */
final class Memory {
    private static final long MEGABYTE = 1 << 20;
    private static final String VARIABLE = "FR_JAVA_OPTS";

    /** The launcher sets this to the megabytes of ulimit -v, where there is such a limit. */
    private static final String ADDRESS_SPACE = "fr.addressSpace";

    /** The words by which JavaCPP, the JVM and the OpenBLAS backend report that the system refused them memory. */
    private static final List<String> OUTSIDE_THE_HEAP =
            List.of("native", "Native", "Cannot allocate", "Physical memory");

    private Memory() {}

    /** Says which memory ran out. More heap is the wrong cure where it is the memory outside the heap. */
    static String exhausted(OutOfMemoryError error) {
        long heap = Runtime.getRuntime().maxMemory();
        String cause = String.valueOf(error.getMessage());
        for (String sign : OUTSIDE_THE_HEAP) {
            if (cause.contains(sign)) {
                return "out of native memory, which is needed beside Java's heap of up to " + heap / MEGABYTE
                        + " MB; raise the process's limit (ulimit -v), lower the heap with " + VARIABLE
                        + "=-Xmx, or use --backend ojalgo, which needs none";
            }
        }
        String limit = System.getProperty(ADDRESS_SPACE);
        if (limit != null) {
            return "out of memory: Java may use " + heap / MEGABYTE + " MB of the " + limit
                    + " MB that ulimit -v allows; raise that limit";
        }
        return "out of memory: Java may use " + heap / MEGABYTE + " MB; if the machine has more, set " + VARIABLE
                + "=-Xmx" + (2 * heap / (1024 * MEGABYTE) + 1) + "g";
    }

    /** Where a library's message recommends the JVM's option, adds how the command takes it. */
    static String withAdvice(String message) {
        boolean lacking = message.contains("-Xmx") && !message.contains(VARIABLE);
        return lacking ? message + " (set it in " + VARIABLE + ")" : message;
    }
}

package org.facialreduction.cli;

import org.facialreduction.api.Problem;
import org.facialreduction.core.FacialReduction;

/** What the command says when the heap is too small. */
final class Memory {
    private static final long MEGABYTE = 1 << 20;
    private static final String VARIABLE = "FR_JAVA_OPTS";

    private Memory() {}

    /** Refuses a problem whose reduction cannot fit. */
    static void requireRoomToReduce(Problem problem, String name) {
        long needed = FacialReduction.estimateMemory(problem);
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new Refusal(name + ": reducing it needs about " + needed / MEGABYTE + " MB of memory, and "
                    + shortage(needed + needed / 4));
        }
    }

    static String exhausted() {
        return "out of memory: " + shortage(2 * Runtime.getRuntime().maxMemory());
    }

    /** Where a library's message recommends the JVM's option, adds how the command takes it. */
    static String withAdvice(String message) {
        boolean lacking = message.contains("-Xmx") && !message.contains(VARIABLE);
        return lacking ? message + " (set it in " + VARIABLE + ")" : message;
    }

    private static String shortage(long wanted) {
        return "Java may use " + Runtime.getRuntime().maxMemory() / MEGABYTE + " MB; if the machine has more, set "
                + VARIABLE + "=-Xmx" + (wanted / (1024 * MEGABYTE) + 1) + "g";
    }
}

package org.facialreduction.bench;

import org.facialreduction.core.Backends;

/** The yardstick for start-up: a program that loads OpenBLAS and ends. */
final class LoadOnly {
    private LoadOnly() {}

    public static void main(String[] arguments) {
        Backends.named("openblas");
    }
}

package org.facialreduction.backend.openblas;

import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Lets the JVM exit only between two kernels. At exit OpenBLAS tells its threads to end and joins them; one that is at work
 * can miss the word, and the process then hangs, deaf to all but SIGKILL.
 *
 * <p>It is opt-in, because no kernel starts once the shutdown has begun, and a program's own hooks may wait for one.
 */
final class ExitGate {
    private static final ReadWriteLock LOCK = new ReentrantReadWriteLock();
    private static final boolean ON = Boolean.getBoolean("fr.openblas.exitBetweenKernels") && watch();

    private ExitGate() {}

    private static boolean watch() {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(LOCK.writeLock()::lock, "fr-openblas-exit"));
            return true;
        } catch (IllegalStateException e) {
            return false; // the shutdown has begun
        }
    }

    static void enter() {
        if (ON) {
            LOCK.readLock().lock();
        }
    }

    static void leave() {
        if (ON) {
            LOCK.readLock().unlock();
        }
    }
}

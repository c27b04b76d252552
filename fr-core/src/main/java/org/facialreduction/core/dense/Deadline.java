package org.facialreduction.core.dense;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** A time limit, and its thread's interruption. */
public final class Deadline {
    /** The time limit has passed, or would before the next factorisation ends. */
    public static final class Passed extends CancellationException {
        private static final long serialVersionUID = 1;
    }

    private final Optional<Duration> limit;
    private final long start = System.nanoTime();
    private Optional<Duration> graceOfKernels = Optional.empty();
    private boolean passed;

    /** Starts the clock. */
    public Deadline(Optional<Duration> limit) {
        this.limit = limit;
    }

    /** Throws if the thread is interrupted, or if work that takes so long could not end in time. */
    public void require(Supplier<Duration> needed) {
        require(needed, Duration.ZERO);
    }

    private void require(Supplier<Duration> needed, Duration grace) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the reduction was interrupted");
        }
        if (limit.isPresent()
                && needed.get()
                                .plusNanos(System.nanoTime() - start)
                                .minus(grace)
                                .compareTo(limit.get())
                        >= 0) {
            passed = true;
            throw new Passed();
        }
    }

    /** Returns whether any work was refused for its time. */
    public boolean hasPassed() {
        return passed;
    }

    /** Starts that record again, for work on a smaller problem that may still fit. */
    public void forgetRefusals() {
        passed = false;
    }

    /** Does work in which the long loops of {@link Kernels} stop too, this long after the limit. Elsewhere they run to their end. */
    public <T> T binding(Duration grace, Supplier<T> work) {
        Optional<Duration> before = graceOfKernels;
        graceOfKernels = Optional.of(grace);
        try {
            return work.get();
        } finally {
            graceOfKernels = before;
        }
    }

    /** The same without a result, and at the limit itself. */
    public void binding(Runnable work) {
        binding(Duration.ZERO, () -> {
            work.run();
            return true;
        });
    }

    void requireOfKernel(Supplier<Duration> needed) {
        if (graceOfKernels.isPresent()) {
            require(needed, graceOfKernels.get());
        }
    }
}

package org.facialreduction.cli.study;

import java.util.Optional;
import java.util.function.Function;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.spi.Backend;

/**
 * Some work on one backend, which may fail without ending a comparison.
 *
 * @param result absent if the backend failed
 * @param failure present if it did
 */
record Attempt<T>(String backend, Optional<T> result, Optional<String> failure, double seconds) {
    /** Does the work; whatever the backend throws becomes the failure. */
    static <T> Attempt<T> of(String id, Function<String, Backend> loader, Function<FacialReduction, T> work) {
        long start = System.nanoTime();
        Optional<T> result = Optional.empty();
        Optional<String> failure = Optional.empty();
        try {
            FacialReduction fr = FacialReduction.on(loader.apply(id));
            start = System.nanoTime();
            result = Optional.of(work.apply(fr));
        } catch (RuntimeException | LinkageError | OutOfMemoryError | StackOverflowError | AssertionError e) {
            failure = Optional.of(
                    e instanceof RuntimeException && e.getMessage() != null ? e.getMessage() : e.toString());
        }
        return new Attempt<>(id, result, failure, (System.nanoTime() - start) / 1e9);
    }
}

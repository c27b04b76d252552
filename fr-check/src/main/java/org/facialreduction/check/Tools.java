package org.facialreduction.check;

import java.util.List;
import java.util.Optional;
import org.facialreduction.spi.Backend;

/**
 * What the checker borrows. The backend is trusted as far as the conformance kit's laws of rounding go, and the rest not at all.
 *
 * @param checkpoint runs in long loops, and may throw to give up
 */
public record Tools(Backend backend, Ordering ordering, Runnable checkpoint) {
    /** Proposes an order of elimination. A bad one costs time, and cannot make a proof wrong. */
    public interface Ordering {
        /** Returns the nodes of a union of cliques in that order; nothing if a dense factor is cheaper. */
        Optional<int[]> of(int order, List<int[]> cliques);
    }

    /** Returns tools that factorise densely, and never give up. */
    public static Tools of(Backend backend) {
        return new Tools(backend, (order, cliques) -> Optional.empty(), () -> {});
    }
}

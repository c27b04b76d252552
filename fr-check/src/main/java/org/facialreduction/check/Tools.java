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
        /**
         * Returns one for a sum of terms, which {@link Sparsity#of} describes; nothing if a dense factor is cheaper.
         */
        Optional<Order> of(int order, List<int[]> cliques, List<int[]> columns);
    }

    /**
     * An order of elimination.
     *
     * @param wide the most entries in a column that is not a border
     * @param sequence all nodes, with those borders
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Order(int wide, int[] sequence) {}

    /** Returns tools that factorise densely, and never give up. */
    public static Tools of(Backend backend) {
        return new Tools(backend, (order, cliques, columns) -> Optional.empty(), () -> {});
    }
}

package org.facialreduction.core.sparse;

import org.facialreduction.check.Tools;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.spi.Backend;

/** What the checker is lent. */
public final class CheckersTools {
    private CheckersTools() {}

    /** Returns the backend, the order of minimum degree, and the checkpoint of some kernels. */
    public static Tools of(Kernels kernels) {
        return new Tools(
                kernels.backend(),
                (order, cliques, columns) -> Orderings.cheapest(kernels, order, cliques, columns),
                kernels::checkpoint);
    }

    /** The same without a time limit. */
    public static Tools of(Backend backend) {
        return of(new Kernels(backend));
    }
}

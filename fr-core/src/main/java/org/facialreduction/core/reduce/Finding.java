package org.facialreduction.core.reduce;

import java.util.Optional;
import org.facialreduction.core.sparse.Sparse;

/** What a look at one stage finds. */
sealed interface Finding {
    /**
     * A positive definite point: the stage's cone is the minimal face.
     *
     * @param point a matrix in the rows' kernel on the primal side; weights of the rows on the dual
     */
    record Interior(Sparse point) implements Finding {}

    /**
     * An exposing vector, and the face that it leaves.
     *
     * @param vector weights of the rows on the primal side; a matrix in their kernel on the dual
     * @param residual its error, relative to its size
     * @param maximal whether the path showed that no one step could expose more, and that more is to come
     * @param guess if the path showed that no more is to come: its point, in the face's coordinates
     */
    record Exposure(Sparse vector, Cut cut, double residual, boolean maximal, Optional<Sparse> guess)
            implements Finding {
        /** Makes one that did not come from a path. */
        Exposure(Sparse vector, Cut cut, double residual) {
            this(vector, cut, residual, false, Optional.empty());
        }
    }

    /** Neither could be shown. */
    record Stuck(String reason) implements Finding {}
}

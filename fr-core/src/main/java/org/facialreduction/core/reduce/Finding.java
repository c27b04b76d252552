package org.facialreduction.core.reduce;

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
     * @param maximal whether the path showed that no one step could expose more, and that more was to come
     * @param residual its error, relative to its size
     */
    record Exposure(Sparse vector, Cut cut, boolean maximal, double residual) implements Finding {
        static Exposure exact(Sparse vector, Cut cut) {
            return new Exposure(vector, cut, false, 0);
        }
    }

    /** Neither could be shown. */
    record Stuck(String reason) implements Finding {}
}

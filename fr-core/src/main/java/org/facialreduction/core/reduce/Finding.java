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
     * @param next the stage on that face, with independent rows unless it is exact
     * @param maximal whether the path showed that no one step could expose more, and that more is to come
     * @param guess if the path showed that no more is to come: its point, in the face's coordinates
     */
    record Exposure(Sparse vector, Cut cut, Stage next, boolean maximal, Optional<Sparse> guess) implements Finding {
        /** Restricts a stage to the face of an exposing vector that has this relative error. */
        static Exposure of(Stage stage, Sparse vector, Cut cut, double residual) {
            Stage next = stage.restrict(cut).atLeastAsNoisyAs(residual);
            return new Exposure(vector, cut, next.isExact() ? next : next.independent(), false, Optional.empty());
        }

        /** Returns the error of the face, which does not matter once it proves that there is no point. */
        double noise() {
            return cut.keepsT() ? next.noise() : 0;
        }

        Exposure asMaximal() {
            return new Exposure(vector, cut, next, true, guess);
        }

        Exposure withGuess(Sparse point) {
            return new Exposure(vector, cut, next, maximal, Optional.of(point));
        }
    }

    /** Neither could be shown. */
    record Stuck(String reason) implements Finding {}
}

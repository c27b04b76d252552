package org.facialreduction.core.face.stage;

import org.facialreduction.core.sparse.Sparse;

/** What an oracle finds in one stage. */
public sealed interface Finding {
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
     */
    record Exposure(Sparse vector, Cut cut, Stage next, Outlook outlook) implements Finding {
        /** Restricts a stage to the face of an exposing vector that has this relative error. */
        public static Exposure of(Stage stage, Sparse vector, Cut cut, double residual) {
            Stage next = stage.restrict(cut).atLeastAsNoisyAs(residual);
            return new Exposure(vector, cut, next.isExact() ? next : next.independent(), new Outlook.Unknown());
        }

        /** Returns the error of the face, which does not matter once it proves that there is no point. */
        public double noise() {
            return cut.keepsT() ? next.noise() : 0;
        }

        public Exposure with(Outlook known) {
            return new Exposure(vector, cut, next, known);
        }
    }

    /** Neither could be shown. */
    record Stuck(String reason) implements Finding {}

    /** What the path says about the face that an exposure leaves. */
    sealed interface Outlook {
        /** Nothing. */
        record Unknown() implements Outlook {}

        /**
         * Some eigenvalues were on their way to zero, so more is to come.
         *
         * @param maximal whether no one step could have exposed more
         */
        record More(boolean maximal) implements Outlook {}

        /** It looks minimal, with an interior point near this matrix in its own coordinates. */
        record Near(Sparse guess) implements Outlook {}

        /** It is minimal: this point of the stage before is positive definite on it. */
        record Done(Sparse point) implements Outlook {}
    }
}

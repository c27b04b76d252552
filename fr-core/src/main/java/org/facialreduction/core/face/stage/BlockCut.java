package org.facialreduction.core.face.stage;

import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Matrix;

/**
 * A face of one block of order n, as three matrices: a basis T of the face, an E with EᵀT = I, and a basis N of the
 * directions that are cut, NᵀT = 0.
 */
public sealed interface BlockCut permits Echelon, BlockCut.Rotation {
    int order();

    int rank();

    /** Returns the rows of T. */
    Sparse[] kernel();

    /** Returns the rows of the square matrix [E N]. */
    Sparse[] frame();

    /**
     * An orthonormal basis, which adds the least noise where the face is not rational.
     *
     * @param vectors [N T]
     */
    record Rotation(Matrix vectors, int rank) implements BlockCut {
        @Override
        public int order() {
            return vectors.rows();
        }

        @Override
        public Sparse[] kernel() {
            return rows(rank);
        }

        @Override
        public Sparse[] frame() {
            return rows(order());
        }

        private Sparse[] rows(int width) {
            Sparse[] rows = new Sparse[order()];
            double[] row = new double[width];
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < width; j++) {
                    row[j] = vectors.get(i, (j + order() - rank) % order());
                }
                rows[i] = Sparse.of(row);
            }
            return rows;
        }
    }
}

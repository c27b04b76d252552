package org.facialreduction.check;

import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.spi.Matrix;

/** The map R ↦ VRVᵀ of a face whose bases have pivots, in the problem's units. It keeps a sparse V sparse. */
final class FaceMap {
    private final List<Block> blocks;
    private final Cone[] cones;
    private final Basis[] bases;
    private final int[][] pivots;
    private final double[][] values;

    FaceMap(List<Block> blocks, Confinement face, Units units) {
        this.blocks = blocks;
        cones = face.cones;
        bases = face.bases;
        pivots = face.pivots;
        values = new double[bases.length][];
        for (int b = 0; b < bases.length; b++) {
            Basis v = bases[b];
            int[] pivot = pivots[b];
            double[] unit = units.ofPoints(face.side, b);
            values[b] = new double[v.entryCount()];
            Arrays.setAll(values[b], k -> v.value(k) * unit[pivot[v.column(k)]] / unit[v.row(k)]);
        }
    }

    /** Returns VRVᵀ. */
    Matrix[] expand(Matrix[] r) {
        return congruence(r, true);
    }

    /** Returns VᵀXV: the adjoint of {@link #expand}. */
    Matrix[] compress(Matrix[] x) {
        return congruence(x, false);
    }

    /** Returns the submatrices on the pivots: the left inverse of {@link #expand}. */
    Matrix[] select(Matrix[] x) {
        Matrix[] r = new Matrix[x.length];
        for (int b = 0; b < r.length; b++) {
            int[] rows = rows(b);
            r[b] = isWhole(b) ? x[b] : Matrix.zeros(rows.length, pivots[b].length);
            for (int j = 0; j < pivots[b].length && !isWhole(b); j++) {
                for (int i = 0; i < rows.length; i++) {
                    r[b].set(i, j, x[b].get(rows[i], pivots[b][j]));
                }
            }
        }
        return r;
    }

    /** Returns the matrices that have these on their pivots and zeros elsewhere: the adjoint of {@link #select}. */
    Matrix[] place(Matrix[] r) {
        Matrix[] x = Dense.zeros(blocks);
        for (int b = 0; b < r.length; b++) {
            int[] rows = rows(b);
            for (int j = 0; j < pivots[b].length; j++) {
                for (int i = 0; i < rows.length; i++) {
                    x[b].set(rows[i], pivots[b][j], r[b].get(i, j));
                }
            }
        }
        return x;
    }

    /** Returns what of X is not of the form VRVᵀ. */
    Matrix[] offFace(Matrix[] x) {
        return Dense.plus(x, -1, expand(select(x)));
    }

    private int[] rows(int block) {
        return cones[block].height() == 1 ? new int[1] : pivots[block];
    }

    private boolean isWhole(int block) {
        int[] p = pivots[block];
        for (int j = 0; j < p.length; j++) {
            if (p[j] != j) {
                return false;
            }
        }
        return p.length == bases[block].rows();
    }

    private Matrix[] congruence(Matrix[] m, boolean outwards) {
        Matrix[] result = new Matrix[m.length];
        for (int b = 0; b < m.length; b++) {
            int block = b;
            result[b] = isWhole(b) ? m[b] : cones[b].act(m[b], half -> times(half, block, outwards), Matrix::transpose);
        }
        return result;
    }

    /** Returns MVᵀ outwards, and MV otherwise. */
    private Matrix times(Matrix m, int block, boolean outwards) {
        Basis v = bases[block];
        int height = m.rows();
        Matrix result = Matrix.zeros(height, outwards ? v.rows() : v.columns());
        double[] source = m.data();
        double[] target = result.data();
        for (int k = 0; k < v.entryCount(); k++) {
            int from = height * (outwards ? v.column(k) : v.row(k));
            int to = height * (outwards ? v.row(k) : v.column(k));
            double value = values[block][k];
            for (int i = 0; i < height; i++) {
                target[to + i] += value * source[from + i];
            }
        }
        return result;
    }
}

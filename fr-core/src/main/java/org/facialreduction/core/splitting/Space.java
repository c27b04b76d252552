package org.facialreduction.core.splitting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Free;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Nonsymmetric;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.engine.MatrixFree;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Matrix;

/** A layout's vectors as flat arrays, part after part, in coordinates whose plain inner product is the trace's. */
final class Space {
    private static final double ROOT_TWO = Math.sqrt(2);

    /** The backend does this many multiplications in the time of one in a plain loop. */
    static final double LOOP = 15;

    /** About so many vectors are alive at once, besides those of the acceleration. A point for the checker counts as several. */
    static final int VECTORS = 60;

    final Kernels kernels;
    final Layout layout;
    final int dimension;

    /** The coordinates of the free variables. */
    final BitSet free = new BitSet();

    /** By part: the positive eigenvalues of the last matrix that was projected, which foretell those of the next. */
    final int[] positives;

    private final int[] starts;
    private double work;

    Space(Kernels kernels, Layout layout) {
        this.kernels = kernels;
        this.layout = layout;
        starts = new int[layout.partCount() + 1];
        for (int p = 0; p < layout.partCount(); p++) {
            starts[p + 1] = starts[p] + (int) layout.cone(p).dimension();
            free.set(starts[p], starts[p + 1], layout.cone(p) instanceof Free);
        }
        dimension = starts[layout.partCount()];
        positives = IntStream.range(0, layout.partCount())
                .map(p -> layout.cone(p).size() / 2)
                .toArray();
    }

    /** Returns the work so far, as {@link MatrixFree#work} counts it. */
    double work() {
        return work;
    }

    /** Counts multiplications of the backend's. */
    void count(double multiplications) {
        work += multiplications;
    }

    /** Counts multiplications in plain loops. */
    void countLoops(double multiplications) {
        work += LOOP * multiplications;
    }

    int start(int part) {
        return starts[part];
    }

    /** Returns the coordinate of a matrix's entry. */
    int place(Sparse a, int entry) {
        int part = layout.partOf(a.row(entry));
        long i = layout.offsetOf(a.row(entry));
        long j = layout.offsetOf(a.column(entry));
        return starts[part] + (int) (layout.cone(part) instanceof Psd psd ? i * psd.size() - i * (i + 1) / 2 + j : i);
    }

    /** Returns that coordinate's value. */
    static double coordinate(Sparse a, int entry) {
        return a.isOnDiagonal(entry) ? a.value(entry) : ROOT_TWO * a.value(entry);
    }

    /** Returns the squared length of each part. */
    double[] squares(double[] x) {
        return IntStream.range(0, layout.partCount())
                .mapToDouble(p -> Vectors.dot(x, starts[p], x, starts[p], starts[p + 1] - starts[p]))
                .toArray();
    }

    double[] flat(Sparse a) {
        double[] x = new double[dimension];
        for (int k = 0; k < a.size(); k++) {
            x[place(a, k)] = coordinate(a, k);
        }
        return x;
    }

    /** Returns one part of a vector in its cone's form. */
    Matrix read(double[] x, int part) {
        return layout.cone(part) instanceof Psd psd
                ? psd.unpack(x, starts[part])
                : Matrices.column(Arrays.copyOfRange(x, starts[part], starts[part + 1]));
    }

    /** Undoes {@link #read}. */
    void write(Matrix value, double[] x, int part) {
        if (layout.cone(part) instanceof Psd psd) {
            psd.pack(value, x, starts[part]);
        } else {
            System.arraycopy(value.data(), 0, x, starts[part], value.rows());
        }
    }

    Blocks blocks(double[] x) {
        return new Blocks(layout, p -> read(x, p));
    }

    /** Returns a vector in the middle of the cone, and of its dual. */
    double[] identity() {
        return flat(Blocks.identity(layout).toSparse());
    }

    /** Returns whether a vector is strictly inside a side's cone, whatever its free part. The scalars are asked first. */
    boolean isInterior(Side side, double[] x) {
        for (int p = layout.partCount() - 1; p >= 0; p--) {
            Matrix part = read(x, p);
            if (!(layout.cone(p) instanceof Nonsymmetric cone
                    ? cone.isInterior(part.data(), side)
                    : layout.algebra(p).exceeds(kernels, part, 0))) {
                return false;
            }
        }
        return true;
    }
}

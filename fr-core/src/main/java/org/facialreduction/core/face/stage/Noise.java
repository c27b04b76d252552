package org.facialreduction.core.face.stage;

import java.util.BitSet;
import java.util.List;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.sparse.RowBasis;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/**
 * What is known of the errors in a stage's rows.
 *
 * @param level an estimate of their error; zero while all are exact
 * @param rows those that have it. One that never touched an irrational face keeps its precision.
 * @param clearance about the least norm of a row that the restriction to this face took for more than noise
 * @param accuracy that of the problem's data, if it is worse than round-off; else zero
 */
public record Noise(double level, BitSet rows, double clearance, double accuracy) {
    static final Noise NONE = new Noise(0, new BitSet(), Double.POSITIVE_INFINITY, 0);

    /** Returns the noise of this many rows that are all given to an accuracy. */
    static Noise of(double accuracy, int count) {
        BitSet rows = new BitSet();
        rows.set(0, count);
        return new Noise(accuracy / Tolerances.ABOVE_NOISE, rows, Double.POSITIVE_INFINITY, accuracy);
    }

    Noise atLeast(double least) {
        return new Noise(Math.max(level, least), rows, clearance, accuracy);
    }

    Noise in(BitSet others, double clear) {
        return new Noise(level, others, clear, accuracy);
    }

    /** Analyses the rows, or parts of them. */
    public RowBasis basis(Kernels kernels, List<Sparse> parts) {
        return RowBasis.of(
                kernels, parts, rows, Math.max(Tolerances.DEPENDENT_IF_INEXACT, Tolerances.ABOVE_NOISE * accuracy));
    }
}

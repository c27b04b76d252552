package org.facialreduction.core.newton;

import java.util.Arrays;
import java.util.Optional;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Matrix;

/** A slice of rank one, sign·aaᵀ, with a's values at some indices. */
@SuppressWarnings("ArrayRecordComponent")
record Square(double sign, int[] indices, double[] values) {
    /** Reads a off the slice's first row, and compares each entry with the product. */
    static Optional<Square> of(MatrixRows rows, int slice) {
        int from = rows.start[slice];
        int count = (int) Math.sqrt(2.0 * rows.entries(slice));
        int[] left = rows.left;
        if (count * (count + 1L) != 2L * rows.entries(slice) || left[from] != rows.right[from]) {
            return Optional.empty();
        }
        double sign = Math.signum(rows.half[from]);
        double root = Math.sqrt(2 * Math.abs(rows.half[from]));
        double[] values = Vectors.scaled(sign / root, Arrays.copyOfRange(rows.half, from, from + count));
        values[0] = root;
        int k = from;
        for (int j = 0; j < count; j++) {
            for (int i = j; i < count; i++, k++) {
                double expected = sign * values[i] * values[j] / (i == j ? 2 : 1);
                if (left[k] != left[from + i]
                        || rows.right[k] != left[from + j]
                        || Math.abs(rows.half[k] - expected) > Tolerances.CANCELLATION * Math.abs(expected)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(new Square(sign, Arrays.copyOfRange(left, from, from + count), values));
    }

    /** Overwrites the result with Wa. */
    void writeImage(Matrix w, double[] result) {
        Arrays.fill(result, 0);
        for (int k = 0; k < indices.length; k++) {
            Vectors.addScaled(result, 0, values[k], w.data(), indices[k] * result.length, result.length);
        }
    }

    /** Returns uᵀ(sign·aaᵀ)v. */
    double between(double[] u, double[] v) {
        double first = 0;
        double second = 0;
        for (int k = 0; k < indices.length; k++) {
            first += values[k] * u[indices[k]];
            second += values[k] * v[indices[k]];
        }
        return sign * first * second;
    }
}

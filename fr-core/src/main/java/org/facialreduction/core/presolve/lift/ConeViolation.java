package org.facialreduction.core.presolve.lift;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Side;
import org.facialreduction.check.SparseDefiniteness;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Nonsymmetric;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.CheckersTools;
import org.facialreduction.spi.Matrix;

/** How far a real matrix is from its cone, block by block, in the time and memory of its non-zero blocks. */
public final class ConeViolation {
    /** A computed eigenvalue is wrong by up to about this much of the matrix's largest entry. */
    private static final double EIGENVALUE_NOISE = 1e-14;

    /** A violation below this is of no interest at any tolerance, so it is not measured more closely. */
    private static final double NEGLIGIBLE = 1e-12;

    /** From this order on, a matrix with few entries is not made dense for its eigenvalues. */
    private static final int LARGE = 1000;

    private ConeViolation() {}

    /** Returns max(0, −λₘᵢₙ) over the cone blocks. In a second-order cone λₘᵢₙ is x₀ − ‖(x₁, …)‖. A cone that is not symmetric gives its distance. */
    public static double of(Kernels kernels, BlockMatrix m, Side side) {

        double worst = 0;
        for (int from = 0, to = 0; from < m.entryCount(); from = to) {
            while (to < m.entryCount() && m.block(to) == m.block(from)) {
                to++;
            }
            Block block = m.blocks().get(m.block(from));
            worst = Math.max(
                    worst,
                    switch (block.kind()) {
                        case SEMIDEFINITE, HERMITIAN ->
                            block.size() == 1
                                    ? -m.value(from)
                                    : isSparse(block, to - from)
                                            ? ofSparse(kernels, m, from, to)
                                            : ofMatrix(kernels, nonZeroRows(m, from, to));
                        case NONNEGATIVE ->
                            -IntStream.range(from, to)
                                    .mapToDouble(m::value)
                                    .min()
                                    .orElseThrow();
                        case FREE -> 0;
                        case LORENTZ -> ofLorentz(m, from, to, ((Block.Lorentz) block).rotated());
                        case EXPONENTIAL, POWER ->
                            distance(m, m.block(from), ((Nonsymmetric) Layout.coneOf(block)).on(side));
                    });
        }
        return worst;
    }

    private static double distance(BlockMatrix m, int block, Nonsymmetric cone) {
        double[] x = new double[cone.size()];
        Arrays.setAll(x, i -> m.get(block, i, i));
        return Vectors.norm(Vectors.addScaled(cone.project(x), -1, x));
    }

    private static double ofLorentz(BlockMatrix m, int from, int to, boolean rotated) {
        double first = m.get(m.block(from), 0, 0);
        double second = m.get(m.block(from), 1, 1);
        double rest = 0;
        for (int k = from; k < to; k++) {
            rest += m.row(k) > 1 ? m.value(k) * m.value(k) : 0;
        }
        if (!rotated) {
            return Math.sqrt(second * second + rest) - first;
        }
        double axis = (first + second) / Math.sqrt(2);
        double radius = Math.sqrt((first - second) * (first - second) / 2 + rest);
        return axis > 0 ? (rest - 2 * first * second) / (radius + axis) : radius - axis;
    }

    /** A point on a face that selects coordinates is definite without its zero rows, and Cholesky then suffices. */
    private static Matrix nonZeroRows(BlockMatrix m, int from, int to) {
        int[] place = new int[m.blocks().get(m.block(from)).size()];
        for (int k = from; k < to; k++) {
            place[m.row(k)] = 1;
            place[m.column(k)] = 1;
        }
        int[] rows = IntStream.range(0, place.length).filter(i -> place[i] == 1).toArray();
        for (int k = 0; k < rows.length; k++) {
            place[rows[k]] = k;
        }
        Matrix dense = Matrix.zeros(rows.length, rows.length);
        for (int k = from; k < to; k++) {
            dense.set(place[m.row(k)], place[m.column(k)], m.value(k));
            dense.set(place[m.column(k)], place[m.row(k)], m.value(k));
        }
        return dense;
    }

    private static double ofMatrix(Kernels kernels, Matrix s) {
        double noise = EIGENVALUE_NOISE * Vectors.maxAbs(s.data());
        for (int i = 0; noise > NEGLIGIBLE && i < s.rows(); i++) {
            // A matrix that is definite only in the last digit of huge entries is so by chance.
            s.set(i, i, Math.nextDown(s.get(i, i)));
        }
        if (kernels.exceeds(s, 0)) {
            return 0;
        }
        double[] values = kernels.backend().eigenvalues(s);
        double violation = -values[values.length - 1];
        if (violation > noise || noise < NEGLIGIBLE) {
            return violation;
        }
        // Beside huge entries a small eigenvalue is lost. Cholesky's test is not disturbed by the scale of the rows.
        return bisect(2 * noise, shift -> kernels.exceeds(s, -shift));
    }

    private static boolean isSparse(Block block, int entries) {
        return block.size() >= LARGE && entries < (double) block.size() * block.size() / Kernels.SPARSE_IF_ONE_IN;
    }

    private static double ofSparse(Kernels kernels, BlockMatrix m, int from, int to) {
        int block = m.block(from);
        int order = m.blocks().get(block).size();
        int[] beside =
                IntStream.range(from, to).filter(k -> m.row(k) != m.column(k)).toArray();
        SparseDefiniteness test = new SparseDefiniteness(
                CheckersTools.of(kernels),
                order,
                IntStream.concat(
                                IntStream.range(0, order), Arrays.stream(beside).map(m::row))
                        .toArray(),
                IntStream.concat(
                                IntStream.range(0, order), Arrays.stream(beside).map(m::column))
                        .toArray());
        double[] entries = new double[order + beside.length];
        DoublePredicate covers = shift -> {
            Arrays.setAll(entries, e -> e < order ? m.get(block, e, e) + shift : m.value(beside[e - order]));
            return test.seems(entries);
        };
        return covers.test(NEGLIGIBLE / 2) ? 0 : bisect(2 * Vectors.norm(entries), covers);
    }

    /** Returns about the least shift that makes a matrix definite, given one that does. */
    private static double bisect(double enough, DoublePredicate covers) {
        double low = NEGLIGIBLE / 2;
        double high = enough;
        while (high > 1.2 * low) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (covers.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}

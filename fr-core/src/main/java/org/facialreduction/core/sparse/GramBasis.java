package org.facialreduction.core.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;

/**
 * A row basis for dense or noisy rows. A {@linkplain GramFactor factorisation} of their Gram matrix finds the rows that are
 * clearly independent. Since it resolves only the square root of the precision, what each other row leaves is then
 * formed explicitly, and Gram-Schmidt on these remainders settles the rest.
 */
final class GramBasis implements RowBasis {
    /** A row within this share of the tolerance is a relation by itself. Most rows end so, and at no cost. */
    private static final double VANISHED = 1e-3;

    /** A refinement that shrinks a remainder by less than this has met what the span does not hold. */
    private static final double LEAST_GAIN = 100;

    /** At 6 digits each, this many solves for the residual reach full precision. */
    private static final int SOLVES = 3;

    /** A combination of the rows, with weight 1 on its source, and what it sums to. */
    private static final class Remainder {
        final int source;
        final double[] weights;
        final double[] sum;

        /** That of the sum, when it was last measured. */
        double norm;

        Remainder(int source, double[] weights, double[] sum) {
            this.source = source;
            this.weights = weights;
            this.sum = sum;
        }

        void measure() {
            norm = Vectors.norm(sum);
        }

        void subtractPartAlong(Remainder other) {
            double share = Vectors.dot(sum, other.sum) / (other.norm * other.norm);
            Vectors.addScaled(sum, -share, other.sum);
            Vectors.addScaled(weights, -share, other.weights);
        }
    }

    private final IndexedRows rows;
    private final GramFactor factor;
    private final int[] pivots;
    private final List<Remainder> barelyIndependent = new ArrayList<>();
    private final SortedMap<Integer, Sparse> relations = new TreeMap<>();
    private final BitSet noisy;
    private final double ifNoisy;
    private double noise;

    /** Takes what gives the sparse factor of some rows, if there is one. */
    GramBasis(
            Kernels kernels,
            IndexedRows rows,
            BitSet noisy,
            double ifNoisy,
            Function<int[], Optional<GramFactor>> sparse) {
        this.rows = rows;
        this.noisy = noisy;
        this.ifNoisy = ifNoisy;
        int[] order = Arrays.stream(rows.sparsestFirst())
                .filter(i -> rows.rows.get(i).norm() > tolerance(noisy.get(i) ? 1 : 0) * VANISHED)
                .toArray();
        factor = sparse.apply(order).orElseGet(() -> GramFactor.dense(kernels, rows, order));
        pivots = factor.pivots();
        for (int i = 0; i < rows.columns.length; i++) {
            double norm = rows.rows.get(i).norm();
            if (norm <= tolerance(noisy.get(i) ? 1 : 0) * VANISHED) {
                relations.put(i, Sparse.single(i, 1));
                noise = Math.max(noise, norm);
            }
        }
        if (factor.others().length > 0) {
            orthogonalize(kernels, openRemainders(kernels));
        }
    }

    /** Takes the other rows that vanish for relations, and returns what the rest leave. */
    private List<Remainder> openRemainders(Kernels kernels) {
        int[] countsInFactor = factor.rows().columnCounts();
        List<Remainder> open = new ArrayList<>();
        for (int other : factor.others()) {
            kernels.checkpoint();
            Remainder remainder = remainder(other, countsInFactor);
            if (!vanishes(remainder)) {
                open.add(remainder);
            } else {
                addRelation(remainder);
            }
        }
        return open;
    }

    private double tolerance(double weightOnNoise) {
        return Math.max(Tolerances.DEPENDENT_IF_EXACT, ifNoisy * Math.min(1, weightOnNoise));
    }

    private boolean vanishes(Remainder remainder) {
        return Vectors.norm(remainder.sum)
                <= tolerance(noisy.stream()
                        .mapToDouble(i -> Math.abs(remainder.weights[i]))
                        .sum());
    }

    private Remainder remainder(int source, int[] countsInFactor) {
        Remainder remainder = new Remainder(source, new double[rows.columns.length], new double[rows.width()]);
        remainder.weights[source] = 1;
        rows.addTo(remainder.sum, 1, source);
        double size = Double.POSITIVE_INFINITY;
        double left = normInFactor(remainder.sum, countsInFactor);
        while (left < size / LEAST_GAIN && size > Tolerances.EPSILON) {
            size = left;
            double[] step = factor.weightsIn(remainder.sum);
            for (int k = 0; k < pivots.length; k++) {
                remainder.weights[pivots[k]] -= step[k];
                rows.addTo(remainder.sum, -step[k], pivots[k]);
            }
            left = normInFactor(remainder.sum, countsInFactor);
        }
        if (factor.rows().entryCount < rows.entryCount && !vanishes(remainder)) {
            resumFullColumns(remainder, countsInFactor);
        }
        return remainder;
    }

    /** Their running sums have thousands of terms, whose rounding no refinement sees, so these are compensated. */
    private void resumFullColumns(Remainder remainder, int[] countsInFactor) {
        Sparse sum = Sparse.combine(Sparse.of(remainder.weights), rows.rows);
        Arrays.setAll(remainder.sum, c -> countsInFactor[c] > 0 ? remainder.sum[c] : sum.get(rows.table.key(c)));
    }

    /** Leaves out the columns that the factor does, since no refinement shrinks those. */
    private static double normInFactor(double[] sum, int[] countsInFactor) {
        double squares = 0;
        for (int column = 0; column < sum.length; column++) {
            squares += countsInFactor[column] > 0 ? sum[column] * sum[column] : 0;
        }
        return Math.sqrt(squares);
    }

    /** Takes the largest first. A remainder may be large in a full column, so one subtraction can leave rounding that counts. */
    private void orthogonalize(Kernels kernels, List<Remainder> open) {
        open.forEach(Remainder::measure);
        while (!open.isEmpty()) {
            Remainder largest = Collections.max(open, Comparator.comparingDouble(r -> r.norm));
            open.remove(largest);
            if (vanishes(largest)) {
                addRelation(largest);
                continue;
            }
            barelyIndependent.add(largest);
            for (Remainder other : open) {
                kernels.checkpoint();
                other.subtractPartAlong(largest);
                other.subtractPartAlong(largest);
                other.measure();
            }
        }
    }

    private void addRelation(Remainder remainder) {
        noise = Math.max(noise, Vectors.norm(remainder.sum) / Vectors.norm(remainder.weights));
        relations.put(remainder.source, Sparse.of(remainder.weights).above(Tolerances.CANCELLATION));
    }

    @Override
    public int[] independent() {
        return IntStream.range(0, rows.columns.length)
                .filter(i -> !relations.containsKey(i))
                .toArray();
    }

    @Override
    public SortedMap<Integer, Sparse> relations() {
        return relations;
    }

    @Override
    public double noise() {
        return noise;
    }

    @Override
    public double clearance() {
        return barelyIndependent.stream().mapToDouble(row -> row.norm).reduce(factor.clearance(), Math::min);
    }

    @Override
    public Sparse solve(double[] values) {
        double[] x = new double[rows.width()];
        for (int round = 1; round < SOLVES; round++) {
            meetPivots(values, x);
            if (!barelyIndependent.isEmpty()) {
                meetRemainders(values, x);
            }
        }
        meetPivots(values, x);
        return rows.table.toSparse(x);
    }

    /** Moves x along the remainders. It sums the rows' residuals, since a long sum of their values would round more. */
    private void meetRemainders(double[] values, double[] x) {
        double[] residual = new double[rows.columns.length];
        Arrays.setAll(residual, i -> values[i] - rows.dot(i, x));
        double[] change = new double[x.length];
        for (Remainder row : barelyIndependent) {
            double missing = Vectors.dot(row.weights, residual) - Vectors.dot(row.sum, change);
            Vectors.addScaled(change, missing / Vectors.dot(row.sum, row.sum), row.sum);
        }
        Vectors.addScaled(x, 1, change);
    }

    /** Moves x within the factor's span, to which the remainders are orthogonal, until the pivots have their values. */
    private void meetPivots(double[] values, double[] x) {
        double[] residual = new double[pivots.length];
        Arrays.setAll(residual, k -> values[pivots[k]] - rows.dot(pivots[k], x));
        double[] step = factor.inverse().apply(residual);
        for (int k = 0; k < pivots.length; k++) {
            factor.rows().addTo(x, step[k], pivots[k]);
        }
    }
}

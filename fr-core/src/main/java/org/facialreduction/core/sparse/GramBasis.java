package org.facialreduction.core.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.PivotedCholesky;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/**
 * A row basis for dense or noisy rows. A pivoted Cholesky factorisation of their Gram matrix finds the rows that are
 * clearly independent. Since it resolves only the square root of the precision, what each other row leaves is then
 * formed explicitly, and Gram-Schmidt on these remainders settles the rest.
 */
final class GramBasis implements RowBasis {
    /** Squared distance from the span down to which the Gram matrix is trusted; refinement then gains 6 digits. */
    private static final double RESOLVED = 1e-10;

    /** With no eigenvalue of the Gram matrix below this, all rows are independent and nothing needs choosing. */
    private static final double REGULAR = 1e-7;

    /** A sparser row is preferred while its squared distance from the span is this share of the largest. */
    private static final double PIVOT_SHARE = 0.05;

    /** A row within this share of the tolerance is a relation by itself. Most rows end so, and at no cost. */
    private static final double VANISHED = 1e-3;

    /** Enough for a random start to show an eigenvalue that lies decades below {@link #REGULAR}. */
    private static final int INVERSE_ITERATIONS = 2;

    /** A refinement that shrinks a remainder by less than this has met what the span does not hold. */
    private static final double LEAST_GAIN = 100;

    /** At 6 digits each, this many solves for the residual reach full precision. */
    private static final int SOLVES = 3;

    /** A combination of the rows, with weight 1 on its source, and what it sums to. */
    private static final class Remainder {
        final int source;
        final double[] weights;
        final double[] sum;

        Remainder(int source, double[] weights, double[] sum) {
            this.source = source;
            this.weights = weights;
            this.sum = sum;
        }
    }

    private final IndexedRows rows;
    private final int[] pivots;
    private final Matrix factor;
    private final List<Remainder> barelyIndependent = new ArrayList<>();
    private final SortedMap<Integer, Sparse> relations = new TreeMap<>();
    private final BitSet noisy;
    private final double ifNoisy;
    private double noise;

    GramBasis(Kernels kernels, IndexedRows rows, BitSet noisy, double ifNoisy) {
        this.rows = rows;
        this.noisy = noisy;
        this.ifNoisy = ifNoisy;
        int[] order = Arrays.stream(rows.sparsestFirst())
                .filter(i -> rows.rows.get(i).norm() > tolerance(noisy.get(i) ? 1 : 0) * VANISHED)
                .toArray();
        Matrix gram = rows.gram(kernels, order);
        Optional<Matrix> plain = kernels.backend().cholesky(gram).filter(GramBasis::isClearlyRegular);
        int[] others = new int[0];
        if (plain.isPresent()) {
            pivots = order;
            factor = plain.get();
        } else {
            PivotedCholesky cholesky =
                    PivotedCholesky.of(kernels, gram, Vectors.range(0, order.length), PIVOT_SHARE, RESOLVED);
            pivots = Arrays.stream(cholesky.pivots()).map(k -> order[k]).toArray();
            factor = cholesky.rows(cholesky.pivots());
            others = cholesky.others();
        }
        for (int i = 0; i < rows.columns.length; i++) {
            double norm = rows.rows.get(i).norm();
            if (norm <= tolerance(noisy.get(i) ? 1 : 0) * VANISHED) {
                relations.put(i, Sparse.single(i, 1));
                noise = Math.max(noise, norm);
            }
        }
        List<Remainder> open = new ArrayList<>();
        for (int k : others) {
            Remainder remainder = remainder(order[k]);
            if (!vanishes(remainder)) {
                open.add(remainder);
            } else {
                addRelation(remainder);
            }
        }
        orthogonalize(open);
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

    /** Without pivoting the diagonal proves nothing, so the least singular value is estimated by inverse iteration. */
    private static boolean isClearlyRegular(Matrix lower) {
        double[] x = new SplittableRandom(1).doubles(lower.rows(), -1, 1).toArray();
        for (int round = 0; round < INVERSE_ITERATIONS; round++) {
            x = Matrices.solveCholesky(lower, Vectors.scaled(1 / Vectors.norm(x), x));
        }
        return Vectors.norm(x) < 1 / REGULAR;
    }

    private Remainder remainder(int source) {
        Remainder remainder = new Remainder(source, new double[rows.columns.length], new double[rows.width()]);
        remainder.weights[source] = 1;
        rows.addTo(remainder.sum, 1, source);
        double size = Double.POSITIVE_INFINITY;
        while (Vectors.norm(remainder.sum) < size / LEAST_GAIN && size > Tolerances.EPSILON) {
            size = Vectors.norm(remainder.sum);
            double[] products = new double[pivots.length];
            Arrays.setAll(products, k -> rows.dot(pivots[k], remainder.sum));
            double[] step = Matrices.solveCholesky(factor, products);
            for (int k = 0; k < pivots.length; k++) {
                remainder.weights[pivots[k]] -= step[k];
                rows.addTo(remainder.sum, -step[k], pivots[k]);
            }
        }
        return remainder;
    }

    private void orthogonalize(List<Remainder> open) {
        while (!open.isEmpty()) {
            Remainder largest = Collections.max(open, Comparator.comparingDouble(r -> Vectors.norm(r.sum)));
            open.remove(largest);
            double norm = Vectors.norm(largest.sum);
            if (vanishes(largest)) {
                addRelation(largest);
                continue;
            }
            barelyIndependent.add(largest);
            for (Remainder other : open) {
                double share = Vectors.dot(other.sum, largest.sum) / (norm * norm);
                Vectors.addScaled(other.sum, -share, largest.sum);
                Vectors.addScaled(other.weights, -share, largest.weights);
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
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < pivots.length; k++) {
            least = Math.min(least, factor.get(k, k));
        }
        return barelyIndependent.stream()
                .mapToDouble(row -> Vectors.norm(row.sum))
                .reduce(least, Math::min);
    }

    @Override
    public Sparse solve(double[] values) {
        double[] x = new double[rows.width()];
        for (int round = 0; round < SOLVES; round++) {
            double[] residual = new double[pivots.length];
            Arrays.setAll(residual, k -> values[pivots[k]] - rows.dot(pivots[k], x));
            double[] step = Matrices.solveCholesky(factor, residual);
            for (int k = 0; k < pivots.length; k++) {
                rows.addTo(x, step[k], pivots[k]);
            }
            for (Remainder row : barelyIndependent) {
                double missing = Vectors.dot(row.weights, values) - Vectors.dot(row.sum, x);
                Vectors.addScaled(x, missing / Vectors.dot(row.sum, row.sum), row.sum);
            }
        }
        return rows.table.toSparse(x);
    }
}

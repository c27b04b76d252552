package org.facialreduction.core.face.stage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.PivotedCholesky;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.LinearMap;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * A face of one block in reduced echelon form: some coordinates, the pivots, stay as they are, and each of the others
 * is a combination of them. Unlike an orthonormal basis it leaves most constraints untouched, and has rational entries
 * whenever the face does.
 */
public final class Echelon implements BlockCut {
    /** A coordinate may be eliminated while its pivot is this share of the largest, which keeps the weights near 1. */
    private static final double PIVOT_SHARE = 0.6;

    private final int[] pivots;
    private final int[] others;

    /** For each of the others, its weights by position among the pivots. */
    private final Sparse[] combinations;

    private Echelon(int[] pivots, int[] others, Sparse[] combinations) {
        this.pivots = pivots;
        this.others = others;
        this.combinations = combinations;
    }

    /** Returns the face on which some coordinates are zero. */
    public static Echelon without(int order, IntPredicate zero) {
        int[] pivots = new int[order];
        int[] others = new int[order];
        int rank = 0;
        for (int i = 0; i < order; i++) {
            if (zero.test(i)) {
                others[i - rank] = i;
            } else {
                pivots[rank++] = i;
            }
        }
        Sparse[] combinations = new Sparse[order - rank];
        Arrays.fill(combinations, Sparse.ZERO);
        return new Echelon(Arrays.copyOf(pivots, rank), Arrays.copyOf(others, order - rank), combinations);
    }

    /** Returns the face in which each of the others is its row of weights times the pivots, both in any order. */
    public static Echelon of(int[] pivots, int[] others, double[][] weights) {
        int[] ascending = pivots.clone();
        Arrays.sort(ascending);
        Echelon face = without(pivots.length + others.length, i -> Arrays.binarySearch(ascending, i) < 0);
        int[] place = Arrays.stream(pivots)
                .map(i -> Arrays.binarySearch(ascending, i))
                .toArray();
        double[] row = new double[pivots.length];
        for (int k = 0; k < others.length; k++) {
            for (int j = 0; j < row.length; j++) {
                row[place[j]] = weights[k][j];
            }
            face.combinations[Arrays.binarySearch(face.others, others[k])] = Sparse.of(row);
        }
        return face;
    }

    /** Returns the face of a second-order cone that a vector on its boundary spans. One of its first two entries is large. */
    static Echelon ray(double[] v) {
        int pivot = v[1] > 2 * v[0] ? 1 : 0;
        int[] others = IntStream.range(0, v.length).filter(i -> i != pivot).toArray();
        double[][] weights = new double[others.length][];
        Arrays.setAll(weights, k -> new double[] {v[others[k]] / v[pivot]});
        return of(new int[] {pivot}, others, weights);
    }

    public static Echelon whole(int order) {
        return without(order, i -> false);
    }

    /**
     * Returns the kernel of a positive semidefinite matrix, which is overwritten.
     *
     * @param cost the harm that eliminating each coordinate does to sparsity
     * @param floor the largest pivot that counts as zero
     */
    public static Echelon ofKernel(Kernels kernels, Matrix s, double[] cost, double floor) {
        Integer[] order = new Integer[s.rows()];
        Arrays.setAll(order, i -> order.length - 1 - i);
        Arrays.sort(order, (i, j) -> Double.compare(cost[i], cost[j]));
        int[] preference = new int[order.length];
        Arrays.setAll(preference, i -> order[i]);
        PivotedCholesky cholesky = PivotedCholesky.of(kernels, s, preference, PIVOT_SHARE, floor);
        int[] eliminated = cholesky.pivots();
        int[] pivots = cholesky.others();
        Matrix weights = kernels.backend()
                .solveTriangular(
                        cholesky.rows(eliminated),
                        Backend.Form.TRANSPOSED,
                        cholesky.rows(pivots).transpose())
                .transpose();
        double[][] rows = new double[eliminated.length][];
        Arrays.setAll(
                rows,
                k -> Vectors.scaled(-1, Matrices.columns(weights, k, k + 1).data()));
        return of(pivots, eliminated, rows);
    }

    /** Returns the orthogonal complement of some orthonormal columns. */
    public static Echelon ofComplement(Kernels kernels, Matrix normals, double[] cost) {
        return ofProjector(kernels, kernels.timesTranspose(normals, normals), cost);
    }

    /** Returns the span of some orthonormal columns. */
    public static Echelon ofRange(Kernels kernels, Matrix basis, double[] cost) {
        Matrix projector = Matrix.identity(basis.rows());
        Vectors.addScaled(
                projector.data(), -1, kernels.timesTranspose(basis, basis).data());
        return ofProjector(kernels, projector, cost);
    }

    private static Echelon ofProjector(Kernels kernels, Matrix projector, double[] cost) {
        // Until a projector's rank is used up its trace is at least 1, and so its largest pivot at least 1/n.
        return ofKernel(kernels, projector, cost, PIVOT_SHARE / 2 / projector.rows());
    }

    /** Returns the face with every weight replaced by a simple fraction within the tolerance, if each has one. */
    public Optional<Echelon> rounded(double tolerance) {
        Sparse[] rounded = new Sparse[combinations.length];
        for (int k = 0; k < rounded.length; k++) {
            for (int e = 0; e < combinations[k].size(); e++) {
                if (Double.isNaN(round(combinations[k].value(e), tolerance))) {
                    return Optional.empty();
                }
            }
            rounded[k] = combinations[k].map(x -> round(x, tolerance));
        }
        return Optional.of(new Echelon(pivots, others, rounded));
    }

    private static double round(double x, double tolerance) {
        double fraction = Fractions.near(x, Math.max(tolerance, Fractions.SIMPLE));
        return Math.abs(fraction - x) <= tolerance ? fraction : Double.NaN;
    }

    /** Returns the face without the weights that are rounding error. */
    public Echelon pruned(double floor) {
        Sparse[] pruned = new Sparse[combinations.length];
        Arrays.setAll(pruned, k -> combinations[k].above(floor));
        return new Echelon(pivots, others, pruned);
    }

    /** Returns the conjugate face, whose basis is N. */
    Echelon conjugate() {
        LinearMap transposed =
                new LinearMap(combinations, pivots.length, new int[others.length], new BitSet()).transpose();
        Sparse[] negated = new Sparse[pivots.length];
        Arrays.setAll(negated, j -> transposed.row(j).times(-1));
        return new Echelon(/* pivots= */ others, /* others= */ pivots, negated);
    }

    /** Returns the face that a face of this one is of the whole block. */
    public Echelon then(Echelon next) {
        int[] kept = Arrays.stream(next.pivots).map(j -> pivots[j]).toArray();
        Echelon result = without(order(), i -> Arrays.binarySearch(kept, i) < 0);
        Sparse[] outer = kernel();
        List<Sparse> inner = List.of(next.kernel());
        Arrays.setAll(result.combinations, k -> Sparse.combine(outer[result.others[k]], inner)
                .map(Fractions::tidy));
        return result;
    }

    public int pivot(int column) {
        return pivots[column];
    }

    /** Returns the coordinates that are not pivots, ascending; the caller does not change the array. */
    int[] others() {
        return others;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Echelon that
                && Arrays.equals(pivots, that.pivots)
                && Arrays.equals(combinations, that.combinations);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(pivots);
    }

    @Override
    public int order() {
        return pivots.length + others.length;
    }

    @Override
    public int rank() {
        return pivots.length;
    }

    @Override
    public Sparse[] kernel() {
        Sparse[] rows = new Sparse[order()];
        for (int j = 0; j < pivots.length; j++) {
            rows[pivots[j]] = Sparse.single(j, 1);
        }
        for (int k = 0; k < others.length; k++) {
            rows[others[k]] = combinations[k];
        }
        return rows;
    }

    @Override
    public Sparse[] frame() {
        Sparse[] rows = conjugate().kernel();
        for (int i = 0; i < rows.length; i++) {
            Accumulator row = new Accumulator();
            int column = Arrays.binarySearch(pivots, i);
            if (column >= 0) {
                row.add(column, 1);
            }
            for (int e = 0; e < rows[i].size(); e++) {
                row.add(rank() + (long) rows[i].index(e), rows[i].value(e));
            }
            rows[i] = row.finish();
        }
        return rows;
    }
}

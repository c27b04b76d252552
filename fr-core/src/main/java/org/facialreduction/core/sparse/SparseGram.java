package org.facialreduction.core.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.check.SparseCholesky;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Sizes;
import org.facialreduction.core.dense.Vectors;

/**
 * Makes the {@link GramFactor} of many sparse rows without a dense matrix. Fill decides the order of the pivots, so the rows
 * that spoil the condition are found afterwards, and set aside in another round. The few columns that most rows have, such as
 * the right-hand side's, are left out: rows that are independent without them are so with them.
 */
final class SparseGram {

    private static final int MOST_ROUNDS = 8;

    /** A pivot with more than this weight in another row takes its place, since the weight magnifies rounding. */
    private static final double HEAVY = 100;

    private final Kernels kernels;
    private final IndexedRows rows;
    private final IndexedRows.Columns columns;
    private final int[] order;
    private final SparseCholesky cholesky;
    private final BitSet aside = new BitSet();

    private SparseGram(
            Kernels kernels, IndexedRows rows, IndexedRows.Columns columns, int[] order, SparseCholesky cholesky) {
        this.kernels = kernels;
        this.rows = rows;
        this.columns = columns;
        this.order = order;
        this.cholesky = cholesky;
    }

    /** Factorises some of the rows, if their pattern repays it and a few rounds give a well-conditioned choice. */
    static Optional<GramFactor> attempt(Kernels kernels, IndexedRows all, int[] order) {
        int m = order.length;
        int[] counts = all.columnCounts();
        int wide = Orderings.wide(m);
        if (m < Sizes.MANY_ROWS
                || Arrays.stream(counts).filter(count -> count > wide).count() > wide) {
            return Optional.empty();
        }
        IndexedRows rows = all.zeroIn(column -> counts[column] > wide);
        IndexedRows.Columns columns = rows.columnsOf(order);
        List<int[]> cliques = new ArrayList<>(Arrays.asList(columns.users()));
        cliques.removeIf(users -> users.length < 2);
        return SparseCholesky.of(CheckersTools.of(kernels), m, cliques)
                .flatMap(cholesky -> new SparseGram(kernels, rows, columns, order, cholesky).choose());
    }

    private Optional<GramFactor> choose() {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            GramFactor factor = factor();
            BitSet spoilers = spoilers(factor);
            if (spoilers.isEmpty()) {
                return Optional.of(factor);
            }
            aside.or(spoilers);
        }
        return Optional.empty();
    }

    private GramFactor factor() {
        cholesky.clear();
        for (int c = 0; c < columns.users().length; c++) {
            int[] users = columns.users()[c];
            double[] values = columns.values()[c];
            for (int i = 0; i < users.length; i++) {
                for (int j = 0; j <= i; j++) {
                    if (!aside.get(order[users[i]]) && !aside.get(order[users[j]])) {
                        cholesky.add(users[i], users[j], values[i] * values[j]);
                    }
                }
            }
        }
        double[] byRow = new double[order.length];
        cholesky.factor((k, pivot) -> byRow[k] = pivot > GramFactor.REGULAR ? pivot : 0);
        int[] kept = IntStream.range(0, order.length).filter(k -> byRow[k] > 0).toArray();
        return new GramFactor(
                rows,
                Arrays.stream(kept).map(k -> order[k]).toArray(),
                IntStream.range(0, order.length)
                        .filter(k -> byRow[k] == 0)
                        .map(k -> order[k])
                        .toArray(),
                b -> solve(kept, b),
                Math.sqrt(Arrays.stream(kept).mapToDouble(k -> byRow[k]).min().orElse(Double.POSITIVE_INFINITY)));
    }

    private double[] solve(int[] kept, double[] b) {
        double[] whole = new double[order.length];
        for (int k = 0; k < kept.length; k++) {
            whole[kept[k]] = b[k];
        }
        double[] solution = cholesky.solve(whole);
        return Arrays.stream(kept).mapToDouble(k -> solution[k]).toArray();
    }

    /** Returns the heaviest pivot of a combination that nearly vanishes, or else those that are heavy in other rows. */
    private BitSet spoilers(GramFactor factor) {
        BitSet spoilers = new BitSet();
        double[] weakest = factor.weakest();
        if (!(Vectors.norm(weakest) < 1 / GramFactor.RESOLVED)) {
            spoilers.set(heaviest(factor, weakest));
            return spoilers;
        }
        for (int other : factor.others()) {
            kernels.checkpoint();
            double[] row = new double[rows.width()];
            rows.addTo(row, 1, other);
            double[] weights = factor.weightsIn(row);
            if (Vectors.maxAbs(weights) > HEAVY) {
                spoilers.set(heaviest(factor, weights));
                aside.clear(other);
            }
        }
        return spoilers;
    }

    private static int heaviest(GramFactor factor, double[] weights) {
        int best = 0;
        for (int k = 1; k < weights.length; k++) {
            best = Math.abs(weights[k]) > Math.abs(weights[best]) ? k : best;
        }
        return factor.pivots()[best];
    }
}

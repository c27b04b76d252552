package org.facialreduction.core.reduce;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.Side;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/**
 * The block structure that the path keeps, because it starts at the identity. A row with no entry inside those blocks
 * holds all along the path, with multiplier zero, and so the same path can be followed without it. In a sum of squares
 * with sign symmetries that is most rows.
 */
final class HiddenBlocks {

    private final Stage stage;

    /** A forest of the indices, with one tree for each block. */
    private final int[] parent;

    private final BitSet active = new BitSet();

    /** Starts from the diagonal. A row with an entry inside a block joins the two ends of each of its entries. */
    private HiddenBlocks(Stage stage) {
        this.stage = stage;
        parent = IntStream.range(0, stage.layout().order()).toArray();
        int before;
        do {
            before = active.cardinality();
            for (int i = active.nextClearBit(0); i < stage.rows().size(); i = active.nextClearBit(i + 1)) {
                Sparse row = stage.rows().get(i);
                if (!inside(row).isZero()) {
                    active.set(i);
                    for (int k = 0; k < row.size(); k++) {
                        parent[root(row.row(k))] = root(row.column(k));
                    }
                }
            }
        } while (active.cardinality() > before && isWorthwhile());
    }

    /**
     * Follows the path on the rows that it needs, if those are few. An inexact face is taken from it only if it is the
     * primal side's last, since one that more passes build on is judged by all the rows.
     */
    static Optional<Oracles.Look> look(Question question) {
        return question.ofSparseExactRows(stage -> shortcut(question.run, stage));
    }

    private static Optional<Finding> shortcut(Run run, Stage stage) {
        if (stage.rows().size()
                < (long) Subspace.ROWS_PER_INDEX * stage.layout().order()) {
            return Optional.empty();
        }
        HiddenBlocks blocks = new HiddenBlocks(stage);
        return blocks.isWorthwhile() ? blocks.follow(run) : Optional.empty();
    }

    private boolean isWorthwhile() {
        return 2 * active.cardinality() <= stage.rows().size();
    }

    private Optional<Finding> follow(Run run) {
        Stage few = Stage.of(
                stage.kernels(),
                stage.side(),
                stage.layout(),
                active.stream().mapToObj(stage.rows()::get).toList(),
                active.stream().mapToObj(i -> Sparse.single(i, 1)).toList());
        Finding found = new Pass(run, new SlaterTest(few, false)).follow();
        boolean primal = stage.side() == Side.PRIMAL;
        if (found instanceof Finding.Interior interior) {
            Sparse point = interior.point();
            return Optional.of(new Finding.Interior(primal ? inside(point) : Sparse.combine(point, few.sources())));
        }
        if (!(found instanceof Finding.Exposure exposure)) {
            return Optional.empty();
        }
        Sparse vector = exposure.vector();
        boolean last = !(exposure.outlook() instanceof Finding.Outlook.More);
        boolean holds = primal
                ? exposure.cut().exact() || last
                : exposure.cut().exact() && inside(vector).size() == vector.size();
        if (!holds) {
            return Optional.empty();
        }
        Finding.Exposure whole = Finding.Exposure.of(
                stage,
                primal ? Sparse.combine(vector, few.sources()) : vector,
                exposure.cut(),
                exposure.next().noise());
        return whole.noise() <= Tolerances.NOISE_LIMIT
                ? Optional.of(whole.with(
                        exposure.outlook() instanceof Finding.Outlook.Done done
                                ? new Finding.Outlook.Done(inside(done.point()))
                                : exposure.outlook()))
                : Optional.empty();
    }

    /** Returns the diagonal blocks of a matrix, which are definite if it is. */
    private Sparse inside(Sparse matrix) {
        return matrix.where(k -> root(matrix.row(k)) == root(matrix.column(k)));
    }

    private int root(int index) {
        int i = index;
        while (parent[i] != i) {
            parent[i] = parent[parent[i]];
            i = parent[i];
        }
        return i;
    }
}

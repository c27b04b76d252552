package org.facialreduction.core.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Restatement;

/** Counts where a problem's constraints have their entries, and tells from that what a factorisation costs on either side. */
final class Census {
    /** A sparse row or a free variable costs a step about as much as this many operations of a dense factorisation. */
    private static final double SPARSE_ROW = 1e4;

    private final Problem problem;
    private final List<Block> blocks;

    /** By block: the number of its first index, and that of all as a last entry. */
    private final int[] starts;

    /** By index: the number of entries that the constraints have in its row. */
    private final int[] counts;

    /** By matrix block: the constraints that touch it, those of them that have scalars of a cone too, and those with two entries. */
    private final int[] rows;

    private final int[] mixedRows;
    private final int[] shortRows;

    /** Those scalars. */
    private final BitSet besideMatrices = new BitSet();

    /** The blocks of each kind. */
    private final BitSet matrices = new BitSet();

    private final BitSet free = new BitSet();
    private final BitSet nonnegative = new BitSet();

    /** The scalars that have a coefficient other than ±1 in a constraint. */
    private final BitSet weighted = new BitSet();

    Census(Problem problem) {
        this.problem = problem;
        blocks = problem.blocks();
        starts = new int[blocks.size() + 1];
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            starts[b + 1] = Math.addExact(starts[b], block.size());
            matrices.set(b, !block.isDiagonal() && block.size() > 1);
            free.set(b, !block.isCone());
            nonnegative.set(b, OppositeColumns.isNonnegative(block));
        }
        counts = new int[starts[blocks.size()]];
        rows = new int[blocks.size()];
        mixedRows = new int[rows.length];
        shortRows = new int[rows.length];
        problem.constraints().forEach(this::count);
    }

    private void count(BlockMatrix row) {
        int scalars = 0;
        boolean touches = false;
        for (int k = 0; k < row.entryCount(); k++) {
            int index = index(row, k);
            counts[index]++;
            if (Math.abs(row.value(k)) != 1) {
                weighted.set(index);
            }
            scalars += isMatrix(row.block(k)) || isFree(row.block(k)) ? 0 : 1;
            touches |= isMatrix(row.block(k));
        }
        for (int k = 0; k < row.entryCount() && touches; k++) {
            int b = row.block(k);
            if (!isMatrix(b)) {
                besideMatrices.set(index(row, k), !isFree(b));
            } else if (k == 0 || b != row.block(k - 1)) {
                rows[b]++;
                mixedRows[b] += scalars > 0 ? 1 : 0;
                shortRows[b] += row.entryCount() <= 2 ? 1 : 0;
            }
        }
    }

    boolean isMatrix(int block) {
        return matrices.get(block);
    }

    boolean isFree(int block) {
        return free.get(block);
    }

    boolean isNonnegative(int block) {
        return nonnegative.get(block);
    }

    boolean hasFreeVariables() {
        return !free.isEmpty();
    }

    /** Returns the nonnegative scalars that are in no constraint, and not in the objective. */
    List<Restatement.Scalar> unused() {
        List<Restatement.Scalar> unused = new ArrayList<>();
        for (int b = nonnegative.nextSetBit(0); b >= 0; b = nonnegative.nextSetBit(b + 1)) {
            for (int i = 0; i < blocks.get(b).size(); i++) {
                if (counts[index(b, i)] == 0 && problem.objective().get(b, i, i) == 0) {
                    unused.add(new Restatement.Scalar(b, i));
                }
            }
        }
        return unused;
    }

    boolean isWeighted(BlockMatrix row, int entry) {
        return weighted.get(index(row, entry));
    }

    /** Numbers the scalars, and the matrices' rows, through all blocks. */
    int index(int block, int index) {
        return starts[block] + index;
    }

    int index(BlockMatrix row, int entry) {
        return index(row.block(entry), row.row(entry));
    }

    /** Returns the number of constraints that have an entry's scalar. */
    int count(BlockMatrix row, int entry) {
        return counts[index(row, entry)];
    }

    /** Returns the operations of one factorisation. The rows that touch a matrix block are a dense part of it. */
    double cost() {
        int m = problem.constraints().size();
        long variables = free.stream().mapToLong(b -> blocks.get(b).size()).sum();
        return Math.min(Arrays.stream(rows).mapToDouble(Census::cholesky).sum(), cholesky(m))
                + SPARSE_ROW * (m + variables);
    }

    private static double cholesky(double order) {
        return order * order * order / 3;
    }

    /**
     * Returns about the least cost that a dualisation can lead to. It has a row for each entry of Z and a free variable for each y.
     * A y that is eliminated takes one row with it, and passes that row's matrix on to the other rows that it is in.
     */
    double leastCostOfDual(Restatement.Dualisation dualisation) {
        Set<Integer> embedded = new HashSet<>(dualisation.halved());
        embedded.addAll(dualisation.interleaved());
        int beside = besideMatrices.cardinality();
        double dense = 0;
        double entries = 0;
        for (int b = 0; b < rows.length; b++) {
            double n = blocks.get(b).size();
            double own = !isMatrix(b) ? n : embedded.contains(b) ? n * n / 4 : n * (n + 1) / 2;
            dense = Math.max(dense, isMatrix(b) ? own - rows[b] + Math.min(mixedRows[b], beside) : 0);
            entries += own;
        }
        long eliminated =
                problem.constraints().stream().filter(this::mayLoseMultiplier).count();
        return cholesky(dense)
                + SPARSE_ROW * (entries + problem.constraints().size() - 2 * Math.min(entries, (double) eliminated));
    }

    private boolean mayLoseMultiplier(BlockMatrix row) {
        return IntStream.range(0, row.entryCount())
                .anyMatch(k -> isMatrix(row.block(k))
                        || Pivots.shrinks(count(row, k) + (isFree(row.block(k)) ? 0 : 1), row.entryCount()));
    }

    /** Returns whether a block has the n(n + 1) short rows that it takes to say that X, of order 2n, embeds a Hermitian matrix. */
    boolean mayRepeatEntries() {
        return IntStream.range(0, rows.length).anyMatch(b -> {
            long half = blocks.get(b).size() / 2;
            return blocks.get(b).size() % 2 == 0 && half > 1 && shortRows[b] >= half * (half + 1);
        });
    }
}

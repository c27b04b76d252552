package org.facialreduction.core.presolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Restatement;

/** Chooses the pivots of one {@link Restatement.Elimination}: those that make a problem smaller, and cost it no digits. */
final class Pivots {
    /** A pivot is at least this share of its row's largest entry, and of the bound by which it would shift its variable. */
    private static final double THRESHOLD = 1e-3;

    /** A row of a matrix block is a dense one of the Schur complement, and with no more entries than this is worth any fill. */
    private static final int SHORT_ROW = 4;

    /** Other rows are worth only so many products of fractions, beyond one each: about a tenth of a second. */
    private static final long PRODUCTS = 20_000;

    private final Problem problem;
    private final double[] b;

    private final Census census;
    private final boolean dividing;

    /** The scalars that have a coefficient other than ±1 in a constraint. */
    private final BitSet weighted = new BitSet();

    /**
     * A pivot that would do. Fixed variables come first. Then the sparsest columns choose, so that no variable which is in many
     * rows takes one that determines another; and they prefer to be a matrix's entry, and then to keep their origin.
     */
    private record Candidate(
            Restatement.Pivot pivot, int length, int count, boolean ofMatrix, double shift, long products)
            implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            int order = Boolean.compare(length > 1, other.length > 1);
            order = order != 0 ? order : count - other.count;
            order = order != 0 ? order : Boolean.compare(other.ofMatrix, ofMatrix);
            order = order != 0 ? order : Double.compare(shift, other.shift);
            return order != 0 ? order : length - other.length;
        }
    }

    private Pivots(Problem problem, boolean dividing) {
        this.dividing = dividing;
        this.problem = problem;
        b = problem.rightHandSide();
        census = new Census(problem);
        for (BlockMatrix row : problem.constraints()) {
            for (int k = 0; k < row.entryCount(); k++) {

                if (Math.abs(row.value(k)) != 1) {
                    weighted.set(census.index(row, k));
                }
            }
        }
    }

    /**
     * Returns pivots of which no constraint has another's scalar.
     *
     * @param dividing whether other constraints may come to hold quotients of the data
     */
    static List<Restatement.Pivot> of(Problem problem, boolean dividing) {
        return new Pivots(problem, dividing).choose();
    }

    /** Returns whether a pivot whose row and column have so many entries removes as many as it can fill in (Markowitz). */
    static boolean shrinks(int length, int count) {
        return (length - 1L) * (count - 1L) < (long) length + count;
    }

    private List<Restatement.Pivot> choose() {
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < b.length; i++) {
            candidate(i).ifPresent(candidates::add);
        }
        Collections.sort(candidates);
        BitSet eliminated = new BitSet();
        BitSet used = new BitSet();
        long affordable = PRODUCTS + b.length;
        List<Restatement.Pivot> pivots = new ArrayList<>();
        for (Candidate candidate : candidates) {
            Restatement.Pivot pivot = candidate.pivot;
            BlockMatrix row = problem.constraints().get(pivot.constraint());
            int own = census.index(pivot.block(), pivot.index());
            boolean apart = !used.get(own) && candidate.products <= affordable;
            for (int k = 0; k < row.entryCount() && apart; k++) {
                apart = !eliminated.get(census.index(row, k));
            }
            for (int k = 0; k < row.entryCount() && apart; k++) {
                used.set(census.index(row, k));
            }
            if (apart) {
                eliminated.set(own);
                affordable -= candidate.products;
                pivots.add(pivot);
            }
        }
        return pivots;
    }

    /** Returns the best pivot of a constraint. */
    private Optional<Candidate> candidate(int i) {
        BlockMatrix row = problem.constraints().get(i);
        int length = row.entryCount();
        double largest = 0;
        int signed = 0;
        int inMatrices = 0;
        int matrices = 0;
        boolean units = b[i] == 0;
        for (int k = 0; k < length; k++) {
            Block block = problem.blocks().get(row.block(k));
            largest = Math.max(largest, Math.abs(row.value(k)));
            units &= Math.abs(row.value(k)) == 1;
            signed += OppositeColumns.isNonnegative(block) ? 1 : 0;
            inMatrices += census.isMatrix(row.block(k)) ? 1 : 0;
            matrices += census.isMatrix(row.block(k)) && (k == 0 || row.block(k) != row.block(k - 1)) ? 1 : 0;
        }
        // An entry of a slack, or the two of an embedded one.
        boolean ofMatrix = matrices == 1 && inMatrices <= 2 && length <= SHORT_ROW;
        Candidate best = null;
        for (int k = 0; k < length; k++) {
            double shift = b[i] / row.value(k);
            int count = census.count(row, k);
            boolean determined = problem.blocks().get(row.block(k)) instanceof Block.Free
                    || (signed == length
                            && shift >= 0
                            && (length == 1 || (length == 2 && (row.value(0) < 0) != (row.value(1) < 0))));
            // A variable that is measured from a loose bound has lost its digits to that.
            boolean stable = Math.abs(row.value(k)) >= THRESHOLD * largest
                    && (length == 1 || signed == 0 || THRESHOLD * Math.abs(shift) <= 1);
            boolean pays = (ofMatrix || shrinks(length, count))
                    && (dividing || length == 1 || count == 1 || Math.abs(row.value(k)) == 1);
            long products = ofMatrix || units || !weighted.get(census.index(row, k)) ? 0 : length * (count - 1L);
            if (determined && stable && pays && (best == null || count < best.count)) {
                best = new Candidate(
                        new Restatement.Pivot(i, row.block(k), row.row(k)),
                        length,
                        count,
                        ofMatrix,
                        Math.abs(shift),
                        products);
            }
        }
        return Optional.ofNullable(best);
    }
}

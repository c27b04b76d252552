package org.facialreduction.core.presolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Restatement;

/** Chooses the pivots of one {@link Restatement.Elimination}: those that make a problem smaller, and cost it no digits. */
final class Pivots {
    /** A pivot is at least this share of its row's largest entry, and of the bound by which it would shift its variable. */
    private static final double THRESHOLD = 1e-3;

    /**
     * A variable that is a matrix's entry only changes its unit by that, and one that occurs nowhere else changes nothing. They
     * may have any pivot that is clearly no round-off.
     */
    private static final double ENTRY_THRESHOLD = 1e-9;

    /** A slack's entry in a matrix is a dense row of the Schur complement, and with no more terms than this is worth any fill. */
    private static final int SHORT_ROW = 4;

    /** Other rows are worth only so many products of fractions, beyond one each: about a tenth of a second. */
    private static final long PRODUCTS = 20_000;

    /** Which pivots are wanted. */
    enum Reach {
        /** Those that make a variable the entry of a matrix, or a multiple of another. */
        ALIASES,
        /** Those that put no quotient of the data into another constraint. */
        UNDIVIDED,
        ALL
    }

    private final Problem problem;
    private final Census census;
    private final Reach reach;
    private final double[] b;

    /**
     * A pivot that would do. Fixed variables come first. Then the sparsest columns choose, so that no variable which is in many
     * rows takes one that determines another; and they prefer to be a matrix's entry, and then to keep their origin.
     *
     * @param length the entries of its row
     * @param count those of its column
     * @param share its size beside the largest of its row
     * @param products how many numbers it has to compute rather than copy, unless it is a matrix's entry
     */
    private record Candidate(
            Restatement.Pivot pivot, int length, int count, boolean ofMatrix, double shift, double share, long products)
            implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            int order = Boolean.compare(length > 1, other.length > 1);
            order = order != 0 ? order : count - other.count;
            order = order != 0 ? order : Boolean.compare(other.ofMatrix, ofMatrix);
            order = order != 0 ? order : Double.compare(shift, other.shift);
            order = order != 0 ? order : Double.compare(other.share, share);
            return order != 0 ? order : length - other.length;
        }
    }

    private Pivots(Problem problem, Census census, Reach reach) {
        this.problem = problem;
        this.census = census;
        this.reach = reach;
        b = problem.rightHandSide();
    }

    /** Returns pivots of which no constraint has another's scalar. */
    static List<Restatement.Pivot> of(Problem problem, Census census, Reach reach) {
        Pivots search = new Pivots(problem, census, reach);
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < search.b.length; i++) {
            search.candidate(i).ifPresent(candidates::add);
        }
        Collections.sort(candidates);
        List<Candidate> chosen = search.apart(candidates);
        if (chosen.stream().mapToLong(Candidate::products).sum() > PRODUCTS + search.b.length) {
            candidates.removeIf(candidate -> candidate.products > 1);
            chosen = search.apart(candidates);
        }
        return chosen.stream().map(Candidate::pivot).toList();
    }

    /** Returns whether a pivot whose row and column have so many entries removes as many as it can fill in (Markowitz). */
    static boolean shrinks(int length, int count) {
        return (length - 1L) * (count - 1L) < (long) length + count;
    }

    /** Takes each candidate that does not meet one before it. */
    private List<Candidate> apart(List<Candidate> candidates) {
        BitSet eliminated = new BitSet();
        BitSet used = new BitSet();
        List<Candidate> chosen = new ArrayList<>();
        for (Candidate candidate : candidates) {
            BlockMatrix row = problem.constraints().get(candidate.pivot.constraint());
            int own = census.index(candidate.pivot.block(), candidate.pivot.index());
            boolean apart = !used.get(own);
            for (int k = 0; k < row.entryCount() && apart; k++) {
                apart = !eliminated.get(census.index(row, k));
            }
            for (int k = 0; k < row.entryCount() && apart; k++) {
                used.set(census.index(row, k));
            }
            if (apart) {
                eliminated.set(own);
                chosen.add(candidate);
            }
        }
        return chosen;
    }

    /** Returns the best pivot of a constraint. */
    private Optional<Candidate> candidate(int i) {
        BlockMatrix row = problem.constraints().get(i);
        int length = row.entryCount();
        if (length > SHORT_ROW && !census.hasFreeVariables()) {
            return Optional.empty();
        }
        double largest = 0;
        int signed = 0;
        int inMatrices = 0;
        int matrices = 0;
        boolean units = b[i] == 0;
        for (int k = 0; k < length; k++) {
            int block = row.block(k);
            largest = Math.max(largest, Math.abs(row.value(k)));
            units &= Math.abs(row.value(k)) == 1;
            signed += census.isNonnegative(block) ? 1 : 0;
            inMatrices += census.isMatrix(block) ? 1 : 0;
            matrices += census.isMatrix(block) && (k == 0 || block != row.block(k - 1)) ? 1 : 0;
        }
        // An entry of a slack, or the two of an embedded one.
        boolean ofMatrix = matrices == 1 && inMatrices <= 2 && length <= SHORT_ROW;
        boolean isEntry = ofMatrix && length == inMatrices + 1;
        if (reach == Reach.ALIASES && !isEntry && !(length == 2 && b[i] == 0)) {
            return Optional.empty();
        }
        boolean isBound =
                signed == length && (length == 1 || (length == 2 && (row.value(0) < 0) != (row.value(1) < 0)));
        Candidate best = null;
        for (int k = 0; k < length; k++) {
            double size = Math.abs(row.value(k));
            double shift = b[i] / row.value(k);
            int count = census.count(row, k);
            boolean determined = census.isFree(row.block(k)) || (isBound && shift >= 0);
            boolean alone = count == 1 && problem.objective().get(row.block(k), row.row(k), row.row(k)) == 0;
            // A variable that is measured from a loose bound has lost its digits to that.
            boolean stable = size >= (isEntry || alone ? ENTRY_THRESHOLD : THRESHOLD) * largest
                    && (length == 1 || alone || signed == 0 || THRESHOLD * Math.abs(shift) <= 1);
            boolean pays = ofMatrix || shrinks(length, count);
            boolean divides = length > 1 && count > 1 && size != 1;
            if (determined
                    && stable
                    && pays
                    && (!divides || reach != Reach.UNDIVIDED)
                    && (best == null || count < best.count)) {
                long products = ofMatrix || units || !census.isWeighted(row, k) ? 0 : length * (count - 1L);
                best = new Candidate(
                        new Restatement.Pivot(i, row.block(k), row.row(k)),
                        length,
                        count,
                        ofMatrix,
                        Math.abs(shift),
                        size / largest,
                        products);
            }
        }
        return Optional.ofNullable(best);
    }
}

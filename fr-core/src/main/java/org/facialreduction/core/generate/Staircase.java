package org.facialreduction.core.generate;

import java.util.Collections;
import java.util.List;
import org.facialreduction.api.Block;

/**
 * The shape of a problem with a prescribed singularity degree. Step k of facial reduction removes level k, and none
 * can be removed sooner.
 *
 * @param rank the rank of the minimal face, at least 1
 * @param levels the number of directions that each step removes; none for a strictly feasible problem
 * @param randomRows the number of generic constraints, at most r(r+1)/2 − 1 for the rank r
 * @param idleRows the number of constraints that vanish on the face without helping to expose it
 * @param bounded whether one more constraint bounds the set; if not, the set has a recession direction
 */
public record Staircase(int rank, List<Integer> levels, int randomRows, int idleRows, boolean bounded) {
    /** Checks that a problem of this shape has the degree that it prescribes. */
    public Staircase {
        if (rank < 1) {
            throw new IllegalArgumentException("the face's rank must be at least 1, not " + rank);
        }
        levels = List.copyOf(levels);
        long order = rank;
        for (int level : levels) {
            if (level < 1) {
                throw new IllegalArgumentException("a level's size must be at least 1, not " + level);
            }
            order += level;
        }
        if (order > Block.MAX_SIZE) {
            throw new IllegalArgumentException("the order " + order + " is above the limit of " + Block.MAX_SIZE);
        }
        if (randomRows < 0 || idleRows < 0) {
            throw new IllegalArgumentException(
                    "a number of rows cannot be negative: " + Math.min(randomRows, idleRows));
        }
        if (randomRows > maxRandomRows(rank)) {
            throw new IllegalArgumentException("a face of rank " + rank + " takes at most " + maxRandomRows(rank)
                    + " random rows, not " + randomRows + ": with more, the singularity degree can come out lower");
        }
        if (levels.isEmpty() && idleRows > 0) {
            throw new IllegalArgumentException("idle rows need a singularity degree of at least 1");
        }
        if ((long) levels.size() + randomRows + idleRows >= Integer.MAX_VALUE) {
            throw new IllegalArgumentException(randomRows + " random and " + idleRows + " idle rows are too many");
        }
    }

    /** Returns a bounded shape with levels of size 1, no idle rows, and half the random rows that the rank allows. */
    public static Staircase of(int rank, int degree) {
        if (degree < 0 || degree > Block.MAX_SIZE) {
            throw new IllegalArgumentException("the degree must be from 0 to " + Block.MAX_SIZE + ", not " + degree);
        }
        return new Staircase(rank, Collections.nCopies(degree, 1), maxRandomRows(rank) / 2, 0, true);
    }

    /**
     * Returns r(r+1)/2 − 1. Up to this many rows stay independent on a face of rank r, beside the bounding row or the
     * recession direction; a dependent combination could expose several levels at once.
     */
    private static int maxRandomRows(int rank) {
        return (int) Math.min(Integer.MAX_VALUE, rank * (rank + 1L) / 2 - 1);
    }

    /** Returns this shape with other levels. */
    public Staircase withLevels(List<Integer> sizes) {
        return new Staircase(rank, sizes, randomRows, idleRows, bounded);
    }

    /** Returns this shape with another number of random rows. */
    public Staircase withRandomRows(int count) {
        return new Staircase(rank, levels, count, idleRows, bounded);
    }

    /** Returns this shape with another number of idle rows. */
    public Staircase withIdleRows(int count) {
        return new Staircase(rank, levels, randomRows, count, bounded);
    }

    /** Returns this shape, bounded or unbounded. */
    public Staircase withBounded(boolean isBounded) {
        return new Staircase(rank, levels, randomRows, idleRows, isBounded);
    }

    /** Returns the singularity degree. */
    public int degree() {
        return levels.size();
    }

    /** Returns the order of X. */
    public int order() {
        return rank + levels.stream().mapToInt(Integer::intValue).sum();
    }

    /** Returns the number of constraints. */
    public int rows() {
        return degree() + idleRows + randomRows + (bounded ? 1 : 0);
    }
}

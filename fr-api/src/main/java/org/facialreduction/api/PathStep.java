package org.facialreduction.api;

import java.util.List;

/**
 * A point that a path has reached.
 *
 * @param side the side whose feasible set is being followed
 * @param pass the number of this path within the run, from 1
 * @param iteration the number of steps taken on this path
 * @param alpha the path's parameter, which tends to 0
 * @param eigenvalues those of the point over all cone blocks, descending; each behaves like a power of alpha
 */
public record PathStep(Side side, int pass, int iteration, double alpha, List<Double> eigenvalues) {
    /** Copies the list. */
    public PathStep {
        eigenvalues = List.copyOf(eigenvalues);
    }
}

package org.facialreduction.check;

import java.util.ArrayList;
import java.util.List;

/**
 * Where a symmetric matrix may have entries: on its diagonal, among the nodes of each clique, and in its borders.
 *
 * @param order the number of nodes without the borders
 * @param borders for each further node, those of the first that it is coupled to
 */
public record Sparsity(int order, List<int[]> cliques, List<int[]> borders) {
    /**
     * Returns that of a sum of terms. A term aaᵀ with more than {@code wide} entries in a is left out of the sum M, and
     * borders it instead: M + aaᵀ is the Schur complement of [M a; aᵀ −1].
     *
     * @param cliques the nodes of each term of any rank
     * @param columns the same for those of rank one
     */
    public static Sparsity of(int order, List<int[]> cliques, List<int[]> columns, int wide) {
        Sparsity pattern = new Sparsity(order, new ArrayList<>(cliques), new ArrayList<>());
        int[] last = {};
        for (int[] column : columns) {
            if (column.length > wide) {
                pattern.borders.add(column);
            } else if (column.length > 1 && column != last) {
                pattern.cliques.add(column);
            }
            last = column;
        }
        return pattern;
    }

    /** Returns the number of nodes, with the borders. */
    public int size() {
        return order + borders.size();
    }
}

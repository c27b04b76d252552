package org.facialreduction.core.sparse;

import java.util.List;
import java.util.Optional;
import org.facialreduction.check.Sparsity;
import org.facialreduction.check.Tools;
import org.facialreduction.core.dense.Kernels;

/**
 * Chooses how a sum of sparse terms is factorised: as it is, with only its dense columns as {@linkplain Sparsity#of borders}; as
 * an augmented system, in which nearly all its columns are; or densely. Costs are in the multiplications of a dense factor.
 */
public final class Orderings {
    /** A column with more entries than this many times the root of the order would alone outweigh all short ones. */
    private static final double DENSE_COLUMN = 4;

    /** Summing a column with no more entries than this makes no more fill than it has entries. */
    private static final int SHORT_COLUMN = 3;

    /** The cost of a multiplication in a sparse factor, and of putting an entry in its place. */
    private static final double MULTIPLICATION = 4;

    private static final double ENTRY = 100;

    /** Borders cost digits, which refinement has to win back. So the augmented system has to make a step this many times cheaper. */
    private static final double SAVING = 4;

    /** What the rest of a step costs, for each entry of the columns. */
    private static final double BESIDES = 1000;

    private record Choice(Tools.Order order, double cost) {}

    private Orderings() {}

    /** Returns the most entries that a column may have without being dense. */
    public static int wide(int order) {
        return (int) (DENSE_COLUMN * Math.sqrt(order));
    }

    /** Implements {@link Tools.Ordering}. */
    static Optional<Tools.Order> cheapest(Kernels kernels, int order, List<int[]> cliques, List<int[]> columns) {
        double square = (double) order * order / 2;
        double dense = square * (order / 3.0 + ENTRY);
        double entries = order;
        boolean differs = false;
        for (int[] column : columns) {
            dense += Math.min(square, ENTRY / MULTIPLICATION * column.length * column.length / 2);
            entries += column.length;
            differs |= column.length > SHORT_COLUMN && column.length <= wide(order);
        }
        Optional<Choice> summed = choice(kernels, order, cliques, columns, wide(order), dense);
        double besides = BESIDES * entries;
        double allowed = (summed.map(Choice::cost).orElse(dense) + besides) / SAVING - besides;

        Optional<Choice> augmented =
                differs ? choice(kernels, order, cliques, columns, SHORT_COLUMN, allowed) : Optional.empty();
        return augmented.or(() -> summed).map(Choice::order);
    }

    private static Optional<Choice> choice(
            Kernels kernels, int order, List<int[]> cliques, List<int[]> columns, int wide, double allowed) {
        Sparsity pattern = Sparsity.of(order, cliques, columns, wide);
        double assembly = ENTRY
                * (pattern.cliques().stream()
                                .mapToDouble(c -> c.length * (c.length / 2.0))
                                .sum()
                        + pattern.borders().stream().mapToDouble(b -> b.length).sum());
        // An array holds the factor, and half as many bytes the place of each entry that is summed.
        double mostEntries =
                Math.min(Integer.MAX_VALUE / 2.0, Runtime.getRuntime().maxMemory() / (2.0 * Double.BYTES))
                        - assembly / ENTRY / 2;
        return assembly > allowed
                ? Optional.empty()
                : MinimumDegree.of(kernels, pattern, (allowed - assembly) / MULTIPLICATION, mostEntries)
                        .map(found -> new Choice(
                                new Tools.Order(wide, found.sequence()), assembly + MULTIPLICATION * found.work()));
    }
}

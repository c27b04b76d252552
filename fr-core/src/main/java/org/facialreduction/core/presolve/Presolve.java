package org.facialreduction.core.presolve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.Transform;
import org.facialreduction.check.Form;

/**
 * Finds the form in which a real problem is cheapest to solve. A modelling tool states a matrix variable as an inequality in
 * n(n + 1)/2 free ones; exchanging the sides and eliminating those makes it a variable again.
 */
public final class Presolve {
    /** A sparse row or a free variable costs a step about as much as this many operations of a dense factorisation. */
    private static final double SPARSE_ROW = 1e4;

    /** The sides are exchanged if that leaves less than this share of the cost. */
    private static final double GAIN = 0.75;

    /** Each round of elimination copies the problem, and so has to remove this share of the constraints. */
    private static final double WORTHWHILE = 0.02;

    /** A sum that is this small beside its terms, times the data's accuracy, may be their error and no number. */
    private static final double SUSPECT = 1e3;

    private final BooleanSupplier inTime;
    private final double noise;

    private Presolve(Certificate.Reading reading, BooleanSupplier inTime) {
        this.inTime = inTime;
        noise = SUSPECT * Math.max(Math.ulp(1.0), reading.accuracy().orElse(0));
    }

    /** Returns the cheapest form that is found while there is time. One that would only merge is the problem as it is. */
    public static Form of(Problem problem, Certificate.Reading reading, BooleanSupplier inTime) {
        Form given = Form.of(problem, reading);
        return new Presolve(reading, inTime).cheapest(given);
    }

    private Form cheapest(Form given) {
        List<Transform.Merge.Pair> pairs = inTime.getAsBoolean() ? OppositeColumns.of(given.problem()) : List.of();
        Form merged = pairs.isEmpty()
                ? given
                : then(given, () -> new Transform.Merge(pairs)).orElse(given);
        Form best = eliminated(merged);
        boolean repeats = mayRepeatEntries(best.problem());
        if (repeats || leastCostOfDual(merged.problem()) < GAIN * cost(best.problem())) {
            Optional<Form> dual = dualised(merged);
            best = cheaper(best, dual);
            // An embedding shows among the slacks only, which a variable's own become in the dual.
            best = cheaper(best, dual.filter(any -> repeats).flatMap(this::dualised));
        }
        return best.transforms().size() > merged.transforms().size() ? best : given;
    }

    private static Form cheaper(Form best, Optional<Form> other) {
        return other.filter(form -> cost(form.problem()) < GAIN * cost(best.problem()))
                .orElse(best);
    }

    private Optional<Form> dualised(Form form) {
        return then(form, form::dualisation).map(this::eliminated);
    }

    private Form eliminated(Form form) {
        Form current = form;
        while (inTime.getAsBoolean()) {
            List<Restatement.Pivot> pivots = Pivots.of(current.problem());
            Optional<Form> next =
                    pivots.size() > WORTHWHILE * current.problem().constraints().size()
                            ? then(current, () -> new Restatement.Elimination(pivots))
                            : Optional.empty();
            if (next.isEmpty()) {
                break;
            }
            current = next.get();
        }
        return current;
    }

    /** Returns nothing where numbers would leave the range of doubles, or round-off would come to look as if it were meant. */
    private Optional<Form> then(Form form, Supplier<Transform> transform) {
        try {
            return inTime.getAsBoolean()
                    ? Optional.of(form.then(transform.get())).filter(next -> next.cancellation() > noise)
                    : Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Returns the operations of one factorisation. The rows that touch a matrix block are a dense part of it. */
    static double cost(Problem problem) {
        double dense = Arrays.stream(rowsByMatrix(problem))
                .mapToDouble(Presolve::cholesky)
                .sum();
        int m = problem.constraints().size();
        long free = problem.blocks().stream()
                .filter(block -> !block.isCone())
                .mapToLong(Block::size)
                .sum();
        return Math.min(dense, cholesky(m)) + SPARSE_ROW * (m + free);
    }

    private static double cholesky(double order) {
        return order * order * order / 3;
    }

    /** The dual has a row for each entry of Z, or each second one of an embedding; and each y can take one of those with it. */
    private static double leastCostOfDual(Problem problem) {
        int[] rows = rowsByMatrix(problem);
        double dense = 0;
        double entries = 0;
        for (int b = 0; b < rows.length; b++) {
            Block block = problem.blocks().get(b);
            double n = block.size();
            double own = block.isDiagonal() ? n : n % 2 == 0 ? n * n / 4 : n * (n + 1) / 2;
            dense = Math.max(dense, block.isDiagonal() ? 0 : own - rows[b]);
            entries += own;
        }
        return cholesky(dense)
                + SPARSE_ROW * Math.abs(entries - problem.constraints().size());
    }

    /** Returns whether a block has the n(n + 1) rows that it takes to say that X, of order 2n, embeds a Hermitian matrix. */
    private static boolean mayRepeatEntries(Problem problem) {
        int[] rows = rowsByMatrix(problem);
        return IntStream.range(0, rows.length).anyMatch(b -> {
            long half = problem.blocks().get(b).size() / 2;
            return problem.blocks().get(b).size() % 2 == 0 && half > 1 && rows[b] >= half * (half + 1);
        });
    }

    /** Returns by block the number of constraints that touch it, if it is a matrix. */
    private static int[] rowsByMatrix(Problem problem) {
        List<Block> blocks = problem.blocks();
        int[] rows = new int[blocks.size()];
        for (BlockMatrix row : problem.constraints()) {
            for (int k = 0; k < row.entryCount(); k++) {
                int b = row.block(k);
                if ((k == 0 || b != row.block(k - 1))
                        && !blocks.get(b).isDiagonal()
                        && blocks.get(b).size() > 1) {
                    rows[b]++;
                }
            }
        }
        return rows;
    }
}

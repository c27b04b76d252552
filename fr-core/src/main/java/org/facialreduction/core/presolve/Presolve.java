package org.facialreduction.core.presolve;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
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
        Census census = new Census(best.problem());
        boolean repeats = census.mayRepeatEntries();
        if (repeats || new Census(merged.problem()).leastCostOfDual(merged.dualisation()) < GAIN * census.cost()) {
            Optional<Form> dual = dualised(merged);
            best = cheaper(best, dual);
            // An embedding shows among the slacks only, which a variable's own become in the dual.
            best = cheaper(best, dual.filter(any -> repeats).flatMap(this::dualised));
        }
        return best.transforms().size() > merged.transforms().size() ? best : given;
    }

    private static Form cheaper(Form best, Optional<Form> other) {
        return other.filter(form -> new Census(form.problem()).cost() < GAIN * new Census(best.problem()).cost())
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
}

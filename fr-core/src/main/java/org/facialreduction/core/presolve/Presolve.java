package org.facialreduction.core.presolve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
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

    /** A form that is further from the given one is taken if it leaves less than this share of the cost. */
    private static final double GAIN = 0.75;

    /** A round of elimination copies the problem, and has to remove this share of the constraints, unless it is the first for free variables. */
    private static final double WORTHWHILE = 0.02;

    /** Each round can double the length of the fractions. */
    private static final int MOST_ROUNDS = 4;

    /** A sum that is this small beside its terms, times the data's accuracy, may be their error and no number. */
    private static final double SUSPECT = 1e3;

    private final BooleanSupplier inTime;
    private final double noise;
    private final Map<Form, Census> censuses = new HashMap<>();

    private Presolve(Certificate.Reading reading, BooleanSupplier inTime) {
        this.inTime = inTime;
        noise = Math.min(1, SUSPECT * Math.max(Math.ulp(1.0), reading.accuracy().orElse(0)));
    }

    /** Returns the cheapest form that is found while there is time. One that would only merge is the problem as it is. */
    public static Form of(Problem problem, Certificate.Reading reading, BooleanSupplier inTime) {
        Form given = Form.of(problem, reading);
        return new Presolve(reading, inTime).cheapest(given);
    }

    private Form cheapest(Form given) {
        List<Transform.Merge.Pair> pairs = inTime.getAsBoolean() ? OppositeColumns.of(given.problem()) : List.of();
        Form merged = pairs.isEmpty() ? given : then(given, new Transform.Merge(pairs));
        // Quotients of long numbers hide the structure in which the cheap oracles find faces, and so have to pay.
        Form best = eliminated(merged, Pivots.Reach.UNDIVIDED);
        best = cheaper(best, eliminated(best, Pivots.Reach.ALL));

        boolean repeats = census(best).mayRepeatEntries();
        if (inTime.getAsBoolean()
                && (repeats
                        || census(merged).leastCostOfDual(merged.dualisation())
                                < GAIN * census(best).cost())) {
            Form dual = dualised(merged);
            best = cheaper(best, dual);
            // An embedding shows among the slacks only, which a variable's own become in the dual.
            best = repeats ? cheaper(best, dualised(dual)) : best;
        }

        // Equations leave these by fixing a y at its bound. The reduction would eliminate all that remain to take that
        // face.
        List<Restatement.Scalar> unused =
                census(merged).hasFreeVariables() ? census(best).unused() : List.of();
        best = unused.isEmpty() ? best : then(best, new Restatement.Omission(unused));
        return best.transforms().size() > merged.transforms().size() ? best : given;
    }

    private Census census(Form form) {
        return censuses.computeIfAbsent(form, key -> new Census(form.problem()));
    }

    private Form cheaper(Form best, Form other) {
        return !other.equals(best) && census(other).cost() < GAIN * census(best).cost() ? other : best;
    }

    private Form dualised(Form form) {
        return eliminated(then(form, form.dualisation()), Pivots.Reach.ALL);
    }

    private Form eliminated(Form form, Pivots.Reach reach) {
        Form current = form;
        for (int round = 0; round < MOST_ROUNDS && inTime.getAsBoolean(); round++) {
            List<Restatement.Pivot> pivots = Pivots.of(current.problem(), census(current), reach);
            boolean any = round == 0 && census(current).hasFreeVariables();
            if (pivots.size()
                    <= (any ? 0 : WORTHWHILE * current.problem().constraints().size())) {
                break;
            }
            Form next = then(current, new Restatement.Elimination(pivots));
            if (next.equals(current)) {
                // Equations that agree only up to round-off have to stay, but a matrix is still one.
                return reach == Pivots.Reach.ALIASES ? current : eliminated(current, Pivots.Reach.ALIASES);
            }
            current = next;
        }
        return current;
    }

    /** Changes nothing where numbers would leave the range of doubles, or round-off would come to look as if it were meant. */
    private Form then(Form form, Transform transform) {
        try {
            Form next = inTime.getAsBoolean() ? form.then(transform) : form;
            return next.cancellation() >= noise ? next : form;
        } catch (IllegalArgumentException e) {
            return form;
        }
    }
}

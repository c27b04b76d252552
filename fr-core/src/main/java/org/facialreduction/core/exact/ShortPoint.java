package org.facialreduction.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Rational;
import org.facialreduction.check.ExactVector;

/**
 * Finds a y on the dual side's face with a small power of two as its denominator. A program that rounds y by itself, as
 * provers do, gets such a point back unchanged, where it would round any other off the face.
 */
final class ShortPoint {
    /** The binary digits of a double, in which y must fit to be handed over. */
    private static final int DIGITS = 53;

    private ShortPoint() {}

    /** Returns the shortest point found whose slack is at least half the centre's, if there is one that doubles hold. */
    static Optional<Rational[]> near(DualHull hull, Rational[] interior, Runnable checkpoint) {
        Optional<Rational[]> projected = hull.project(interior);
        if (projected.isEmpty() || !hull.isInterior(projected.get())) {
            return Optional.empty();
        }
        Rational[] centre = projected.get();
        int[] free = hull.equations().freeColumns();
        Congruences integral = new Congruences(forms(hull, free, centre.length), free.length + 1);
        for (int digits = 0; digits < DIGITS - Dyadic.exponent(centre); digits++) {
            checkpoint.run();
            Rational denominator = Dyadic.power(digits);
            Rational[] target = new Rational[free.length + 1];
            Arrays.setAll(target, j -> j < free.length ? centre[free[j]].times(denominator) : denominator);
            Optional<Rational[]> numerators = integral.near(target);
            if (numerators.isPresent()) {
                Rational[] guess = centre.clone();
                for (int j = 0; j < free.length; j++) {
                    guess[free[j]] = numerators.get()[j].dividedBy(denominator);
                }
                Rational[] y = hull.project(guess).orElseThrow();
                Rational[] twiceAsFar = new Rational[y.length];
                Arrays.setAll(twiceAsFar, i -> y[i].plus(y[i]).minus(centre[i]));
                if (hull.isInterior(twiceAsFar)) {
                    return Optional.of(y);
                }
            }
        }
        return Optional.empty();
    }

    /** Returns each unknown as a form in the free ones and the constant 1. */
    private static List<ExactVector> forms(DualHull hull, int[] free, int unknowns) {
        List<ExactVector> columns = new ArrayList<>(hull.equations().kernel());
        columns.add(ExactVector.of(hull.project(ExactVector.zeros(unknowns)).orElseThrow()));
        ExactVector.Builder[] forms = new ExactVector.Builder[unknowns];
        Arrays.setAll(forms, i -> new ExactVector.Builder());
        for (int j = 0; j <= free.length; j++) {
            ExactVector column = columns.get(j);
            for (int k = 0; k < column.size(); k++) {
                forms[column.index(k)].add(j, column.value(k));
            }
        }
        return Arrays.stream(forms).map(ExactVector.Builder::build).toList();
    }
}

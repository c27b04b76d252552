package org.facialreduction.core.wide;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.check.Elimination;
import org.facialreduction.check.ExactVector;
import org.facialreduction.core.exact.ExactFace;
import org.facialreduction.core.exact.Homogeneous;
import org.facialreduction.core.exact.Packing;

/**
 * A problem on a face, in fractions: independent rows whose kernel (primal side) or span (dual side) holds the feasible
 * points' matrices R. They are the combinations of the problem's rows that have nothing outside the face, which on the
 * primal side means nothing on the free variables.
 */
final class ExactStage {
    /** The binary digits to which a guess is shortened first. They double until it is definite. */
    private static final int FIRST_DIGITS = 4;

    final Packing packing;

    /** With integer entries. */
    final List<ExactVector> rows = new ArrayList<>();

    /** Each row as a combination of the problem's. */
    final List<ExactVector> sources = new ArrayList<>();

    /** The combinations of the problem's rows that leave nothing at all. */
    final List<ExactVector> idle = new ArrayList<>();

    private final ExactFace face;
    private final boolean primal;
    private final Budget budget;

    /** What each of the problem's rows has on the face. */
    private final List<ExactVector> inside = new ArrayList<>();

    private final Elimination outside;

    ExactStage(Homogeneous problem, ExactFace face, Budget budget) {
        this.face = face;
        this.budget = budget;
        packing = face.to;
        primal = problem.side == Side.PRIMAL;
        ExactFace span = primal ? problem.cone() : face;
        List<ExactVector> rest = new ArrayList<>();
        for (ExactVector row : problem.rows) {
            budget.chargeFractions(row.size() + face.from.entryCount());
            inside.add(primal ? face.compress(row) : face.select(row));
            rest.add(face.from.functional(span.offFace(row)));
        }
        outside = budget.eliminate(rest, face.from.entryCount());
        List<ExactVector> weights = outside.relations();
        List<ExactVector> combined =
                weights.stream().map(w -> ExactFace.combine(w, inside)).toList();
        int[] involved = Dependence.involved(combined, packing.entryCount(), budget);
        BitSet independent = new BitSet();
        independent.set(0, combined.size());
        for (ExactVector relation :
                budget.eliminate(pick(combined, involved), packing.entryCount()).relations()) {
            independent.clear(involved[relation.index(relation.size() - 1)]);
            idle.add(ExactFace.combine(relation, pick(weights, involved)));
        }
        for (int i : independent.stream().toArray()) {
            Rational factor = toIntegers(combined.get(i));
            rows.add(new ExactVector.Builder().add(combined.get(i), factor).build());
            sources.add(new ExactVector.Builder().add(weights.get(i), factor).build());
        }
    }

    private ExactStage(ExactStage whole, int[] kept) {
        face = whole.face;
        budget = whole.budget;
        packing = whole.packing;
        primal = whole.primal;
        outside = whole.outside;
        inside.addAll(whole.inside);
        for (int i : kept) {
            rows.add(whole.rows.get(i));
            sources.add(whole.sources.get(i));
        }
    }

    /** Returns the stage with only some of its rows. On the dual side its points are points of this one. */
    ExactStage keeping(int[] kept) {
        return new ExactStage(this, kept);
    }

    private static List<ExactVector> pick(List<ExactVector> vectors, int[] numbers) {
        return Arrays.stream(numbers).mapToObj(vectors::get).toList();
    }

    /** Returns the factor that makes a vector's entries integers without a common divisor. */
    private static Rational toIntegers(ExactVector vector) {
        BigInteger multiple = BigInteger.ONE;
        BigInteger divisor = BigInteger.ZERO;
        for (int k = 0; k < vector.size(); k++) {
            BigInteger q = vector.value(k).denominator();
            multiple = multiple.multiply(q.divide(q.gcd(multiple)));
            divisor = divisor.gcd(vector.value(k).numerator());
        }
        return Rational.of(multiple, divisor);
    }

    /** Returns weights, near a multiple of the guess, for which the rows' sum is definite on a face and zero off it. */
    Optional<ExactVector> inSpan(ExactFace range, BigInteger[] guess) {
        budget.chargeFractions((double) rows.size() * packing.entryCount());
        List<ExactVector> off = rows.stream().map(range::offFace).toList();
        int[] involved = Dependence.involved(off, packing.entryCount(), budget);
        List<ExactVector> on = pick(rows, involved).stream().map(range::select).toList();
        List<ExactVector> units =
                Arrays.stream(involved).mapToObj(ExactFace::unit).toList();
        return definite(
                        ExactFace.transpose(pick(off, involved), packing.entryCount()),
                        Arrays.stream(involved).mapToObj(i -> guess[i]).toArray(BigInteger[]::new),
                        y -> range.to.isPositiveDefinite(
                                ExactFace.combine(ExactVector.of(y), on).dense(range.to.entryCount()),
                                budget::chargeSquares))
                .map(y -> ExactFace.combine(y, units));
    }

    /** Returns a matrix in the rows' kernel, near a multiple of the guess, that is definite on a face and zero off it. */
    Optional<ExactVector> inKernel(ExactFace range, BigInteger[] guess) {
        budget.chargeFractions((double) rows.size() * packing.entryCount());
        Rational[] selected = range.select(ExactVector.of(fractions(guess, 0))).dense(range.to.entryCount());
        return definite(
                        rows.stream()
                                .map(row -> range.to.functional(range.compress(row)))
                                .toList(),
                        Arrays.stream(selected).map(Rational::numerator).toArray(BigInteger[]::new),
                        r -> range.to.isPositiveDefinite(r, budget::chargeSquares))
                .map(range::expand);
    }

    /** Returns the solution of homogeneous equations that passes a test with the fewest digits of the guess. */
    private Optional<ExactVector> definite(
            List<ExactVector> equations, BigInteger[] guess, Predicate<Rational[]> test) {
        Elimination elimination = budget.eliminate(equations, guess.length);
        int length = Arrays.stream(guess).mapToInt(BigInteger::bitLength).max().orElse(0);
        for (int digits = FIRST_DIGITS; elimination.rank() < guess.length && digits < 2 * length; digits *= 2) {
            budget.chargeProducts((double) packing.entryCount() * (packing.order() + rows.size()), digits, digits);
            Rational[] x = elimination
                    .solve(ExactVector.zeros(equations.size()), fractions(guess, Math.max(0, length - digits)))
                    .orElseThrow();
            if (test.test(x)) {
                return Optional.of(ExactVector.of(x));
            }
        }
        return Optional.empty();
    }

    private static Rational[] fractions(BigInteger[] values, int droppedDigits) {
        return Arrays.stream(values)
                .map(x -> Rational.of(IntegerMatrix.shorten(x, droppedDigits), BigInteger.ONE))
                .toArray(Rational[]::new);
    }

    /** Completes a matrix in the rows' kernel to one in the kernel of the problem's rows. */
    ExactVector lift(ExactVector r) {
        Rational[] functional = packing.functional(r).dense(packing.entryCount());
        ExactVector rest = ExactVector.of(outside.solve(
                        inside.stream().map(row -> row.dot(functional).negate()).toArray(Rational[]::new))
                .orElseThrow());
        ExactVector.Builder whole = new ExactVector.Builder().add(rest, Rational.ONE);
        return primal
                ? whole.add(face.expand(r), Rational.ONE).build()
                : whole.add(face.place(r), Rational.ONE)
                        .add(face.place(face.compress(rest)), Rational.ONE.negate())
                        .build();
    }

    /**
     * Returns free variables that meet all the problem's rows which have one of their own, on a dual stage of the whole cone.
     *
     * @param values what each row's product is to be, the objective left out
     */
    ExactVector freeVariables(Homogeneous problem, ExactVector x, Rational[] values) {
        int[] own = Arrays.stream(outside.independentRows())
                .filter(i -> i < values.length)
                .toArray();
        if (own.length == 0) {
            return ExactVector.of();
        }
        Rational[] functional = packing.functional(x).dense(packing.entryCount());
        List<ExactVector> free = Arrays.stream(own)
                .mapToObj(i -> face.offFace(problem.rows.get(i)))
                .toList();
        return ExactVector.of(budget.eliminate(free, face.from.entryCount())
                .solve(Arrays.stream(own)
                        .mapToObj(i -> values[i].minus(inside.get(i).dot(functional)))
                        .toArray(Rational[]::new))
                .orElseThrow());
    }
}

package org.facialreduction.core.wide;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.check.Elimination;
import org.facialreduction.check.ExactVector;
import org.facialreduction.core.exact.ExactFace;
import org.facialreduction.core.exact.Homogeneous;

/** Chooses the reduced problem's constraints on an exact stage. */
final class ExactSubstitution {
    private ExactSubstitution() {}

    static Certificate.Substitution of(Homogeneous problem, ExactStage stage, Budget budget) {
        return problem.side == Side.PRIMAL ? primal(problem, stage, budget) : dual(problem, stage, budget);
    }

    private static Certificate.Substitution primal(Homogeneous problem, ExactStage stage, Budget budget) {
        SortedMap<Integer, ExactVector> relations = echelon(problem, stage.idle, budget);
        return substitution(
                problem,
                ExactVector.of(),
                IntStream.range(0, problem.rows.size())
                        .filter(i -> !relations.containsKey(i))
                        .mapToObj(ExactFace::unit)
                        .toList(),
                relations.values());
    }

    /** Only the last of the stage's rows has the objective in it. An idle direction stays if it changes the value. */
    private static Certificate.Substitution dual(Homogeneous problem, ExactStage stage, Budget budget) {
        List<ExactVector> moves = new ArrayList<>(stage.sources);
        ExactVector last = moves.remove(moves.size() - 1);
        Rational[] b = problem.b;
        stage.idle.stream().filter(y -> y.dot(b).signum() != 0).findFirst().ifPresent(moves::add);
        List<ExactVector> gains =
                stage.idle.stream().map(y -> ExactVector.of(y.dot(b))).toList();
        SortedMap<Integer, ExactVector> relations = echelon(
                problem,
                budget.eliminate(gains, 1).relations().stream()
                        .map(weights -> ExactFace.combine(weights, stage.idle))
                        .toList(),
                budget);
        SortedMap<Integer, ExactVector> directions =
                echelon(problem, moves.stream().map(y -> reduce(y, relations)).toList(), budget);
        ExactVector origin = new ExactVector.Builder()
                .add(last, Rational.ONE.negate().dividedBy(last.at(b.length)))
                .build();
        return substitution(
                problem, reduce(reduce(origin, relations), directions), directions.values(), relations.values());
    }

    /**
     * Returns a basis of some weights' span, by pivot: each vector has a 1 where the others have none. A pivot weighs
     * much in its vector, so that the constraints without one are far from dependent.
     */
    private static SortedMap<Integer, ExactVector> echelon(
            Homogeneous problem, List<ExactVector> weights, Budget budget) {
        int count = problem.rows.size();
        Rational[] units =
                problem.rows.stream().map(ExactSubstitution::normalizer).toArray(Rational[]::new);
        List<ExactVector> toUnits = IntStream.range(0, count)
                .mapToObj(i -> new ExactVector.Builder()
                        .add(i, Rational.ONE.dividedBy(units[i]))
                        .build())
                .toList();
        Elimination elimination = budget.eliminate(
                weights.stream().map(y -> ExactFace.combine(y, toUnits)).toList(), count);
        int[] free = elimination.freeColumns();
        List<ExactVector> kernel = ExactFace.transpose(elimination.kernel(), count);
        SortedMap<Integer, ExactVector> basis = new TreeMap<>();
        for (int pivot = 0; pivot < count; pivot++) {
            if (Arrays.binarySearch(free, pivot) < 0) {
                ExactVector.Builder vector = new ExactVector.Builder().add(pivot, Rational.ONE);
                ExactVector own = kernel.get(pivot);
                for (int k = 0; k < own.size(); k++) {
                    int other = free[own.index(k)];
                    vector.add(
                            other,
                            own.value(k)
                                    .times(units[other])
                                    .dividedBy(units[pivot])
                                    .negate());
                }
                basis.put(pivot, vector.build());
            }
        }
        return basis;
    }

    /** Subtracts from some weights what they have at the pivots of a basis. */
    private static ExactVector reduce(ExactVector weights, SortedMap<Integer, ExactVector> basis) {
        ExactVector.Builder rest = new ExactVector.Builder().add(weights, Rational.ONE);
        basis.forEach((pivot, vector) -> rest.add(vector, weights.at(pivot).negate()));
        return rest.build();
    }

    private static Certificate.Substitution substitution(
            Homogeneous problem,
            ExactVector origin,
            Collection<ExactVector> directions,
            Collection<ExactVector> relations) {
        return new Certificate.Substitution(
                problem.multipliers(origin, Rational.ONE),
                directions.stream()
                        .map(d -> problem.multipliers(d, normalizer(d)))
                        .toList(),
                Optional.of(relations.stream()
                        .map(r -> problem.multipliers(r, Rational.ONE))
                        .toList()));
    }

    /** Returns the power of two that brings a vector's largest entry near 1. */
    static Rational normalizer(ExactVector vector) {
        int exponent = IntStream.range(0, vector.size())
                .mapToObj(vector::value)
                .mapToInt(x -> x.numerator().abs().bitLength() - x.denominator().bitLength())
                .max()
                .orElse(0);
        BigInteger power = BigInteger.ONE.shiftLeft(Math.abs(exponent));
        return exponent < 0 ? Rational.of(power, BigInteger.ONE) : Rational.of(BigInteger.ONE, power);
    }
}

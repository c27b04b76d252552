package org.facialreduction.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * The evidence for a reduction, and all that is needed to rebuild the reduced problem and lift its solutions.
 *
 * <p>The chain shows that no feasible point was cut away, or that there is none. The interior point shows that nothing
 * more can be cut. Nothing is checked on construction: that is the checker's work.
 *
 * @param problem the {@linkplain Problem#fingerprint() fingerprint} of the problem
 * @param side the feasible set in question
 * @param status the claim
 * @param chain the steps from the whole cone down to the face
 * @param face where the chain ends; each basis has {@linkplain Basis#pivots() pivots}
 * @param interiorPoint X on the primal side, y on the dual; absent if infeasible or undecided
 * @param substitution how the reduced problem's constraints come from the original's
 * @param before the transforms that come first. The components above speak of the problem that these leave; there are
 *     none in the reduction of one side.
 * @param after the transforms that follow, such as the reduction of the other side
 * @param reading how the problem's numbers were taken
 * @param answer what a solve claims beyond the transforms; nothing for a reduction
 */
public record Certificate(
        String problem,
        Side side,
        Status status,
        List<Step> chain,
        Face face,
        Optional<Witness> interiorPoint,
        Substitution substitution,
        List<Transform> before,
        List<Transform> after,
        Reading reading,
        Optional<Answer> answer) {
    /** Copies the list. */
    public Certificate {
        chain = List.copyOf(chain);
        before = List.copyOf(before);
        after = List.copyOf(after);
    }

    /** Makes the certificate of a reduction. */
    public Certificate(
            String problem,
            Side side,
            Status status,
            List<Step> chain,
            Face face,
            Optional<Witness> interiorPoint,
            Substitution substitution,
            List<Transform> before,
            List<Transform> after,
            Reading reading) {
        this(problem, side, status, chain, face, interiorPoint, substitution, before, after, reading, Optional.empty());
    }

    /** Makes the certificate of one side's reduction, for data that are right up to round-off. */
    public Certificate(
            String problem,
            Side side,
            Status status,
            List<Step> chain,
            Face face,
            Optional<Witness> interiorPoint,
            Substitution substitution) {
        this(problem, side, status, chain, face, interiorPoint, substitution, List.of(), List.of(), Reading.DEFAULT);
    }

    /** Returns every change from the problem to the reduced problem, in order. */
    public List<Transform> transforms() {
        List<Transform> all = new ArrayList<>(before);
        all.add(new Transform.Restriction(side, status, chain, face, interiorPoint));
        all.add(substitution);
        all.addAll(after);
        return List.copyOf(all);
    }

    /** Returns the side of the original problem that a restriction's side stands for: each dualisation exchanges the two. */
    public Side originalSide(Side restricted) {
        return before.stream().filter(Restatement.Dualisation.class::isInstance).count() % 2 == 0
                ? restricted
                : restricted.other();
    }

    /** Returns the same transforms with this answer. */
    public Certificate with(Answer claim) {
        return new Certificate(
                problem,
                side,
                status,
                chain,
                face,
                interiorPoint,
                substitution,
                before,
                after,
                reading,
                Optional.of(claim));
    }

    /**
     * What a solve claims of one side. The bounds are not listed: they follow from the interior points of the
     * restrictions, of which the last are nearly optimal.
     *
     * @param side the side
     * @param status the claim
     * @param tolerance the one that it was asked for
     * @param constant the {@linkplain Options#withObjectiveConstant objective's constant}
     * @param point the side's solution, in the original problem
     * @param alternative if the side is empty: the reduction of Farkas's alternative, which tells strong from weak
     */
    public record Answer(
            Side side,
            SolveStatus status,
            double tolerance,
            Rational constant,
            Optional<Witness> point,
            Optional<Certificate> alternative) {}

    /**
     * How a problem's numbers are taken. An integer is itself, and a decimal of up to 15 digits is that decimal.
     *
     * @param accuracy how far they may be from what was meant, relative to their row; nothing for round-off alone
     * @param simpleFractions whether a longer decimal is the simple fraction that rounds to it, if there is one, as
     *     0.3333333333333333 is 1/3; otherwise it is its double
     */
    public record Reading(OptionalDouble accuracy, boolean simpleFractions) {
        /** Round-off alone, and simple fractions. */
        public static final Reading DEFAULT = new Reading(OptionalDouble.empty(), true);

        /** Below this tolerance a double's own rounding would show in the result. */
        private static final double FINE = 1e-14;

        /** Returns the reading for some options. Where every digit counts, none is guessed at. */
        public static Reading of(Options options) {
            return new Reading(options.accuracy(), !countsEveryDigit(options.tolerance()));
        }

        /** Returns whether a tolerance is so small that a file's long decimals should be read in full. */
        public static boolean countsEveryDigit(double tolerance) {
            return tolerance < FINE;
        }

        /** Returns the number that a finite double of the problem stands for. */
        public Rational exact(double value) {
            return simpleFractions ? Rational.asSimpleFraction(value) : Rational.asWritten(value);
        }
    }

    /**
     * One step of facial reduction, from the face with basis V to the one with basis VT.
     *
     * <p>On the primal side the exposing vector is W = A*(y), zero in the free blocks, with bᵀy = 0. On the dual side
     * it is a matrix W with A(W) = 0 and ⟨C, W⟩ = 0. Either way VᵀWV ⪰ 0, and the columns of T span its kernel. In the
     * last step of a proof of infeasibility, bᵀy or ⟨C, W⟩ is negative instead.
     *
     * @param exposingVector y on the primal side, W on the dual
     * @param kernels T for each block that shrinks, by its position among the cone blocks
     */
    public record Step(Witness exposingVector, Map<Integer, Basis> kernels) {
        /** Copies the map, and orders it by block. */
        public Step {
            kernels = Collections.unmodifiableMap(new TreeMap<>(kernels));
        }
    }

    /**
     * The original multipliers in terms of the reduced problem's: y = origin + Σ zⱼ directionⱼ. So reduced constraint j
     * is the combination directionⱼ of the original constraints, and the objective moves by bᵀorigin.
     *
     * @param origin zero on the primal side
     * @param directions one for each reduced constraint; on the primal side most pick one constraint that is kept
     * @param relations why the other constraints may go: combinations of the constraints that vanish on the face, b
     *     included. Nothing where that evidence is still to be found, as in a certificate of format 1.
     */
    public record Substitution(
            SparseVector origin, List<SparseVector> directions, Optional<List<SparseVector>> relations)
            implements Transform {
        /** Copies the list. */
        public Substitution {
            directions = directions instanceof UnitVectors ? directions : List.copyOf(directions);
            relations = relations.map(List::copyOf);
        }

        /** Makes a substitution without its evidence. */
        public Substitution(SparseVector origin, List<SparseVector> directions) {
            this(origin, directions, Optional.empty());
        }

        /** Returns the substitution that keeps each of this many constraints. */
        public static Substitution identity(int constraints) {
            return new Substitution(
                    SparseVector.builder(constraints).build(), new UnitVectors(constraints), Optional.of(List.of()));
        }
    }
}

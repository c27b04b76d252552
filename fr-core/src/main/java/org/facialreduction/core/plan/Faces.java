package org.facialreduction.core.plan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Alternative;
import org.facialreduction.check.Ledger;
import org.facialreduction.core.face.Reducer;
import org.facialreduction.core.face.RedundantEquations;
import org.facialreduction.core.presolve.Pipeline;

/** The reductions of one {@link Route}, and where they have led. */
final class Faces {
    /**
     * A side's reduction.
     *
     * @param before the problem that it speaks of
     */
    record Reduced(Position before, Reduction reduction) {}

    /** A side's interior point of a pipeline's last problem. */
    record Interior(Pipeline pipeline, Witness witness) {}

    private final Clock clock;
    private final Position start;
    private final boolean exactly;
    private final Map<Side, Reduced> reductions = new EnumMap<>(Side.class);

    /** The sides whose reductions are tentative, in their order, and those that have had one. */
    private final Deque<Side> tentative = new ArrayDeque<>();

    private final Set<Side> everTentative = EnumSet.noneOf(Side.class);
    private Position position;
    private Optional<Certificate> alternative = Optional.empty();

    Faces(Clock clock, Position start, boolean exactly) {
        this.clock = clock;
        this.start = start;
        this.exactly = exactly;
        position = start;
    }

    Pipeline pipeline() {
        return position.pipeline();
    }

    Ledger ledger() {
        return position.ledger();
    }

    Problem problem() {
        return position.problem();
    }

    /** Offers points to the checker until it takes one, and returns whether it did. */
    boolean offer(List<Supplier<Optional<Witness>>> points) {
        Optional<Position> longer = position.with(points);
        position = longer.orElse(position);
        return longer.isPresent();
    }

    /**
     * Reduces a side if that starts more cheaply than the solver does: if an exposing vector can be read off the data, or if
     * the solver's time would go into the Schur complement. A dual interior it meets within a few steps, so there only the
     * oracles that need no factorisation go first. Data that are said to be inaccurate are always reduced, since the solver
     * would meet an interior that their errors have made.
     *
     * @return whether the side is decided
     */
    boolean reduceIfQuick(Side side) {
        boolean schurBound = Costs.isSchurBound(problem());
        if (clock.options.accuracy().orElse(0) > 0 || (schurBound ? side == Side.PRIMAL : isSieved(side))) {
            reduce(side, Optional::empty);
        } else if (schurBound) {
            reduceIfShortcut(side);
        }
        return reductions.containsKey(side);
    }

    /** Reduces a side if an oracle without a Schur complement takes the first step, and returns whether the side is decided. */
    boolean reduceIfShortcut(Side side) {
        if (emptiness().isEmpty() && !reductions.containsKey(side)) {
            Ledger.Stated stated = stated();
            Reducer.ifShortcut(clock.kernels.backend(), stated.problem(), clock.forReduction(side), stated.reading())
                    .ifPresent(found -> take(side, stated, found, Optional::empty));
        }
        return reductions.containsKey(side);
    }

    /** Returns whether a reduction has found a face, or one can be read off the data. */
    boolean hasFace() {
        return reductions.values().stream().anyMatch(reduced -> reduced.reduction.steps() > 0)
                || isSieved(Side.PRIMAL)
                || isSieved(Side.DUAL);
    }

    /** Reduces the sides on which an exposing vector can be read off the data, tentatively unless those are inaccurate. */
    void reduceIfSieved(Side first) {
        for (Side side : List.of(first, first.other())) {
            if (emptiness().isEmpty() && clock.options.accuracy().orElse(0) > 0) {
                reduce(side, Optional::empty);
            } else if (emptiness().isEmpty() && !reductions.containsKey(side) && isSieved(side)) {
                reduceTentatively(side);
            }
        }
    }

    /**
     * Takes a side as far as the oracles without a Schur complement do, and returns whether that is any way. To show that the
     * face is the least is what costs, and an engine's interior point does that too.
     */
    boolean reduceTentatively(Side side) {
        if (reductions.containsKey(side) || !everTentative.add(side)) {
            return false;
        }
        Ledger.Stated stated = stated();
        Optional<Reduction> found = Reducer.byShortcuts(
                clock.kernels.backend(), stated.problem(), clock.forReduction(side), stated.reading());
        if (found.isPresent()) {
            take(side, stated, found.get(), Optional::empty);
            tentative.add(side);
        }
        return found.isPresent();
    }

    /** Undoes the tentative reductions, for an engine that has not got through, and returns whether there were any. */
    boolean retract() {
        boolean any = !tentative.isEmpty();
        while (!tentative.isEmpty()) {
            position = Objects.requireNonNull(reductions.remove(tentative.removeLast())).before;
            alternative = Optional.empty();
        }
        return any;
    }

    /** Data that are said to be inaccurate count as that, since an engine would meet an interior that their errors have made. */
    private boolean isSieved(Side side) {
        return clock.options.accuracy().orElse(0) > 0
                || Reducer.isSieved(clock.kernels.backend(), problem(), clock.forReduction(side));
    }

    /** Drops the equations of a side that follow from the others, unless that would give up a proof. */
    void dropEquations(Side side) {
        List<Transform> dropping = RedundantEquations.of(clock.kernels, problem(), side);
        if (!dropping.isEmpty()) {
            position = position.then(dropping)
                    .filter(next -> next.ledger()
                            .proof()
                            .filter(proof -> proof == Proof.AS_WRITTEN || !exactly)
                            .isPresent())
                    .orElse(position);
        }
    }

    /** Reduces both sides, the first one first, unless that is done. */
    void reduceBoth(Side first) {
        Reduced second = reductions.get(first.other());
        if (!reductions.containsKey(first)
                && second != null
                && second.reduction.steps() + emptiness().stream().count() > 0) {
            position = start;
            reductions.clear();
            tentative.clear();
        }
        for (Side side : List.of(first, first.other())) {
            if (emptiness().isEmpty()) {
                reduce(side, Optional::empty);
            }
        }
    }

    /**
     * Reduces a side, unless that is done.
     *
     * @param opposite gives a point of the other side, which is offered first if this one turns out to be empty
     */
    void reduce(Side side, Supplier<Optional<Witness>> opposite) {
        if (!reductions.containsKey(side)) {
            Ledger.Stated stated = stated();
            take(
                    side,
                    stated,
                    Reducer.reduce(
                            clock.kernels.backend(), stated.problem(), clock.forReduction(side), stated.reading()),
                    opposite);
        }
    }

    /** Returns the problem as the reducer gets it. */
    private Ledger.Stated stated() {
        if (!exactly) {
            return new Ledger.Stated(problem(), Certificate.Reading.of(clock.options));
        }
        Ledger.Stated stated = ledger().stated();
        return new Ledger.Stated(stated.problem(), exact(stated.reading()));
    }

    private static Certificate.Reading exact(Certificate.Reading reading) {
        return new Certificate.Reading(OptionalDouble.of(0), reading.simpleFractions());
    }

    private void take(Side side, Ledger.Stated stated, Reduction found, Supplier<Optional<Witness>> opposite) {
        Reduction reduction = pipeline().rebased(stated.problem(), found);
        if (reduction.status() == Status.INFEASIBLE) {
            offer(List.of(opposite));
        }
        Position next = position.then(reduction.certificate().transforms())
                .orElseThrow(() -> new ArithmeticException("the reduction holds for the rounded problem alone"));
        reductions.put(side, new Reduced(position, reduction));
        if (reduction.status() != Status.UNDECIDED || reduction.steps() > 0) {
            position = next;
        }
        if (reduction.status() == Status.INFEASIBLE
                && reduction.steps() > 1
                && next.ledger().proof().isPresent()) {
            alternative = Optional.of(reduceAlternative(side));
        }
    }

    /** Where the emptiness is proved as written, its kind has to be too. */
    private Certificate reduceAlternative(Side side) {
        Ledger.Stated stated = ledger().stated();
        boolean asWritten = ledger().proof().equals(Optional.of(Proof.AS_WRITTEN));
        return Reducer.reduce(
                        clock.kernels.backend(),
                        Alternative.of(stated.problem(), side),
                        clock.forReduction(side.other()).withListener(step -> {}),
                        asWritten ? exact(stated.reading()) : stated.reading())
                .certificate();
    }

    /** Returns the reduction that found a side empty, if one did. */
    Optional<Reduced> emptiness() {
        return reductions.values().stream()
                .filter(reduced -> reduced.reduction.status() == Status.INFEASIBLE)
                .findAny();
    }

    /** Returns the reduction of Farkas's alternative, if this side took more than one step to be found empty. */
    Optional<Certificate> alternative(Side side) {
        return emptiness().filter(empty -> empty.reduction.side() == side).flatMap(empty -> alternative);
    }

    /** Returns the interior point that a side's reduction found, or else one of the current problem if the checker takes it. */
    Optional<Interior> interior(Side side, Supplier<Optional<Witness>> met) {
        Reduced reduced = reductions.get(side);
        if (reduced != null && !(tentative.contains(side) && reduced.reduction.status() == Status.UNDECIDED)) {
            return reduced.reduction
                    .certificate()
                    .interiorPoint()
                    .map(point -> new Interior(reduced.before.pipeline(), point));
        }
        return met.get()
                .filter(point -> offer(List.of(() -> Optional.of(point))))
                .map(point -> new Interior(pipeline(), point));
    }

    /** Returns the last position from which a side's points lift as they are. */
    Position lastThatKeeps(Side side) {
        Reduced other = reductions.get(side.other());
        return other == null || pipeline().keeps(side) ? position : other.before;
    }

    /** Returns why a face is undecided, if one is. */
    Optional<String> doubt() {
        return reductions.values().stream()
                .filter(reduced -> !tentative.contains(reduced.reduction.side()))
                .flatMap(reduced -> reduced
                        .reduction
                        .reason()
                        .map(why -> "the face of the " + Reasons.name(ledger(), reduced.reduction.side())
                                + " side is undecided: " + why)
                        .stream())
                .findFirst();
    }
}

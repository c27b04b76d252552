package org.facialreduction.core.solve;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Witness;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.reduce.Evidence;
import org.facialreduction.core.reduce.Reducer;
import org.facialreduction.core.transform.Pipeline;
import org.facialreduction.spi.Backend;
import org.jspecify.annotations.Nullable;

/**
 * Gives both sides an interior point: first one side, whose optimal value is kept, and then the other side of the result
 * (Lourenço, Muramatsu and Tsuchiya, <i>Solving SDP completely with an interior point oracle</i>).
 *
 * <p>Most sides have one already, and the solver meets it on its way. So the solver starts at once, and only a side in
 * which it meets none is reduced. If that changes nothing, the solver goes on from where it was.
 */
final class Regularisation {
    /** An iterate this near a solution that is still near no interior point is following a face, or a very thin set. */
    private static final double OVERDUE = 1e-3;

    /** An objective this large, for data of size 1, is following a proof of infeasibility. */
    private static final double RUNAWAY = 1e9;

    /** With fewer rows than this, the solver's steps cost less than the reducer's preparations. */
    private static final int MANY_ROWS = 1000;

    private final Budget budget;
    private final Map<Side, Certificate> interior = new EnumMap<>(Side.class);
    private Pipeline pipeline;
    private @Nullable InteriorPointSolver solver;

    Regularisation(Budget budget, Pipeline start) {
        this.budget = budget;
        pipeline = start;
    }

    /** Returns all the changes so far. */
    Pipeline pipeline() {
        return pipeline;
    }

    /** Returns the solver of the current problem, wherever it has got to. */
    InteriorPointSolver solver() {
        if (solver == null) {
            solver = InteriorPointSolver.of(budget, pipeline);
        }
        return solver;
    }

    /** Shows that a side of the current problem is strictly feasible, or makes it so, or shows that it is empty. */
    Settlement settle(Side side) {
        Pipeline before = pipeline;
        Optional<Pipeline.Reduced> shortcut = interior.containsKey(side) ? Optional.empty() : shortcut(side);
        if (shortcut.isEmpty() && !interior.containsKey(side)) {
            watch(side, () -> !isOverdue(side));
        }
        if (!interior.containsKey(side)) {
            Pipeline.Reduced reduced = shortcut.orElseGet(() -> reduce(side));
            Certificate certificate = reduced.reduction().certificate();
            boolean fruitless = certificate.status() == Status.UNDECIDED
                    && certificate.chain().isEmpty();
            if (fruitless) {
                watch(side, () -> true);
            }
            if (!interior.containsKey(side)) {
                moveTo(reduced.pipeline());
                return new Settlement(certificate, before, Optional.of(reduced.reduction()));
            }
        }
        Certificate certificate = Objects.requireNonNull(interior.get(side));
        pipeline = pipeline.then(certificate);
        return new Settlement(certificate, before, Optional.empty());
    }

    /**
     * Has the reducer find a well-centred interior point of each side, and drop dependent constraints, and puts the
     * solver above those points. Returns whether that succeeded.
     */
    boolean restartAboveInteriorPoints() {
        Pipeline.Reduced primal = reduce(Side.PRIMAL);
        if (primal.reduction().status() != Status.STRICTLY_FEASIBLE) {
            return false;
        }
        moveTo(primal.pipeline());
        Reduction dual = reduce(Side.DUAL).reduction();
        if (dual.status() != Status.STRICTLY_FEASIBLE) {
            return false;
        }
        Optional<InteriorPointSolver> above = solver().restarted(
                        (BlockMatrix)
                                primal.reduction().certificate().interiorPoint().orElseThrow(),
                        (SparseVector) dual.certificate().interiorPoint().orElseThrow());
        solver = above.orElse(solver);
        return above.isPresent();
    }

    /**
     * Reduces a side if that starts more cheaply than the solver does: if an exposing vector can be read off the data, or
     * if the solver's time would go into the Schur complement. A dual interior it meets within a few steps, so there only
     * the oracles that need no factorisation go first. A primal one that the identity does not show takes it two or three
     * times as many as the path, and where there is none they are all lost.
     */
    private Optional<Pipeline.Reduced> shortcut(Side side) {
        Backend backend = budget.kernels.backend();
        Problem problem = pipeline.problem();
        Options options = pipeline.remaining(budget.options()).withSide(side);
        int order = problem.blocks().stream()
                .mapToInt(block -> block.isDiagonal() ? 0 : block.size())
                .max()
                .orElse(0);
        try {
            if (order > 1 && problem.constraints().size() > Math.max(MANY_ROWS, Subspace.ROWS_PER_INDEX * order)) {
                return side == Side.PRIMAL
                        ? Optional.of(reduce(side))
                        : Reducer.ifShortcut(backend, problem, options)
                                .map(found -> pipeline.after(found, budget.options()));
            }
            return Reducer.isSieved(backend, problem, options) ? Optional.of(reduce(side)) : Optional.empty();
        } catch (CancellationException e) {
            return Optional.of(reduce(side));
        }
    }

    private Pipeline.Reduced reduce(Side side) {
        try {
            return pipeline.reduced(side, budget.options());
        } catch (CancellationException e) {
            return pipeline.reduced(side, budget.options());
        }
    }

    private void moveTo(Pipeline longer) {
        if (!longer.problem().equals(pipeline.problem())) {
            solver = null;
            interior.clear();
        }
        pipeline = longer;
    }

    /** Runs the solver until it meets an interior point of this side. One of the other side is kept for later. */
    private void watch(Side wanted, BooleanSupplier hopeful) {
        while (budget.exhausted().isEmpty()) {
            InteriorPointSolver running = solver();
            for (Side side : Side.values()) {
                if (!interior.containsKey(side)
                        && !isSettled(side)
                        && budget.exhausted().isEmpty()) {
                    budget.probe(running, side)
                            .flatMap(point -> point.ifClear(side == Side.PRIMAL ? running.clearance() : 1))
                            .flatMap(point -> certify(side, point))
                            .ifPresent(certificate -> interior.put(side, certificate));
                }
            }
            if (interior.containsKey(wanted) || !hopeful.getAsBoolean() || !budget.allowsStep(running)) {
                return;
            }
            budget.step(running);
        }
    }

    private boolean isSettled(Side side) {
        return pipeline.links().stream()
                .flatMap(link -> link.transforms().stream())
                .anyMatch(transform -> transform instanceof Transform.Restriction r && r.side() == side);
    }

    /** On rows that may be dependent the solver cannot tell a primal interior point at all. */
    private boolean isOverdue(Side side) {
        Iterate at = solver().current();
        return (side == Side.PRIMAL && solver().clearance() == 0)
                || solver().error(at) < OVERDUE
                || at.error(side) < OVERDUE * OVERDUE
                || Math.max(at.objective(Side.DUAL), -at.objective(Side.PRIMAL)) > RUNAWAY;
    }

    private Optional<Certificate> certify(Side side, Witness point) {
        return Evidence.strictlyFeasible(
                        budget.kernels.backend(),
                        pipeline.problem(),
                        side,
                        point,
                        budget.options().accuracy())
                .map(Reduction::certificate);
    }
}

package org.facialreduction.core.solve;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.facialreduction.api.Options;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStep;
import org.facialreduction.core.dense.Deadline;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.transform.Pipeline;
import org.facialreduction.spi.Backend;

/** What all the work of one solve shares: the settings, the clock, the count of steps and the listener. */
final class Budget implements AutoCloseable {
    final Kernels kernels;
    private final Deadline deadline;
    private final Options options;
    private final Pipeline start;
    private int steps;
    private long lastStepNanos;
    private boolean interrupted;

    Budget(Backend backend, Pipeline start, Options options) {
        deadline = new Deadline(start.remaining(options).timeLimit());
        kernels = new Kernels(backend, deadline);
        this.start = start;
        this.options = options;
    }

    double tolerance() {
        return options.tolerance();
    }

    int steps() {
        return steps;
    }

    /** Returns the options for a reduction. After an interruption they leave it no time. */
    Options options() {
        return isInterrupted() ? options.withTimeLimit(Duration.ZERO) : options;
    }

    /** Notes an interruption, and holds the thread's flag back until the end, so that the best point can be lifted. */
    boolean isInterrupted() {
        interrupted |= Thread.interrupted();
        return interrupted;
    }

    /** Returns why no more work may begin, if that is so. A step that could not end in time is not begun. */
    Optional<String> exhausted() {
        if (isInterrupted()) {
            return Optional.of("the run was interrupted");
        }
        return start.remaining(options)
                .timeLimit()
                .filter(left -> deadline.hasPassed() || left.toNanos() <= lastStepNanos)
                .map(left -> "the time limit was reached");
    }

    /** Notes what a step on these rows will take at least, before any has been timed. Other rows' times no longer count. */
    void expect(Subspace subspace) {
        lastStepNanos = 0;
        deadline.forgetRefusals();
        if (options.timeLimit().isPresent() && exhausted().isEmpty()) {
            try {
                lastStepNanos = deadline.binding(Duration.ZERO, subspace::timeOfFactorisation)
                        .toNanos();
            } catch (CancellationException e) {
                isInterrupted(); // or else the deadline has passed, and either way no step follows
            }
        }
    }

    /** Has the solver look for an interior point, which may take a factorisation. */
    Optional<Candidate> probe(InteriorPointSolver solver, Side side) {
        return deadline.binding(Duration.ZERO, () -> solver.interiorPoint(side));
    }

    boolean allowsStep(InteriorPointSolver solver) {
        return !solver.isFinished()
                && solver.steps() < options.iterationLimit()
                && exhausted().isEmpty();
    }

    /** Takes a step, and reports it. */
    void step(InteriorPointSolver solver) {
        long before = System.nanoTime();
        deadline.binding(solver::step);
        lastStepNanos = System.nanoTime() - before;
        Iterate at = solver.current();
        options.solveListener()
                .accept(new SolveStep(
                        ++steps,
                        solver.value(at.objective(Side.PRIMAL)),
                        solver.value(at.objective(Side.DUAL)),
                        at.error(Side.PRIMAL),
                        at.error(Side.DUAL),
                        solver.gap(at)));
    }

    @Override
    public void close() {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

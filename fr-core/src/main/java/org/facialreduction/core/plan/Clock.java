package org.facialreduction.core.plan;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.facialreduction.api.NotFiniteException;
import org.facialreduction.api.Options;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStep;
import org.facialreduction.api.TooLargeException;
import org.facialreduction.core.dense.Deadline;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.engine.Engine;
import org.facialreduction.core.engine.MatrixFree;
import org.facialreduction.spi.Backend;

/** What all the work of one solve shares: the settings, the time, the count of steps and the listener. */
final class Clock implements AutoCloseable {
    /** After the limit or an interruption, the best point so far may take this long to be proved, beyond two steps' time. */
    private static final Duration GRACE = Duration.ofMillis(500);

    /** The same after a matrix-free engine, whose steps cost far less than the factorisation in a proof. */
    private static final Duration LONGER_GRACE = Duration.ofSeconds(3);

    final Kernels kernels;
    final Options options;
    private final Deadline deadline;
    private final long start = System.nanoTime();
    private int steps;
    private Duration ofStep = Duration.ZERO;
    private Duration grace = GRACE;
    private boolean interrupted;
    private Optional<TooLargeException> shortage = Optional.empty();

    Clock(Backend backend, Options options) {
        this.options = options;
        deadline = new Deadline(options.timeLimit());
        kernels = new Kernels(backend, deadline);
    }

    int steps() {
        return steps;
    }

    /** Returns the options for a reduction of a side, with the time that is left. */
    Options forReduction(Side side) {
        return left().map(options::withTimeLimit).orElse(options).withSide(side);
    }

    private Optional<Duration> left() {
        return options.timeLimit()
                .map(limit -> limit.minusNanos(System.nanoTime() - start))
                .map(left -> left.isNegative() ? Duration.ZERO : left);
    }

    /** Returns why no more work may begin, if that is so. It holds an interrupted thread's flag back until the end. */
    Optional<String> stop() {
        interrupted |= Thread.interrupted();
        if (interrupted) {
            return Optional.of("the run was interrupted");
        }
        return left().filter(left -> deadline.hasPassed() || left.compareTo(ofStep) <= 0)
                .map(left -> left.isZero()
                        ? "the time limit was reached"
                        : "the next step would not end within the time limit");
    }

    /** Returns the first work that was refused for its size. */
    Optional<TooLargeException> shortage() {
        return shortage;
    }

    /** Makes a move, in which long loops stop at the limit. One that is cut short, overflows or does not fit in memory has no effect. */
    void attempt(Runnable move) {
        attempt(Duration.ZERO, move);
    }

    /** The same for the work on the best point so far, which may go on a little after the limit. */
    void finish(Runnable work) {
        stop();
        attempt(grace.plus(ofStep.multipliedBy(2)), work);
    }

    private void attempt(Duration beyond, Runnable work) {
        try {
            deadline.binding(beyond, () -> {
                work.run();
                return true;
            });
        } catch (CancellationException | ArithmeticException | NotFiniteException e) {
            stop();
        } catch (TooLargeException e) {
            shortage = shortage.or(() -> Optional.of(e));
        }
    }

    /** Notes what a step of a new engine takes at least. The times of other problems no longer count. */
    void expect(Supplier<Duration> least) {
        deadline.forgetRefusals();
        ofStep = options.timeLimit().isPresent() ? least.get() : Duration.ZERO;
    }

    /**
     * Takes steps and reports them, for as long as they are wanted, possible and allowed.
     *
     * @param offset the original problem's objective minus the engine's
     */
    void run(Engine engine, Rational offset, BooleanSupplier wanted) {
        grace = engine instanceof MatrixFree ? LONGER_GRACE : GRACE;
        while (stop().isEmpty() && !engine.isFinished() && engine.steps() < limit(engine) && wanted.getAsBoolean()) {
            long before = System.nanoTime();
            engine.step();
            ofStep = Duration.ofNanos(System.nanoTime() - before);
            Engine.Estimate at = engine.current();
            options.solveListener()
                    .accept(new SolveStep(
                            ++steps,
                            at.primal().plus(offset).doubleValue(),
                            at.dual().plus(offset).doubleValue(),
                            at.primalError(),
                            at.dualError(),
                            at.gap()));
        }
    }

    /** Only a limit that the user has changed applies to all engines. */
    private int limit(Engine engine) {
        int limit = options.iterationLimit();
        return engine.limitsItself() && limit == Options.defaults().iterationLimit() ? Integer.MAX_VALUE : limit;
    }

    @Override
    public void close() {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

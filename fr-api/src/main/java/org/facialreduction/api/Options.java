package org.facialreduction.api;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a reduction or a solve. Start from {@link #defaults()}; each {@code with} method returns a changed
 * copy.
 */
public final class Options {
    private static final Options DEFAULTS = new Options(new Values());

    /** A longer limit is taken for this one, whose nanoseconds can be counted. */
    private static final Duration FOR_EVER = Duration.ofNanos(1L << 62);

    /** Changed only before it is handed to the constructor. */
    private static final class Values {
        @Nullable
        Side side;

        @Nullable
        Duration timeLimit;

        boolean bothSides;
        OptionalDouble accuracy = OptionalDouble.empty();
        double tolerance = 1e-8;
        Rational objectiveConstant = Rational.ZERO;
        int iterationLimit = 150;
        EngineChoice engine = EngineChoice.AUTO;
        Consumer<PathStep> listener = step -> {};
        Consumer<SolveStep> solveListener = step -> {};
    }

    private final Values values;

    private Options(Values values) {
        this.values = values;
    }

    private Values copy() {
        Values copy = new Values();
        copy.side = values.side;
        copy.timeLimit = values.timeLimit;
        copy.bothSides = values.bothSides;
        copy.accuracy = values.accuracy;
        copy.tolerance = values.tolerance;
        copy.objectiveConstant = values.objectiveConstant;
        copy.iterationLimit = values.iterationLimit;
        copy.engine = values.engine;
        copy.listener = values.listener;
        copy.solveListener = values.solveListener;
        return copy;
    }

    /**
     * Returns the defaults. A reduction takes the primal side, then the dual if the primal is strictly feasible; a solve
     * takes the primal side, to a tolerance of 1e-8. There is no time limit.
     */
    public static Options defaults() {
        return DEFAULTS;
    }

    /** Reduces this side only, or solves for this side. */
    public Options withSide(Side only) {
        Values copy = copy();
        copy.side = Objects.requireNonNull(only);
        copy.bothSides = false;
        return new Options(copy);
    }

    /** Reduces the {@linkplain #side side} that is set, or else the primal, and then the other side of the result. */
    public Options withBothSides() {
        Values copy = copy();
        copy.bothSides = true;
        return new Options(copy);
    }

    /** Ends the search after this long, with the best that was found. Certifying that takes a little longer. */
    public Options withTimeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("a time limit cannot be negative: " + limit);
        }
        Values copy = copy();
        copy.timeLimit = limit.compareTo(FOR_EVER) > 0 ? FOR_EVER : limit;
        return new Options(copy);
    }

    /**
     * Says how far the data may be from what was meant, relative to their row; 0 takes every number as written. Without
     * it, round-off alone is allowed.
     */
    public Options withAccuracy(double accuracy) {
        if (!(accuracy >= 0 && accuracy < 1)) {
            throw new IllegalArgumentException("an accuracy must be from 0 to below 1, not " + accuracy);
        }
        Values copy = copy();
        copy.accuracy = OptionalDouble.of(accuracy);
        return new Options(copy);
    }

    /** Sets the relative error, in feasibility and in the value, up to which a solve is optimal. It may be far below what doubles hold. */
    public Options withTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new IllegalArgumentException("a tolerance must be between 0 and 1, not " + tolerance);
        }
        Values copy = copy();
        copy.tolerance = tolerance;
        return new Options(copy);
    }

    /**
     * Says what the user adds to the objective. Values and bounds leave it out, as the problem does, but the tolerance
     * is relative to the sum.
     */
    public Options withObjectiveConstant(Rational constant) {
        Values copy = copy();
        copy.objectiveConstant = Objects.requireNonNull(constant);
        return new Options(copy);
    }

    /** Solves with this engine and no other. By default fr chooses. */
    public Options withEngine(EngineChoice engine) {
        Values copy = copy();
        copy.engine = Objects.requireNonNull(engine);
        return new Options(copy);
    }

    /** Sets the most steps that an engine takes on one problem. The default, 150, binds only the interior-point method in doubles. */
    public Options withIterationLimit(int steps) {
        if (steps < 0) {
            throw new IllegalArgumentException("an iteration limit cannot be negative: " + steps);
        }
        Values copy = copy();
        copy.iterationLimit = steps;
        return new Options(copy);
    }

    /** Reports every step of every path, on the thread that runs the reduction. */
    public Options withListener(Consumer<PathStep> observer) {
        Values copy = copy();
        copy.listener = Objects.requireNonNull(observer);
        return new Options(copy);
    }

    /** Reports every iterate of the solver, on the thread that runs it. */
    public Options withSolveListener(Consumer<SolveStep> observer) {
        Values copy = copy();
        copy.solveListener = Objects.requireNonNull(observer);
        return new Options(copy);
    }

    /** Returns the side to reduce or solve, or nothing for the automatic choice. */
    public Optional<Side> side() {
        return Optional.ofNullable(values.side);
    }

    /** Returns whether a reduction goes on to the other side. */
    public boolean bothSides() {
        return values.bothSides;
    }

    /** Returns the time limit, if there is one. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(values.timeLimit);
    }

    /** Returns the accuracy of the data, or nothing for round-off alone. */
    public OptionalDouble accuracy() {
        return values.accuracy;
    }

    /** Returns the solver's tolerance. */
    public double tolerance() {
        return values.tolerance;
    }

    /** Returns what the user adds to the objective. */
    public Rational objectiveConstant() {
        return values.objectiveConstant;
    }

    /** Returns the engine that is asked for. */
    public EngineChoice engine() {
        return values.engine;
    }

    /** Returns the most steps that the solver takes on one problem. */
    public int iterationLimit() {
        return values.iterationLimit;
    }

    /** Returns the listener of the paths. */
    public Consumer<PathStep> listener() {
        return values.listener;
    }

    /** Returns the listener of the solver. */
    public Consumer<SolveStep> solveListener() {
        return values.solveListener;
    }
}

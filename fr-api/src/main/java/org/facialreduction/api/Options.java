package org.facialreduction.api;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The settings of a reduction. Start from {@link #defaults()}; each {@code with} method returns a changed copy. */
public final class Options {
    private static final Options DEFAULTS = new Options(null, null, step -> {});

    private final @Nullable Side side;
    private final @Nullable Duration timeLimit;
    private final Consumer<PathStep> listener;

    private Options(@Nullable Side side, @Nullable Duration timeLimit, Consumer<PathStep> listener) {
        this.side = side;
        this.timeLimit = timeLimit;
        this.listener = listener;
    }

    /** Returns the defaults: the primal side, then the dual if the primal is strictly feasible; no time limit. */
    public static Options defaults() {
        return DEFAULTS;
    }

    /** Reduces this side only. */
    public Options withSide(Side only) {
        return new Options(Objects.requireNonNull(only), timeLimit, listener);
    }

    /** Ends the search after this long, as undecided. Certifying what was found by then takes a little longer. */
    public Options withTimeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("a time limit cannot be negative: " + limit);
        }
        return new Options(side, limit, listener);
    }

    /** Reports every step of every path, on the thread that runs the reduction. */
    public Options withListener(Consumer<PathStep> observer) {
        return new Options(side, timeLimit, Objects.requireNonNull(observer));
    }

    /** Returns the side to reduce, or nothing for the automatic choice. */
    public Optional<Side> side() {
        return Optional.ofNullable(side);
    }

    /** Returns the time limit, if there is one. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    /** Returns the listener. */
    public Consumer<PathStep> listener() {
        return listener;
    }
}

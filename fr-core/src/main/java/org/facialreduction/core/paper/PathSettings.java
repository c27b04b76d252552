package org.facialreduction.core.paper;

import java.util.Objects;
import java.util.function.Consumer;
import org.facialreduction.api.PathStep;

/** The settings of the paper's path. Start from {@link #defaults()}; each {@code with} method returns a changed copy. */
public final class PathSettings {
    /** How the Gauss-Newton system (4.5) is solved. Both ways give the same direction, up to rounding. */
    public enum Direction {
        /** In Z's eigenbasis, in O(mn³ + m²n²). */
        STRUCTURED,
        /** As published, in O(n⁶): the reference. */
        DENSE
    }

    /** The largest α. The backends are accurate up to the square of this scale, and so are products of two iterates. */
    private static final double MAX_ALPHA = 1e50;

    /** Where the paper's tables end. */
    private static final double PAPER_ALPHA = 1e-12;

    /** The step that §4.2.1 tries first: if it keeps a matrix definite, the full step does so with a margin. */
    private static final double PAPER_TRIAL_STEP = 1.1;

    /** Far more than a path needs: with σ = 0.6, α falls by twelve decades in 54 steps. */
    private static final int MAX_ITERATIONS = 1000;

    private static final PathSettings DEFAULTS = new PathSettings(
            PAPER_ALPHA, Schedule.PAPER, PAPER_TRIAL_STEP, MAX_ITERATIONS, Direction.STRUCTURED, step -> {});

    private final double alpha;
    private final Schedule schedule;
    private final double trialStep;
    private final int maxIterations;
    private final Direction direction;
    private final Consumer<PathStep> listener;

    private PathSettings(
            double alpha,
            Schedule schedule,
            double trialStep,
            int maxIterations,
            Direction direction,
            Consumer<PathStep> listener) {
        this.alpha = alpha;
        this.schedule = schedule;
        this.trialStep = trialStep;
        this.maxIterations = maxIterations;
        this.direction = direction;
        this.listener = listener;
    }

    /** Returns the paper's constants, with α = 1e-12, the structured direction and at most 1000 iterations. */
    public static PathSettings defaults() {
        return DEFAULTS;
    }

    /** Ends the path at this α, which is positive and at most 1e50. */
    public PathSettings withAlpha(double last) {
        if (!(last > 0 && last <= MAX_ALPHA)) {
            throw new IllegalArgumentException("alpha must be above 0 and at most " + MAX_ALPHA + ", not " + last);
        }
        return new PathSettings(last, schedule, trialStep, maxIterations, direction, listener);
    }

    /** Moves α by this rule. */
    public PathSettings withSchedule(Schedule rule) {
        return new PathSettings(alpha, Objects.requireNonNull(rule), trialStep, maxIterations, direction, listener);
    }

    /** Starts backtracking at this step length, above 1 and at most 2 (§4.2.1; the paper's is 1.1). */
    public PathSettings withTrialStep(double length) {
        if (!(length > 1 && length <= 2)) {
            throw new IllegalArgumentException("the trial step must be above 1 and at most 2, not " + length);
        }
        return new PathSettings(alpha, schedule, length, maxIterations, direction, listener);
    }

    /** Stops after this many steps. */
    public PathSettings withMaxIterations(int limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("the limit on iterations must be at least 1, not " + limit);
        }
        return new PathSettings(alpha, schedule, trialStep, limit, direction, listener);
    }

    /** Solves for each direction in this way. */
    public PathSettings withDirection(Direction method) {
        return new PathSettings(alpha, schedule, trialStep, maxIterations, Objects.requireNonNull(method), listener);
    }

    /** Reports every step, with the eigenvalues of X, on the thread that follows the path. */
    public PathSettings withListener(Consumer<PathStep> observer) {
        return new PathSettings(alpha, schedule, trialStep, maxIterations, direction, Objects.requireNonNull(observer));
    }

    double alpha() {
        return alpha;
    }

    Schedule schedule() {
        return schedule;
    }

    double trialStep() {
        return trialStep;
    }

    int maxIterations() {
        return maxIterations;
    }

    Direction direction() {
        return direction;
    }

    Consumer<PathStep> listener() {
        return listener;
    }
}

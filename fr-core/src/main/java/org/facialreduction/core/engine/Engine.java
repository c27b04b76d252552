package org.facialreduction.core.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.Witness;

/** A method that approaches the optimum of a problem whose sides are both strictly feasible, one step at a time. */
public interface Engine {
    /**
     * Where an engine is. The errors are relative.
     *
     * @param primal ⟨C, X⟩
     * @param dual bᵀy
     * @param gap how far either may be from the optimum
     */
    record Estimate(Rational primal, Rational dual, double primalError, double dualError, double gap) {
        public Rational objective(Side side) {
            return side == Side.PRIMAL ? primal : dual;
        }

        public double error(Side side) {
            return side == Side.PRIMAL ? primalError : dualError;
        }

        /** Returns the largest of the three errors. */
        public double error() {
            return Math.max(gap, Math.max(primalError, dualError));
        }
    }

    /**
     * What is asked of an engine.
     *
     * @param tolerance the gap and the errors at which it ends
     * @param offset what is added to the problem's objective before a gap is measured beside it
     */
    record Goal(double tolerance, Rational offset) {}

    /** Returns its name in a report. */
    String name();

    /** Returns whether its points have more digits than doubles. They are then exact, and need no room for a proof. */
    default boolean hasLongPoints() {
        return false;
    }

    /** Returns whether it ends by itself when it gets no further, so that the default limit on steps is not for it. */
    default boolean limitsItself() {
        return true;
    }

    /** Returns whether the goal is reached, or will not be. */
    boolean isFinished();

    /** Takes one step, or finds that it cannot. */
    void step();

    /** Returns the number of steps so far. */
    int steps();

    Estimate current();

    /** Returns the estimate of the best pair so far. */
    Estimate best();

    /** Returns that pair, without its Z. */
    Solution solution();

    /** Returns a side's point of the current pair. */
    Witness point(Side side);

    /**
     * Returns points of a side that the checker may be able to prove interior, the likeliest first. Each is made when it is asked for.
     *
     * @param loss by how much their objective may fall short of the best pair's, relatively
     */
    List<Supplier<Optional<Witness>>> evidence(Side side, double loss);
}

package org.facialreduction.core.plan;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Verdict;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Judge;
import org.facialreduction.check.Ledger;
import org.facialreduction.core.DimacsErrors;
import org.facialreduction.core.presolve.Lifter;
import org.facialreduction.core.presolve.Pipeline;
import org.facialreduction.core.presolve.lift.LongSolutions;
import org.facialreduction.core.presolve.lift.WayBack;

/** A pair on its way to the user: lifted to the original problem, with the digits that it needs, and judged side by side. */
final class Delivery {
    /** The digits of a double. */
    static final int DOUBLE = 17;

    /** The share of the tolerance by which a side that has to be recovered may miss its cone, and the least that can be. */
    private static final double ALLOWANCE = 0.1;

    private static final double LEAST_ALLOWANCE = 1e-13;

    /** A long point is tried with so many digits beyond the tolerance's, and then with twice as many, up to a limit. */
    private static final int SPARE_DIGITS = 10;

    private static final int MOST_DIGITS = 1000;

    /** A side's point, with the checker's verdict on it. */
    record Point(Witness witness, int digits, Verdict verdict) {
        boolean isOptimal() {
            return verdict.status() == SolveStatus.OPTIMAL;
        }
    }

    private final Clock clock;
    private final Ledger ledger;
    private final Pipeline pipeline;
    private final Solution reduced;
    private final boolean isLong;
    private final Lifter.Lifted lifted;
    private final Map<Side, Point> points = new EnumMap<>(Side.class);

    /**
     * Lifts a pair of a pipeline's last problem.
     *
     * @param isLong whether it may have more digits than its doubles
     */
    Delivery(Clock clock, Ledger ledger, Pipeline pipeline, Solution reduced, boolean isLong) {
        this.clock = clock;
        this.ledger = ledger;
        this.pipeline = pipeline;
        this.reduced = reduced;
        this.isLong = isLong;
        double allowance = Math.max(LEAST_ALLOWANCE, ALLOWANCE * clock.options.tolerance());
        lifted = Lifter.lift(
                clock.kernels.backend(), pipeline, reduced, clock.stop().isEmpty() ? allowance : 0);
    }

    Point point(Side side) {
        return points.computeIfAbsent(
                side,
                wanted -> isLong && pipeline.keeps(side)
                        ? shortest(side, pipeline.liftExactly(of(reduced, side)))
                        : judged(side, of(lifted.solution(), side), DOUBLE));
    }

    /** Returns whether a side is optimal with a point of doubles. */
    boolean isInDoubles(Side side) {
        return point(side).isOptimal() && point(side).digits == DOUBLE;
    }

    /** Takes a side's point from another problem, if the checker likes that better. */
    void offer(Side side, Pipeline from, Witness point, boolean inFractions) {
        Point found = inFractions ? shortest(side, from.liftExactly(point)) : judged(side, from.lift(point), DOUBLE);
        if (found.isOptimal()) {
            points.put(side, found);
        }
    }

    private static Witness of(Solution solution, Side side) {
        return side == Side.PRIMAL ? solution.x() : solution.y();
    }

    /** Rounds an exact point to doubles, if they hold it well enough, and else to as few digits as will do. */
    private Point shortest(Side side, Witness exact) {
        double tolerance = clock.options.tolerance();
        Point plain = judged(side, LongSolutions.inDoubles(exact), DOUBLE);
        boolean fine = Certificate.Reading.countsEveryDigit(tolerance);
        if (!fine && (plain.isOptimal() || !Judge.encloses(ledger, side))) {
            return plain;
        }
        Point first = null;
        for (int digits = Math.max(2 * SPARE_DIGITS, SPARE_DIGITS - (int) Math.log10(tolerance));
                digits <= MOST_DIGITS;
                digits *= 2) {
            Point longer = judged(side, LongSolutions.rounded(exact, digits), digits);
            first = first == null ? longer : first;
            if (longer.isOptimal() || !Judge.encloses(ledger, side)) {
                return longer;
            }
        }
        return fine && first != null ? first : plain;
    }

    private Point judged(Side side, Witness point, int digits) {
        return new Point(point, digits, Judge.verdict(ledger, side, Optional.of(point), Optional.empty()));
    }

    /** Returns whether a side's matrix grows without bound on its way back. */
    boolean diverges(Side side) {
        return lifted.divergence().containsKey(side);
    }

    /** Returns the pair of two points, and its errors. It has those at hand if they are the ones that were lifted together. */
    @SuppressWarnings("ReferenceEquality")
    Lifter.Lifted pair(Point primal, Point dual) {
        if (primal.witness == lifted.solution().x()
                && dual.witness == lifted.solution().y()) {
            return lifted;
        }
        Problem problem = pipeline.original();
        BlockMatrix x = (BlockMatrix) primal.witness;
        SparseVector y = (SparseVector) dual.witness;
        Solution solution = dual.digits > DOUBLE
                ? new Solution(x, y, LongSolutions.slack(problem, y, dual.digits))
                : WayBack.pair(problem, x, y);
        return new Lifter.Lifted(
                solution, DimacsErrors.of(problem, solution, clock.kernels.backend()), lifted.divergence());
    }
}

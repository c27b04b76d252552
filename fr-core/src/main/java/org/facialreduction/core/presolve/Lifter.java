package org.facialreduction.core.presolve;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.core.DimacsErrors;
import org.facialreduction.core.dense.Deadline;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.presolve.lift.WayBack;
import org.facialreduction.spi.Backend;

/** Takes a pair back through a whole pipeline. Where a side has to be recovered, it tries a few allowances. */
public final class Lifter {
    /** A walk that adds no more than this to the matrix has plainly found an optimum that is attained. */
    private static final double MODEST_GROWTH = 10;

    /**
     * The ratio between the allowances of two walks. Towards an optimum that is not attained the multiples grow as the
     * inverse of the allowance, or faster, and otherwise they settle; the square root of this ratio parts the two.
     */
    private static final double RELAXATION = 100;

    /** No optimum that is attained needs a matrix this much larger than the data, so no second walk has to tell. */
    private static final double BEYOND_DOUBT = 1e12;

    /** Where points within the allowance are too large for doubles, those within this may not be: it has half the digits. */
    private static final double COARSE = 1e-4;

    private final Backend backend;
    private final double allowance;
    private final Map<Side, Double> divergence = new EnumMap<>(Side.class);

    /**
     * A pair of the original problem, which has the reduced pair's objectives.
     *
     * @param errors in the original problem; they alone say whether a side was recovered
     * @param divergence for a side whose matrix grows without bound as it nears the cone, how much it has grown. Its
     *     optimum then appears not to be attained, or it has another value.
     */
    public record Lifted(Solution solution, DimacsErrors errors, Map<Side, Double> divergence) {}

    private record Attempt(Solution solution, DimacsErrors errors, double error, double growth) {
        Attempt or(Attempt other) {
            return other.error < error ? other : this;
        }
    }

    private Lifter(Backend backend, double allowance) {
        this.backend = backend;
        this.allowance = allowance;
    }

    /**
     * Lifts a pair of the pipeline's last problem. Each side that is recovered may miss its cone by the allowance, as
     * a DIMACS error; with none, or once time is up, it is left as it is on the face, which costs nothing. So is
     * one that memory cannot hold densely.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted during a recovery
     */
    public static Lifted lift(Backend backend, Pipeline pipeline, Solution solution, double allowance) {
        return new Lifter(backend, allowance).lift(pipeline, solution);
    }

    private Lifted lift(Pipeline pipeline, Solution reduced) {
        List<Link> links = pipeline.links();
        Solution solution = links.isEmpty() ? WayBack.pair(pipeline.original(), reduced.x(), reduced.y()) : reduced;
        for (int k = links.size() - 1; k >= 0; k--) {
            Link link = links.get(k);
            WayBack way = link.undo(solution);
            Optional<Attempt> best = recoverIfAffordable(link, way);
            if (k == 0 && best.isPresent()) {
                return new Lifted(best.get().solution, best.get().errors, divergence);
            }
            solution = best.map(Attempt::solution).orElseGet(way::onFace);
        }
        return new Lifted(solution, DimacsErrors.of(pipeline.original(), solution, backend), divergence);
    }

    private Optional<Attempt> recoverIfAffordable(Link link, WayBack way) {
        if (allowance == 0
                || !Heap.holdsDensely(link.source().blocks())
                || (link.keeps(Side.PRIMAL) && link.keeps(Side.DUAL))) {
            return Optional.empty();
        }
        try {
            return Optional.of(recover(link.source(), link.keeps(Side.PRIMAL) ? Side.DUAL : Side.PRIMAL, way));
        } catch (Deadline.Passed e) {
            return Optional.empty();
        }
    }

    private Attempt recover(Problem problem, Side side, WayBack way) {
        Attempt tight = attempt(problem, side, way, allowance);
        if (tight.error <= 2 * allowance && tight.growth <= MODEST_GROWTH) {
            return tight;
        }
        if (tight.growth > BEYOND_DOUBT) {
            Attempt best = tight;
            if (best.error > COARSE && tight.growth < Math.pow(BEYOND_DOUBT, 3)) {
                best = best.or(attempt(problem, side, way, COARSE));
            }
            divergence.merge(side, best.growth, Math::max);
            return best.error > 1 ? best.or(measure(problem, side, lost(way))) : best;
        }
        Attempt loose = attempt(problem, side, way, RELAXATION * allowance);
        Attempt best = tight.or(loose);
        if (best.error > 2 * allowance && loose.growth < BEYOND_DOUBT) {
            // Rounding grows as the allowance falls, so the two balance at the mean of the allowance and its error.
            double balanced = Math.sqrt(allowance * tight.error);
            best = best.or(attempt(problem, side, way, Math.min(balanced, Math.sqrt(RELAXATION) * allowance)));
        }
        if (best.growth > 1 && tight.growth >= Math.sqrt(RELAXATION) * Math.max(1, loose.growth)) {
            divergence.merge(side, best.growth, Math::max);
        }
        return best;
    }

    private Attempt attempt(Problem problem, Side side, WayBack way, double within) {
        return measure(problem, side, way.recover(within).orElseGet(() -> lost(way)));
    }

    private static WayBack.End lost(WayBack way) {
        return new WayBack.End(way.onFace(), Double.POSITIVE_INFINITY);
    }

    private Attempt measure(Problem problem, Side side, WayBack.End end) {
        DimacsErrors errors = DimacsErrors.of(problem, end.solution(), backend);
        return new Attempt(end.solution(), errors, errors.infeasibility(side), end.growth());
    }
}

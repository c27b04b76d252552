package org.facialreduction.core.reduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.check.Checker;
import org.facialreduction.core.dense.Deadline;
import org.facialreduction.core.dense.Heap;
import org.facialreduction.core.wide.WideReduction;
import org.facialreduction.spi.Backend;

/** Facial reduction of one side: a {@link Search} in each of the units that may suit it, and then more digits. */
public final class Reducer {
    private final Run run;
    private final Problem problem;
    private final Certificate.Reading reading;

    private Reducer(Run run, Problem problem, OptionalDouble accuracy) {
        this.run = run;
        this.problem = problem;
        reading = new Certificate.Reading(accuracy, true);
    }

    /** Reduces the side that is asked for; otherwise the primal, and the dual if the primal has nothing to give. */
    public static Reduction reduce(Backend backend, Problem problem, Options options) {
        Reducer reducer = new Reducer(new Run(backend, options), problem, options.accuracy());
        Checked first = reducer.decide(options.side().orElse(Side.PRIMAL), true);
        if (options.side().isPresent() || first.status() != Status.STRICTLY_FEASIBLE) {
            return reducer.outcome(first);
        }
        Checked dual = reducer.decide(Side.DUAL, false);
        return reducer.outcome(dual.status() == Status.STRICTLY_FEASIBLE ? first : dual);
    }

    /** Reduces the side that is asked for, or else the primal, unless its first step would need the path. */
    public static Optional<Reduction> ifShortcut(Backend backend, Problem problem, Options options) {
        Reducer reducer = new Reducer(new Run(backend, options), problem, options.accuracy());
        Side side = options.side().orElse(Side.PRIMAL);
        Search search =
                new Search(reducer.run, problem, side, Units.of(problem, side, options.accuracy()), reducer.reading);
        return search.ifShortcut()
                .map(found ->
                        found.status() != Status.UNDECIDED || search.wasCutShort() ? found : reducer.decide(side, true))
                .map(reducer::outcome);
    }

    /**
     * Returns whether an exposing vector can be read off the data as they stand, on the side that is asked for or else the
     * primal. It takes a few passes over them, and so misses those that free variables or bad units hide.
     */
    public static boolean isSieved(Backend backend, Problem problem, Options options) {
        Run run = new Run(backend, options);
        Side side = options.side().orElse(Side.PRIMAL);
        Stage stage = new Homogenization(run.kernels, problem, side, Units.own(problem), options.accuracy())
                .withoutEliminating();
        try {
            return Oracles.sieve(run, stage).isPresent();
        } catch (Deadline.Passed | Heap.Exceeded e) {
            return false;
        }
    }

    /** Returns whether the constraints' entries fall to any size without the gap by which round-off shows. */
    public static boolean isGraded(Problem problem) {
        return Units.hasGradedConstraint(problem);
    }

    /** Returns a power of two for each index, such that the constraints' entries are as near to one size as can be. */
    public static double[] fittedUnits(Problem problem) {
        return Units.of(problem, Side.PRIMAL, OptionalDouble.empty()).scales();
    }

    /** Returns the first result that is decided, or else the one with the smallest face. */
    private Checked decide(Side side, boolean dropsRowsIfStrict) {
        List<Units> tried = new ArrayList<>();
        Checked best = null;
        for (Supplier<Units> candidate : Units.candidates(problem, side, reading.accuracy())) {
            Units units = candidate.get();
            if (tried.stream().anyMatch(units::resembles)) {
                continue;
            }
            tried.add(units);
            Search search = new Search(run, problem, side, units, reading);
            Checked found = search.run(dropsRowsIfStrict);
            best = best == null || found.saysMoreThan(best) ? found : best;
            if (best.status() != Status.UNDECIDED || search.wasCutShort()) {
                return best.because(found.reason());
            }
        }
        Checked undecided = Objects.requireNonNull(best);
        Checked local = new Search(run, problem, side, tried.get(0), reading)
                .fromSmallSets()
                .filter(found -> found.saysMoreThan(undecided))
                .orElse(undecided);
        return local.status() == Status.UNDECIDED ? withMoreDigits(local) : local;
    }

    private Checked withMoreDigits(Checked undecided) {
        try {
            Certificate given = undecided.claim().certificate(problem);
            WideReduction.Result wide =
                    Oracles.lastResort(run, problem, given, undecided.report().exactSteps());
            String reason =
                    undecided.reason() + wide.reason().map(more -> "; " + more).orElse("");
            if (wide.certificate().equals(given)) {
                return undecided.because(reason);
            }
            Claim claim = Claim.of(wide.certificate());
            Checker.Report report = claim.check(run.kernels.backend(), problem);
            return report.verification().accepted()
                    ? new Checked(claim, report, 0, reason)
                    : undecided.because(reason + "; with more digits, " + Checked.rejection(report));
        } catch (Deadline.Passed e) {
            return undecided.because(Search.OUT_OF_TIME);
        }
    }

    private Reduction outcome(Checked checked) {
        String advice =
                checked.status() == Status.UNDECIDED && reading.accuracy().isEmpty() && !run.deadline.hasPassed()
                        ? PrintedDigits.advice(problem).map(more -> "; " + more).orElse("")
                        : "";
        return new Outcome(
                run.kernels,
                problem,
                checked.claim().certificate(problem),
                checked.report().verification(),
                checked.maximalSteps(),
                checked.status() == Status.UNDECIDED ? checked.reason() + advice : null,
                checked.status() == Status.INFEASIBLE
                        ? classify(checked.claim().restriction())
                        : Infeasibility.UNKNOWN);
    }

    private Infeasibility classify(Transform.Restriction proof) {
        if (proof.chain().size() == 1) {
            return Infeasibility.STRONG;
        }
        Reducer farkas = new Reducer(run.quiet(), Alternative.of(problem, proof.side()), reading.accuracy());
        return switch (farkas.decide(proof.side().other(), false).status()) {
            case STRICTLY_FEASIBLE, REDUCED -> Infeasibility.STRONG;
            case INFEASIBLE -> Infeasibility.WEAK;
            case UNDECIDED -> Infeasibility.UNKNOWN;
        };
    }
}

package org.facialreduction.core.face;

import java.util.Optional;
import java.util.OptionalDouble;
import org.facialreduction.api.Block;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.TooLargeException;
import org.facialreduction.api.Transform;
import org.facialreduction.check.Alternative;
import org.facialreduction.check.Checker;
import org.facialreduction.check.Shortness;
import org.facialreduction.core.dense.Deadline;
import org.facialreduction.core.face.oracle.Oracles;
import org.facialreduction.core.face.stage.Homogenization;
import org.facialreduction.core.face.stage.Run;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.face.stage.Units;
import org.facialreduction.core.wide.WideReduction;
import org.facialreduction.spi.Backend;

/** Facial reduction of one side: a {@link Search}, and if that is undecided one from small sets, and then more digits. */
public final class Reducer {
    private final Run run;
    private final Problem problem;
    private final Certificate.Reading reading;

    Reducer(Run run, Problem problem, Certificate.Reading reading) {
        this.run = run;
        this.problem = problem;
        this.reading = reading;
    }

    /** Reduces the side that is asked for; otherwise the primal, and the dual if the primal has nothing to give. */
    public static Reduction reduce(Backend backend, Problem problem, Options options) {
        Reducer reducer = new Reducer(new Run(backend, options), problem, Certificate.Reading.of(options));
        AcceptedClaim first = reducer.decideAsMeant(options.side().orElse(Side.PRIMAL), true);
        if (options.side().isPresent() || first.status() != Status.STRICTLY_FEASIBLE) {
            return reducer.outcome(first, true);
        }
        AcceptedClaim dual = reducer.decideAsMeant(Side.DUAL, false);
        return reducer.outcome(dual.status() == Status.STRICTLY_FEASIBLE ? first : dual, true);
    }

    /** Reduces the side that is asked for, in one reading. It leaves open in which way a side is empty. */
    public static Reduction reduce(Backend backend, Problem problem, Options options, Certificate.Reading reading) {
        Reducer reducer = new Reducer(new Run(backend, options), problem, reading);
        return reducer.outcome(reducer.decide(options.side().orElseThrow(), true), false);
    }

    /** The same, unless the first step would need the path. */
    public static Optional<Reduction> ifShortcut(
            Backend backend, Problem problem, Options options, Certificate.Reading reading) {
        if (Block.Nonsymmetric.isIn(problem)) {
            return Optional.empty();
        }
        Reducer reducer = new Reducer(new Run(backend, options), problem, reading);
        Side side = options.side().orElseThrow();
        Search search =
                new Search(reducer.run, problem, side, Units.of(problem, side, options.accuracy()), reducer.reading);
        return search.ifShortcut()
                .map(found ->
                        found.status() != Status.UNDECIDED || search.wasCutShort() ? found : reducer.decide(side, true))
                .map(found -> reducer.outcome(found, false));
    }

    /** Returns the face that the oracles without a Schur complement find, if any. It may be undecided whether that is all. */
    public static Optional<Reduction> byShortcuts(
            Backend backend, Problem problem, Options options, Certificate.Reading reading) {
        if (Block.Nonsymmetric.isIn(problem)) {
            return Optional.empty();
        }
        Reducer reducer = new Reducer(new Run(backend, options), problem, reading);
        Side side = options.side().orElseThrow();
        return new Search(reducer.run, problem, side, Units.of(problem, side, options.accuracy()), reading)
                .byShortcuts()
                .map(found -> reducer.outcome(found, false));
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
        } catch (Deadline.Passed | TooLargeException e) {
            return false;
        }
    }

    /** Returns whether the constraints' entries fall to any size without the gap by which round-off shows. */
    public static boolean isGraded(Problem problem) {
        return Units.hasGradedConstraint(problem);
    }

    /**
     * Returns whether the constants do so beside exponential or power cones, as the tail of a distribution does. Those cones
     * tell 1e-30 from zero, and no change of their units would show that it is meant.
     */
    public static boolean hasTail(Problem problem) {
        return Block.Nonsymmetric.isIn(problem) && Units.hasTail(problem);
    }

    /** Returns a power of two for each index, such that the constraints' entries are as near to one size as can be. */
    public static double[] fittedUnits(Problem problem) {
        return Units.of(problem, Side.PRIMAL, OptionalDouble.empty()).scales();
    }

    /**
     * Short numbers may not move. So if they are all short and the result is inexact, an exact one takes its place. Without
     * one, a face stands with its backward error, since it may be irrational; but the side is not called empty. Entries
     * that are taken for round-off are reported as that, and stay so.
     */
    private AcceptedClaim decideAsMeant(Side side, boolean dropsRowsIfStrict) {
        AcceptedClaim found = decide(side, dropsRowsIfStrict);
        if (reading.accuracy().isPresent()
                || found.report().verification().proof().equals(Optional.of(Proof.AS_WRITTEN))
                || found.status() == Status.UNDECIDED
                || found.report().verification().roundOffEntries() > 0
                || Shortness.of(problem, side) != Shortness.SHORT) {
            return found;
        }
        AcceptedClaim exact = new Reducer(
                        run.quiet(), problem, new Certificate.Reading(OptionalDouble.of(0), reading.simpleFractions()))
                .decide(side, dropsRowsIfStrict);
        if (exact.status() == Status.UNDECIDED && found.status() != Status.INFEASIBLE) {
            return found;
        }
        Claim claim = new Claim(exact.claim().restriction(), exact.claim().substitution(), reading);
        boolean alike = exact.claim()
                .restriction()
                .face()
                .ranks()
                .equals(found.claim().restriction().face().ranks());
        return new AcceptedClaim(
                claim,
                exact.report(),
                Math.max(exact.maximalSteps(), alike ? found.maximalSteps() : 0),
                exact.reason());
    }

    /** Returns the first result that is decided, or else the one with the smallest face. */
    private AcceptedClaim decide(Side side, boolean dropsRowsIfStrict) {
        if (Block.Nonsymmetric.isIn(problem)) {
            return new NonsymmetricSearch(run, problem, side, reading).run();
        }
        Search search = search(side);
        return improved(search, search.run(dropsRowsIfStrict));
    }

    /** The same for a relaxation, whose own interior is of no interest: returns nothing if it has one. */
    Optional<AcceptedClaim> decideUnlessInterior(Side side) {
        Search search = search(side);
        return search.unlessInterior().map(first -> improved(search, first));
    }

    private Search search(Side side) {
        return new Search(run, problem, side, Units.of(problem, side, reading.accuracy()), reading);
    }

    private AcceptedClaim improved(Search search, AcceptedClaim first) {
        if (first.status() != Status.UNDECIDED || search.wasCutShort()) {
            return first;
        }
        AcceptedClaim local = search(first.claim().restriction().side())
                .fromSmallSets()
                .filter(found -> found.saysMoreThan(first))
                .orElse(first);
        return local.status() == Status.UNDECIDED ? withMoreDigits(local) : local;
    }

    private AcceptedClaim withMoreDigits(AcceptedClaim undecided) {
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
                    ? new AcceptedClaim(claim, report, 0, reason)
                    : undecided.because(reason + "; with more digits, " + AcceptedClaim.rejection(report));
        } catch (Deadline.Passed e) {
            return undecided.because(Search.OUT_OF_TIME);
        }
    }

    private Reduction outcome(AcceptedClaim checked, boolean classifies) {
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
                classifies && checked.status() == Status.INFEASIBLE
                        ? classify(checked.claim().restriction())
                        : Infeasibility.UNKNOWN);
    }

    private Infeasibility classify(Transform.Restriction proof) {
        if (proof.chain().size() == 1) {
            return Infeasibility.STRONG;
        }
        Reducer farkas = new Reducer(run.quiet(), Alternative.of(problem, proof.side()), reading);
        return switch (farkas.decideAsMeant(proof.side().other(), false).status()) {
            case STRICTLY_FEASIBLE, REDUCED -> Infeasibility.STRONG;
            case INFEASIBLE -> Infeasibility.WEAK;
            case UNDECIDED -> Infeasibility.UNKNOWN;
        };
    }
}

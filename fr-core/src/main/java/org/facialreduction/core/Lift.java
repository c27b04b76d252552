package org.facialreduction.core;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Side;
import org.facialreduction.api.SideResult;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.Status;
import org.facialreduction.api.Verdict;
import org.facialreduction.api.Witness;
import org.facialreduction.check.Form;
import org.facialreduction.check.Judge;
import org.facialreduction.check.Ledger;
import org.facialreduction.core.LiftedSolution.Recovery;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.plan.Forms;
import org.facialreduction.core.presolve.Lifter;
import org.facialreduction.core.presolve.Pipeline;
import org.facialreduction.core.sparse.CheckersTools;
import org.facialreduction.spi.Backend;

/** Lifts another solver's solution, and says what it is worth in the original problem. */
final class Lift {
    /** A DIMACS error that counts as solved; solvers aim a digit or two lower. */
    private static final double SOLVED = 1e-6;

    /** With an error above this, what was given solves nothing, and there is no accuracy to recover. */
    private static final double UNSOLVED = 1e-2;

    /** The least relative cone violation that a recovery allows itself: an interior-point solver's accuracy. */
    private static final double LEAST_ALLOWANCE = 1e-8;

    /** How much larger than the given solution's error the recovered side's may be. */
    private static final double ERROR_GROWTH = 10;

    private final Backend backend;
    private final Problem problem;
    private final Form form;
    private final Pipeline pipeline;
    private final Options options;

    /** The side whose optimal value the reduced problem has. */
    private final Side side;

    private final boolean shrinks;
    private final DimacsErrors given;
    private final double accuracy;
    private final double drift;
    private final Lifter.Lifted lifted;
    private final Verdict verdict;

    /** Takes the form and the pipeline of a certificate of a non-empty set, and a solution of its last problem's shape. */
    Lift(Backend backend, Problem problem, Form form, Pipeline pipeline, Certificate certificate, Solution stated) {
        this.form = form;
        this.problem = problem;
        this.backend = backend;
        this.pipeline = pipeline;
        options = certificate.reading().accuracy().stream()
                .mapToObj(Options.defaults()::withAccuracy)
                .findAny()
                .orElse(Options.defaults());
        Optional<Side> first = pipeline.firstReducedSide();
        side = first.orElse(certificate.side());
        shrinks = first.isPresent();
        Solution solution = pipeline.embedding().embed(stated);
        given = DimacsErrors.of(pipeline.problem(), solution, backend);
        accuracy = Math.max(error(given), LEAST_ALLOWANCE);
        lifted = Lifter.lift(backend, pipeline, solution, accuracy <= UNSOLVED ? accuracy / 2 : 0);
        double value = objective(pipeline.problem(), solution) + pipeline.offset();
        drift = Math.abs(objective(pipeline.original(), lifted.solution()) - value) / (1 + Math.abs(value));
        verdict = form.lift(verdict(solution));
    }

    /** Gives the solver's two points to the checker, as a solve does with its own. */
    private Verdict verdict(Solution reduced) {
        Ledger ledger = Ledger.open(CheckersTools.of(backend), form, SOLVED, form.constant(Rational.ZERO))
                .then(pipeline.links().stream()
                        .flatMap(link -> link.transforms().stream())
                        .toList());
        for (Witness point : List.of(reduced.x(), reduced.y())) {
            ledger = ledger.isAccepted() ? ledger.with(point).orElse(ledger) : ledger;
        }
        Witness point =
                side == Side.PRIMAL ? lifted.solution().x() : lifted.solution().y();
        return Judge.verdict(ledger, side, Optional.of(point), Optional.empty());
    }

    private double objective(Problem of, Solution solution) {
        return side == Side.PRIMAL
                ? of.objective().dot(solution.x())
                : Vectors.dot(of.rightHandSide(), solution.y().toArray());
    }

    LiftedSolution judge() {
        Side other = side.other();
        double growth = lifted.divergence().getOrDefault(other, 0.0);
        double tolerance = Math.max(SOLVED, ERROR_GROWTH * accuracy);
        double infeasibility = lifted.errors().infeasibility(other);
        if (!(accuracy <= UNSOLVED)) {
            return failed("what was given solves the reduced problem only to " + rounded(accuracy));
        }
        if (!(infeasibility <= tolerance)) {
            return failed(
                    shrinks
                            ? matrix(other) + " is positive semidefinite on the face, but could not be made so beyond"
                                    + " it; the " + name(other) + " optimum may not be attained"
                            : "its error in the original problem is " + rounded(infeasibility) + ", since the"
                                    + " constraints that were dropped magnify the solver's");
        }
        if (!(Math.abs(lifted.errors().gap()) <= tolerance)) {
            return failed("in the original problem the objectives differ by "
                    + rounded(Math.abs(lifted.errors().gap())) + ", relatively");
        }
        Optional<String> doubt = shrinks ? doubt(tolerance) : Optional.empty();
        if (doubt.isPresent()) {
            return failed(doubt.get());
        }
        if (growth > 0) {
            return result(
                    Recovery.APPROACHED,
                    "the " + name(other) + " optimum appears not to be attained: " + matrix(other) + " grows without"
                            + " bound as it nears the cone, and here is " + rounded(growth)
                            + " times its natural size");
        }
        return result(Recovery.RECOVERED, "");
    }

    /**
     * Across a duality gap there are points with errors as small as one likes and the wrong value. Only a side without
     * interior points can have one, and then nothing but solving that side tells.
     */
    private Optional<String> doubt(double tolerance) {
        Side other = side.other();
        boolean interior = pipeline.links().stream().allMatch(link -> link.keeps(side))
                && pipeline.reduced(other, options).reduction().status() == Status.STRICTLY_FEASIBLE;
        if (interior) {
            return Optional.empty();
        }
        SideResult truth = Forms.solve(backend, pipeline.original(), options.withSide(other))
                .asked();
        String nearly = matrix(other) + " is nearly feasible, but ";
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the lift was interrupted");
        }
        if (truth.status() == SolveStatus.INFEASIBLE) {
            return Optional.of(
                    nearly + "there is no " + name(other) + " optimum: that side has no feasible point at all");
        }
        if (truth.value().isEmpty() || !(truth.bounds().width() <= tolerance)) {
            return Optional.of(nearly + "neither side has an interior point, and there may be a duality gap");
        }
        double value = truth.value().getAsDouble();
        double own = objective(pipeline.original(), lifted.solution());
        return Math.abs(value - own) > ERROR_GROWTH * tolerance * (1 + Math.abs(value) + Math.abs(own))
                ? Optional.of(nearly + "there is a duality gap, and no feasible point comes near its objective;"
                        + " solving the original problem gives both values")
                : Optional.empty();
    }

    /** Returns the cause, if the point of the side that was reduced is not feasible. */
    private Optional<String> fault() {
        double after = lifted.errors().infeasibility(side);
        if (after <= SOLVED) {
            return drift <= Math.max(SOLVED, ERROR_GROWTH * accuracy)
                    ? Optional.empty()
                    : Optional.of(
                            "the lifted " + name(side) + " point's objective is off the solver's by " + rounded(drift)
                                    + ", relatively, since the way back magnifies its errors; solve to a tighter tolerance");
        }
        double before = given.infeasibility(side);
        String cause;
        if (!(before <= SOLVED)) {
            cause = "the solver's point is feasible for the reduced problem only to " + rounded(before)
                    + ": check that it succeeded, and on this problem";
        } else if (!(accuracy <= UNSOLVED)) {
            cause = "the solver's point is feasible for the reduced problem, but far from solving it";
        } else if (lifted.divergence().containsKey(side)) {
            cause = "its optimum appears not to be attained, and points near it are too large for double precision";
        } else {
            cause = "the solver's error of " + rounded(Math.max(before, Math.ulp(1.0))) + " is small for the reduced"
                    + " problem, but the way back magnifies it; solve to a tighter tolerance";
        }
        return Optional.of("the lifted " + name(side) + " point is feasible only to " + rounded(after) + ": " + cause);
    }

    private LiftedSolution failed(String cause) {
        return result(Recovery.FAILED, "no " + name(side.other()) + " solution was found: " + cause);
    }

    private LiftedSolution result(Recovery recovery, String reason) {
        RealEmbedding embedding = RealEmbedding.of(problem.blocks());
        boolean changes = embedding.isNeeded() || !form.transforms().isEmpty();
        Solution solution = changes ? embedding.restore(Forms.lift(form, lifted.solution())) : lifted.solution();
        DimacsErrors errors = changes ? DimacsErrors.of(problem, solution, backend) : lifted.errors();
        return new LiftedSolution(problem, form.side(side), solution, errors, recovery, reason, fault(), verdict);
    }

    /** Feasibility and the gap. ⟨X, Z⟩ adds only a residual times the other point, which is huge if that drifted. */
    private static double error(DimacsErrors errors) {
        return Math.max(
                Math.max(errors.infeasibility(Side.PRIMAL), errors.infeasibility(Side.DUAL)), Math.abs(errors.gap()));
    }

    private String name(Side side) {
        return form.side(side) == Side.PRIMAL ? "primal" : "dual";
    }

    private String matrix(Side side) {
        return form.side(side) == Side.PRIMAL ? "X" : "Z";
    }

    private static String rounded(double value) {
        return String.format(Locale.ROOT, "%.0e", value);
    }
}

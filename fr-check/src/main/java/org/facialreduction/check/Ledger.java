package org.facialreduction.check;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verification;
import org.facialreduction.api.Witness;

/**
 * What some transforms of a real problem have established, each checked against the problem that those before it leave.
 * Adding one returns a longer ledger and leaves this as it is. The {@link Judge} draws the conclusions.
 */
public final class Ledger {
    /** The problem that what follows is about. */
    enum Standing {
        AS_WRITTEN,
        NEARBY,
        /** A nearby one that differs in numbers which may not move. */
        UNFOUNDED
    }

    /**
     * A side's interior point.
     *
     * @param bound its objective, rounded away from the optimum, if it is proved exactly feasible
     * @param lifts whether it stands for a feasible point of the original problem
     */
    record Point(Side side, Optional<Rational> bound, boolean lifts) {}

    /**
     * What is the same in all the ledgers of one problem.
     *
     * @param original the problem that the form leaves. Sides, points and values are this one's.
     * @param given the one that the form restates
     */
    record Terms(
            Tools tools,
            Form form,
            ExactProblem given,
            ExactProblem original,
            Certificate.Reading reading,
            double tolerance,
            Rational constant) {}

    final Terms terms;
    final List<Point> points = new ArrayList<>();
    private final List<Transform> transforms = new ArrayList<>();
    private final List<Verification.Condition> conditions = new ArrayList<>();

    /** The best point of each side since the last transform, with the claim that lists it. */
    private final Map<Side, Offer> offers = new EnumMap<>(Side.class);

    private record Offer(List<Transform> claim, Rational bound) {}

    // These are set only while a longer ledger is made.
    Standing standing = Standing.AS_WRITTEN;
    Lifting lifting = Lifting.START;
    Optional<Transform.Restriction> emptiness = Optional.empty();
    double backwardError;
    int roundOffEntries;

    /** The current problem as {@link Replay} has it, and in fractions: exactly if as written, and else that one's. */
    private Problem problem;

    private ExactProblem exact;

    /** Whether a transform has made new numbers, which only the fractions hold in full. */
    private boolean derived;

    /** The original problem's objective minus the current one's. */
    private Rational offset = Rational.ZERO;

    private boolean hasSteps;
    private boolean exactSteps = true;

    private Ledger(Terms terms) {
        this.terms = terms;
        exact = terms.original;
        problem = exact.nearest();
    }

    private Ledger copy() {
        Ledger copy = new Ledger(terms);
        copy.points.addAll(points);
        copy.transforms.addAll(transforms);
        copy.conditions.addAll(conditions);
        copy.offers.putAll(offers);
        copy.standing = standing;
        copy.lifting = lifting;
        copy.emptiness = emptiness;
        copy.backwardError = backwardError;
        copy.roundOffEntries = roundOffEntries;
        copy.problem = problem;
        copy.exact = exact;
        copy.derived = derived;
        copy.offset = offset;
        copy.hasSteps = hasSteps;
        copy.exactSteps = exactSteps;
        return copy;
    }

    /**
     * Returns the ledger without any transform.
     *
     * @param tolerance the relative width within which bounds are wanted
     * @param constant what the user adds to the objective
     */
    public static Ledger open(
            Tools tools, Problem problem, Certificate.Reading reading, double tolerance, Rational constant) {
        return open(tools, Form.of(problem, reading), tolerance, constant);
    }

    /** The same for the problem that a form leaves, with the constant of that one's objective. */
    public static Ledger open(Tools tools, Form form, double tolerance, Rational constant) {
        ExactProblem given = ExactProblem.of(form.given(), form.reading());
        ExactProblem original = form.transforms().isEmpty() ? given : ExactProblem.of(form.problem(), form.reading());
        return new Ledger(new Terms(tools, form, given, original, form.reading(), tolerance, constant));
    }

    /** Returns the restatements that lead to this ledger's original problem. */
    public Form form() {
        return terms.form;
    }

    /** Checks more transforms, up to the first that fails. Each restriction comes with its substitution. */
    public Ledger then(List<Transform> more) {
        Ledger next = copy();
        long restrictions =
                more.stream().filter(Transform.Restriction.class::isInstance).count();
        try {
            for (int at = 0; at < more.size() && next.isAccepted(); at++) {
                Optional<String> fault = emptiness.isPresent()
                        ? Optional.of("nothing follows an empty set")
                        : Shape.fault(next.problem, more, at);
                if (fault.isPresent() || (at == 0 && transforms.isEmpty())) {
                    next.require(fault.orElse("its parts fit the problem and each other"), fault.isEmpty());
                }
                if (fault.isEmpty() && more.get(at) instanceof Transform.Merge merge) {
                    next.merge(merge);
                } else if (fault.isEmpty() && more.get(at) instanceof Transform.Redundancy redundancy) {
                    next.drop(redundancy);
                } else if (fault.isEmpty()
                        && more.get(at) instanceof Transform.Restriction claim
                        && more.get(at + 1) instanceof Certificate.Substitution substitution) {
                    String name = restrictions > 1 ? claim.side().name().toLowerCase(Locale.ROOT) + " side, " : "";
                    next.restrict(name, claim, substitution);
                }
            }
        } catch (ArithmeticException | IllegalArgumentException | ExactProblem.NotRational e) {
            next.require("its transforms can be made: " + e.getMessage(), false);
        }
        offers.values().forEach(offer -> next.transforms.addAll(offer.claim));
        next.offers.clear();
        next.transforms.addAll(more);
        return next;
    }

    /** Adds the claim that a side of the current problem has an interior point near this one, if that can be proved. Of several such, the best is kept. */
    public Optional<Ledger> with(Witness point) {
        Side side = point instanceof SparseVector ? Side.DUAL : Side.PRIMAL;
        List<Transform> claim = Transforms.strictlyFeasible(problem, side, point);
        if (emptiness.isPresent() || Shape.fault(problem, claim, 0).isPresent()) {
            return Optional.empty();
        }
        return Points.interior(terms.tools, exact, point, this::precision).map(objective -> {
            Rational bound = objective.bound(side).plus(offset);
            Offer earlier = offers.get(side);
            if (earlier != null && (side == Side.PRIMAL ? 1 : -1) * bound.compareTo(earlier.bound) >= 0) {
                return this;
            }
            Ledger next = copy();
            next.offers.put(side, new Offer(claim, bound));
            next.points.add(new Point(side, Optional.of(bound), lifting.lifts(side)));
            return next;
        });
    }

    private void merge(Transform.Merge merge) {
        if (require(
                "the scalars that are merged have opposite coefficients (exact)",
                Difference.areOpposite(
                        derived && standing == Standing.AS_WRITTEN ? exact.withFractions() : problem, merge))) {
            lifting = lifting.afterMerge();
            exact = exact.merged(merge);
            problem = derived ? Replay.merged(problem, merge) : exact.nearest();
        }
    }

    private void drop(Transform.Redundancy redundancy) {
        String claim = "the dropped equations follow from the others";
        Limits limits = new Limits(terms.reading.accuracy());
        RedundancyCheck check = new RedundancyCheck(problem.blocks(), redundancy);
        boolean exactly = check.holdsExactly(exact);
        if (exactly || limits.isExact()) {
            require(claim + " (exact)", exactly);
        } else {
            Findings findings = new Findings();
            findings.vanishes(claim, check.residual(problem), limits.backwardError());
            Verification report = findings.verification(false, () -> 0, Optional.empty());
            conditions.addAll(report.conditions());
            backwardError = Math.max(backwardError, report.backwardError());
            leaveWrittenProblem(Side.DUAL, false, limits);
        }
        problem = Replay.without(problem, redundancy);
        exact = standing == Standing.AS_WRITTEN ? exact.without(redundancy) : ExactProblem.of(problem, terms.reading);
    }

    private void restrict(String name, Transform.Restriction claim, Certificate.Substitution substitution) {
        Limits limits = new Limits(terms.reading.accuracy());
        RestrictionCheck.Result found = check(claim, substitution, exact, limits);
        boolean exactly = found.reduced().isPresent();
        if (!found.report().verification().accepted()
                && derived
                && standing == Standing.AS_WRITTEN
                && !limits.isExact()) {
            // The evidence may be exact for the rounded problem alone, which is within round-off of the exact one.
            found = check(claim, substitution, ExactProblem.of(problem, terms.reading), limits);
            exactly = false;
        }
        Verification report = found.report().verification();
        report.conditions()
                .forEach(c -> conditions.add(new Verification.Condition(name + c.description(), c.value(), c.limit())));
        hasSteps |= !claim.chain().isEmpty();
        exactSteps &= claim.chain().isEmpty() || (report.exact() && standing == Standing.AS_WRITTEN);
        backwardError = Math.max(backwardError, report.backwardError());
        roundOffEntries += report.roundOffEntries();
        if (!report.accepted()) {
            return;
        }
        if (!exactly) {
            leaveWrittenProblem(claim.side(), report.exact() || claim.chain().isEmpty(), limits);
        }
        if (claim.status() == Status.INFEASIBLE) {
            emptiness = Optional.of(claim);
            return;
        }
        lifting = lifting.after(problem.blocks(), claim);
        offset = offset.plus(exact.combine(substitution.origin(), false).value());
        derived |= !claim.chain().isEmpty() || !ExactSubstitution.isIdentity(substitution);
        problem = Replay.restricted(terms.tools.backend(), problem, claim, substitution);
        exact = standing == Standing.AS_WRITTEN
                ? found.reduced().orElseThrow()
                : exact.nearest().equals(problem) ? exact : ExactProblem.of(problem, terms.reading);
        if (claim.status() != Status.UNDECIDED) {
            // The objective was that of the exact reduced problem, which a nearby one no longer is.
            Optional<Enclosure> objective = found.objective()
                    .filter(value ->
                            standing == Standing.AS_WRITTEN || claim.chain().isEmpty());
            boolean anyWillDo = standing != Standing.AS_WRITTEN
                    && Judge.hasOrigin(terms.original.nearest(), claim.side().other());
            points.add(new Point(
                    claim.side(),
                    anyWillDo
                            ? Optional.of(Rational.ZERO)
                            : objective.map(value -> value.bound(claim.side()).plus(offset)),
                    lifting.lifts(claim.side())));
        }
    }

    private RestrictionCheck.Result check(
            Transform.Restriction claim, Certificate.Substitution substitution, ExactProblem numbers, Limits limits) {
        boolean forValue = claim.chain().isEmpty() && ExactSubstitution.isIdentity(substitution);
        return new RestrictionCheck(terms.tools, problem, numbers, claim, substitution)
                .run(limits, forValue ? this::precision : value -> Double.POSITIVE_INFINITY);
    }

    /** The bounds so far were on another problem's optimum, and go. On the dual side a relation involves b too. */
    private void leaveWrittenProblem(Side side, boolean exactChain, Limits limits) {
        Problem given = terms.form.given();
        Side of = terms.form.side(side);
        boolean withOther = exactChain && side == Side.DUAL;
        if (standing == Standing.AS_WRITTEN) {
            standing = terms.form.distortion() <= Limits.DISTORTION
                            && limits.mayMove(() ->
                                    Shortness.of(given, of == Side.PRIMAL || withOther, of == Side.DUAL || withOther))
                    ? Standing.NEARBY
                    : Standing.UNFOUNDED;
        }
        backwardError = Math.max(backwardError, Limits.ROUNDING);
        points.replaceAll(point -> new Point(point.side, Optional.empty(), point.lifts));
    }

    /** Returns the error that would use up the tolerance, for a value of the current problem. */
    private double precision(double value) {
        return terms.tolerance
                * (1 + 2 * Math.abs(value + offset.plus(terms.constant).doubleValue()));
    }

    private boolean require(String description, boolean holds) {
        conditions.add(new Verification.Condition(description, holds ? 0 : 1, 0));
        return holds;
    }

    /** Returns whether every transform holds, exactly or up to the backward error. */
    public boolean isAccepted() {
        return conditions.stream().allMatch(Verification.Condition::holds);
    }

    /** Returns the problem that conclusions would hold for; nothing if there can be none. */
    public Optional<Proof> proof() {
        return !isAccepted() || standing == Standing.UNFOUNDED
                ? Optional.empty()
                : Optional.of(standing == Standing.AS_WRITTEN ? Proof.AS_WRITTEN : Proof.NEARBY);
    }

    /** Returns the transforms, in order. */
    public List<Transform> transforms() {
        return Stream.concat(transforms.stream(), offers.values().stream().flatMap(offer -> offer.claim.stream()))
                .toList();
    }

    /** Returns the current problem in doubles. */
    public Problem problem() {
        return problem;
    }

    /** Returns the original problem's objective minus the current one's. */
    public Rational offset() {
        return offset;
    }

    /**
     * A problem with all its digits.
     *
     * @param reading how its doubles are taken
     */
    public record Stated(Problem problem, Certificate.Reading reading) {}

    /**
     * Returns the current problem, with the very numbers that a point or a further transform is checked against.
     *
     * @throws ArithmeticException if those are too many or too long to write down
     */
    public Stated stated() {
        try {
            return derived && standing == Standing.AS_WRITTEN
                    ? new Stated(exact.withFractions(), new Certificate.Reading(terms.reading.accuracy(), false))
                    : new Stated(problem, terms.reading);
        } catch (ExactProblem.NotRational | IllegalArgumentException e) {
            throw new ArithmeticException("the reduced problem's fractions are too many or too long");
        }
    }

    /** Returns the report on the transforms. They hold as written only if their points do too. */
    Verification verification() {
        boolean asWritten =
                standing == Standing.AS_WRITTEN && points.stream().allMatch(point -> point.bound.isPresent());
        Optional<Proof> proof =
                isAccepted() ? Optional.of(asWritten ? Proof.AS_WRITTEN : Proof.NEARBY) : Optional.empty();
        return new Verification(
                conditions,
                hasSteps && exactSteps,
                backwardError * terms.form.distortion(),
                roundOffEntries,
                proof,
                Optional.empty());
    }
}

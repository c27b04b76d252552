package org.facialreduction.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verification;
import org.facialreduction.spi.Backend;

/** Checks a certificate from the data alone: each transform in turn, against the problem that those before it leave. */
public final class Checker {
    /** A reduced problem may differ from the replay by this much of a row: one backend's rounding against another's. */
    private static final double SAME_PROBLEM = 1e-11;

    private final Backend backend;
    private final Certificate.Reading reading;
    private final Limits limits;
    private final List<Verification.Condition> conditions = new ArrayList<>();
    private Problem problem;
    private ExactProblem exact;

    /** Whether the fractions above are what the transforms so far make of the numbers as written. */
    private boolean asWritten = true;

    private boolean hasSteps;
    private boolean exactSteps = true;
    private double backwardError;
    private int roundOffEntries;

    /**
     * The outcome for one restriction.
     *
     * @param soundSteps the number of steps, from the first, that hold
     * @param exactSteps the number of those, from the first, that hold exactly
     * @param falseRelations the numbers of the substitution's relations that were found not to hold
     */
    public record Report(Verification verification, int soundSteps, int exactSteps, BitSet falseRelations) {}

    private Checker(Backend backend, Problem problem, Certificate.Reading reading, Limits limits) {
        this.backend = backend;
        this.problem = problem;
        this.reading = reading;
        this.limits = limits;
        exact = ExactProblem.of(problem, reading);
    }

    /**
     * Checks a certificate, and rejects whatever is wrong with it without throwing. A substitution whose relations are
     * absent has none.
     *
     * @param accuracy that of the data; the certificate's own is used if it is stricter
     */
    public static Verification verify(
            Backend backend, Problem problem, Certificate certificate, OptionalDouble accuracy) {
        String belongs = "the certificate belongs to this problem";
        if (!certificate.problem().equals(problem.fingerprint())) {
            return new Verification(List.of(new Verification.Condition(belongs, 1, 0)), false);
        }
        RealEmbedding embedding = RealEmbedding.of(problem.blocks());
        Limits limits = Limits.stricter(accuracy, certificate.reading().accuracy());
        Checker checker = new Checker(
                backend,
                embedding.embed(problem),
                new Certificate.Reading(limits.accuracy(), certificate.reading().simpleFractions()),
                limits);
        checker.require(belongs, true);
        try {
            checker.run(embedding.embed(certificate, "").transforms());
        } catch (ArithmeticException | IllegalArgumentException e) {
            checker.require("its transforms can be made: " + e.getMessage(), false);
        }
        return new Verification(
                checker.conditions,
                checker.hasSteps && checker.exactSteps,
                checker.backwardError,
                checker.roundOffEntries);
    }

    /** Checks a restriction of a real problem and its substitution, and says which parts of them hold. */
    public static Report check(
            Backend backend,
            Problem problem,
            Transform.Restriction claim,
            Certificate.Substitution substitution,
            Certificate.Reading reading) {
        Optional<String> fault = Shape.fault(problem, List.of(claim, substitution), 0);
        return fault.isPresent()
                ? new Report(
                        new Verification(List.of(new Verification.Condition(fault.get(), 1, 0)), false),
                        0,
                        0,
                        new BitSet())
                : new RestrictionCheck(backend, problem, ExactProblem.of(problem, reading), claim, substitution)
                        .run(new Limits(reading.accuracy()));
    }

    /** Returns the condition that a given problem is the one that a replay gave. */
    public static Verification.Condition compare(Problem replayed, Problem given) {
        int m = replayed.constraints().size();
        if (!replayed.blocks().equals(given.blocks()) || given.constraints().size() != m) {
            return new Verification.Condition(
                    "the reduced problem has the blocks and the number of constraints that the certificate gives",
                    1,
                    0);
        }
        RealEmbedding embedding = RealEmbedding.of(given.blocks());
        Problem ours = embedding.embed(replayed);
        Problem theirs = embedding.embed(given);
        return new Verification.Condition(
                "the reduced problem is the one that the certificate gives (largest relative difference)",
                Difference.between(ours, theirs),
                SAME_PROBLEM);
    }

    private void run(List<Transform> transforms) {
        long restrictions = transforms.stream()
                .filter(Transform.Restriction.class::isInstance)
                .count();
        for (int at = 0; at < transforms.size(); at++) {
            Optional<String> fault = Shape.fault(problem, transforms, at);
            if ((fault.isPresent() || at == 0)
                    && !require(fault.orElse("its parts fit the problem and each other"), fault.isEmpty())) {
                return;
            }
            if (transforms.get(at) instanceof Transform.Merge merge && !merge(merge)) {
                return;
            }
            if (transforms.get(at) instanceof Transform.Restriction claim
                    && transforms.get(at + 1) instanceof Certificate.Substitution substitution) {
                String name = restrictions > 1 ? claim.side().name().toLowerCase(Locale.ROOT) + " side, " : "";
                if (!restrict(name, claim, substitution, at + 2 < transforms.size())) {
                    return;
                }
            }
        }
    }

    private boolean merge(Transform.Merge merge) {
        if (!require(
                "the scalars that are merged have opposite coefficients (exact)",
                Difference.areOpposite(problem, merge))) {
            return false;
        }
        exact = exact.merged(Renumbering.of(problem.blocks(), merge));
        problem = Replay.merged(problem, merge);
        return true;
    }

    private boolean restrict(
            String name, Transform.Restriction claim, Certificate.Substitution substitution, boolean more) {
        Verification found = new RestrictionCheck(backend, problem, exact, claim, substitution)
                .run(limits)
                .verification();
        if (!found.accepted() && asWritten && hasSteps) {
            // The evidence may be exact for the rounded problem alone, which is within round-off of the exact one.
            asWritten = false;
            exact = ExactProblem.of(problem, reading);
            return restrict(name, claim, substitution, more);
        }
        found.conditions()
                .forEach(c -> conditions.add(new Verification.Condition(name + c.description(), c.value(), c.limit())));
        hasSteps |= !claim.chain().isEmpty();
        exactSteps &= claim.chain().isEmpty() || (found.exact() && asWritten);
        backwardError = Math.max(backwardError, found.backwardError());
        roundOffEntries += found.roundOffEntries();
        if (found.accepted() && more) {
            Optional<ExactProblem> next = asWritten
                            && exactSteps
                            && Rationality.of(substitution.origin())
                            && substitution.directions().stream().allMatch(Rationality::of)
                    ? exact.restricted(new ExactFace(Confinement.of(problem.blocks(), claim)), substitution)
                    : Optional.empty();
            problem = Replay.restricted(backend, problem, claim, substitution);
            asWritten = next.isPresent();
            exact = next.orElseGet(() -> ExactProblem.of(problem, reading));
        }
        return found.accepted();
    }

    private boolean require(String description, boolean holds) {
        conditions.add(new Verification.Condition(description, holds ? 0 : 1, 0));
        return holds;
    }
}

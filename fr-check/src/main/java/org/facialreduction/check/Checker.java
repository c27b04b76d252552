package org.facialreduction.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verdict;
import org.facialreduction.api.Verification;

/** Checks a certificate from the data alone. */
public final class Checker {

    private Checker() {}

    /**
     * The outcome for one restriction.
     *
     * @param soundSteps the number of steps, from the first, that hold
     * @param exactSteps the number of those, from the first, that hold exactly
     * @param falseRelations the numbers of the substitution's relations that were found not to hold
     */
    public record Report(Verification verification, int soundSteps, int exactSteps, BitSet falseRelations) {}

    /**
     * Checks a certificate, and rejects whatever is wrong with it without throwing. A substitution whose relations are absent
     * has none.
     *
     * @param accuracy that of the data; the certificate's own is used if it is stricter
     */
    public static Verification verify(Tools tools, Problem problem, Certificate certificate, OptionalDouble accuracy) {
        String belongs = "the certificate belongs to this problem";
        if (!certificate.problem().equals(problem.fingerprint())) {
            return rejection(belongs);
        }
        Certificate.Reading reading = new Certificate.Reading(
                Limits.stricter(accuracy, certificate.reading().accuracy()).accuracy(),
                certificate.reading().simpleFractions());
        try {
            RealEmbedding embedding = RealEmbedding.of(problem.blocks());
            Certificate real = embedding.embed(certificate, "");
            Optional<Certificate.Answer> answer = real.answer();
            List<Transform> transforms = real.transforms();
            Form form = Form.of(embedding.embed(problem), reading, transforms);
            Ledger ledger = Ledger.open(
                            tools,
                            form,
                            answer.map(Certificate.Answer::tolerance).orElse(Double.POSITIVE_INFINITY),
                            form.constant(
                                    answer.map(Certificate.Answer::constant).orElse(Rational.ZERO)))
                    .then(transforms.subList(form.transforms().size(), transforms.size()));
            Verification found = ledger.verification();
            List<Verification.Condition> conditions = new ArrayList<>(List.of(condition(belongs, true)));
            if (!form.transforms().isEmpty()) {
                conditions.add(condition("the restated problem is the same one in another form (exact)", true));
            }
            conditions.addAll(found.conditions());
            Optional<Verdict> verdict =
                    answer.filter(claim -> found.accepted()).map(claim -> judge(ledger, claim, conditions));
            boolean accepted = conditions.stream().allMatch(Verification.Condition::holds);
            return new Verification(
                    conditions,
                    found.exact(),
                    verdict.map(Verdict::backwardError).orElse(found.backwardError()),
                    verdict.map(Verdict::roundOffEntries).orElse(found.roundOffEntries()),
                    verdict.map(Verdict::proof).orElse(found.proof()).filter(proof -> accepted),
                    verdict.filter(held -> accepted));
        } catch (ArithmeticException | IllegalArgumentException e) {
            return rejection("its transforms can be made: " + e.getMessage());
        }
    }

    /** Whether an undecided solve had a value is not for the evidence to say. */
    private static Verdict judge(Ledger ledger, Certificate.Answer claim, List<Verification.Condition> conditions) {
        Form form = ledger.form();
        Verdict verdict = form.lift(Judge.verdict(ledger, form.side(claim.side()), claim::point, claim.alternative()));
        if (claim.status().isDecided()) {
            conditions.add(condition(
                    "the evidence shows the side to be " + claim.status().name().toLowerCase(Locale.ROOT),
                    verdict.status() == claim.status() && claim.tolerance() > 0 && claim.tolerance() < 1));
            return verdict;
        }
        return new Verdict(
                claim.status(),
                verdict.bounds(),
                Optional.empty(),
                verdict.proof(),
                verdict.backwardError(),
                verdict.roundOffEntries());
    }

    /** Checks a restriction of a real problem and its substitution, and says which parts of them hold. */
    public static Report check(
            Tools tools,
            Problem problem,
            Transform.Restriction claim,
            Certificate.Substitution substitution,
            Certificate.Reading reading) {
        Optional<String> fault = Shape.fault(problem, List.of(claim, substitution), 0);
        return fault.isPresent()
                ? new Report(rejection(fault.get()), 0, 0, new BitSet())
                : new RestrictionCheck(tools, problem, ExactProblem.of(problem, reading), claim, substitution)
                        .run(new Limits(reading.accuracy()), value -> Double.POSITIVE_INFINITY)
                        .report();
    }

    /** Returns the condition that a given problem is the one that a replay gave. */
    public static Verification.Condition compare(Problem replayed, Problem given) {
        int m = replayed.constraints().size();
        if (!replayed.blocks().equals(given.blocks()) || given.constraints().size() != m) {
            return condition(
                    "the reduced problem has the blocks and the number of constraints that the certificate gives",
                    false);
        }
        RealEmbedding embedding = RealEmbedding.of(given.blocks());
        return new Verification.Condition(
                "the reduced problem is the one that the certificate gives (largest relative difference)",
                Difference.between(embedding.embed(replayed), embedding.embed(given)),
                Limits.SAME_PROBLEM);
    }

    private static Verification rejection(String description) {
        return new Verification(List.of(condition(description, false)), false);
    }

    private static Verification.Condition condition(String description, boolean holds) {
        return new Verification.Condition(description, holds ? 0 : 1, 0);
    }
}

package org.facialreduction.cli.user;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.Side;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verdict;
import org.facialreduction.api.Verification;
import org.facialreduction.api.Verification.Condition;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.Input;
import org.facialreduction.cli.shell.Json;
import org.facialreduction.cli.shell.Model;
import org.facialreduction.cli.shell.Words;
import org.facialreduction.core.ExactPoints;

/**
 * What {@code fr verify} says.
 *
 * @param lines the conclusion, for a person
 * @param subject what was checked, for a script
 */
record VerifyReport(Verification verification, List<String> lines, Json subject) {
    private static final String ROW = "  %-5s %9s %9s %9s  %s%n";

    static VerifyReport of(Model model, Certificate certificate, Verification verification, Optional<Input> reduced) {
        Json subject = new Json()
                .put("exact", verification.exact())
                .put("status", Words.of(certificate.status()))
                .put("side", model.name(certificate.originalSide(certificate.side())))
                .put("backwardError", verification.backwardError())
                .put("roundOffEntries", verification.roundOffEntries())
                .put("proof", verification.proof().map(Words::of));
        Optional<ProofWords> proved = verification
                .verdict()
                .map(verdict -> new ProofWords(
                        model,
                        verdict.bounds(),
                        verdict.proof(),
                        verdict.backwardError(),
                        certificate.answer().orElseThrow().tolerance()));
        certificate.answer().ifPresent(answer -> subject.put("solveSide", model.name(answer.side()))
                .put("tolerance", answer.tolerance())
                .put("solveStatus", verification.verdict().map(verdict -> Words.of(verdict.status())))
                .put(
                        "infeasibility",
                        verification.verdict().flatMap(Verdict::infeasibility).map(Words::of))
                .put("bounds", proved.map(ProofWords::boundsAsJson)));
        if (!verification.accepted()) {
            return new VerifyReport(
                    verification, List.of("rejected: " + whyRejected(model, certificate, verification)), subject);
        }
        List<String> claims = new ArrayList<>();
        int steps = 0;
        for (Transform transform : certificate.transforms()) {
            if (transform instanceof Transform.Merge merge) {
                claims.add(Words.count(merge.pairs().size(), "pair") + " of scalars may be merged");
            } else if (transform instanceof Transform.Redundancy redundancy) {
                claims.add(Words.count(redundancy.dropped().size(), "equation") + " may be dropped");
            } else if (transform instanceof Restatement restatement) {
                claims.add(claim(restatement));
            } else if (transform instanceof Transform.Restriction restriction) {
                claims.add(claim(model.name(certificate.originalSide(restriction.side())), restriction));
                steps += restriction.chain().size();
            }
        }
        List<String> lines = new ArrayList<>(List.of("accepted: " + String.join("; then ", claims)));
        reduced.ifPresent(file -> lines.add(file.name() + " is the problem that this leaves."));
        Words.inexactness(verification).ifPresent(text -> lines.add("It holds with a " + text + "."));
        if (steps > 0) {
            lines.add("The chain of " + Words.count(steps, "step") + " was checked in "
                    + (verification.exact() ? "exact arithmetic." : "floating point, to the limits above."));
        }
        verification
                .verdict()
                .ifPresent(verdict -> lines.add(
                        conclusion(model, certificate.answer().orElseThrow(), verdict, proved.orElseThrow())));
        lines.add(verification
                .proof()
                .map(proof -> "That is proved " + Words.subject(proof, verification.backwardError()) + ".")
                .orElse("That proves nothing of the optimum."));
        return new VerifyReport(verification, lines, subject);
    }

    private static String conclusion(Model model, Certificate.Answer answer, Verdict verdict, ProofWords proved) {
        return "The " + model.name(answer.side()) + " side is " + Words.of(verdict.status())
                + verdict.infeasibility()
                        .filter(kind -> kind != Infeasibility.UNKNOWN)
                        .map(kind -> ", " + Words.of(kind) + "ly")
                        .orElse("")
                + proved.inequality()
                        .map(bounds -> " at a tolerance of " + Words.scientific(answer.tolerance()) + ": " + bounds)
                        .orElse("")
                + ".";
    }

    static VerifyReport of(Model model, Side side, ExactPoints.Check check) {
        Verification verification = check.verification();
        Rational value = model.file().value(check.value());
        List<String> lines = new ArrayList<>();
        if (verification.accepted()) {
            lines.add("accepted: the " + model.name(side) + " point is exactly feasible, and its objective is "
                    + Words.fraction(value));
            if (check.simpleFractions()) {
                lines.add("The problem's long decimals were read as simple fractions; --accuracy 0 forbids that.");
            }
        } else {
            lines.add("rejected: " + failure(verification));
        }
        Optional<Rational> proved = verification.accepted() ? Optional.of(value) : Optional.empty();
        return new VerifyReport(
                verification,
                lines,
                new Json()
                        .put("exact", true)
                        .put("side", model.name(side))
                        .put("value", proved.map(Rational::doubleValue))
                        .put("exactValue", proved.map(Rational::toString))
                        .put("simpleFractions", check.simpleFractions()));
    }

    static String whyRejected(Model model, Certificate certificate, Verification verification) {
        if (!certificate.problem().equals(model.problem().fingerprint())) {
            return "it was made for other data; give the original problem, unchanged, and not the reduced one";
        }
        return failure(verification)
                + certificate.reading().accuracy().stream()
                        .filter(accuracy -> accuracy > 0)
                        .mapToObj(accuracy -> "; it was made with --accuracy " + Words.exact(accuracy)
                                + ", which counts only if it is given here too")
                        .findAny()
                        .orElse("");
    }

    private static String failure(Verification verification) {
        return "this does not hold: "
                + verification.firstFailure().orElseThrow().description();
    }

    private static String claim(Restatement restatement) {
        if (restatement instanceof Restatement.Elimination elimination) {
            return Words.count(elimination.pivots().size(), "variable") + " may be eliminated";
        }
        if (restatement instanceof Restatement.Omission omission) {
            return Words.count(omission.scalars().size(), "unused variable") + " may be left out";
        }
        return restatement instanceof Restatement.Rotation rotation
                ? Words.count(rotation.boosts().size(), "cone") + " may be rotated"
                : "the sides may be exchanged";
    }

    private static String claim(String name, Transform.Restriction claim) {
        String side = "the " + name + " side";
        List<Integer> ranks = claim.face().ranks();
        String rank = (ranks.size() == 1 ? "rank " : "ranks ") + Words.list(ranks);
        return switch (claim.status()) {
            case STRICTLY_FEASIBLE -> side + " is strictly feasible";
            case REDUCED -> "the minimal face of " + side + " has " + rank;
            case INFEASIBLE -> side + " is infeasible";
            case UNDECIDED ->
                claim.chain().isEmpty()
                        ? side + " keeps its whole cone"
                        : side + " lies in a face of " + rank + ", which may not be the minimal one";
        };
    }

    void print(Console console) {
        console.out().format(Locale.ROOT, ROW, "", "value", "limit", "margin", "condition");
        for (Condition condition : verification.conditions()) {
            boolean measured = condition.limit() != 0;
            console.out()
                    .format(
                            Locale.ROOT,
                            ROW,
                            condition.holds() ? "ok" : "FAILS",
                            measured ? Words.scientific(condition.value()) : "-",
                            measured ? Words.scientific(condition.limit()) : "-",
                            measured && Double.isFinite(condition.margin())
                                    ? Words.scientific(condition.margin())
                                    : "-",
                            condition.description());
        }
        lines.forEach(console::say);
    }

    Json toJson() {
        List<Json> conditions = verification.conditions().stream()
                .map(condition -> new Json()
                        .put("description", condition.description())
                        .put("holds", condition.holds())
                        .put("value", condition.value())
                        .put("limit", condition.limit())
                        .put("margin", condition.margin()))
                .toList();
        return new Json()
                .put("accepted", verification.accepted())
                .putAll(subject)
                .put("conditions", conditions);
    }
}

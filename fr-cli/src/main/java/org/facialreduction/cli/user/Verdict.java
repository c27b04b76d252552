package org.facialreduction.cli.user;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Transform;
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
record Verdict(Verification verification, List<String> lines, Json subject) {
    private static final String ROW = "  %-5s %9s %9s %9s  %s%n";

    static Verdict of(Model model, Certificate certificate, Verification verification, Optional<Input> reduced) {
        Json subject = new Json()
                .put("exact", verification.exact())
                .put("status", Words.of(certificate.status()))
                .put("side", model.name(certificate.side()))
                .put("backwardError", verification.backwardError())
                .put("roundOffEntries", verification.roundOffEntries());
        if (!verification.accepted()) {
            return new Verdict(
                    verification, List.of("rejected: " + whyRejected(model, certificate, verification)), subject);
        }
        List<String> claims = new ArrayList<>();
        int steps = 0;
        for (Transform transform : certificate.transforms()) {
            if (transform instanceof Transform.Merge merge) {
                claims.add(Words.count(merge.pairs().size(), "pair") + " of scalars may be merged");
            } else if (transform instanceof Transform.Restriction restriction) {
                claims.add(claim(model, restriction));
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
        return new Verdict(verification, lines, subject);
    }

    static Verdict of(Model model, Side side, ExactPoints.Check check) {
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
        return new Verdict(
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

    private static String claim(Model model, Transform.Restriction claim) {
        String side = "the " + model.name(claim.side()) + " side";
        List<Integer> ranks = claim.face().ranks();
        String rank = (ranks.size() == 1 ? "rank " : "ranks ") + Words.list(ranks);
        return switch (claim.status()) {
            case STRICTLY_FEASIBLE -> side + " is strictly feasible";
            case REDUCED -> "the minimal face of " + side + " has " + rank;
            case INFEASIBLE -> side + " is infeasible";
            case UNDECIDED -> side + " lies in a face of " + rank + ", which may not be the minimal one";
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

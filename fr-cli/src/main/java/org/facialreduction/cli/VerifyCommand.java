package org.facialreduction.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Verification;
import org.facialreduction.api.Verification.Condition;
import org.facialreduction.core.FacialReduction;

/** {@code fr verify}. */
final class VerifyCommand extends Command {
    private static final String ROW = "  %-5s %9s %9s %9s  %s%n";

    private final Supplier<Input> input = SharedOptions.problem(this);
    private final Supplier<Input> certificateFile =
            SharedOptions.input(this, "CERT.json", "The certificate that 'fr reduce --certificate' wrote.");
    private final Supplier<Optional<String>> backendId = SharedOptions.backend(this);
    private final BooleanSupplier json = SharedOptions.json(this);

    VerifyCommand() {
        super("verify", "Check a certificate against its problem.");
        describe("Every condition is recomputed from the problem, and has the form value <= limit; its margin is"
                + " limit / value. The exit status is 0 if all hold, whatever the certificate claims, and 1 if not.");
        examples("fr verify problem.dat-s cert.json", "fr verify problem.dat-s cert.json --backend ojalgo --json");
    }

    @Override
    ExitStatus run(Console console) throws IOException {
        Input.requireOneStandardInput(List.of(input.get(), certificateFile.get()));
        try (DeferredBackend backend = new DeferredBackend(backendId.get(), console, input.get())) {
            Certificate certificate = certificateFile.get().readCertificate(console);
            Problem problem = input.get().readProblem(console).problem();
            backend.suit(problem);
            FacialReduction checker = FacialReduction.on(backend.loaded());
            Verification verification = checker.verify(problem, certificate);
            if (json.getAsBoolean()) {
                toJson(certificate, verification).writeTo(console.out());
            } else {
                print(console, problem, certificate, verification);
            }
            return verification.accepted() ? ExitStatus.DONE : ExitStatus.FAILED;
        }
    }

    private static void print(Console console, Problem problem, Certificate certificate, Verification verification) {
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
        if (!verification.accepted()) {
            console.say("rejected: " + whyRejected(problem, certificate, verification));
            return;
        }
        console.say("accepted: " + claim(certificate));
        if (!certificate.chain().isEmpty()) {
            console.say("The chain of " + Words.count(certificate.chain().size(), "step") + " was checked in "
                    + (verification.exact() ? "exact arithmetic." : "floating point, to the limits above."));
        }
    }

    static String whyRejected(Problem problem, Certificate certificate, Verification verification) {
        if (!certificate.problem().equals(problem.fingerprint())) {
            return "it was made for other data; give the original problem, unchanged, and not the reduced one";
        }
        return "this does not hold: "
                + verification.firstFailure().orElseThrow().description();
    }

    private static String claim(Certificate certificate) {
        String side = "the " + Words.of(certificate.side()) + " side";
        List<Integer> ranks = certificate.face().ranks();
        String rank = (ranks.size() == 1 ? "rank " : "ranks ") + Words.list(ranks);
        return switch (certificate.status()) {
            case STRICTLY_FEASIBLE -> side + " is strictly feasible";
            case REDUCED -> "the minimal face of " + side + " has " + rank;
            case INFEASIBLE -> side + " is infeasible";
            case UNDECIDED -> side + " lies in a face of " + rank + ", which may not be the minimal one";
        };
    }

    private static Json toJson(Certificate certificate, Verification verification) {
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
                .put("exact", verification.exact())
                .put("status", Words.of(certificate.status()))
                .put("side", Words.of(certificate.side()))
                .put("conditions", conditions);
    }
}

package org.facialreduction.cli.user;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.Verification;
import org.facialreduction.api.Verification.Condition;
import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.DeferredBackend;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.shell.Input;
import org.facialreduction.cli.shell.Model;
import org.facialreduction.cli.shell.Reading;
import org.facialreduction.cli.shell.Refusal;
import org.facialreduction.cli.shell.SharedOptions;
import org.facialreduction.core.ExactPoints;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.io.Format;
import org.facialreduction.io.ProblemFile;

/** {@code fr verify}. */
public final class VerifyCommand extends Command {
    private final Supplier<Input> input = SharedOptions.problem(this);
    private final Supplier<Optional<Path>> certificateFile =
            optionalParameter("CERT.json", Path.class, "The certificate that 'fr reduce' or 'fr solve' wrote.");
    private final Supplier<Optional<Path>> reducedFile = option(
            "--reduced REDUCED", Path.class, "Also check that this is the problem which the certificate leaves.");
    private final Supplier<Optional<Path>> pointFile = option(
            "--point SOLUTION", Path.class, "In place of a certificate: check that this point is exactly feasible.");
    private final Supplier<Side> side = SharedOptions.ownSide(this, "Whose point that is.");
    private final Reading reading = new Reading(this);
    private final Supplier<Optional<String>> backendId = SharedOptions.backend(this);
    private final BooleanSupplier json = SharedOptions.json(this);

    public VerifyCommand() {
        super("verify", "Check a certificate, a reduced problem or an exact point against the problem.");
        describe("Every condition is recomputed from the problem, and has the form value <= limit; its margin is"
                + " limit / value. The exit status is 0 if all hold, whatever the certificate claims, and 1 if not.");
        examples(
                "fr verify problem.dat-s cert.json",
                "fr verify problem.dat-s cert.json --reduced reduced.dat-s --backend ojalgo --json",
                "fr verify problem.dat-s --point exact.sol");
    }

    @Override
    public ExitStatus run(Console console) throws IOException {
        Optional<Input> certificate = certificateFile.get().map(Input::new);
        Optional<Input> reduced = reducedFile.get().map(Input::new);
        Optional<Input> point = pointFile.get().map(Input::new);
        if (certificate.isPresent() == point.isPresent()) {
            throw new Refusal("give either CERT.json or --point SOLUTION");
        }
        if (point.isPresent() ? reduced.isPresent() : isGiven("--side")) {
            throw new Refusal("--reduced goes with CERT.json, and --side with --point");
        }
        Input.requireOneStandardInput(Stream.of(Optional.of(input.get()), certificate, reduced, point)
                .flatMap(Optional::stream)
                .toList());
        Options options = reading.apply(Options.defaults());
        VerifyReport verdict = point.isPresent()
                ? check(console, point.get(), options)
                : check(console, certificate.get(), reduced, options);
        if (json.getAsBoolean()) {
            verdict.toJson().writeTo(console.out());
        } else {
            verdict.print(console);
        }
        return verdict.verification().accepted() ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    private VerifyReport check(Console console, Input file, Options options) throws IOException {
        Side named = side.get();
        Model model = reading.read(input.get(), console);
        Side own = model.translate(named);
        Solution solution = file.readExactSolution(console, model.file()).solution();
        return VerifyReport.of(
                model,
                own,
                Refusal.ofBadArguments(() -> ExactPoints.verify(
                        model.problem(), own == Side.PRIMAL ? solution.x() : solution.y(), options)));
    }

    private VerifyReport check(Console console, Input file, Optional<Input> reduced, Options options)
            throws IOException {
        try (DeferredBackend backend = new DeferredBackend(backendId.get(), console, input.get())) {
            Certificate certificate = file.readCertificate(console);
            Model model = reading.read(input.get(), console, countsEveryDigit(certificate));
            backend.suit(model.problem());
            Optional<Model> given =
                    reduced.isPresent() ? Optional.of(reading.read(reduced.get(), console)) : Optional.empty();
            FacialReduction checker = FacialReduction.on(backend.loaded());
            Verification verification = checker.verify(model.problem(), certificate, options);
            Rational constant = model.withConstant(options).objectiveConstant();
            if (certificate
                            .answer()
                            .filter(answer -> !answer.constant().equals(constant))
                            .isPresent()
                    && verification.accepted()) {
                verification =
                        with(verification, new Condition("the objective has the constant that the solve had", 1, 0));
            }
            if (given.isPresent() && verification.accepted()) {
                ProblemFile replayed = model.file().with(checker.reducedProblem(model.problem(), certificate));
                verification = with(verification, compare(replayed, given.get().file()));
            }
            return VerifyReport.of(model, certificate, verification, reduced);
        }
    }

    /** Returns whether the solve read the problem's long decimals in full. */
    static boolean countsEveryDigit(Certificate certificate) {
        return certificate
                .answer()
                .filter(answer -> Certificate.Reading.countsEveryDigit(answer.tolerance()))
                .isPresent();
    }

    private static Verification with(Verification found, Condition more) {
        List<Condition> all = new ArrayList<>(found.conditions());
        all.add(more);
        return new Verification(
                all,
                found.exact(),
                found.backwardError(),
                found.roundOffEntries(),
                found.proof().filter(proof -> more.holds()),
                found.verdict().filter(verdict -> more.holds()));
    }

    /** A format may restate a problem, so the one that the certificate leaves goes through that format too. */
    private static Condition compare(ProblemFile replayed, ProblemFile given) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        replayed.write(given.format() == Format.SDPA_DENSE ? Format.SDPA_SPARSE : given.format(), bytes);
        ProblemFile written = ProblemFile.read(new ByteArrayInputStream(bytes.toByteArray()), "the reduced problem");
        boolean alike = written.statedSide() == given.statedSide()
                && written.objectiveSign() == given.objectiveSign()
                && written.objectiveConstant() == given.objectiveConstant();
        return alike
                ? FacialReduction.compare(written.problem(), given.problem())
                : new Condition("the reduced problem has the original's form, sense and constant", 1, 0);
    }
}

package org.facialreduction.cli.user;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Status;
import org.facialreduction.api.Verdict;
import org.facialreduction.api.Verification;
import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.DeferredBackend;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.shell.Input;
import org.facialreduction.cli.shell.Json;
import org.facialreduction.cli.shell.Model;
import org.facialreduction.cli.shell.Outputs;
import org.facialreduction.cli.shell.Reading;
import org.facialreduction.cli.shell.Refusal;
import org.facialreduction.cli.shell.SharedOptions;
import org.facialreduction.cli.shell.Words;
import org.facialreduction.core.DimacsErrors;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.LiftedSolution;
import org.facialreduction.io.Format;
import org.facialreduction.io.SolutionFile;

/** {@code fr lift}. */
public final class LiftCommand extends Command {
    /** With fewer digits than this, printing loses more than a solver's usual accuracy of 1e-8. */
    private static final int ENOUGH_DIGITS = 8;

    private final Supplier<Input> input = SharedOptions.input(this, "INPUT", "The original problem.");
    private final Supplier<Input> certificateFile =
            SharedOptions.input(this, "CERT.json", "The certificate that was written with the reduced problem.");
    private final Supplier<Input> solutionFile = SharedOptions.input(
            this,
            "SOLUTION",
            "The reduced problem's: CSDP's or CBLIB's solution file, SDPA's output, or x and y in a .mat.");
    private final Supplier<Optional<Path>> output = option(
            "-o --output LIFTED",
            Path.class,
            "Write the original problem's solution: CSDP's format, CBLIB's for a CBF input, or x and y in a .mat.");
    private final Reading reading = new Reading(this);
    private final Supplier<Optional<String>> backendId = SharedOptions.backend(this);
    private final BooleanSupplier json = SharedOptions.json(this);

    public LiftCommand() {
        super("lift", "Turn a solution of the reduced problem into one of the original.");
        describe("The side that was reduced always lifts. The other is recovered where its optimum is attained; where"
                + " it is not, a warning says so. Objectives are in the sign convention of INPUT.");
        examples(
                "csdp reduced.dat-s reduced.sol && fr lift problem.dat-s cert.json reduced.sol -o problem.sol",
                "sdpa reduced.dat-s reduced.out && fr lift problem.dat-s cert.json reduced.out -o problem.sol");
    }

    @Override
    public ExitStatus run(Console console) throws IOException {
        List<Input> inputs = List.of(input.get(), certificateFile.get(), solutionFile.get());
        Input.requireOneStandardInput(inputs);
        Outputs outputs = Outputs.check(console, inputs, List.of(output.get()));
        try (DeferredBackend backend = new DeferredBackend(backendId.get(), console, input.get())) {
            Certificate certificate = certificateFile.get().readCertificate(console);
            Model model = reading.read(input.get(), console, VerifyCommand.countsEveryDigit(certificate));
            backend.suit(model.problem());
            Problem problem = model.problem();
            FacialReduction reducer = FacialReduction.on(backend.loaded());
            Verification verification = reducer.verify(problem, certificate, reading.apply(Options.defaults()));
            if (!verification.accepted()) {
                console.complain(certificateFile.get().name() + " is rejected for "
                        + input.get().name() + ": " + VerifyReport.whyRejected(model, certificate, verification));
                return ExitStatus.FAILED;
            }
            if (certificate.status() == Status.INFEASIBLE) {
                console.complain("there is nothing to lift: the certificate proves the problem infeasible");
                return ExitStatus.INFEASIBLE;
            }
            SolutionFile given = solutionFile
                    .get()
                    .readSolution(console, model.file().with(reducer.reducedProblem(problem, certificate)));
            LiftedSolution lifted = Refusal.ofBadArguments(() -> reducer.lift(problem, certificate, given.solution()));
            outputs.add(
                    output.get(), stream -> SolutionFile.write(lifted.solution(), model.file(), format(model), stream));
            outputs.write();
            warn(console, model, given, lifted);
            report(outputs, lifted, model);
            return ExitStatus.DONE;
        }
    }

    private Format format(Model model) {
        if (Format.forName(output.get().orElseThrow()) == Format.SEDUMI) {
            return Format.SEDUMI;
        }
        return model.file().format() == Format.CBF ? Format.CBF : Format.SDPA_SPARSE;
    }

    private void warn(Console console, Model model, SolutionFile given, LiftedSolution lifted) {
        String name = solutionFile.get().name();
        if (given.digits() < ENOUGH_DIGITS
                && (given.phase().isPresent() || lifted.fault().isPresent())) {
            console.warn(name + " has only " + Words.count(given.digits(), "digit") + " in a number, which limits the"
                    + " accuracy; for SDPA, set xPrint, XPrint and YPrint to %+.16e in its parameter file");
        }
        if (given.phase().isPresent() && !given.phase().get().equals("pdOPT")) {
            console.warn(name + ": SDPA ended in phase " + given.phase().get() + ", not pdOPT");
        }
        lifted.fault().map(model::reworded).ifPresent(console::warn);
        lifted.reason().map(model::reworded).ifPresent(console::warn);
    }

    private void report(Outputs outputs, LiftedSolution lifted, Model model) throws IOException {
        Console console = outputs.report();
        DimacsErrors e = lifted.errors();
        Verdict verdict = lifted.verdict();
        ProofWords proved = new ProofWords(
                model,
                verdict.bounds(),
                verdict.proof(),
                verdict.backwardError(),
                Options.defaults().tolerance());
        if (json.getAsBoolean()) {
            new Json()
                    .put("side", model.name(lifted.side()))
                    .put("objective", model.value(lifted.objective()))
                    .put("primalObjective", model.value(objective(lifted, model.translate(Side.PRIMAL))))
                    .put("dualObjective", model.value(objective(lifted, model.translate(Side.DUAL))))
                    .put("bounds", proved.boundsAsJson())
                    .put("proof", verdict.proof().map(Words::of))
                    .put("backwardError", verdict.proof().map(any -> verdict.backwardError()))
                    .put("dimacsErrors", Words.listed(e))
                    .put("otherSide", Words.of(lifted.recovery()))
                    .put("reason", lifted.reason().map(model::reworded))
                    .put("fault", lifted.fault().map(model::reworded))
                    .writeTo(console.out());
            return;
        }
        console.say(input.get().name() + ": objective " + Words.exact(model.value(lifted.objective())));
        for (Side named : Side.values()) {
            console.field(Words.of(named), describe(model, lifted, model.translate(named)));
        }
        proved.inequality().ifPresent(bounds -> console.field("bounds", bounds));
        console.field("proved", proved.subject().orElse("nothing"));
        console.field("DIMACS errors", Words.scientific(Words.listed(e)));
        if (output.get().isPresent()) {
            console.field("wrote", String.join(", ", outputs.names()));
        }
    }

    private static double objective(LiftedSolution lifted, Side side) {
        return side == Side.PRIMAL ? lifted.primalObjective() : lifted.dualObjective();
    }

    private static String describe(Model model, LiftedSolution lifted, Side side) {
        DimacsErrors errors = lifted.errors();
        double residual = side == Side.PRIMAL ? errors.primalResidual() : errors.dualResidual();
        double cone = side == Side.PRIMAL ? errors.primalCone() : errors.dualCone();
        String origin =
                switch (lifted.recovery()) {
                    case RECOVERED -> "recovered";
                    case APPROACHED -> "only approached";
                    case FAILED -> "not recovered";
                };
        return (side == lifted.side() ? "lifted" : origin) + ": objective "
                + Words.exact(model.value(objective(lifted, side))) + ", residual " + Words.scientific(residual)
                + ", outside the cone by " + Words.scientific(cone);
    }
}

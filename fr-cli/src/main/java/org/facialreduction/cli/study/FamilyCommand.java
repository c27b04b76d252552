package org.facialreduction.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.cli.shell.Command;
import org.facialreduction.cli.shell.Console;
import org.facialreduction.cli.shell.ExitStatus;
import org.facialreduction.cli.shell.Json;
import org.facialreduction.cli.shell.Outputs;
import org.facialreduction.cli.shell.Refusal;
import org.facialreduction.cli.shell.Size;
import org.facialreduction.cli.shell.Words;
import org.facialreduction.core.generate.Instance;
import org.facialreduction.io.Format;
import org.facialreduction.io.ProblemFile;

/** A subcommand of {@code fr generate}: writes one family's problem, and the truth about it. */
abstract class FamilyCommand extends Command {
    private final Supplier<Path> output = option(
            "-o --output FILE",
            Path.class,
            "-",
            "Write the problem, in the format that the name gives; - is standard output.");
    private final Supplier<Optional<Path>> faceFile =
            option("--face FACE.json", Path.class, "Write the true face, with its basis as in a certificate.");
    private final Supplier<Long> seed = option("--seed SEED", Long.class, "1", "The seed.");

    /** A problem and what is known of it; the optimum is that of the minimisation. */
    record Generated(Problem problem, Face face, int degree, Optional<Double> optimum) {
        static Generated of(Instance instance) {
            return new Generated(instance.problem(), instance.face(), instance.singularityDegree(), Optional.empty());
        }

        static Generated strictlyFeasible(Problem problem, double optimum) {
            Face cone = new Face(
                    Size.of(problem).blocks().stream().map(Basis::identity).toList());
            return new Generated(problem, cone, 0, Optional.of(optimum));
        }
    }

    FamilyCommand(String name, String summary) {
        super(name, summary);
    }

    abstract Generated generate(long seed);

    @Override
    public final ExitStatus run(Console console) throws IOException {
        Optional<Path> target = Optional.of(output.get());
        Outputs outputs = Outputs.check(console, List.of(), List.of(target, faceFile.get()));
        Generated generated = Refusal.ofBadArguments(() -> generate(seed.get()));
        Format format = Format.forName(output.get());
        Optional<Double> optimum = generated.optimum().map(value -> format.objectiveSign() * value);
        outputs.add(target, stream -> ProblemFile.write(generated.problem(), format, stream));
        outputs.add(faceFile.get(), stream -> new Json()
                .put("faceRanks", generated.face().ranks())
                .put("singularityDegree", generated.degree())
                .put("optimum", optimum)
                .put(
                        "basis",
                        generated.face().bases().stream()
                                .map(FamilyCommand::toJson)
                                .toList())
                .writeTo(stream));
        outputs.write();
        if (!output.get().equals(Outputs.STANDARD)) {
            Console report = outputs.report();
            report.say(output.get() + ": " + Size.of(generated.problem()).inWords());
            report.field(
                    "true face",
                    "rank " + Words.list(generated.face().ranks()) + ", singularity degree " + generated.degree());
            optimum.ifPresent(value -> report.field("optimum", Words.exact(value)));
        }
        return ExitStatus.DONE;
    }

    private static List<List<Number>> entries(Basis basis) {
        return IntStream.range(0, basis.entryCount())
                .mapToObj(k -> List.<Number>of(basis.row(k) + 1, basis.column(k) + 1, basis.value(k)))
                .toList();
    }

    private static Json toJson(Basis basis) {
        Json json = new Json()
                .put("rows", basis.rows())
                .put("columns", basis.columns())
                .put("entries", entries(basis));
        return basis.isComplex() ? json.put("imaginary", entries(basis.imaginaryPart())) : json;
    }
}

package org.facialreduction.cli.csdp;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;
import org.facialreduction.io.Format;
import org.facialreduction.io.ProblemFile;
import org.facialreduction.io.ReadOption;
import org.facialreduction.io.SolutionFile;
import org.facialreduction.io.atomic.OutputFiles;
import org.facialreduction.spi.Backend;

/**
 * One call of {@code csdp PROBLEM [SOLUTION [INITIAL]]}.
 *
 * <p>Everything is printed to one stream, as CSDP does: Macaulay2 takes any text on standard error for a crash.
 *
 * @param folder where param.csdp is looked for
 * @param goal the value of FR_CSDP_GOAL, or nothing
 * @param backends gives the backend for a problem
 * @param out prints a line
 */
public record Csdp(Path folder, String goal, Function<Problem, Backend> backends, Consumer<String> out) {
    /** The exit code for a lack of memory. */
    public static final int OUT_OF_MEMORY = 205;

    /** The exit code for an internal failure. */
    public static final int INTERNAL_FAILURE = 206;

    private static final int USAGE = 200;
    private static final int PROBLEM_UNREADABLE = 201;
    private static final int INITIAL_UNREADABLE = 202;
    private static final int SOLUTION_UNWRITABLE = 204;

    private static final String BANNER = "CSDP 6.2.0 interface, solved by fr";

    /**
     * Runs the call, and returns its exit code.
     *
     * @param describe puts a failure to read or write in words
     */
    public int run(List<String> args, Function<IOException, String> describe) {
        if (args.isEmpty() || args.size() > 3) {
            out.accept(BANNER + "\n \nUsage: \n\ncsdp <input problem> [<final solution>] [<initial solution>]");
            return USAGE;
        }
        if (!List.of("", "optimal", "feasible").contains(goal)) {
            out.accept("fr: FR_CSDP_GOAL must be optimal or feasible, not '" + goal + "'");
            return USAGE;
        }
        Path input = Path.of(args.get(0));
        int stage = PROBLEM_UNREADABLE;
        try (OutputFiles files = OutputFiles.sparing(List.of(input))) {
            ProblemFile file = ProblemFile.read(input, Set.of(ReadOption.AS_CSDP, ReadOption.EXCESS_DIGITS));
            file.requireFits(Format.SDPA_SPARSE);
            stage = INITIAL_UNREADABLE;
            if (args.size() == 3) {
                InitialSolution.check(Path.of(args.get(2)), file.problem());
            }
            stage = SOLUTION_UNWRITABLE;
            OutputStream target = args.size() > 1 ? files.open(Path.of(args.get(1))) : OutputStream.nullOutputStream();
            Parameters parameters = Parameters.read(folder.resolve("param.csdp"), out);
            Answer answer = solve(file.problem(), parameters);
            SolutionFile.write(answer.solution(), file.problem(), target);
            files.commit();
            if (parameters.prints()) {
                print(answer, file.warnings());
            }
            return answer.verdict().code;
        } catch (IOException e) {
            out.accept(switch (stage) {
                        case PROBLEM_UNREADABLE -> "Couldn't read the problem file: ";
                        case INITIAL_UNREADABLE -> "Couldn't read the initial solution: ";
                        default -> "Failed to write the solution: ";
                    }
                    + describe.apply(e));
            return stage;
        }
    }

    private Answer solve(Problem problem, Parameters parameters) {
        boolean onlyAPoint = goal.equals("feasible") || hasZeroObjective(problem);
        Backend backend = backends.apply(problem);

        Options options = parameters.options();
        if (parameters.prints()) {
            out.accept(onlyAPoint ? BANNER + "\nThis is a pure dual feasibility problem." : BANNER);
            options = options.withSolveListener(
                    step -> out.accept((step.iteration() < 10 ? "Iter:  " : "Iter: ") + step.iteration()
                            + " Pobj: " + Measures.scientific(-step.primalObjective(), 7)
                            + " Dobj: " + Measures.scientific(-step.dualObjective(), 7) + " "));
        }
        Translation solver =
                new Translation(backend, onlyAPoint ? withoutObjective(problem) : problem, parameters, options);
        return onlyAPoint ? solver.feasiblePoint() : solver.optimum();
    }

    private static boolean hasZeroObjective(Problem problem) {
        return SparseVector.of(problem.rightHandSide()).entryCount() == 0;
    }

    private static Problem withoutObjective(Problem problem) {
        Problem.Builder builder = Problem.builder(problem.blocks()).minimize(problem.objective());
        for (BlockMatrix constraint : problem.constraints()) {
            builder.constrain(constraint, 0);
        }
        return builder.build();
    }

    private void print(Answer answer, List<String> warnings) {
        out.accept(answer.verdict().lines);
        answer.figures().forEach(out);
        if (!answer.note().isEmpty()) {
            out.accept("fr: " + answer.note());
        }
        for (String warning : warnings) {
            out.accept("fr: warning: " + warning);
        }
        out.accept("fr: " + answer.proved().orElse("nothing is proved"));
    }
}

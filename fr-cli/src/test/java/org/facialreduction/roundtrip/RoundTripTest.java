package org.facialreduction.roundtrip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.facialreduction.api.Block;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.Status;
import org.facialreduction.core.DimacsErrors;
import org.facialreduction.core.FacialReduction;
import org.facialreduction.core.LiftedSolution;
import org.facialreduction.core.LiftedSolution.Recovery;
import org.facialreduction.core.generate.Staircase;
import org.facialreduction.io.ProblemFile;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Reduce, solve with a real solver, lift. */
@ParameterizedClass
@EnumSource
class RoundTripTest {
    private static final double OPTIMUM = 2e-6;
    private static final double DIMACS = 1e-6;
    private static final FacialReduction FR = FacialReduction.create();

    @Parameter
    Solver solver;

    @TempDir
    Path folder;

    private static void isClose(double value, double optimum) {
        assertThat(value).isCloseTo(optimum, within(OPTIMUM * Math.max(1, Math.abs(optimum))));
    }

    private LiftedSolution roundTrip(Problem problem, Side side, double optimum) throws Exception {
        Reduction reduction = FR.reduce(problem, Options.defaults().withSide(side));
        assertThat(reduction.status()).isEqualTo(Status.REDUCED);
        Solution solved = solver.solve(reduction.reducedProblem(), folder).solution();
        assertThat(DimacsErrors.of(reduction.reducedProblem(), solved, FR.backend())
                        .worst())
                .isLessThanOrEqualTo(DIMACS);

        LiftedSolution lifted = FR.lift(problem, reduction.certificate(), solved);
        isClose(lifted.objective(), optimum);
        DimacsErrors errors = lifted.errors();
        assertThat(side == Side.PRIMAL ? errors.primalResidual() : errors.dualResidual())
                .isLessThanOrEqualTo(DIMACS);
        assertThat(side == Side.PRIMAL ? errors.primalCone() : errors.dualCone())
                .isLessThanOrEqualTo(DIMACS);
        return lifted;
    }

    private static void isRecovered(LiftedSolution lifted) {
        assertThat(lifted.recovery()).as("%s", lifted.errors()).isEqualTo(Recovery.RECOVERED);
        assertThat(lifted.errors().worst()).isLessThanOrEqualTo(DIMACS);
    }

    @TestFactory
    Stream<DynamicTest> knownOptima() throws IOException {
        Path table = Path.of(System.getProperty("fr.problems", "absent"), "expected.tsv");
        assumeTrue(Files.exists(table), "the shared problems are absent");
        return Files.readAllLines(table).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .filter(row -> !row[4].equals("-"))
                .map(row -> dynamicTest(row[0], () -> {
                    ProblemFile file = ProblemFile.read(table.resolveSibling(row[0]));
                    double optimum = file.format().objectiveSign() * Double.parseDouble(row[4]);
                    roundTrip(file.problem(), Side.valueOf(row[1].toUpperCase(Locale.ROOT)), optimum);
                }));
    }

    @ParameterizedTest
    @CsvSource({
        "PRIMAL, 1, 0",
        "PRIMAL, 1, 3",
        "PRIMAL, 2, 0",
        "PRIMAL, 2, 3",
        "PRIMAL, 4, 0",
        "PRIMAL, 4, 2",
        "DUAL, 1, 0",
        "DUAL, 1, 3",
        "DUAL, 2, 0",
        "DUAL, 2, 3",
        "DUAL, 4, 0",
        "DUAL, 4, 2"
    })
    void anAttainedOptimumIsRecovered(Side side, int degree, int idleRows) throws Exception {
        for (int seed = 0; seed < 3; seed++) {
            Planted planted =
                    Planted.of(side, Staircase.of(4, degree).withRandomRows(2).withIdleRows(idleRows), seed);
            isRecovered(roundTrip(planted.problem(), side, planted.optimum()));
        }
    }

    @Test
    void powerFlowStaysFeasible() throws Exception {
        Path model = Path.of(System.getProperty("fr.problems", "absent"), "models", "power-flow.dat-s");
        assumeTrue(Files.exists(model), "the shared problems are absent");
        Problem problem = ProblemFile.read(model).problem();
        Feasibility.assertFeasible(
                problem, Side.DUAL, roundTrip(problem, Side.DUAL, -2.4211254).solution());
    }

    @Test
    void anUnattainedOptimumIsReported() throws Exception {
        Problem.Builder p =
                Problem.builder(Block.semidefinite(2)).fix(0, 0, 0, 0).fix(0, 1, 1, 3);
        p.minimize(p.matrix().add(0, 0, 1, 1).add(0, 1, 1, 2).build());
        assertThat(roundTrip(p.build(), Side.PRIMAL, 6).reason())
                .get()
                .asString()
                .contains("not to be attained");
    }

    @Test
    void freeVariablesComeBackOnEitherSide() throws Exception {
        // Minimise X₂₂ + f with X₁₁ = 0 and X₂₂ − f = 2.
        Problem.Builder p =
                Problem.builder(Block.free(1), Block.semidefinite(2)).fix(1, 0, 0, 0);
        p.constrain(p.matrix().add(1, 1, 1, 1).add(0, 0, 0, -1).build(), 2);
        p.minimize(p.matrix().add(1, 1, 1, 1).add(0, 0, 0, 1).build());
        isRecovered(roundTrip(p.build(), Side.PRIMAL, -2));

        // Maximise 2y₁ + y₂ with y₁ = 1 and diag(y₁ − 1, 3 − y₂) ⪰ 0.
        Problem.Builder d = Problem.builder(Block.free(1), Block.semidefinite(2));
        d.minimize(d.matrix().add(0, 0, 0, 1).add(1, 0, 0, -1).add(1, 1, 1, 3).build());
        d.constrain(d.matrix().add(0, 0, 0, 1).add(1, 0, 0, -1).build(), 2).fix(1, 1, 1, 1);
        isRecovered(roundTrip(d.build(), Side.DUAL, 5));
    }

    @Test
    void nothingOrNoConstraintMayBeLeft() throws Exception {
        Problem.Builder p = Problem.builder(Block.nonnegative(2)).fix(0, 0, 0, 0);
        p.minimize(p.matrix().add(0, 0, 0, -1).add(0, 1, 1, 1).build());
        isRecovered(roundTrip(p.build(), Side.PRIMAL, 0));
        isRecovered(roundTrip(p.fix(0, 1, 1, 0).build(), Side.PRIMAL, 0));

        // Maximise 3y with 2 − y ≥ 0 and y − 2 ≥ 0.
        Problem.Builder d = Problem.builder(Block.nonnegative(2));
        d.minimize(d.matrix().add(0, 0, 0, 2).add(0, 1, 1, -2).build());
        d.constrain(d.matrix().add(0, 0, 0, 1).add(0, 1, 1, -1).build(), 3);
        isRecovered(roundTrip(d.build(), Side.DUAL, 6));
    }

    @Test
    void theSolverAcceptsWhateverIsWritten() throws Exception {
        Problem.Builder p = Problem.builder(Block.semidefinite(2), Block.free(1), Block.nonnegative(2));
        p.minimize(p.matrix()
                .add(0, 0, 0, 1)
                .add(0, 1, 1, 1)
                .add(2, 0, 0, 1)
                .add(2, 1, 1, 1)
                .add(1, 0, 0, 1)
                .build());
        p.constrain(p.matrix().build(), 0)
                .fix(0, 0, 1, 2)
                .fix(1, 0, 0, -7)
                .constrain(p.matrix().build(), 0);
        for (String name : solver == Solver.SDPA ? List.of("p.dat-s", "p.dat") : List.of("p.dat-s")) {
            Solution solution = solver.solve(p.build(), folder, name).solution();
            isClose(p.build().objective().dot(solution.x()), -3);
            assertThat(DimacsErrors.of(p.build(), solution, FR.backend()).worst())
                    .isLessThanOrEqualTo(DIMACS);
        }
    }
}

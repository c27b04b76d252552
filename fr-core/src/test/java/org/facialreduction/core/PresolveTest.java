package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Restatement;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SolveStep;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verdict;
import org.facialreduction.check.Form;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A restated problem has the answer of the one that was given, in that one's terms. */
class PresolveTest {
    private static final FacialReduction FR = FacialReduction.create();
    private static final Options DUAL = Options.defaults().withSide(Side.DUAL);

    /** Maximises the cut of a cycle over the entries y of X, with X ⪰ margin × I and a diagonal that is given. */
    private static Problem cycle(int n, double margin, double diagonal) {
        Problem.Builder p = Problem.builder(Block.semidefinite(n), Block.free(n));
        BlockMatrix.Builder constants = p.matrix();
        for (int i = 0; i < n; i++) {
            constants.add(0, i, i, -margin).add(1, i, i, diagonal);
            p.constrain(p.matrix().add(0, i, i, -1).add(1, i, i, 1).build(), 0.5);
            for (int j = i + 1; j < n; j++) {
                p.constrain(p.matrix().add(0, i, j, -1).build(), j == i + 1 || j == i + n - 1 ? -0.5 : 0);
            }
        }
        return p.minimize(constants.build()).build();
    }

    private static Certificate verified(Problem problem, SolveResult result, Options options) {
        Certificate certificate = result.asked().certificate().orElseThrow();
        Verdict verdict = FR.verify(problem, certificate, options).verdict().orElseThrow();
        assertThat(verdict.status()).isEqualTo(result.status());
        assertThat(verdict.bounds()).isEqualTo(result.bounds());
        assertThat(verdict.proof()).contains(Proof.AS_WRITTEN);
        return certificate;
    }

    private static void assertEncloses(SolveResult result, Rational value) {
        assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(value)
                .isBetween(
                        result.bounds().lower().orElseThrow(),
                        result.bounds().upper().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-30})
    void aShiftedMatrixVariableCostsOnlyItsEquations(double tolerance) {
        double margin = 1e-6 * Math.PI;
        Problem problem = cycle(8, margin, 1);
        List<SolveStep> steps = new ArrayList<>();
        Options options = DUAL.withTolerance(tolerance).withSolveListener(steps::add);
        SolveResult result = FR.solve(problem, options);
        assertEncloses(result, Rational.of(8, 1).minus(Rational.of(4, 1).times(Rational.ofDouble(margin))));
        assertThat(FR.reducedProblem(problem, verified(problem, result, options))
                        .constraints())
                .hasSize(8);
        assertThat(result.other().status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(result.errors().orElseThrow().gap()).isCloseTo(0, within(2 * tolerance));
        assertThat(steps.get(steps.size() - 1).dualObjective()).isCloseTo(8, within(1e-4));
    }

    @Test
    void theSolutionOfARestatedProblemLifts() {
        Problem problem = cycle(6, 0.5, 1);
        Certificate certificate = verified(problem, FR.solve(problem, DUAL), DUAL);
        Solution reduced =
                FR.solve(FR.reducedProblem(problem, certificate)).solution().orElseThrow();
        LiftedSolution lifted = FR.lift(problem, certificate, reduced);
        assertThat(lifted.recovery()).isEqualTo(LiftedSolution.Recovery.RECOVERED);
        assertThat(lifted.dualObjective()).isCloseTo(4.5, within(1e-7));
        assertThat(lifted.errors().infeasibility(Side.PRIMAL)).isLessThan(1e-7);
    }

    @Test
    void aRayIsOneOfTheGivenProblem() {
        Problem problem = cycle(5, 2, 1);
        SolveResult result = FR.solve(problem, DUAL);
        assertThat(result.asked().infeasibility()).contains(Infeasibility.STRONG);
        assertThat(verified(problem, result, DUAL).before()).isNotEmpty();
        BlockMatrix ray = (BlockMatrix) result.asked().farkas().orElseThrow();
        assertThat(problem.objective().dot(ray)).isCloseTo(-1, within(1e-12));
        assertThat(problem.apply(ray)).containsOnly(new double[] {0}, within(1e-12));
    }

    @Test
    void roundOffThatAShiftWouldLeaveIsNotTakenForMeant() {
        assertThat(FR.solve(cycle(4, 0.1 + 0.2, 0.3), DUAL).value().orElseThrow())
                .isCloseTo(0.6, within(1e-7));
    }

    /** The data do not show how large the residuals are: they are x − 1 and x + 1 for an x ≥ size. */
    @ParameterizedTest
    @ValueSource(longs = {1, 10_000, 100_000_000})
    void aSumOfSquaresNeedsNoLongNumbers(long size) {
        Problem.Builder p = Problem.builder(Block.rotatedLorentz(4), Block.nonnegative(1));
        p.constrain(p.matrix().add(0, 0, 0, -1).build(), -2);
        p.constrain(
                p.matrix().add(0, 2, 2, -1).add(0, 3, 3, -1).add(1, 0, 0, -1).build(), 0);
        Problem problem = p.minimize(p.matrix()
                        .add(0, 1, 1, 1)
                        .add(0, 2, 2, -1)
                        .add(0, 3, 3, 1)
                        .add(1, 0, 0, (double) -size)
                        .build())
                .build();
        SolveResult result = FR.solve(problem, DUAL);
        assertEncloses(result, Rational.of(-2 * size * size - 2, 1));
        assertThat(result.engine()).contains("interior");
        verified(problem, result, DUAL);
    }

    /** Minimises t over ‖(t − 1, 2(x − aᵢ))‖ ≤ t + 1, with a slack for each row. */
    @Test
    void aDisguisedSumOfSquaresIsFoundBehindItsSlacks() {
        int n = 200;
        Problem.Builder p = Problem.builder(Block.free(1), Block.nonnegative(1), Block.lorentz(n + 2));
        p.constrain(p.matrix().add(0, 0, 0, -1).add(2, 0, 0, 1).build(), 1);
        p.constrain(p.matrix().add(0, 0, 0, -1).add(2, n + 1, n + 1, 1).build(), -1);
        for (int i = 1; i <= n; i++) {
            p.constrain(p.matrix().add(1, 0, 0, 2).add(2, i, i, 1).build(), i % 2 == 0 ? 2e4 : 6e4);
        }
        Problem problem = p.minimize(p.matrix().add(0, 0, 0, 1).build()).build();
        SolveResult result = FR.solve(problem);
        assertEncloses(result, Rational.of(n * 100_000_000L, 1));
        assertThat(result.engine()).contains("interior");
        assertThat(verified(problem, result, Options.defaults()).before())
                .anyMatch(Restatement.Rotation.class::isInstance);
    }

    /** The fixed x₀ leaves x₁ the double nearest to 1/3, which on its own would be read as that fraction. */
    @Test
    void aComputedNumberIsNotReadAsAnotherThatRoundsToIt() {
        double part = 0x1.23456789abcdep-3;
        double whole = 1.0 / 3 + part;
        Problem.Builder p = Problem.builder(Block.nonnegative(3)).fix(0, 0, 0, part);
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).add(0, 2, 2, 1).build(), whole);
        Problem problem = p.minimize(p.matrix().add(0, 1, 1, 1).build()).build();
        Certificate certificate = verified(problem, FR.solve(problem), Options.defaults());
        assertThat(FR.reducedProblem(problem, certificate).rightHandSideFraction(0))
                .contains(Rational.ofDouble(1.0 / 3));
    }

    @Test
    void aProblemMayBeEliminatedAltogether() {
        Problem.Builder p = Problem.builder(Block.free(1), Block.nonnegative(1))
                .fix(0, 0, 0, -3)
                .fix(1, 0, 0, 0.1);
        Problem problem =
                p.minimize(p.matrix().add(0, 0, 0, 1).add(1, 0, 0, 1).build()).build();
        for (Side side : Side.values()) {
            SolveResult result = FR.solve(problem, Options.defaults().withSide(side));
            assertEncloses(result, Rational.of(-29, 10));
            verified(problem, result, Options.defaults());
        }
    }

    @Test
    void aComplexProblemIsRestatedToo() {
        Problem.Builder p = Problem.builder(Block.hermitian(2), Block.free(1));
        p.constrain(p.matrix().add(0, 0, 0, 1).add(0, 1, 1, 1).add(1, 0, 0, -1).build(), 0)
                .fix(1, 0, 0, 2);
        Problem problem = p.minimize(
                        p.matrix().add(0, 0, 1, 3).addImaginary(0, 0, 1, 4).build())
                .build();
        SolveResult result = FR.solve(problem);
        assertEncloses(result, Rational.of(-10, 1));
        assertThat(verified(problem, result, Options.defaults()).before().get(0))
                .isInstanceOf(Restatement.class);
        assertThat(result.solution().orElseThrow().x().getImaginary(0, 0, 1)).isCloseTo(-0.8, within(1e-4));
    }

    /** Maximises y₀ + y₁ + y₂ + y₃ over y ≥ 0 and ‖y‖ ≤ 3, with 0.000491 y₀ = 0 and y₁ + y₂ − y₃ = 0. */
    private static Problem fixedAtItsBound() {
        Problem.Builder p = Problem.builder(Block.nonnegative(4), Block.lorentz(5), Block.free(2));
        double[] coefficients = {0.000491, 1, 1, -1};
        for (int i = 0; i < 4; i++) {
            int equation = Math.min(i, 1);
            p.constrain(
                    p.matrix()
                            .add(0, i, i, -1)
                            .add(1, i + 1, i + 1, -1)
                            .add(2, equation, equation, coefficients[i])
                            .build(),
                    1);
        }
        return p.minimize(p.matrix().add(1, 0, 0, 3).build()).build();
    }

    @Test
    void aVariableThatIsFixedAtItsBoundLeavesNoFace() {
        Problem problem = fixedAtItsBound();
        SolveResult result = FR.solve(problem, DUAL);
        assertThat(result.value().orElseThrow()).isCloseTo(2 * Math.sqrt(6), within(1e-7));
        assertThat(result.other().status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(result.errors().orElseThrow().infeasibility(Side.PRIMAL)).isLessThan(1e-8);
        assertThat(verified(problem, result, DUAL).before()).anyMatch(Restatement.Omission.class::isInstance);
    }

    @Test
    void onlyUnusedNonnegativeScalarsMayBeLeftOut() {
        Problem.Builder p =
                Problem.builder(Block.nonnegative(3), Block.lorentz(2)).fix(0, 0, 0, 1);
        Form form = Form.of(p.minimize(p.matrix().add(0, 1, 1, -1).build()).build(), Certificate.Reading.of(DUAL));
        for (int[] place : new int[][] {{0, 0}, {0, 1}, {0, 3}, {0, -1}, {1, 0}, {2, 0}}) {
            Transform forged = new Restatement.Omission(List.of(new Restatement.Scalar(place[0], place[1])));
            assertThatIllegalArgumentException().isThrownBy(() -> form.then(forged));
        }
        assertThat(form.then(new Restatement.Omission(List.of(new Restatement.Scalar(0, 2))))
                        .problem()
                        .blocks())
                .containsExactly(Block.nonnegative(2), Block.lorentz(2));
    }
}

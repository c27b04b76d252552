package org.facialreduction.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.facialreduction.check.Handmade.TOLERANCE;
import static org.facialreduction.check.Handmade.TOOLS;
import static org.facialreduction.check.Handmade.linear;
import static org.facialreduction.check.Handmade.open;
import static org.facialreduction.check.Handmade.row;
import static org.facialreduction.check.Handmade.scalars;
import static org.facialreduction.check.Handmade.verdict;
import static org.facialreduction.check.Handmade.with;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Transform;
import org.facialreduction.api.Verdict;
import org.facialreduction.api.Witness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each status needs all of its evidence. */
class JudgeTest {
    /** Minimise x₀ + 2x₁ subject to x₀ + x₁ = 1. The optimum is 1, at x = (1, 0) and y = 1. */
    private static final Problem SEGMENT = linear(row(1, 2), row(1, 1, 1));

    private static final BlockMatrix NEAR_X = scalars(1 - 0x1p-32, 0x1p-32);
    private static final SparseVector NEAR_Y = SparseVector.of(1 - 0x1p-32);

    @Test
    void aSolutionAloneProvesNothing() {
        assertThat(verdict(open(SEGMENT), Side.PRIMAL, scalars(1, 0))).isEqualTo(Verdict.NONE);
    }

    @ParameterizedTest
    @EnumSource(Side.class)
    void eachSidesPointGivesOneBound(Side side) {
        Verdict above = verdict(with(open(SEGMENT), scalars(0.5, 0.5)), side);
        assertThat(above.status()).isEqualTo(SolveStatus.INACCURATE);
        assertThat(above.bounds().lower()).isEmpty();
        assertThat(above.bounds().upperValue()).isBetween(1.5, 1.5 + 1e-11);
        Verdict below = verdict(with(open(SEGMENT), SparseVector.of(0.25)), side);
        assertThat(below.bounds().upper()).isEmpty();
        assertThat(below.bounds().lowerValue()).isBetween(0.25 - 1e-12, 0.25);
    }

    @Test
    void narrowBoundsAndASolutionAreOptimal() {
        Ledger ledger = with(open(SEGMENT), NEAR_X, NEAR_Y);
        Verdict primal = verdict(ledger, Side.PRIMAL, scalars(1, 0));
        assertThat(primal.status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(primal.proof()).contains(Proof.AS_WRITTEN);
        assertThat(primal.backwardError()).isZero();
        assertThat(verdict(ledger, Side.DUAL, SparseVector.of(1))).isEqualTo(primal);
    }

    @Test
    void withoutAGoodSolutionTheyAreInaccurate() {
        Ledger ledger = with(open(SEGMENT), NEAR_X, NEAR_Y);
        assertThat(Judge.encloses(ledger, Side.PRIMAL)).isTrue();
        assertThat(verdict(ledger, Side.PRIMAL).status()).isEqualTo(SolveStatus.INACCURATE);
        List<Witness> poor = List.of(scalars(0.5, 0.5), scalars(0, 0.5), scalars(1, 0, 0), SparseVector.of(1));
        for (Witness point : poor) {
            assertThat(verdict(ledger, Side.PRIMAL, point).status())
                    .as("%s", point)
                    .isEqualTo(SolveStatus.INACCURATE);
        }
    }

    @Test
    void aSolutionOutsideTheConeIsNone() {
        Ledger ledger = with(open(linear(row(1, 1), row(1, 1, 1))), scalars(0.5, 0.5), NEAR_Y);
        assertThat(verdict(ledger, Side.PRIMAL, scalars(1, 0)).status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(verdict(ledger, Side.PRIMAL, scalars(1.001, -0.001)).status())
                .isEqualTo(SolveStatus.INACCURATE);
    }

    @Test
    void wideBoundsAreInaccurate() {
        Ledger ledger = with(open(SEGMENT), NEAR_X, SparseVector.of(1 - 4 * TOLERANCE));
        assertThat(verdict(ledger, Side.PRIMAL, scalars(1, 0)).status()).isEqualTo(SolveStatus.INACCURATE);
    }

    @ParameterizedTest
    @CsvSource({"0, OPTIMAL", "-1000000, INACCURATE"})
    void theToleranceCountsTheConstant(long constant, SolveStatus expected) {
        Problem problem = linear(row(1e6, 2e6), row(1, 1, 1));
        Ledger ledger = Ledger.open(TOOLS, problem, Certificate.Reading.DEFAULT, TOLERANCE, Rational.of(constant, 1));
        assertThat(verdict(with(ledger, NEAR_X, SparseVector.of(1e6 - 1e-3)), Side.PRIMAL, scalars(1, 0))
                        .status())
                .isEqualTo(expected);
    }

    @Test
    void aRayEmptiesOneSideAndUnboundsTheOtherOnlyIfThatHasAPoint() {
        Problem problem = linear(row(1, 2), row(1, 1, -1));
        Ledger empty = open(problem).then(ray(problem));
        assertThat(verdict(empty, Side.PRIMAL).status()).isEqualTo(SolveStatus.INFEASIBLE);
        assertThat(verdict(empty, Side.PRIMAL).infeasibility()).contains(Infeasibility.STRONG);
        assertThat(verdict(empty, Side.DUAL)).isEqualTo(Verdict.NONE);
        Ledger both = with(open(problem), SparseVector.of(0)).then(ray(problem));
        assertThat(verdict(both, Side.DUAL).status()).isEqualTo(SolveStatus.UNBOUNDED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, -1e-9, -1e-15})
    void aRayThatLeavesTheConeProvesNothing(double coefficient) {
        Problem problem = linear(row(1, 2), row(1, coefficient, -1));
        assertThat(verdict(open(problem).then(ray(problem)), Side.PRIMAL)).isEqualTo(Verdict.NONE);
    }

    /** X₀₀ = 0 and 2X₀₁ = 2 have no ray, although what the first leaves of them does. */
    @Test
    void aRayOnAFaceIsNoRayOfTheCone() {
        Problem.Builder builder = Problem.builder(Block.semidefinite(2)).fix(0, 0, 0, 0);
        Problem problem =
                builder.constrain(builder.matrix().add(0, 0, 1, 1).build(), 2).build();
        Ledger ledger = open(problem)
                .then(List.of(
                        Handmade.cut(Side.PRIMAL, SparseVector.of(1, 0), Handmade.coordinates(2, 1)),
                        Transforms.identity(problem),
                        new Transform.Restriction(
                                Side.PRIMAL,
                                Status.INFEASIBLE,
                                List.of(new Certificate.Step(SparseVector.of(0, -1), Map.of())),
                                new Face(List.of(Handmade.coordinates(1, 0))),
                                Optional.empty()),
                        Transforms.identity(problem)));
        assertThat(verdict(ledger, Side.PRIMAL).status()).isEqualTo(SolveStatus.INFEASIBLE);
        assertThat(verdict(ledger, Side.PRIMAL).infeasibility()).contains(Infeasibility.UNKNOWN);
    }

    /** Returns the claim that y = 1 shows the primal side empty. */
    private static List<Transform> ray(Problem problem) {
        return List.of(
                new Transform.Restriction(
                        Side.PRIMAL,
                        Status.INFEASIBLE,
                        List.of(new Certificate.Step(SparseVector.of(1), Map.of(0, Handmade.coordinates(2)))),
                        new Face(List.of(Handmade.coordinates(2))),
                        Optional.empty()),
                Transforms.identity(problem));
    }
}

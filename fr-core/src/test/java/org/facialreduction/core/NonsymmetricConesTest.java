package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Proof;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exponential and power cones, in problems whose answers follow by hand. */
class NonsymmetricConesTest {
    private final FacialReduction fr = FacialReduction.create();

    /** Minimises Σ pᵢ log pᵢ over the probabilities whose first few sum to zero. */
    private static Problem entropy(int count, int zeros) {
        Problem.Builder problem = Problem.builder(Collections.<Block>nCopies(count, Block.exponential()));
        BlockMatrix.Builder objective = problem.matrix();
        BlockMatrix.Builder all = problem.matrix();
        BlockMatrix.Builder first = problem.matrix();
        for (int i = 0; i < count; i++) {
            problem.fix(i, 0, 0, 1);
            all.add(i, 1, 1, 1);
            first.add(i, 1, 1, i < zeros ? 1 : 0);
            objective.add(i, 2, 2, 1);
        }
        return problem.constrain(all.build(), 1)
                .constrain(first.build(), 0)
                .minimize(objective.build())
                .build();
    }

    /** Minimises a multiple of one scalar of a cone, while the others have given values; NaN leaves one free. */
    private static Problem single(Block cone, int index, double sign, double... values) {
        Problem.Builder problem = Problem.builder(cone);
        IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .forEach(i -> problem.fix(0, i, i, values[i]));
        return problem.minimize(problem.matrix().add(0, index, index, sign).build())
                .build();
    }

    private SolveResult assertOptimum(Problem problem, double value) {
        SolveResult result = fr.solve(problem);
        assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(result.proof()).contains(Proof.AS_WRITTEN);
        assertThat(value)
                .isBetween(result.bounds().lowerValue(), result.bounds().upperValue());
        assertThat(fr.verify(problem, result.asked().certificate().orElseThrow())
                        .firstFailure())
                .isEmpty();
        return result;
    }

    @Test
    void eachConeIsTheOneThatItsBlockDescribes() {
        double open = Double.NaN;
        assertOptimum(single(Block.exponential(), 0, 1, open, 2, -6), 2 * Math.exp(3));
        assertOptimum(single(Block.exponential().dualCone(), 0, 1, open, -6, 2), 2 * Math.exp(2));
        assertOptimum(single(Block.power(0.25), 2, -1, 16, 81), -54);
        assertOptimum(single(Block.power(0.25).dualCone(), 2, 1, 4, 60.75), -54);
        assertOptimum(single(Block.power(List.of(1.0, 1.0, 1.0), 5), 4, -1, 1, 5, 25, 3), -4);
    }

    @Test
    void aProbabilityThatIsForcedToZeroIsAFace() {
        Problem problem = entropy(5, 2);
        Reduction reduction = fr.reduce(problem);
        assertThat(reduction.status()).isEqualTo(Status.REDUCED);
        assertThat(reduction.face().ranks()).containsExactly(2, 2, 3, 3, 3);
        assertThat(reduction.verification().exact()).isTrue();

        SolveResult result = assertOptimum(problem, -Math.log(3));
        assertThat(result.solution().orElseThrow().x().get(0, 1, 1)).isZero();
        assertThat(result.other().status())
                .as("the multipliers grow, but only as a logarithm")
                .isEqualTo(SolveStatus.OPTIMAL);
    }

    /** The least relative entropy to a normal distribution, among those of another mean, is half that mean's square. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 6})
    void theTailOfADistributionIsNoRoundOff(double mean) {
        Problem.Builder problem = Problem.builder(Collections.<Block>nCopies(49, Block.exponential()));
        BlockMatrix.Builder objective = problem.matrix();
        BlockMatrix.Builder mass = problem.matrix();
        BlockMatrix.Builder moment = problem.matrix();
        for (int i = 0; i < 49; i++) {
            double at = i / 2.0 - 12;
            problem.fix(i, 0, 0, Math.exp(-at * at / 2) / Math.sqrt(8 * Math.PI));
            mass.add(i, 1, 1, 1);
            moment.add(i, 1, 1, at);
            objective.add(i, 2, 2, 1);
        }
        problem.constrain(mass.build(), 1).constrain(moment.build(), mean).minimize(objective.build());
        assertOptimum(problem.build(), mean * mean / 2);
    }

    @Test
    void aCutConeTightensTheNextRelaxation() {
        Problem problem = single(Block.exponential(), 2, 1, 0, 1);
        assertThat(fr.solve(problem).asked().infeasibility()).contains(Infeasibility.WEAK);
        assertThat(fr.solve(single(Block.exponential(), 2, 1, Double.NaN, 1)).status())
                .as("log x has no bound")
                .isEqualTo(SolveStatus.UNBOUNDED);
    }

    /** A matrix's zero diagonal entry takes its row with it. That is the u of an exponential cone, whose v is 1. */
    @ParameterizedTest
    @EnumSource(Side.class)
    void aMatrixAndAnExponentialConeCutEachOther(Side side) {
        Problem.Builder problem = Problem.builder(
                Block.semidefinite(2),
                side == Side.PRIMAL ? Block.exponential() : Block.exponential().dualCone());
        if (side == Side.PRIMAL) {
            problem.fix(0, 0, 0, 0)
                    .fix(1, 1, 1, 1)
                    .constrain(
                            problem.matrix().add(0, 0, 1, 0.5).add(1, 0, 0, -1).build(), 0);
        } else {
            problem.minimize(problem.matrix().add(0, 1, 1, 1).add(1, 1, 1, 1).build())
                    .constrain(problem.matrix().add(0, 0, 1, 1).add(1, 0, 0, 1).build(), 0)
                    .constrain(problem.matrix().add(1, 2, 2, 1).build(), 0);
        }
        Reduction reduction = fr.reduce(problem.build(), Options.defaults().withSide(side));
        assertThat(reduction.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(reduction.verification().exact()).isTrue();
    }

    @Test
    void anInfeasibilityThatNoSignShowsHasARay() {
        Problem problem = single(Block.exponential(), 0, 0, 2, 1, -1);
        SolveResult result = fr.solve(problem);
        assertThat(result.asked().infeasibility()).contains(Infeasibility.STRONG);
        assertThat(fr.verify(problem, result.asked().certificate().orElseThrow())
                        .proof())
                .contains(Proof.AS_WRITTEN);
    }

    @Test
    void whatIsBeyondDoublesIsDeclinedWithTheReason() {
        Problem problem = entropy(3, 0);
        SolveResult fine = fr.solve(problem, Options.defaults().withTolerance(1e-30));
        assertThat(fine.status()).isEqualTo(SolveStatus.INACCURATE);
        assertThat(fine.asked().reason().orElseThrow()).contains("double precision only");
        assertThat(-Math.log(3))
                .isBetween(fine.bounds().lowerValue(), fine.bounds().upperValue());
    }
}

package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.Status;
import org.facialreduction.api.Verification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems whose faces double precision cannot fix, and data on which more digits must claim nothing. */
class WidePathTest {
    private final FacialReduction fr = FacialReduction.create();

    @ParameterizedTest
    @CsvSource({"-1.375, 0.625", "1.1875, -1.5625"})
    void findsTheFaceOfAShiftedPolynomial(double a, double b) {
        Problem problem = HardModels.motzkin(a, b);
        Reduction reduction = Tiny.reduce(problem, Side.PRIMAL);

        assertProved(problem, reduction, Status.REDUCED);
        assertThat(reduction.face().ranks()).containsExactly(5);
        // Each square vanishes where the polynomial does, and so at (a + 1, b − 1).
        double[][] v = reduction.face().bases().get(0).toArray();
        for (int column = 0; column < 5; column++) {
            double value = 0;
            int row = 0;
            for (int i = 0; i <= 4; i++) {
                for (int j = 0; i + j <= 4; j++) {
                    value += v[row++][column] * Math.pow(a + 1, i) * Math.pow(b - 1, j);
                }
            }
            assertThat(value).isCloseTo(0, within(1e-9));
        }
    }

    @Test
    void solvesOnThatFace() {
        Problem plain = HardModels.motzkin(0.5, -0.25);
        Problem.Builder builder = Problem.builder(plain.blocks());
        for (int i = 0; i < plain.constraints().size(); i++) {
            builder.constrain(plain.constraints().get(i), plain.rightHandSide()[i]);
        }
        BlockMatrix.Builder trace = builder.matrix();
        IntStream.range(0, 15).forEach(i -> trace.add(0, i, i, 1));

        SolveResult result = fr.solve(builder.minimize(trace.build()).build());

        assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(result.value().orElseThrow()).isCloseTo(15.835754, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void followsALongChainAfterAnIntegerCongruence(long seed) {
        Problem primal = HardModels.congruent(chain(9).build(), seed);
        Reduction reduction = Tiny.reduce(primal, Side.PRIMAL);
        assertProved(primal, reduction, Status.REDUCED);
        assertThat(reduction.face().ranks()).containsExactly(1);

        Problem empty = HardModels.congruent(chain(9).row("0 7 8 1", 1).build(), seed);
        Reduction proof = Tiny.reduce(empty, Side.PRIMAL);
        assertProved(empty, proof, Status.INFEASIBLE);
        assertThat(proof.infeasibility()).contains(Infeasibility.WEAK);
    }

    /** X₀₀ = 0 and Xᵢᵢ = −2Xᵢ₋₁,ₙ₋₁, which leave only the last diagonal entry. */
    private static Tiny chain(int n) {
        Tiny tiny = Tiny.ofOrder(n).row("0 0 0 1", 0);
        for (int i = 1; i < n - 1; i++) {
            tiny.row("0 " + i + " " + i + " 1, 0 " + (i - 1) + " " + (n - 1) + " 1", 0);
        }
        return tiny;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void keepsWhatAnLmiCanDoOnItsFace(long seed) {
        // The same chain as an LMI, with an equation y₈ = y₉ + 2, and y₉ in no matrix but the equation's.
        Tiny tiny = Tiny.over(Block.semidefinite(9), Block.free(1)).row("0 0 0 -1", -1);
        for (int i = 1; i < 8; i++) {
            tiny.row("0 " + i + " " + i + " -1, 0 0 " + (i + 1) + " -1", 0);
        }
        Problem problem = HardModels.congruent(
                tiny.row("1 0 0 1", 1)
                        .row("1 0 0 -1", -1)
                        .objective("0 0 0 3, 1 0 0 2")
                        .build(),
                seed);
        Options dual = Options.defaults().withSide(Side.DUAL);

        Reduction reduction = fr.reduce(problem, dual);

        assertProved(problem, reduction, Status.REDUCED);
        assertThat(reduction.face().ranks()).containsExactly(1);
        assertThat(fr.solve(problem, dual).value().orElseThrow()).isCloseTo(5, within(1e-7));
    }

    @Test
    void findsTheThinInteriorOfAMomentProblem() {
        // The moments of a measure on [0, 1], up to degree 40.
        int n = 21;
        Problem.Builder builder = Problem.builder(Block.semidefinite(n), Block.semidefinite(n - 1));
        for (int k = 0; k < 2 * n - 1; k++) {
            BlockMatrix.Builder moment = builder.matrix();
            double sign = k == 0 ? 1 : -1;
            for (int i = 0; i < n; i++) {
                for (int j = i; j < n; j++) {
                    moment.add(0, i, j, i + j == k ? sign : 0);
                    if (j < n - 1) {
                        moment.add(1, i, j, i + j + 1 == k ? sign : i + j + 2 == k ? -sign : 0);
                    }
                }
            }
            if (k == 0) {
                builder.minimize(moment.build());
            } else {
                builder.constrain(moment.build(), 0);
            }
        }
        Problem problem = builder.build();

        Reduction reduction = Tiny.reduce(problem, Side.DUAL);

        assertThat(reduction.status()).isEqualTo(Status.STRICTLY_FEASIBLE);
        assertThat(fr.verify(problem, reduction.certificate()).accepted()).isTrue();
    }

    @Test
    void claimsNothingFromRoundOff() {
        Reduction reduction = Tiny.reduce(HardModels.motzkin(0.3, -0.2), Side.PRIMAL);

        assertThat(reduction.status()).isEqualTo(Status.UNDECIDED);
        assertThat(reduction.face().ranks().get(0)).isGreaterThanOrEqualTo(5);
        assertThat(reduction.reason().orElseThrow()).contains("the data look rounded");
    }

    private void assertProved(Problem problem, Reduction reduction, Status status) {
        assertThat(reduction.status()).as("%s", reduction.reason()).isEqualTo(status);
        Verification verification = fr.verify(problem, reduction.certificate());
        assertThat(verification.accepted()).isTrue();
        assertThat(verification.exact()).isTrue();
    }
}

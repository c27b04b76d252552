package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Verification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Families of tiny problems on which a small number decides the optimum. */
class SoundnessTest {
    /** A row whose kernel is irrational. */
    private static final String IRRATIONAL = "0 0 0 1, 0 0 1 " + Math.sqrt(2) + ", 0 1 1 2";

    private final FacialReduction fr = FacialReduction.create();

    @ParameterizedTest
    @CsvSource({"1e-8, 1e6", "1e-13, 1e-1", "1e-12, 1e12", "1, 1e25"})
    void aSmallEntryBesideALargeOneIsNotZero(double small, double large) {
        assertThat(Tiny.ofOrder(2)
                        .row("0 0 0 1", small)
                        .row("0 1 1 1", large)
                        .reduce(Side.PRIMAL)
                        .status())
                .isEqualTo(Status.STRICTLY_FEASIBLE);
        assertThat(Tiny.ofOrder(2)
                        .row("0 0 0 1", -small)
                        .row("0 1 1 1", large)
                        .reduce(Side.PRIMAL)
                        .status())
                .isEqualTo(Status.INFEASIBLE);
        Tiny lmi = Tiny.ofOrder(2).row("0 0 1 1", 1).objective("0 0 0 " + small * 1e5 + ", 0 1 1 " + large * 1e5);
        assertThat(lmi.reduce(Side.DUAL).status()).isEqualTo(Status.STRICTLY_FEASIBLE);
    }

    @ParameterizedTest
    @CsvSource({"1e-8, 1e6", "1e-13, 1e-1", "1, 1e25"})
    void noExposingVectorMakesItZero(double small, double large) {
        Problem problem =
                Tiny.ofOrder(2).row("0 0 0 1", small).row("0 1 1 1", large).build();
        Basis second = Basis.builder(2, 1).add(1, 0, 1).build();
        for (double share : new double[] {0, 0.5, 1}) {
            Certificate.Step step = new Certificate.Step(SparseVector.of(1, -share * small / large), Map.of(0, second));
            assertThat(accepts(problem, undecided(problem, List.of(step), second)))
                    .isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-17, -1e-17})
    void roundOffIsTakenForZeroAndReported(double noise) {
        Problem problem =
                Tiny.ofOrder(2).row("0 0 0 1", noise).row("0 1 1 1", 1).build();
        Reduction reduction = Tiny.reduce(problem, Side.PRIMAL);
        assertThat(reduction.face().ranks()).containsExactly(1);
        assertThat(reduction.verification().roundOffEntries()).isEqualTo(1);
        assertThat(reduction.verification().backwardError()).isBetween(1e-18, 1e-15);

        Options asWritten = Options.defaults().withSide(Side.PRIMAL).withAccuracy(0);
        assertThat(fr.verify(problem, reduction.certificate(), asWritten).accepted())
                .isFalse();
        assertThat(fr.reduce(problem, asWritten).status())
                .isEqualTo(noise > 0 ? Status.STRICTLY_FEASIBLE : Status.INFEASIBLE);
    }

    @Test
    void aCertificateCannotLoosenTheAccuracy() {
        Problem problem = Tiny.ofOrder(2)
                .row("0 0 0 1", 0.333333333)
                .row("0 1 1 1", 3)
                .row("0 0 1 1", 2)
                .build();
        Options rough = Options.defaults().withSide(Side.PRIMAL).withAccuracy(1e-7);
        Reduction reduction = fr.reduce(problem, rough);
        assertThat(reduction.status()).as("%s", reduction.reason()).isEqualTo(Status.REDUCED);
        assertThat(reduction.certificate().reading().accuracy()).hasValue(1e-7);
        assertThat(fr.verify(problem, reduction.certificate(), rough).accepted())
                .isTrue();
        assertThat(accepts(problem, reduction.certificate())).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 30, 36})
    void anIrrationalBlockDoesNotLoosenOtherRows(int digits) {
        double gap = Math.scalb(1.0, -digits);
        Reduction reduction = Tiny.over(Block.semidefinite(2), Block.nonnegative(3))
                .row(IRRATIONAL, 0)
                .row("0 0 0 1, 0 1 1 1", 1)
                .row("1 0 0 1, 1 1 1 1, 1 2 2 1", 1)
                .row("1 0 0 1, 1 1 1 1, 1 2 2 " + (1 + gap), 1 + gap / 4)
                .reduce(Side.PRIMAL);
        assertThat(reduction.face().ranks()).containsExactly(1, 3);
        assertThat(reduction.reducedProblem().constraints()).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e9, 1e13})
    void aBoundBesideALargeMultipleOfAnExposingVectorStays(double m) {
        Reduction reduction = Tiny.over(Block.semidefinite(2), Block.nonnegative(2))
                .row(IRRATIONAL, 0)
                .row("0 0 0 1, 0 1 1 1", 1)
                .row("1 0 0 1, 1 1 1 1", 1)
                .row("1 0 0 1, 0 0 0 " + -m + ", 0 0 1 " + -m * Math.sqrt(2) + ", 0 1 1 " + -2 * m, 0.25)
                .reduce(Side.PRIMAL);
        assertThat(reduction.status()).isIn(Status.REDUCED, Status.UNDECIDED);
        assertThat(reduction.reducedProblem().constraints()).hasSizeGreaterThanOrEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e8, 1e16})
    void aLargeCostHidesNoUnboundedDirection(double cost) {
        Reduction reduction = Tiny.over(Block.semidefinite(2), Block.nonnegative(1))
                .row(IRRATIONAL, cost)
                .row("1 0 0 1", 1)
                .row("1 0 0 1", 2)
                .reduce(Side.DUAL);
        assertThat(reduction.face().ranks()).containsExactly(1, 1);
        assertThat(reduction.reducedProblem().constraints()).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"3173791367, 1, 3173791368", "0.123456789, 0.5, 0.623456789", "0.1, 0.2, 0.3"})
    void aSumAsWrittenIsNoContradiction(double a, double b, double sum) {
        Problem problem = Tiny.over(Block.nonnegative(2))
                .row("0 0 0 1", a)
                .row("0 1 1 1", b)
                .row("0 0 0 1, 0 1 1 1", sum)
                .build();
        assertThat(Tiny.reduce(problem, Side.PRIMAL).status()).isEqualTo(Status.STRICTLY_FEASIBLE);
        for (int sign : new int[] {1, -1}) {
            Certificate.Step step = new Certificate.Step(SparseVector.of(sign, sign, -sign), Map.of());
            Certificate honest = undecided(problem, List.of(step), Basis.identity(2));
            assertThat(accepts(
                            problem,
                            new Certificate(
                                    honest.problem(),
                                    Side.PRIMAL,
                                    Status.INFEASIBLE,
                                    honest.chain(),
                                    honest.face(),
                                    Optional.empty(),
                                    honest.substitution())))
                    .isFalse();
        }
    }

    @Test
    void aCertificateWithoutRelationsIsCompletedButNotBelieved() {
        Problem problem = Tiny.over(Block.nonnegative(3))
                .row("0 0 0 1, 0 1 1 1, 0 2 2 1", 1)
                .row("0 0 0 3", 1)
                .row("0 1 1 1, 0 2 2 1", 2.0 / 3)
                .build();
        Certificate whole = undecided(problem, List.of(), Basis.identity(3));
        List<SparseVector> rows = whole.substitution().directions();
        for (int dropped = 0; dropped < 3; dropped++) {
            List<SparseVector> two = new ArrayList<>(rows);
            two.remove(dropped);
            assertThat(accepts(problem, keeping(whole, two))).isTrue();
            assertThat(accepts(problem, keeping(whole, List.of(rows.get(dropped)))))
                    .isFalse();
        }
    }

    @Test
    void aSecondReductionOfFractionsIsStillAProof() {
        // The face is spanned by (1, 1/3, 0) and (0, 0, 1); on it the objective's first entry is 1/10 − 9/90 = 0.
        Problem problem = Tiny.ofOrder(3)
                .row("0 0 0 1, 0 0 1 -3, 0 1 1 9", 0)
                .row("0 2 2 1", 1)
                .objective("0 0 0 0.1, 0 1 1 -0.9, 0 2 2 0.7")
                .build();
        Reduction both = fr.reduce(problem, Options.defaults().withBothSides());
        assertThat(both.sides()).allMatch(side -> side.status() == Status.REDUCED);
        Verification verification = fr.verify(problem, both.certificate());
        assertThat(verification.accepted()).isTrue();
        assertThat(verification.exact()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"false, 5, 3, 4", "true, 1, 2, 2"})
    void aRayOfASecondOrderConeIsCheckedExactlyAndInFloatingPoint(boolean rotated, double v0, double v1, double v2) {
        for (double turn : new double[] {0, 1}) {
            double[] ray = {v0, v1, v2 * Math.cos(turn), v2 * Math.sin(turn)};
            String normal = "0 0 0 " + (rotated ? v1 : v0) + ", 0 1 1 " + (rotated ? v0 : -v1) + ", 0 2 2 " + -ray[2]
                    + ", 0 3 3 " + -ray[3];
            Problem problem = Tiny.over(new Block.Lorentz(4, rotated))
                    .row(normal, 0)
                    .row("0 0 0 1", v0)
                    .objective("0 2 2 1")
                    .build();
            Reduction reduction = Tiny.reduce(problem, Side.PRIMAL);
            assertThat(reduction.status()).as("%s", reduction.reason()).isEqualTo(Status.REDUCED);
            assertThat(reduction.verification().exact()).isEqualTo(turn == 0);
            Problem reduced = reduction.reducedProblem();
            assertThat(reduced.blocks()).containsExactly(Block.nonnegative(1));
            double length =
                    reduced.rightHandSide()[0] / reduced.constraints().get(0).get(0, 0, 0);
            assertThat(length * reduced.objective().get(0, 0, 0)).isCloseTo(ray[2], within(1e-12));

            Basis other = Basis.builder(4, 1)
                    .add(0, 0, 1)
                    .add(1, 0, v1 / v0)
                    .add(3, 0, v2 / v0)
                    .build();
            assertThat(accepts(
                            problem,
                            undecided(
                                    problem,
                                    List.of(new Certificate.Step(SparseVector.of(1, 0), Map.of(0, other))),
                                    other)))
                    .isFalse();
        }
    }

    @Test
    void aReducedProblemMayNotDifferInASmallEntry() {
        Problem problem = Tiny.ofOrder(2).row("0 0 0 1e-6, 0 1 1 1e9", 1).build();
        assertThat(FacialReduction.compare(problem, problem).holds()).isTrue();
        assertThat(FacialReduction.compare(
                                problem,
                                Tiny.ofOrder(2).row("0 0 0 2e-6, 0 1 1 1e9", 1).build())
                        .holds())
                .isFalse();
    }

    private boolean accepts(Problem problem, Certificate certificate) {
        return fr.verify(problem, certificate).accepted();
    }

    /** Returns a claim about the primal side of one block, which keeps every constraint. */
    private static Certificate undecided(Problem problem, List<Certificate.Step> chain, Basis basis) {
        int m = problem.constraints().size();
        List<SparseVector> rows = IntStream.range(0, m)
                .mapToObj(i -> SparseVector.builder(m).add(i, 1).build())
                .toList();
        return new Certificate(
                problem.fingerprint(),
                Side.PRIMAL,
                Status.UNDECIDED,
                chain,
                new Face(List.of(basis)),
                Optional.empty(),
                new Certificate.Substitution(SparseVector.builder(m).build(), rows));
    }

    private static Certificate keeping(Certificate whole, List<SparseVector> rows) {
        return new Certificate(
                whole.problem(),
                whole.side(),
                whole.status(),
                whole.chain(),
                whole.face(),
                Optional.empty(),
                new Certificate.Substitution(whole.substitution().origin(), rows));
    }
}

package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.RealEmbedding;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Witness;
import org.facialreduction.core.LiftedSolution.Recovery;
import org.facialreduction.core.generate.FaceAngle;
import org.facialreduction.core.generate.Generators;
import org.facialreduction.core.generate.Instance;
import org.facialreduction.core.generate.Staircase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hermitian blocks and second-order cones, from the problem to the lifted solution. */
class OtherConesTest {
    private static final FacialReduction FR = FacialReduction.create();

    private static Reduction reducesToItsFace(Instance instance) {
        assertThat(instance.problem().apply(instance.relativeInteriorPoint()))
                .containsExactly(instance.problem().rightHandSide(), within(1e-10));
        Reduction reduction = Tiny.reduce(instance.problem(), Side.PRIMAL);
        assertThat(reduction.reason()).isEmpty();
        assertThat(reduction.steps()).isEqualTo(instance.singularityDegree());
        assertThat(FaceAngle.between(reduction.face(), instance.face(), FR.backend()))
                .isLessThan(1e-9);
        assertThat(FR.verify(instance.problem(), reduction.certificate()).firstFailure())
                .isEmpty();
        return reduction;
    }

    private static double liftsItsOptimum(Problem problem, Reduction reduction) {
        SolveResult whole = FR.solve(problem);
        assertThat(whole.status()).isEqualTo(SolveStatus.OPTIMAL);
        Solution solved = FR.solve(reduction.reducedProblem()).solution().orElseThrow();
        LiftedSolution lifted = FR.lift(problem, reduction.certificate(), solved);
        assertThat(lifted.errors().infeasibility(Side.PRIMAL)).isLessThan(1e-8);
        assertThat(lifted.objective()).isCloseTo(whole.value().orElseThrow(), within(1e-6));
        return lifted.objective();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3})
    void aHermitianProblemAgreesWithItsRealEmbedding(int degree) {
        Instance instance = Generators.hermitianStaircase(Staircase.of(3, degree), degree);
        Problem problem = instance.problem();
        Reduction reduction = reducesToItsFace(instance);
        assertThat(reduction.reducedProblem().blocks()).containsExactly(Block.hermitian(3));
        assertThat(reduction.face().bases().get(0).pivots()).isPresent();
        Problem real = RealEmbedding.of(problem.blocks()).embed(problem);
        assertThat(FR.reduce(real).face().ranks()).containsExactly(6);
        assertThat(FR.solve(real).value().orElseThrow()).isCloseTo(liftsItsOptimum(problem, reduction), within(1e-6));
        liftsItsOptimum(problem, FR.reduce(problem, Options.defaults().withBothSides()));
    }

    @Test
    void aComplexFaceOfFractionsIsProvedExactly() {
        // X is orthogonal to (1, 3i), so its face is spanned by (3i, 1).
        Problem.Builder builder = Problem.builder(Block.hermitian(2)).fix(0, 1, 1, 2);
        builder.constrain(
                builder.matrix()
                        .add(0, 0, 0, 1)
                        .add(0, 1, 1, 9)
                        .addImaginary(0, 0, 1, -3)
                        .build(),
                0);
        Reduction reduction = FR.reduce(builder.build());
        assertThat(reduction.face().ranks()).containsExactly(1);
        assertThat(reduction.verification().exact()).isTrue();
        assertThat(reduction.relativeInteriorPoint().orElseThrow().getImaginary(0, 0, 1))
                .isCloseTo(6, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3})
    void aChainOfSecondOrderConesEndsInRays(int degree) {
        Instance instance = Generators.lorentzChain(5, 4, degree, degree);
        liftsItsOptimum(instance.problem(), reducesToItsFace(instance));
    }

    /** Lifts from the ray (1, 1, 0), on which the reduced problem keeps the first constraint. */
    private static LiftedSolution liftFromRay(Problem problem, Witness exposing, double x, double y) {
        Basis ray = Basis.builder(3, 1).add(0, 0, 1).add(1, 0, 1).build();
        int m = problem.constraints().size();
        Certificate certificate = new Certificate(
                problem.fingerprint(),
                exposing instanceof SparseVector ? Side.PRIMAL : Side.DUAL,
                Status.UNDECIDED,
                List.of(new Certificate.Step(exposing, Map.of(0, ray))),
                new Face(List.of(ray)),
                Optional.empty(),
                new Certificate.Substitution(
                        SparseVector.builder(m).build(),
                        List.of(SparseVector.builder(m).add(0, 1).build())));
        BlockMatrix.Builder scalar = BlockMatrix.builder(List.of(Block.nonnegative(1)));
        BlockMatrix zero = scalar.build();
        return FR.lift(problem, certificate, new Solution(scalar.add(0, 0, 0, x).build(), SparseVector.of(y), zero));
    }

    @Test
    void theDualIsRecoveredBeyondARayOnlyIfItsCrossTermCancels() {
        Tiny tiny = Tiny.over(Block.lorentz(3))
                .row("0 0 0 1", 3)
                .row("0 0 0 1, 0 1 1 -1", 0)
                .objective("0 0 0 -4, 0 1 1 6, 0 2 2 1");
        LiftedSolution approached = liftFromRay(tiny.build(), SparseVector.of(0, 1), 3, 2);
        assertThat(approached.recovery()).isEqualTo(Recovery.APPROACHED);
        assertThat(approached.solution().x().get(0, 1, 1)).isEqualTo(3);
        LiftedSolution recovered = liftFromRay(tiny.row("0 2 2 1", 0).build(), SparseVector.of(0, 1, 0), 3, 2);
        assertThat(recovered.recovery()).isEqualTo(Recovery.RECOVERED);
        assertThat(recovered.errors().worst()).isLessThan(1e-8);
    }

    @Test
    void thePrimalIsCompletedBeyondARay() {
        Problem problem = Tiny.over(Block.lorentz(3))
                .row("0 0 0 1, 0 1 1 1", 2)
                .row("0 2 2 1", 4)
                .objective("0 0 0 5, 0 1 1 5")
                .build();
        BlockMatrix exposing = BlockMatrix.builder(problem.blocks())
                .add(0, 0, 0, 1)
                .add(0, 1, 1, -1)
                .build();
        LiftedSolution lifted = liftFromRay(problem, exposing, 2, 5);
        assertThat(lifted.recovery()).isEqualTo(Recovery.RECOVERED);
        assertThat(lifted.solution().x().get(0, 0, 0)).isCloseTo(5, within(1e-6));
    }
}

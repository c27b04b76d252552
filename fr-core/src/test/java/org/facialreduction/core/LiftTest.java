package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.facialreduction.api.Basis;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Witness;
import org.facialreduction.core.LiftedSolution.Recovery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Lifts from the face e₂e₂ᵀ of a 2 × 2 block, where every answer is known in closed form. */
@ParameterizedClass
@ValueSource(strings = {"openblas", "ojalgo", "ejml", "mtj"})
class LiftTest {
    private static final List<Block> BLOCKS = List.of(Block.semidefinite(2));

    @Parameter
    String backend;

    private static BlockMatrix matrix(double a, double b, double c) {
        return BlockMatrix.builder(BLOCKS)
                .add(0, 0, 0, a)
                .add(0, 0, 1, b)
                .add(0, 1, 1, c)
                .build();
    }

    private static Solution scalars(double x, double y, double z) {
        List<Block> one = List.of(Block.semidefinite(1));
        return new Solution(
                BlockMatrix.builder(one).add(0, 0, 0, x).build(),
                SparseVector.of(y),
                BlockMatrix.builder(one).add(0, 0, 0, z).build());
    }

    /** Keeps the first constraint. */
    private static Certificate certificate(Problem problem, Witness exposing) {
        Basis face = Basis.builder(2, 1).add(1, 0, 1).build();
        int m = problem.constraints().size();
        return new Certificate(
                problem.fingerprint(),
                exposing instanceof SparseVector ? Side.PRIMAL : Side.DUAL,
                Status.UNDECIDED,
                List.of(new Certificate.Step(exposing, Map.of(0, face))),
                new Face(List.of(face)),
                Optional.empty(),
                new Certificate.Substitution(
                        SparseVector.builder(m).build(),
                        List.of(SparseVector.builder(m).add(0, 1).build())));
    }

    private FacialReduction fr() {
        return FacialReduction.on(Backends.named(backend));
    }

    private LiftedSolution lift(Problem problem, Witness exposing, Solution reduced) {
        return fr().lift(problem, certificate(problem, exposing), reduced);
    }

    private static Problem.Builder corner() {
        return Problem.builder(BLOCKS)
                .minimize(matrix(-5, 1, 2))
                .fix(0, 1, 1, 3)
                .fix(0, 0, 0, 0);
    }

    @Test
    void aDroppedConstraintCancelsTheCrossTermAndTheLeastMultipleFollows() {
        LiftedSolution lifted = lift(corner().fix(0, 0, 1, 0).build(), SparseVector.of(0, 1, 0), scalars(3, 2, 0));
        assertThat(lifted.recovery()).isEqualTo(Recovery.RECOVERED);
        assertThat(lifted.reason()).isEmpty();
        assertThat(lifted.objective()).isEqualTo(6);
        assertThat(lifted.solution().x()).isEqualTo(matrix(0, 0, 3));
        assertThat(lifted.solution().y().toArray()).containsExactly(new double[] {2, -5, 2}, within(1e-12));
        assertThat(lifted.errors().worst()).isLessThan(1e-12);
    }

    @Test
    void withoutItTheDualOptimumIsOnlyApproached() {
        LiftedSolution lifted = lift(corner().build(), SparseVector.of(0, 1), scalars(3, 2, 0));
        assertThat(lifted.recovery()).isEqualTo(Recovery.APPROACHED);
        assertThat(lifted.reason()).get().asString().contains("dual optimum appears not to be attained");
        assertThat(lifted.dualObjective()).isEqualTo(6);
        assertThat(lifted.errors().worst()).isLessThan(1e-7);
    }

    @Test
    void aPrimalPointIsCompletedOffTheFace() {
        Problem problem = Problem.builder(BLOCKS)
                .minimize(matrix(0, 0, 5))
                .fix(0, 1, 1, 4)
                .fix(0, 0, 1, 6)
                .build();
        LiftedSolution lifted = lift(problem, matrix(1, 0, 0), scalars(4, 5, 0));
        assertThat(lifted.recovery()).isEqualTo(Recovery.RECOVERED);
        assertThat(lifted.objective()).isEqualTo(20);
        assertThat(lifted.solution().x().toArray(0)[0]).containsExactly(new double[] {9, 6}, within(1e-6));
    }

    @Test
    void anUnattainedPrimalOptimumIsReported() {
        Problem problem = Problem.builder(BLOCKS)
                .minimize(matrix(0, 0, 1))
                .fix(0, 0, 1, 1)
                .build();
        Certificate certificate = Tiny.reduce(problem, Side.DUAL).certificate();
        Solution solved =
                fr().solve(fr().reducedProblem(problem, certificate)).solution().orElseThrow();
        assertThat(fr().lift(problem, certificate, solved).recovery()).isEqualTo(Recovery.APPROACHED);
    }

    @Test
    void aWeaklyInfeasiblePrimalIsNotCalledApproached() {
        Problem problem =
                Problem.builder(BLOCKS).fix(0, 1, 1, 0).fix(0, 0, 1, 1).build();
        assertThat(lift(problem, matrix(1, 0, 0), scalars(0, 0, 0)).reason())
                .get()
                .asString()
                .contains("no primal optimum");
    }

    @Test
    void whatSolvesNothingIsNotCalledRecovered() {
        LiftedSolution lifted = lift(corner().build(), SparseVector.of(0, 1), scalars(7, 2, 0));
        assertThat(lifted.recovery()).isEqualTo(Recovery.FAILED);
        assertThat(lifted.errors().primalResidual()).isEqualTo(1);
    }

    @Test
    void droppedRowsThatMagnifyAnErrorAreNamedAsTheCause() {
        // The second row is the first times 1e6, so an error of 1e-7 in the one is 0.1 in the other.
        Problem problem = Tiny.ofOrder(2).row("0 0 1 1", 0).row("0 0 1 1e6", 0).build();
        Certificate certificate = new Certificate(
                problem.fingerprint(),
                Side.DUAL,
                Status.UNDECIDED,
                List.of(),
                new Face(List.of(Basis.identity(2))),
                Optional.empty(),
                new Certificate.Substitution(SparseVector.of(0, 0), List.of(SparseVector.of(1, 0))));
        Solution solved = new Solution(matrix(1, 5e-8, 1), SparseVector.of(0), matrix(0, 0, 0));
        LiftedSolution lifted = fr().lift(problem, certificate, solved);
        assertThat(lifted.recovery()).isEqualTo(Recovery.FAILED);
        assertThat(lifted.reason()).get().asString().contains("1e-01", "dropped magnify");
    }

    @Test
    void whatDoesNotBelongIsRefused() {
        Problem problem = corner().build();
        Certificate certificate = certificate(problem, SparseVector.of(0, 1));
        Problem other = corner().minimize(matrix(1, 0, 1)).build();
        assertThatThrownBy(() -> fr().lift(other, certificate, scalars(3, 2, 0)))
                .hasMessageContaining("another problem");
        Solution unreduced = new Solution(matrix(0, 0, 3), SparseVector.of(2, 0), matrix(0, 0, 0));
        assertThatThrownBy(() -> fr().lift(problem, certificate, unreduced)).hasMessageContaining("shape");
        Solution mixed =
                new Solution(unreduced.x(), unreduced.y(), scalars(3, 2, 0).z());
        assertThatThrownBy(() -> DimacsErrors.of(problem, mixed, fr().backend()))
                .hasMessageContaining("shape");
    }
}

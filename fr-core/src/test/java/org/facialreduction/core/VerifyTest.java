package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.Basis;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Face;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Reduction;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.Verification;
import org.facialreduction.api.Witness;
import org.facialreduction.core.generate.Generators;
import org.junit.jupiter.api.Test;

class VerifyTest {
    private final FacialReduction fr = FacialReduction.create();

    /** Returns a certificate of one step, with multipliers y, that keeps the first coordinates of one block. */
    private static Certificate claim(Problem problem, Status status, int rank, Optional<Witness> point, double... y) {
        int n = problem.blocks().get(0).size();
        Basis.Builder basis = Basis.builder(n, rank);
        IntStream.range(0, rank).forEach(i -> basis.add(i, i, 1));
        List<Certificate.Step> chain =
                y.length == 0 ? List.of() : List.of(new Certificate.Step(SparseVector.of(y), Map.of(0, basis.build())));
        int m = problem.constraints().size();
        List<SparseVector> all = IntStream.range(0, m)
                .mapToObj(i -> SparseVector.builder(m).add(i, 1).build())
                .toList();
        return new Certificate(
                problem.fingerprint(),
                Side.PRIMAL,
                status,
                chain,
                new Face(List.of(basis.build())),
                point,
                new Certificate.Substitution(SparseVector.builder(m).build(), all));
    }

    private String failure(Problem problem, Certificate certificate) {
        return fr.verify(problem, certificate)
                .firstFailure()
                .map(Verification.Condition::description)
                .orElse("none");
    }

    @Test
    void decimalsAreReadAsTheirAuthorMeantThem() {
        Problem problem = Tiny.ofOrder(2)
                .row("0 0 0 0.1, 0 1 1 1", 0.7)
                .row("0 0 0 0.3", 2.1)
                .build();
        Verification verification = fr.verify(problem, claim(problem, Status.UNDECIDED, 1, Optional.empty(), 3, -1));
        assertThat(verification.accepted()).isTrue();
        assertThat(verification.exact()).isTrue();
    }

    @Test
    void aStepMustBeSemidefiniteAndHaveNoRightHandSide() {
        Problem problem = Tiny.ofOrder(3)
                .row("0 1 1 1, 0 2 2 1, 0 1 2 2", 0)
                .row("0 1 1 1, 0 2 2 1", 1e-9)
                .row("0 0 0 1", 1)
                .build();
        assertThat(failure(problem, claim(problem, Status.UNDECIDED, 1, Optional.empty(), 1, 0, 0)))
                .contains("positive on what is cut");
        assertThat(failure(problem, claim(problem, Status.UNDECIDED, 1, Optional.empty(), 0, 1, 0)))
                .contains("vanishes");
    }

    @Test
    void aFaceIsNoProofOfInfeasibility() {
        Problem problem = Tiny.ofOrder(2).row("0 1 1 1", 0).build();
        assertThat(failure(problem, claim(problem, Status.INFEASIBLE, 1, Optional.empty(), 1)))
                .contains("leaves no point");
    }

    @Test
    void anEigenvalueThatTheResidualExplainsIsNoInterior() {
        Problem problem = Tiny.ofOrder(2)
                .row("0 0 0 1, 0 1 1 1", 1)
                .row("0 0 0 1, 0 1 1 0.999", 1)
                .build();
        BlockMatrix x = BlockMatrix.builder(problem.blocks())
                .add(0, 0, 0, 1 - 1e-10)
                .add(0, 1, 1, 1e-10)
                .build();
        assertThat(failure(problem, claim(problem, Status.STRICTLY_FEASIBLE, 2, Optional.of(x))))
                .contains("positive definite");
    }

    @Test
    void underflowProvesNothing() {
        Problem problem = Tiny.ofOrder(2).row("0 0 0 1", 1).row("0 1 1 1", 1).build();
        assertThat(failure(problem, claim(problem, Status.INFEASIBLE, 1, Optional.empty(), -1e-170, -1e-170)))
                .contains("vanishes");
    }

    @Test
    void aHugePointDoesNotSatisfyContradictoryEquations() {
        Problem problem = Tiny.ofOrder(2)
                .row("0 0 0 1, 0 1 1 -1", 0)
                .row("0 0 0 1, 0 1 1 -1", 1)
                .build();
        BlockMatrix x = BlockMatrix.builder(problem.blocks())
                .add(0, 0, 0, 1e13)
                .add(0, 1, 1, 1e13)
                .build();
        assertThat(failure(problem, claim(problem, Status.STRICTLY_FEASIBLE, 2, Optional.of(x))))
                .contains("an exactly feasible point");
    }

    @Test
    void aKernelNeedsIndependentColumns() {
        Problem problem = Tiny.ofOrder(3).row("0 1 1 1, 0 2 2 1", 0).build();
        Certificate sound = claim(problem, Status.UNDECIDED, 1, Optional.empty(), 1);
        Certificate.Step step = new Certificate.Step(
                SparseVector.of(1), Map.of(0, Basis.builder(3, 1).build()));
        Certificate forged = new Certificate(
                sound.problem(),
                sound.side(),
                sound.status(),
                List.of(step),
                sound.face(),
                Optional.empty(),
                sound.substitution());
        assertThat(failure(problem, forged)).contains("dependent columns");
    }

    @Test
    void aClaimWithoutItsPointIsRejected() {
        Problem problem = Tiny.ofOrder(2).build();
        assertThat(failure(problem, claim(problem, Status.STRICTLY_FEASIBLE, 2, Optional.empty())))
                .contains("interior point");
    }

    @Test
    void theReducedProblemIsRebuiltOnlyForItsOwnProblem() {
        Problem problem = Generators.quadraticAssignment(3, 1).problem();
        Reduction reduction = fr.reduce(problem);
        assertThat(fr.reducedProblem(problem, reduction.certificate())).isEqualTo(reduction.reducedProblem());
        assertThatThrownBy(() -> fr.reducedProblem(Tiny.ofOrder(2).build(), reduction.certificate()))
                .hasMessageContaining("another problem");
    }
}

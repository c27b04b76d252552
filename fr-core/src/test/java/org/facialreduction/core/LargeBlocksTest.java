package org.facialreduction.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.EngineChoice;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Status;
import org.facialreduction.api.TooLargeException;
import org.junit.jupiter.api.Test;

/** Blocks that no heap holds densely. */
class LargeBlocksTest {
    private static final FacialReduction FR = FacialReduction.on(Backends.preferred());
    private static final int ORDER = 47_000;

    private static Problem unitTrace(Block block) {
        Problem.Builder p = Problem.builder(block);
        BlockMatrix.Builder trace = p.matrix();
        for (int i = 0; i < block.size(); i++) {
            trace.add(0, i, i, 1);
        }
        return p.constrain(trace.build(), 1)
                .minimize(p.matrix().add(0, 0, 0, 1).build())
                .build();
    }

    @Test
    void aHermitianFactorIsMeasuredAsItIs() {
        Problem problem = unitTrace(Block.hermitian(ORDER));
        double[][] rows = new double[2 * ORDER][1];
        rows[3][0] = 1;
        BlockMatrix x = BlockMatrix.builder(problem.blocks()).addFactor(0, rows).build();
        Solution optimum = new Solution(x, SparseVector.of(new double[1]), problem.objective());
        assertThat(DimacsErrors.of(problem, optimum, FR.backend()).worst()).isZero();
    }

    @Test
    void denseWorkIsRefusedWithItsSize() {
        Problem problem = unitTrace(Block.semidefinite(ORDER));
        assertThat(FR.reduce(problem).status()).isIn(Status.UNDECIDED, Status.STRICTLY_FEASIBLE);
        assertThatThrownBy(() -> FR.solve(problem, Options.defaults().withEngine(EngineChoice.INTERIOR)))
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("MB");
    }

    @Test
    void aHermitianFaceOfWholeComponentsStaysSparse() {
        int order = 5000;
        Problem.Builder p = Problem.builder(Block.hermitian(order));
        BlockMatrix.Builder c = p.matrix();
        for (int i = 0; i < order; i += 2) {
            p.fix(0, i, i, i == 0 ? 0 : 1).fix(0, i + 1, i + 1, 1);
            c.addImaginary(0, i, i + 1, 1);
        }
        SolveResult result =
                FR.solve(p.minimize(c.build()).build(), Options.defaults().withTolerance(1e-6));
        assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(2.0 - order)
                .isBetween(result.bounds().lowerValue(), result.bounds().upperValue());
    }
}

package org.facialreduction.check;

import java.util.ArrayList;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;

/** The feasibility problem of Farkas's lemma: its points are the one-step proofs that a side is empty. */
public final class Alternative {
    private Alternative() {}

    /** Returns the problem whose other side is feasible exactly if this side is strongly infeasible. It keeps all fractions. */
    public static Problem of(Problem problem, Side side) {
        return side == Side.PRIMAL ? ofPrimal(problem) : ofDual(problem);
    }

    /** A*(y) ⪰ 0 and bᵀy = −1, the equation as one more free block. */
    private static Problem ofPrimal(Problem problem) {
        List<Block> blocks = new ArrayList<>(problem.blocks());
        int last = blocks.size();
        blocks.add(Block.free(1));
        Problem.Builder builder = Problem.builder(blocks);
        double[] b = problem.rightHandSide();
        for (int i = 0; i < b.length; i++) {
            BlockMatrix a = problem.constraints().get(i);
            BlockMatrix.Builder matrix = builder.matrix();
            for (int k = 0; k < a.entryCount(); k++) {
                if (a.isFraction(k)) {
                    matrix.add(
                            a.block(k), a.row(k), a.column(k), a.exactValue(k).negate());
                } else {
                    matrix.add(a.block(k), a.row(k), a.column(k), -a.value(k));
                }
            }
            double value = b[i];
            problem.rightHandSideFraction(i)
                    .ifPresentOrElse(fraction -> matrix.add(last, 0, 0, fraction), () -> matrix.add(last, 0, 0, value));
            builder.constrain(matrix.build(), 0);
        }
        return builder.minimize(builder.matrix().add(last, 0, 0, -1).build()).build();
    }

    /** X ⪰ 0, A(X) = 0 and ⟨C, X⟩ = −1. */
    private static Problem ofDual(Problem problem) {
        Problem.Builder builder = Problem.builder(problem.blocks());
        problem.constraints().forEach(a -> builder.constrain(a, 0));
        return builder.constrain(problem.objective(), -1).build();
    }
}

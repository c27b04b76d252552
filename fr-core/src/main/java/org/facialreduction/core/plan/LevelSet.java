package org.facialreduction.core.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Infeasibility;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.core.face.Reducer;
import org.facialreduction.core.presolve.Pipeline;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Tolerances;

/**
 * The proof that a value is approached and not attained. On a strictly feasible side the optimum depends continuously on
 * the data, so the points of one objective value are weakly infeasible only if that value is the unattained optimum.
 */
final class LevelSet {
    /** The value that the solver found is within this many times the tolerance of the fraction that is tried. */
    private static final double REACH = 10;

    private LevelSet() {}

    /** Tries the simplest fraction near the value of a side that is strictly feasible after these changes. */
    static boolean isInfimum(Clock clock, Pipeline pipeline, Side side, double value, boolean exactly) {
        double level = Fractions.near(
                value - pipeline.offset(),
                REACH * Math.max(clock.options.tolerance(), Tolerances.CANCELLATION) * (1 + Math.abs(value)));
        if (Double.isNaN(level)) {
            return false;
        }
        Problem problem = pipeline.problem();
        Options options = clock.forReduction(side).withListener(step -> {});
        return Reducer.reduce(
                        clock.kernels.backend(),
                        side == Side.PRIMAL ? primal(problem, level) : dual(problem, level),
                        exactly ? options.withAccuracy(0) : options)
                .infeasibility()
                .equals(Optional.of(Infeasibility.WEAK));
    }

    private static Problem primal(Problem problem, double level) {
        Problem.Builder builder = Problem.builder(problem.blocks());
        double[] b = problem.rightHandSide();
        for (int i = 0; i < b.length; i++) {
            builder.constrain(problem.constraints().get(i), b[i]);
        }
        return builder.constrain(problem.objective(), level).build();
    }

    /** The equation bᵀy = level is one more free block. */
    private static Problem dual(Problem problem, double level) {
        List<Block> blocks = new ArrayList<>(problem.blocks());
        blocks.add(Block.free(1));
        Problem.Builder builder = Problem.builder(blocks);
        double[] b = problem.rightHandSide();
        for (int i = 0; i < b.length; i++) {
            builder.constrain(extended(builder, problem.constraints().get(i), b[i]), 0);
        }
        return builder.minimize(extended(builder, problem.objective(), level)).build();
    }

    private static BlockMatrix extended(Problem.Builder builder, BlockMatrix a, double last) {
        BlockMatrix.Builder matrix = builder.matrix();
        for (int k = 0; k < a.entryCount(); k++) {
            matrix.add(a.block(k), a.row(k), a.column(k), a.exactValue(k));
        }
        return matrix.add(a.blocks().size(), 0, 0, last).build();
    }
}

package org.facialreduction.core.plan;

import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Options;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Rational;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Verdict;
import org.facialreduction.check.Judge;
import org.facialreduction.check.Shortness;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.Reducer;

/**
 * Chooses between two answers that are each proved for a problem of their own. No choice here can make a claim false.
 *
 * <p>To first order, changes of the data move the gap between any X and y by ⟨ΔC, X⟩ + yᵀ(Δb − ΔA(X)). That tells how far
 * round-off in the long numbers can move an optimum.
 */
final class Choice {
    /** The relative error of a number with round-off: a few roundings. */
    private static final double ROUND_OFF = 0x1p-50;

    /** A value that round-off moves by less than this, relatively, is the one that was meant. */
    private static final double STEADY = 1e-7;

    private Choice() {}

    /** Takes the second of two routes if it is decided, or has the better estimate. */
    static Route byEstimate(Route first, Route second) {
        return second.isDecided() || error(second) < error(first) ? second : first;
    }

    private static double error(Route route) {
        return route.found().map(found -> found.estimate().error()).orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * The answer as written wins if the two agree, or if round-off could not move it as far as the nearby one. Two values
     * differ only if the X of the lower is below the y of the higher, and so that pair has to be explained.
     */
    static boolean prefersWritten(Route nearby, Route written, Options options) {
        Verdict exact = written.verdict(written.side);
        Verdict near = nearby.verdict(written.side);
        if (exact.status() != SolveStatus.OPTIMAL) {
            return exact.status().isDecided()
                    && near.status() == exact.status()
                    && near.infeasibility().equals(exact.infeasibility());
        }
        if (nearby.delivery().isEmpty()
                || near.status() == SolveStatus.INFEASIBLE
                || near.status() == SolveStatus.UNBOUNDED) {
            // A face that round-off has made hides it from any pair on that face.
            return written.faces.pipeline().firstReducedSide().isEmpty() && isSteady(written, options);
        }
        double excess = value(written).minus(value(nearby)).doubleValue();
        if (Math.abs(excess) <= options.tolerance() * (1 + 2 * size(written, options))) {
            return written.delivery().orElseThrow().isInDoubles(written.side)
                    || !nearby.delivery().get().isInDoubles(written.side);
        }

        Route lower = excess > 0 ? nearby : written;
        Route higher = excess > 0 ? written : nearby;
        boolean paired = lower.delivery().orElseThrow().point(Side.PRIMAL).isOptimal()
                && higher.delivery().orElseThrow().point(Side.DUAL).isOptimal();

        boolean alone = !nearby.isDecided() && hasPair(written) && sensitivity(written, written) < Math.abs(excess);
        return (paired || alone) && sensitivity(lower, higher) < Math.abs(excess);
    }

    /** Returns whether a route has an optimal pair whose value the round-off in its data cannot move much. */
    static boolean isSteady(Route route, Options options) {
        return hasPair(route) && sensitivity(route, route) <= STEADY * (1 + size(route, options));
    }

    /** Without an objective the other side's point is zero, and tells nothing. */
    private static boolean hasPair(Route route) {
        return !Judge.hasOrigin(route.faces.pipeline().original(), route.side.other())
                && route.delivery()
                        .filter(pair -> pair.point(route.side.other()).isOptimal())
                        .isPresent();
    }

    private static Rational value(Route route) {
        return route.found()
                .map(found -> found.estimate()
                        .objective(route.side)
                        .plus(route.faces.ledger().offset()))
                .orElse(Rational.ZERO);
    }

    private static double size(Route route, Options options) {
        return Math.abs(value(route).plus(options.objectiveConstant()).doubleValue());
    }

    private static double sensitivity(Route ofX, Route ofY) {
        Problem problem = ofX.faces.pipeline().original();
        BlockMatrix x =
                (BlockMatrix) ofX.delivery().orElseThrow().point(Side.PRIMAL).witness();
        SparseVector y =
                (SparseVector) ofY.delivery().orElseThrow().point(Side.DUAL).witness();
        double[] b = problem.rightHandSide();
        double largest = Vectors.maxAbs(b);
        boolean graded = Reducer.isGraded(problem) || Block.Nonsymmetric.isIn(problem);
        double sum = reach(problem.objective(), x, graded);
        for (int k = 0; k < y.entryCount(); k++) {
            int i = y.index(k);
            sum += Math.abs(y.value(k))
                    * (error(b[i], largest, graded)
                            + reach(problem.constraints().get(i), x, graded));
        }
        return sum;
    }

    /** Returns how far round-off can move ⟨A, X⟩. */
    private static double reach(BlockMatrix a, BlockMatrix x, boolean graded) {
        double norm = Math.sqrt(a.dot(a));
        double sum = 0;
        for (int k = 0; k < a.entryCount(); k++) {
            sum += (a.row(k) == a.column(k) ? 1 : 2)
                    * error(a.value(k), norm, graded)
                    * Math.abs(x.get(a.block(k), a.row(k), a.column(k)));
        }
        return sum;
    }

    /** A number that was computed has the error of its row's larger ones, unless sizes are graded by design or logarithms are taken. */
    private static double error(double number, double normOfRow, boolean graded) {
        return Shortness.of(number, normOfRow) == Shortness.SHORT
                ? 0
                : ROUND_OFF * (graded ? Math.abs(number) : normOfRow);
    }
}

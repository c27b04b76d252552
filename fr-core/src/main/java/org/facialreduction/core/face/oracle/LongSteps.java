package org.facialreduction.core.face.oracle;

import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.dense.Sizes;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.path.Pair;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Run;
import org.facialreduction.core.hkm.HkmMethod;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Sparse;

/**
 * Looks for an interior point by long steps, from the diagonal that the {@link DiagonalProgram} suggests. Only the rates need
 * the path's narrow band and its eigenvalues; where the cone makes those dear, all these steps cost about two of the path's.
 */
final class LongSteps {
    private static final int MOST_STEPS = 8;

    /** A set that has shown no interior when this share of the residual is left is thin or flat, which the path tells apart. */
    private static final double LEAST_RESIDUAL = 1e-4;

    /** Each step aims at this share of the gap. */
    private static final double SIGMA = 0.5;

    /** A step goes at most this share of the way to the boundary. */
    private static final double SHARE = 0.9;

    /** No entry of the start is further than this factor from their mean, so that a thin set cannot pass for a wide one. */
    private static final double SPREAD = 100;

    private LongSteps() {}

    static Optional<Oracles.Answer> ask(OracleInput input) {
        return input.ofIndependentRows(slater -> applies(input, slater)
                ? find(input.run, slater, input.diagonalProgram().flatMap(DiagonalProgram::diagonal))
                : Optional.empty());
    }

    private static boolean applies(OracleInput input, SlaterTest slater) {
        return !(input.outlook instanceof Finding.Outlook.More) && slater.stage.isExact() && suit(slater.subspace);
    }

    /** Returns whether the time of a path would go into the cone: one large matrix, or many with more indices than rows. */
    static boolean suit(Subspace subspace) {
        Layout layout = subspace.layout();
        return HkmMethod.suits(subspace)
                || (HkmMethod.knows(layout)
                        && layout.partCount() > 1
                        && subspace.rowCount() < layout.order()
                        && layout.dimension() * subspace.rowCount() > Sizes.SMALL
                        && !subspace.isLargeAndDense());
    }

    /** Starts with this side's matrix at a diagonal, or else the identity, and with the other side's at its inverse. */
    static Optional<Finding> find(Run run, SlaterTest slater, Optional<double[]> diagonal) {
        double[] start = diagonal.map(LongSteps::tempered)
                .orElseGet(() -> Vectors.filled(slater.stage.layout().degree(), 1));
        try {
            return walk(run, slater, start);
        } catch (ArithmeticException e) {
            return Optional.empty(); // the path has more accurate means
        }
    }

    private static double[] tempered(double[] diagonal) {
        double logarithms = 0;
        for (double entry : diagonal) {
            logarithms += Math.log(Math.max(entry, Double.MIN_NORMAL));
        }
        double mean = Math.exp(logarithms / diagonal.length);
        return Vectors.map(diagonal, entry -> Math.max(1 / SPREAD, Math.min(SPREAD, entry / mean)));
    }

    private static Optional<Finding> walk(Run run, SlaterTest slater, double[] start) {
        Subspace subspace = slater.subspace;
        boolean primal = slater.stage.side() == Side.PRIMAL;
        double[] inverse = Vectors.map(start, entry -> 1 / entry);
        HkmMethod method = new HkmMethod(
                subspace,
                slater.stage.rows(),
                new double[subspace.rowCount()],
                Sparse.ZERO,
                primal ? start : inverse,
                primal ? inverse : start);
        double left = 1;
        for (int step = 0; step < MOST_STEPS && left > LEAST_RESIDUAL; step++) {
            run.beforeFactorising(subspace);
            Optional<Pair> near = primal
                    ? method.nearestPrimal(SHARE).map(x -> new Pair(x, new double[0], x))
                    : method.nearestDual(SHARE).map(y -> inSpan(subspace, Vectors.scaled(-1, y)));
            if (near.isPresent()) {
                return slater.accept(near.get(), Vectors.norm(start));
            }
            double mu = SIGMA * method.point().gap() / start.length;
            HkmMethod.Direction direction = method.corrected(mu);
            double primalStep = Math.min(1, SHARE * direction.primalReach());
            double dualStep = Math.min(1, SHARE * direction.dualReach());
            if (!method.move(direction, primalStep, dualStep)) {
                break;
            }
            // A whole step has ended inside the subspace, and the next round takes it.
            double taken = primal ? primalStep : dualStep;
            left *= taken < 1 ? 1 - taken : 1;
        }
        return Optional.empty();
    }

    private static Pair inSpan(Subspace subspace, double[] y) {
        Blocks z = subspace.adjoint(y);
        return new Pair(z, y, z);
    }
}

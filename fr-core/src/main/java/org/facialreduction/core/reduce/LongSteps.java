package org.facialreduction.core.reduce;

import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.hkm.HkmMethod;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.path.Pair;
import org.facialreduction.core.sparse.Sparse;

/**
 * Looks for an interior point by long steps from the path's own start. Only the rates need the path's narrow band and its
 * eigenvalues; where large matrices make those dear, all these steps together cost about two of the path's.
 */
final class LongSteps {
    private static final int MOST_STEPS = 8;

    /** A set that has shown no interior when this share of the residual is left is thin or flat, which the path tells apart. */
    private static final double LEAST_RESIDUAL = 1e-4;

    /** Each step aims at this share of the gap. */
    private static final double SIGMA = 0.5;

    /** A step goes at most this share of the way to the boundary. */
    private static final double SHARE = 0.9;

    private LongSteps() {}

    static Optional<Oracles.Look> look(Question question) {
        return question.ofIndependentRows(slater -> !(question.outlook instanceof Finding.Outlook.More)
                        && slater.stage.isExact()
                        && HkmMethod.suits(slater.subspace)
                ? find(question.run, slater)
                : Optional.empty());
    }

    private static Optional<Finding> find(Run run, SlaterTest slater) {
        try {
            return walk(run, slater);
        } catch (ArithmeticException e) {
            return Optional.empty(); // the path has more accurate means
        }
    }

    private static Optional<Finding> walk(Run run, SlaterTest slater) {
        Subspace subspace = slater.subspace;
        boolean primal = slater.stage.side() == Side.PRIMAL;
        double[] ones = Vectors.filled(subspace.layout().degree(), 1);
        HkmMethod method = new HkmMethod(
                subspace, slater.stage.rows(), new double[subspace.rowCount()], Sparse.of(new double[0]), ones, ones);
        double left = 1;
        for (int step = 0; step < MOST_STEPS && left > LEAST_RESIDUAL; step++) {
            run.beforeFactorising(subspace);
            Optional<Pair> near = primal
                    ? method.nearestPrimal(SHARE).map(x -> new Pair(x, new double[0], x))
                    : method.nearestDual(SHARE).map(y -> inSpan(subspace, Vectors.scaled(-1, y)));
            if (near.isPresent()) {
                return slater.accept(near.get(), Math.sqrt(ones.length));
            }
            double mu = SIGMA * method.point().gap() / ones.length;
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

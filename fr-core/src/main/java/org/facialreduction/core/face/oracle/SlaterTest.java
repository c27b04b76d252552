package org.facialreduction.core.face.oracle;

import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.path.Nearest;
import org.facialreduction.core.face.path.Pair;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Run;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/** Decides whether a candidate is an interior point of a stage, and makes the candidates that need no path. */
final class SlaterTest {
    final Stage stage;
    final Subspace subspace;
    private final double share;

    /**
     * Takes a stage with independent rows.
     *
     * @param moreExpected whether the pass before saw eigenvalues that were on their way to zero. A face that is
     *     inexact by the square root of its residual can hold up such an eigenvalue, and fake an interior point.
     */
    SlaterTest(Stage stage, boolean moreExpected) {
        this.stage = stage;
        subspace = new Subspace(stage.kernels(), stage.layout(), stage.rows());
        share = Math.max(
                Tolerances.ABOVE_NOISE * Math.max(Tolerances.EPSILON, stage.noise()),
                moreExpected && !stage.isExact() ? Tolerances.DEPENDENT_IF_INEXACT : 0);
    }

    /** Tries the guess that the pass before left, and then the identity, except where it costs as much as the path. */
    static Optional<Oracles.Answer> ask(OracleInput input) {
        return (input.outlook instanceof Finding.Outlook.Near near
                        ? input.near(near.guess())
                        : Optional.<Oracles.Answer>empty())
                .or(() -> input.ofIndependentRows(
                        slater -> slater.subspace.isLargeAndDense() ? Optional.empty() : slater.atOnce()));
    }

    /** Tries the projection of the identity. */
    Optional<Finding> atOnce() {
        return Nearest.toIdentity(subspace)
                .flatMap(pair -> accept(pair, Math.sqrt(stage.layout().order())));
    }

    /** Tries the projection of a guess. */
    Optional<Finding> projected(Run run, Sparse guess) {
        run.beforeFactorising(subspace);
        return Nearest.to(subspace, Blocks.of(stage.layout(), guess)).flatMap(pair -> accept(pair, guess.norm()));
    }

    /**
     * Accepts a point of the subspace whose eigenvalues stand clear of its errors.
     *
     * @param origin the norm of what it was computed from
     */
    Optional<Finding> accept(Pair pair, double origin) {
        boolean primal = stage.side() == Side.PRIMAL;
        Blocks point = pair.point(stage.side());
        double size = Math.max(origin, Math.max(point.norm(), primal ? 0 : Vectors.norm(pair.y())));
        return point.exceeds(stage.kernels(), share * size)
                ? Optional.of(new Finding.Interior(primal ? point.toSparse() : Sparse.of(pair.y())))
                : Optional.empty();
    }
}

package org.facialreduction.core.face.oracle;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.facialreduction.api.Side;
import org.facialreduction.core.face.path.Polish;
import org.facialreduction.core.face.path.Rates;
import org.facialreduction.core.face.path.Realignment;
import org.facialreduction.core.face.stage.Cut;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/** Decides whether the face of an iterate that has no fractions is known well enough to build on. */
final class InexactFace {
    private final Stage stage;
    private final Subspace subspace;
    private final Rates.Decision decision;
    private final Polish polish;

    InexactFace(SlaterTest slater, Rates.Decision decision, Polish polish) {
        this.decision = decision;
        this.polish = polish;
        stage = slater.stage;
        subspace = slater.subspace;
    }

    boolean isPolished(Polish.Iterate iterate) {
        return iterate.residual() <= residualLimit() && polish.isPositive(iterate);
    }

    private double residualLimit() {
        return Math.max(
                Tolerances.POLISHED,
                Math.min(stage.widened(Tolerances.POLISHED_IF_INEXACT), Tolerances.ABOVE_NOISE * stage.noise()));
    }

    /** Takes the iterate's own face, if it is polished and the constraints that vanish on it leave little behind. */
    Finding of(Polish.Iterate iterate) {
        if (!(iterate.residual() <= residualLimit())) {
            return stuck("the directions that ask exposed are so only up to", iterate.residual(), residualLimit());
        }
        if (!polish.isPositive(iterate)) {
            return new Finding.Stuck("the directions that ask exposed are exposed on scales too far apart");
        }
        Sparse vector = stage.side() == Side.PRIMAL
                ? Sparse.of(iterate.pair().y())
                : iterate.pair().x().toSparse();
        Cut cut = Cut.along(stage.kernels(), iterate.vectors(), decision.exposed());
        Finding.Exposure exposure = Finding.Exposure.of(stage, vector, cut, iterate.residual());
        double limit = stage.widened(
                stage.isExact() && !decision.between() ? Tolerances.FIRST_NOISE_LIMIT : Tolerances.NOISE_LIMIT);
        if (exposure.noise() > limit) {
            return stuck("the face that looks exposed is fixed only to", exposure.noise(), limit);
        }
        return isFixed(exposure, iterate)
                ? exposure
                : new Finding.Stuck("the face that looks exposed is too ill conditioned for double precision");
    }

    /**
     * An exposing vector fixes its face only to the square root of its residual. A point that is definite on the face
     * does the rest. Without one, no row that is kept may be small enough to have come from that tilt, and the rows
     * that vanish must pin it.
     */
    private boolean isFixed(Finding.Exposure exposure, Polish.Iterate iterate) {
        if (!decision.between()) {
            return !exposure.cut().keepsT() || iterate.pointResidual() <= stage.widened(Tolerances.NOISE_LIMIT);
        }
        double clearance = exposure.cut().keepsT() ? exposure.next().clearance() : Double.POSITIVE_INFINITY;
        if (clearance < polish.doubt(iterate)) {
            return false;
        }
        if (!Realignment.fits(subspace, stage.side())) {
            return exposure.noise() <= Tolerances.POLISHED;
        }
        double doubt = new Realignment(subspace, stage.side(), decision).doubt(iterate);
        return Double.isFinite(doubt) && clearance >= doubt;
    }

    /** The error is rounded up, so that it never reads as its limit. */
    private static Finding stuck(String cause, double error, double limit) {
        double shown = Double.isFinite(error)
                ? new BigDecimal(error)
                        .round(new MathContext(3, RoundingMode.UP))
                        .doubleValue()
                : error;
        return new Finding.Stuck(String.format(Locale.ROOT, "%s %.2e, where %.2e is needed", cause, shown, limit));
    }
}

package org.facialreduction.core.reduce;

import java.util.Locale;
import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.path.HomogeneousPath;
import org.facialreduction.core.path.Pair;
import org.facialreduction.core.path.Polish;
import org.facialreduction.core.path.Rates;
import org.facialreduction.core.path.Realignment;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/**
 * Tests what the rates propose, by making an exposing vector of that rank: rounded if it can be, and polished if not.
 * Where the directions are only thin, both fail.
 */
final class Confirmation {
    /** A polish that stalls above this has the wrong rank, which no realignment mends. */
    private static final double HOPELESS = 1e-5;

    private final Run run;
    private final Stage stage;
    private final Subspace subspace;
    private final Rates.Decision decision;
    private final Polish polish;
    private final Optional<Rounding> rounding;

    Confirmation(Run run, SlaterTest slater, Rates.Decision decision) {
        this.run = run;
        this.decision = decision;
        stage = slater.stage;
        subspace = slater.subspace;
        polish = new Polish(subspace, stage.side(), decision);
        rounding = stage.isExact() ? Optional.of(new Rounding(stage, decision.exposed())) : Optional.empty();
    }

    /** Returns the exposure, or why there is none. */
    Finding of(HomogeneousPath path) {
        Polish.Iterate start = polish.start(path.current());
        Optional<Finding> exact = rounded(start, false);
        if (exact.isPresent()) {
            return exact.get();
        }
        Polish.Iterate best = polish.run(start, path.alpha(), path.needsAccuracy(), run::checkpoint);
        Finding found = rounded(best, isPolished(best)).orElseGet(() -> unrounded(best));
        double enough =
                decision.between() ? Math.max(Tolerances.NEGLIGIBLE, 10 * stage.noise()) : Tolerances.FIRST_NOISE_LIMIT;
        if (noise(found) <= enough || best.residual() > HOPELESS || !Realignment.fits(subspace, stage.side())) {
            return found;
        }
        Polish.Iterate realigned = new Realignment(subspace, stage.side(), decision).run(best, run::checkpoint);
        Finding again = rounded(realigned, isPolished(realigned)).orElseGet(() -> unrounded(realigned));
        return noise(again) < noise(found) ? again : found;
    }

    private static double noise(Finding finding) {
        return finding instanceof Finding.Exposure exposure ? exposure.noise() : Double.POSITIVE_INFINITY;
    }

    private boolean isPolished(Polish.Iterate iterate) {
        double noise = Math.min(stage.widened(Tolerances.POLISHED_IF_INEXACT), Tolerances.ABOVE_NOISE * stage.noise());
        return iterate.residual() <= Math.max(Tolerances.POLISHED, noise) && polish.isPositive(iterate);
    }

    private Optional<Finding> rounded(Polish.Iterate iterate, boolean polished) {
        return rounding.flatMap(r -> r.attempt(iterate, polished)).map(exposure -> annotate(exposure, iterate));
    }

    /** Takes the iterate's own face, if it is polished and the constraints that vanish on it leave little behind. */
    private Finding unrounded(Polish.Iterate iterate) {
        if (!isPolished(iterate)) {
            return stuck("the directions that look exposed polish only to", iterate.residual());
        }
        Sparse vector = stage.side() == Side.PRIMAL
                ? Sparse.of(iterate.pair().y())
                : iterate.pair().x().toSparse();
        Cut cut = Cut.along(iterate.vectors(), decision.exposed());
        Finding.Exposure exposure = Finding.Exposure.of(stage, vector, cut, iterate.residual());
        double limit = stage.isExact() && !decision.between() ? Tolerances.FIRST_NOISE_LIMIT : Tolerances.NOISE_LIMIT;
        if (exposure.noise() > stage.widened(limit)) {
            return stuck("the face that looks exposed is fixed only to", exposure.noise());
        }
        return isFixed(exposure, iterate)
                ? annotate(exposure, iterate)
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

    private static Finding stuck(String cause, double error) {
        return new Finding.Stuck(String.format(Locale.ROOT, "%s %.0e", cause, error));
    }

    /** Adds what the rates say about the face that comes next. */
    private Finding annotate(Finding.Exposure exposure, Polish.Iterate iterate) {
        if (decision.between()) {
            return exposure.with(new Finding.Outlook.More(decision.settled()));
        }
        Pair pair = iterate.pair();
        Sparse point = pair.point(stage.side()).toSparse();
        if (!exposure.cut().exact() && iterate.pointResidual() <= Tolerances.POLISHED && polish.isInterior(iterate)) {
            return exposure.with(new Finding.Outlook.Done(stage.side() == Side.PRIMAL ? point : Sparse.of(pair.y())));
        }
        return exposure.with(new Finding.Outlook.Near(exposure.cut().coordinatesOf(run.kernels, point)));
    }
}

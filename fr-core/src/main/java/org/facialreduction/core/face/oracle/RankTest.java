package org.facialreduction.core.face.oracle;

import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.face.path.HomogeneousPath;
import org.facialreduction.core.face.path.Pair;
import org.facialreduction.core.face.path.Polish;
import org.facialreduction.core.face.path.Rates;
import org.facialreduction.core.face.path.Realignment;
import org.facialreduction.core.face.stage.Cut;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Run;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/**
 * The directions that the rates take for exposed. It is tested by making an exposing vector of that rank, from the path's
 * point as it is, then polished, then realigned. Each is rounded to fractions if it can be. Where the directions are only
 * thin, all fail.
 */
final class RankTest {
    /** A polish that stalls above this has the wrong rank, which no realignment mends. */
    private static final double HOPELESS = 1e-5;

    /** A realignment has made progress if it lowers the residual by this factor. */
    private static final double PROGRESS = 10;

    private final Run run;
    private final Stage stage;
    private final Subspace subspace;
    private final Rates.Decision decision;
    private final Polish polish;
    private final RationalRounding rounding;
    private final InexactFace inexact;

    RankTest(Run run, SlaterTest slater, Rates.Decision decision) {
        this.run = run;
        this.decision = decision;
        stage = slater.stage;
        subspace = slater.subspace;
        polish = new Polish(subspace, stage.side(), decision);
        rounding = new RationalRounding(stage);
        inexact = new InexactFace(slater, decision, polish);
    }

    /** Returns the exposure, or why there is none. */
    Finding test(HomogeneousPath path) {
        Polish.Iterate start = polish.start(path.current());
        return rounded(start, false).orElseGet(() -> {
            Polish.Iterate polished =
                    polish.run(start, path.alpha(), path.needsAccuracy(), () -> run.beforeFactorising(subspace));
            Finding found = judge(polished);
            return wantsRealignment(found, polished) ? realigned(found, polished) : found;
        });
    }

    /** Returns the exposure if the path's point already shows it in fractions. */
    Optional<Finding> roundEarly(HomogeneousPath path) {
        return rounded(polish.start(path.current()), false);
    }

    /** A dear realignment is left out once one has failed. */
    private boolean wantsRealignment(Finding found, Polish.Iterate polished) {
        double enough =
                decision.between() ? Math.max(Tolerances.NEGLIGIBLE, 10 * stage.noise()) : Tolerances.FIRST_NOISE_LIMIT;
        return noise(found) > enough
                && polished.residual() <= HOPELESS
                && Realignment.fits(subspace, stage.side())
                && (Realignment.isCheap(subspace, stage.side()) || !run.realignedInVain);
    }

    private Finding realigned(Finding before, Polish.Iterate polished) {
        Polish.Iterate realigned = new Realignment(subspace, stage.side(), decision).run(polished, run::checkpoint);
        Finding after = judge(realigned);
        boolean better = noise(after) < noise(before);
        run.realignedInVain |= !better && PROGRESS * realigned.residual() > polished.residual();
        return better ? after : before;
    }

    private static double noise(Finding finding) {
        return finding instanceof Finding.Exposure exposure ? exposure.noise() : Double.POSITIVE_INFINITY;
    }

    private Finding judge(Polish.Iterate iterate) {
        return rounded(iterate, inexact.isPolished(iterate)).orElseGet(() -> {
            Finding found = inexact.of(iterate);
            return found instanceof Finding.Exposure exposure ? withOutlook(exposure, iterate) : found;
        });
    }

    private Optional<Finding> rounded(Polish.Iterate iterate, boolean polished) {
        return rounding.attempt(
                        Cut.along(stage.kernels(), iterate.vectors(), decision.exposed()), iterate.pair(), polished)
                .map(exposure -> withOutlook(exposure, iterate));
    }

    /** Adds what the rates say about the face that comes next. */
    private Finding withOutlook(Finding.Exposure exposure, Polish.Iterate iterate) {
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

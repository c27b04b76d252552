package org.facialreduction.core.reduce;

import java.util.Locale;
import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.path.HomogeneousPath;
import org.facialreduction.core.path.Layout;
import org.facialreduction.core.path.Pair;
import org.facialreduction.core.path.Polish;
import org.facialreduction.core.path.Rates;
import org.facialreduction.core.path.Spectrum;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/** One homogeneous path on one stage, followed until it yields an interior point or a polished exposing vector. */
final class Pass {
    /** Below this α the path is rounding noise. */
    private static final double LOWEST_ALPHA = 1e-13;

    /** A proposal that failed is tried again when α has fallen by this factor. */
    private static final double RETRY = 30;

    private static final int MOST_STEPS = 200;

    private final Run run;
    private final Stage stage;
    private final Side side;
    private final SlaterTest slater;
    private final HomogeneousPath path;
    private final Rates rates = new Rates();
    private String failure = "no group of eigenvalues fell at the rate of alpha";

    Pass(Run run, SlaterTest slater) {
        this.run = run;
        this.slater = slater;
        stage = slater.stage;
        side = stage.side();
        path = new HomogeneousPath(slater.subspace);
    }

    Finding follow() {
        run.beginPass();
        try {
            return walk();
        } catch (ArithmeticException e) {
            return stuck("the linear algebra failed: " + e.getMessage());
        }
    }

    private Finding walk() {
        double floor = Math.max(LOWEST_ALPHA, Tolerances.ABOVE_NOISE * stage.noise());
        double due = 1;
        for (int step = 0; ; step++) {
            run.checkpoint();
            Pair pair = path.current();
            double[] eigenvalues = Spectrum.values(run.kernels, pair.point(side));
            rates.add(path.alpha(), eigenvalues);
            run.report(side, step, path.alpha(), eigenvalues);
            Optional<Rates.Decision> decision = rates.decide(stage.layout(), false);
            boolean tried = decision.isPresent() && path.alpha() <= due;
            due = tried ? path.alpha() / RETRY : due;
            Optional<Finding> found = tried ? confirm(pair, decision.get()) : Optional.empty();
            found = found.or(() -> path.extrapolate(side).flatMap(limit -> slater.accept(limit, 0)));
            if (found.isPresent()) {
                return found.get();
            }
            if (step == MOST_STEPS || path.alpha() <= 1.01 * floor || !path.advance(floor)) {
                return rates.decide(stage.layout(), true)
                        .filter(last -> !tried)
                        .flatMap(last -> confirm(pair, last))
                        .orElseGet(() -> stuck(failure));
            }
        }
    }

    private Finding stuck(String cause) {
        return new Finding.Stuck(String.format(
                Locale.ROOT, "the path found no interior point down to alpha = %.0e, and %s", path.alpha(), cause));
    }

    /** Rounds or polishes the directions that look exposed. If they are only thin, both fail. */
    private Optional<Finding> confirm(Pair pair, Rates.Decision decision) {
        boolean[] exposed = decision.exposed();
        Polish polish = new Polish(slater.subspace, side, decision);
        Polish.Iterate start = polish.start(pair);
        Optional<Rounding> rounding = stage.isExact() ? Optional.of(new Rounding(stage)) : Optional.empty();
        Optional<Finding.Exposure> found = rounding.flatMap(r -> r.ofRough(start, exposed));
        if (found.isPresent()) {
            return Optional.of(annotate(found.get(), start, decision));
        }
        Polish.Iterate best = polish.run(start, path.alpha(), path.needsAccuracy(), run::checkpoint);
        if (!isPolished(best) || !polish.isPositive(best)) {
            failure = String.format(Locale.ROOT, "the directions that look exposed polish only to %.0e", best.error());
            return rounding.flatMap(r -> r.ofRough(best, exposed)).map(exact -> annotate(exact, best, decision));
        }
        Finding.Exposure exposure = rounding.flatMap(r -> r.ofPolished(best, exposed))
                .orElseGet(() -> {
                    Sparse vector = side == Side.PRIMAL
                            ? Sparse.of(best.pair().y())
                            : best.pair().x().toSparse();
                    return new Finding.Exposure(vector, cut(best, exposed), best.error());
                });
        return Optional.of(annotate(exposure, best, decision));
    }

    /** The tolerance grows with the noise, by one digit at most. */
    private boolean isPolished(Polish.Iterate iterate) {
        double noise = Math.min(10 * Tolerances.POLISHED, Tolerances.ABOVE_NOISE * stage.noise());
        return iterate.residual() <= Math.max(Tolerances.POLISHED, noise)
                && iterate.pointResidual() <= Tolerances.NOISE_LIMIT;
    }

    /** Adds what the rates say about the face that comes next. */
    private Finding annotate(Finding.Exposure exposure, Polish.Iterate iterate, Rates.Decision decision) {
        Cut cut = exposure.cut();
        Optional<Sparse> guess = decision.between()
                ? Optional.empty()
                : Optional.of(cut.coordinatesOf(
                        run.kernels, iterate.pair().point(side).toSparse()));
        return new Finding.Exposure(
                exposure.vector(), cut, exposure.residual(), decision.settled() && decision.between(), guess);
    }

    /** Returns the face that an iterate's eigenvectors span. */
    static Cut cut(Polish.Iterate iterate, boolean[] exposed) {
        Layout layout = iterate.vectors().layout();
        return Cut.of(
                layout,
                b -> {
                    int start = layout.start(b);
                    Echelon count = Echelon.without(layout.size(b), i -> exposed[start + i]);
                    return layout.hasScalars(b) || count.rank() == 0 || count.rank() == count.order()
                            ? count
                            : new BlockCut.Rotation(iterate.vectors().part(layout.partOf(start)), count.rank());
                },
                false);
    }
}

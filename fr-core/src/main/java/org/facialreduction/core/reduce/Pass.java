package org.facialreduction.core.reduce;

import java.util.Locale;
import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.path.Blocks;
import org.facialreduction.core.path.CentralProjection;
import org.facialreduction.core.path.HomogeneousPath;
import org.facialreduction.core.path.Layout;
import org.facialreduction.core.path.Pair;
import org.facialreduction.core.path.Polish;
import org.facialreduction.core.path.Rates;
import org.facialreduction.core.path.Spectrum;
import org.facialreduction.core.path.Subspace;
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
    private final Subspace subspace;
    private final HomogeneousPath path;
    private final Rates rates = new Rates();
    private String failure = "no group of eigenvalues fell at the rate of alpha";

    /** Takes a stage with independent rows, and those rows as a subspace. */
    Pass(Run run, Stage stage, Subspace subspace) {
        this.run = run;
        this.stage = stage;
        this.subspace = subspace;
        side = stage.side();
        path = new HomogeneousPath(subspace);
    }

    /** Tries the projection of the identity, which needs no path. */
    static Optional<Finding> interiorAtOnce(Stage stage, Subspace subspace) {
        return CentralProjection.of(subspace)
                .flatMap(pair -> interior(stage, pair, Math.sqrt(stage.layout().order())));
    }

    private static Optional<Finding> interior(Stage stage, Pair pair, double leastSize) {
        boolean primal = stage.side() == Side.PRIMAL;
        Blocks point = pair.point(stage.side());
        double size = Math.max(leastSize, Math.max(point.norm(), primal ? 0 : Vectors.norm(pair.y())));
        return point.exceeds(
                        stage.kernels(), Tolerances.ABOVE_NOISE * Math.max(Tolerances.EPSILON, stage.noise()) * size)
                ? Optional.of(new Finding.Interior(primal ? point.toSparse() : Sparse.of(pair.y())))
                : Optional.empty();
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
            found = found.or(() -> path.extrapolate(side).flatMap(limit -> interior(stage, limit, 0)));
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
        boolean maximal = decision.settled() && decision.between();
        Polish polish = new Polish(subspace, side, decision);
        Polish.Iterate start = polish.start(pair);
        Optional<Rounding> rounding = stage.isExact() ? Optional.of(new Rounding(stage)) : Optional.empty();
        Optional<Finding.Exposure> exact = rounding.flatMap(r -> r.ofRough(start, exposed));
        if (exact.isPresent()) {
            return Optional.of(
                    new Finding.Exposure(exact.get().vector(), exact.get().cut(), maximal, 0));
        }
        Polish.Iterate best = polish.run(start, path.alpha(), path.needsAccuracy(), run::checkpoint);
        double tolerance = Math.max(
                Tolerances.POLISHED, Math.min(10 * Tolerances.POLISHED, Tolerances.ABOVE_NOISE * stage.noise()));
        boolean polished = best.residual() <= tolerance
                && best.pointResidual() <= Tolerances.NOISE_LIMIT
                && polish.isPositive(best);
        exact = rounding.flatMap(r -> polished ? r.ofPolished(best, exposed) : r.ofRough(best, exposed));
        if (exact.isPresent()) {
            return Optional.of(
                    new Finding.Exposure(exact.get().vector(), exact.get().cut(), maximal, 0));
        }
        if (polished) {
            Sparse vector = side == Side.PRIMAL
                    ? Sparse.of(best.pair().y())
                    : best.pair().x().toSparse();
            return Optional.of(new Finding.Exposure(vector, cut(best, exposed), maximal, best.error()));
        }
        failure = String.format(Locale.ROOT, "the directions that look exposed polish only to %.0e", best.error());
        return Optional.empty();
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

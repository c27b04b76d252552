package org.facialreduction.core.face.oracle;

import java.util.Locale;
import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Spectrum;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.path.HomogeneousPath;
import org.facialreduction.core.face.path.Rates;
import org.facialreduction.core.face.stage.Finding;
import org.facialreduction.core.face.stage.Run;
import org.facialreduction.core.face.stage.Stage;
import org.facialreduction.core.sparse.Tolerances;

/** One homogeneous path on one stage, followed until it yields an interior point or a polished exposing vector. */
final class PathOracle {
    /** Below this α the path is rounding noise. */
    private static final double LOWEST_ALPHA = 1e-13;

    /** A proposal that failed is tried again when α has fallen by this factor. */
    private static final double RETRY = 30;

    /** Above this α the eigenvalues are still leaving 1, and say nothing of their rates. */
    private static final double FIRST_RATES = 0.3;

    /** A face is rounded early from this α on, and again after each fall by the factor below. */
    private static final double FIRST_ROUNDING = 0.02;

    private static final double BETWEEN_ROUNDINGS = 3;

    /** With this many rows a factorisation costs more than an early rounding that fails. */
    static final int MANY_ROWS = 500;

    private static final int MOST_STEPS = 200;

    private final Run run;
    private final Stage stage;
    private final Side side;
    private final SlaterTest slater;
    private final HomogeneousPath path;
    private final Rates rates = new Rates();
    private double nextRounding;
    private String failure = "no group of eigenvalues fell at the rate of alpha";

    PathOracle(Run run, SlaterTest slater) {
        this(run, slater, slater.stage.rows().size() >= MANY_ROWS && RationalRounding.isRational(slater.stage));
    }

    /** Takes whether to round the face before the rates have settled, which needs rational data. */
    PathOracle(Run run, SlaterTest slater, boolean roundsEarly) {
        this.run = run;
        this.slater = slater;
        stage = slater.stage;
        side = stage.side();
        path = new HomogeneousPath(slater.subspace);
        nextRounding = roundsEarly ? FIRST_ROUNDING : 0;
    }

    static Optional<Oracles.Answer> ask(OracleInput input) {
        return input.ofIndependentRows(slater -> Optional.of(new PathOracle(input.run, slater).follow()));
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
            observe(step);
            Optional<Rates.Decision> decision = rates.decide(stage.layout(), false);
            boolean tried = decision.isPresent() && path.alpha() <= due;
            due = tried ? path.alpha() / RETRY : due;
            Optional<Finding> found = tried ? confirm(decision.get()) : roundEarly();
            found = found.or(this::interior);
            if (found.isPresent()) {
                return found.get();
            }
            if (step == MOST_STEPS || path.alpha() <= 1.01 * floor || !path.advance(floor)) {
                return rates.decide(stage.layout(), true)
                        .filter(last -> !tried)
                        .flatMap(this::confirm)
                        .orElseGet(() -> stuck(failure));
            }
        }
    }

    private Optional<Finding> interior() {
        run.beforeFactorising(slater.subspace);
        return path.extrapolate(side).flatMap(limit -> slater.accept(limit, 0));
    }

    /** Takes the point's eigenvalues, if the rates or a listener need them. */
    private void observe(int step) {
        boolean counts = step == 0 || path.alpha() <= FIRST_RATES;
        if (counts || run.isObserved()) {
            double[] eigenvalues = step == 0
                    ? Vectors.filled(stage.layout().degree(), 1)
                    : Spectrum.values(run.kernels, path.current().point(side));
            run.report(side, step, path.alpha(), eigenvalues);
            if (counts) {
                rates.add(path.alpha(), eigenvalues);
            }
        }
    }

    /** Where steps are dear, rounds the face before the rates can be trusted. */
    private Optional<Finding> roundEarly() {
        if (path.alpha() > nextRounding) {
            return Optional.empty();
        }
        return rates.guess(stage.layout()).flatMap(guess -> {
            nextRounding = path.alpha() / BETWEEN_ROUNDINGS;
            return new RankTest(run, slater, guess).roundEarly(path);
        });
    }

    private Finding stuck(String cause) {
        return new Finding.Stuck(String.format(
                Locale.ROOT, "the path found no interior point down to alpha = %.0e, and %s", path.alpha(), cause));
    }

    private Optional<Finding> confirm(Rates.Decision decision) {
        Finding found = new RankTest(run, slater, decision).test(path);
        if (found instanceof Finding.Stuck stuck) {
            failure = stuck.reason();
            return Optional.empty();
        }
        return Optional.of(found);
    }
}

package org.facialreduction.core.face.path;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.ScaledPair;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.cone.Spectrum;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.CholeskyProjection;
import org.facialreduction.core.newton.Projection;
import org.facialreduction.core.newton.Subspace;
import org.jspecify.annotations.Nullable;

/**
 * The path X ∈ ker A + αI, Z ∈ range A* + αI, XZ = αI, from X = Z = I at α = 1 towards 0. It is the paper's path (3.5)
 * applied to a cone, and so needs neither a first phase nor a bounded, non-empty set.
 *
 * <p>The point is kept in Nesterov-Todd form, X = GDGᵀ and Z = G⁻ᵀDG⁻¹ with a diagonal D ≈ √α·I. In those coordinates a
 * step is well conditioned however small α is. One factorisation gives the Taylor series in τ of the curve
 *
 * <pre>  X∘Z = (1 − τ)αI + (1 − τ)²(D² − αI),</pre>
 *
 * which lowers α and recentres at once, and the step is the longest along it that stays near the path.
 */
public final class HomogeneousPath {
    private static final int SERIES_ORDER = 5;

    /** The factors by which a step may lower α, the boldest first: as many as five trials can tell apart. */
    private static final double[] REDUCTIONS = {
        1e-3, 2e-3, 4e-3, 7e-3, 0.01, 0.015, 0.02, 0.03, 0.04, 0.055, 0.07, 0.085, 0.1, 0.125, 0.15, 0.18, 0.21, 0.25,
        0.3, 0.35, 0.4, 0.46, 0.53, 0.6, 0.67, 0.74, 0.8, 0.86, 0.92, 0.97, 0.995
    };

    /** The eigenvalues of XZ/α stay within this factor of 1, which moves a rate over two decades by 0.07 at most. */
    private static final double BAND = 1.4;

    /** A Cholesky direction whose equations are off by this share of α is not good enough. */
    private static final double DRIFT = 1e-3;

    /** Where the first term is within this share of that, the later ones are not measured. */
    private static final double CLEAN = 1e-5;

    /** The share of its eigenvalues, all near √α, that the scaled point must keep at α = 0 to be worth a test. */
    private static final double DEFINITE_AT_ZERO = 0.01;

    private final Subspace subspace;
    private final Kernels kernels;
    private final Layout layout;
    private double alpha = 1;
    private ScaledPair pair;
    private double[] y;
    private Blocks x;
    private boolean accurate;
    private @Nullable Tangent tangent;

    /** The factorisation at the current point, and the series' first term with the error in its equations. */
    private record Tangent(Projection projection, Term term, double error) {}

    /** One coefficient of the series; x and z are in scaled coordinates. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Term(Blocks x, double[] y, Blocks z) {}

    /** A point on the curve, as the factor L of its X and LᵀZL. */
    private record Trial(double reduction, Scaling factor, Blocks product) {}

    public HomogeneousPath(Subspace subspace) {
        this.subspace = subspace;
        kernels = subspace.kernels();
        layout = subspace.layout();
        pair = ScaledPair.identity(layout);
        x = Blocks.identity(layout);
        y = new double[subspace.rowCount()];
    }

    public double alpha() {
        return alpha;
    }

    /** Returns whether the Cholesky factorisation has given out. */
    public boolean needsAccuracy() {
        return accurate;
    }

    /** Returns the current X and Z. */
    public Pair current() {
        return new Pair(x, y, subspace.adjoint(y).shift(alpha));
    }

    /**
     * Returns where the tangent meets α = 0, if that side's matrix is positive definite there. It lies in its subspace
     * up to rounding, so this is the earliest sign of Slater's condition.
     */
    public Optional<Pair> extrapolate(Side side) {
        Tangent at = tangent();
        Blocks scaled = pair.point().add(1, side == Side.PRIMAL ? at.term.x : at.term.z);
        if (!scaled.exceeds(kernels, DEFINITE_AT_ZERO * Math.sqrt(alpha))) {
            return Optional.empty();
        }
        double[] limitY = Vectors.addScaled(y.clone(), 1, at.term.y);
        Blocks limitX = side == Side.PRIMAL ? scaled.expand(kernels, pair.g()) : x;
        for (int round = 0; side == Side.PRIMAL && round < 2; round++) {
            Blocks excess = at.projection
                    .split(Blocks.zeros(layout), subspace.apply(limitX))
                    .z();
            limitX.add(1, excess.expand(kernels, pair.g()));
        }
        return Optional.of(new Pair(limitX, limitY, subspace.adjoint(limitY)));
    }

    /** Takes one step, to an α no smaller than the floor; returns false if rounding allows none. */
    public boolean advance(double floor) {
        Trial best = longestStep(series(), floor);
        if (best == null && !accurate) {
            accurate = true;
            tangent = null;
            return advance(floor);
        }
        return best != null;
    }

    private Tangent tangent() {
        if (tangent == null) {
            Projection projection = Projection.of(subspace, pair.g(), accurate);
            // The residuals of both linear equations enter here, and so shrink with α.
            double[] c = Vectors.scaled(-1, subspace.apply(x));
            Blocks dualResidual = subspace.adjoint(y, pair.g()).add(-1, pair.d());
            double a = alpha;
            Blocks sum = dualResidual.times(-1).add(1, Vectors.map(pair.d(), v -> a / v - 2 * v));
            Projection.Refined first = projection.split(sum, c, DRIFT * alpha);
            if (!accurate && projection instanceof CholeskyProjection && first.error() > DRIFT * alpha) {
                accurate = true;
                return tangent();
            }
            Term term = term(sum, first.split());
            term.z.add(1, dualResidual);
            tangent = new Tangent(projection, term, first.error());
        }
        return tangent;
    }

    /** Returns the x and z with x + z = sum, given the z in the span. The sum becomes x. */
    private static Term term(Blocks sum, Projection.Split split) {
        return new Term(sum.add(-1, split.z()), split.y(), split.z());
    }

    private List<Term> series() {
        Tangent at = tangent();
        List<Term> terms = new ArrayList<>(List.of(at.term));
        for (int k = 2; k <= SERIES_ORDER; k++) {
            double a = alpha;
            Blocks known =
                    k == 2 ? Blocks.diagonal(layout, Vectors.map(pair.d(), v -> v * v - a)) : Blocks.zeros(layout);
            for (int i = 1; i < k; i++) {
                known.add(-1, terms.get(i - 1).x.product(kernels, terms.get(k - i - 1).z));
            }
            Blocks sum = known.divide(pair.d());
            double[] none = new double[y.length];
            terms.add(term(
                    sum,
                    at.error <= CLEAN * DRIFT * alpha
                            ? at.projection.split(sum, none)
                            : at.projection.split(sum, none, DRIFT * alpha).split()));
        }

        return terms;
    }

    /** Bisects the list of reductions and moves to the boldest that is acceptable. */
    private @Nullable Trial longestStep(List<Term> terms, double floor) {
        Trial best = null;
        int low = 0;
        int high = REDUCTIONS.length;
        while (low < high) {
            int middle = (low + high) / 2;
            Trial trial = trial(terms, Math.max(REDUCTIONS[middle], floor / alpha));
            if (trial == null) {
                low = middle + 1;
            } else {
                best = trial;
                high = middle;
            }
        }
        if (best != null) {
            moveTo(best, terms);
        }
        return best;
    }

    private @Nullable Trial trial(List<Term> terms, double reduction) {
        Blocks newX = pair.point();
        Blocks newZ = newX.copy();
        double power = 1;
        for (Term term : terms) {
            power *= 1 - reduction;
            newX.add(power, term.x);
            newZ.add(power, term.z);
        }
        Optional<Scaling> factor = newX.root(kernels);
        if (factor.isEmpty()) {
            return null;
        }
        Blocks product = newZ.compress(kernels, factor.get());
        double target = reduction * alpha;
        boolean near =
                product.exceeds(kernels, target / BAND) && product.times(-1).exceeds(kernels, -target * BAND);
        return near ? new Trial(reduction, factor.get(), product) : null;
    }

    private void moveTo(Trial trial, List<Term> terms) {
        pair = pair.moveTo(kernels, trial.factor, Spectrum.of(kernels, trial.product));
        x = pair.x(kernels);
        y = y.clone();
        double power = 1;
        for (Term term : terms) {
            power *= 1 - trial.reduction;
            Vectors.addScaled(y, power, term.y);
        }
        alpha *= trial.reduction;
        tangent = null;
    }
}

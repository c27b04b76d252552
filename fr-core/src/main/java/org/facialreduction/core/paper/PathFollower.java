package org.facialreduction.core.paper;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.facialreduction.api.PathStep;
import org.facialreduction.api.Side;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.gaussnewton.AffineSet;
import org.facialreduction.core.gaussnewton.DenseDirection;
import org.facialreduction.core.gaussnewton.Iterate;
import org.facialreduction.core.gaussnewton.SearchDirection;
import org.facialreduction.core.gaussnewton.StructuredDirection;
import org.facialreduction.core.gaussnewton.Svec;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** One run of the projected Gauss-Newton method (§4.2) on a non-empty, bounded set. */
final class PathFollower {
    /** A point counts as on the path if ZX's eigenvalues are this close to α, relatively: none is below a tenth of it. */
    private static final double CENTRED = 0.9;

    /** The first target is this multiple of the estimate (4.3), "to ensure that it is somewhat well centered". */
    private static final double FIRST_TARGET = 2;

    /** A step that fails the Cholesky test shrinks by this factor; one that passes does so once more, for a margin. */
    private static final double BACKTRACK = 0.9;

    /** A direction that allows no longer step than this is rounding noise. */
    private static final double SHORTEST_STEP = 1e-8;

    /** The run has stalled after this many steps without a new centred point. */
    private static final int PATIENCE = 50;

    /** Centring converges quadratically, so this many steps that fail to halve the error mean rounding has won. */
    private static final int IDLE_CENTRING_STEPS = 2;

    /** A feasible point for its α, with X ≻ 0, Z ≻ 0 and the {@linkplain PathPoint#centrality() centrality} given. */
    record Centred(Iterate point, double alpha, double centrality) {}

    private final AffineSet set;
    private final Svec svec;
    private final Backend backend;
    private final PathSettings settings;
    private final SearchDirection direction;
    private Iterate point;
    private int iterations;

    /** The centred point with the least α, and among those the least centrality. */
    private @Nullable Centred best;

    PathFollower(AffineSet set, Backend backend, PathSettings settings) {
        this.set = set;
        this.svec = set.svec();
        this.backend = backend;
        this.settings = settings;
        this.direction = switch (settings.direction()) {
            case STRUCTURED -> new StructuredDirection(set, backend);
            case DENSE -> new DenseDirection(set, backend);
        };
        this.point = start();
    }

    int iterations() {
        return iterations;
    }

    /** Returns the centred point that came nearest to the final α, if any was found. */
    Optional<Centred> run() {
        descend();
        if (best != null) {
            centre(best);
        }
        return Optional.ofNullable(best);
    }

    /** Returns Z = P of Proposition 3.5 if that is definite, or else I; and for X a multiple of I of the set's size. */
    private Iterate start() {
        double[] identity = svec.identity();
        double size = Vectors.norm(set.project(new double[identity.length], 0));
        double[] x = Vectors.scaled(Math.max(Math.max(1, size), settings.alpha()), identity);
        double[] y = set.multipliers(identity);
        double[] p = set.adjoint(y);
        return svec.isDefinite(p, backend) ? new Iterate(x, y, p) : new Iterate(x, new double[y.length], identity);
    }

    private void descend() {
        double alpha = FIRST_TARGET * Vectors.dot(point.z(), point.x()) / svec.order();
        int lastProgress = 0;
        while (iterations < settings.maxIterations() && iterations - lastProgress < PATIENCE) {
            alpha = Math.max(alpha, settings.alpha());
            double length = step(alpha);
            if (length == 1 && keepIfBest(alpha)) {
                lastProgress = iterations;
                if (alpha == settings.alpha()) {
                    return;
                }
            }
            alpha *= settings.schedule().factor(length);
        }
    }

    private void centre(Centred from) {
        point = from.point();
        double error = from.centrality();
        int idle = 0;
        while (idle < IDLE_CENTRING_STEPS && iterations < settings.maxIterations()) {
            if (step(from.alpha()) == 1 && keepIfBest(from.alpha()) && best != null && best.centrality() < error / 2) {
                error = best.centrality();
            } else {
                idle++;
            }
        }
    }

    /** Moves the point towards the path at α (§4.2.1), and returns the shorter step length. */
    private double step(double alpha) {
        checkInterrupt();
        Iterate d = direction.from(point, alpha);
        double primal = stepLength(point.x(), d.x());
        double dual = stepLength(point.z(), d.z());
        double[] x = moved(point.x(), primal, d.x());
        double[] y = moved(point.y(), dual, d.y());
        double[] z = moved(point.z(), dual, d.z());
        point = new Iterate(
                primal == 1 ? ifDefinite(set.project(x, alpha), x) : x,
                y,
                dual == 1 ? ifDefinite(set.adjoint(y), z) : z);
        iterations++;
        settings.listener()
                .accept(new PathStep(Side.PRIMAL, 1, iterations, alpha, svec.eigenvalues(point.x(), backend)));
        return Math.min(primal, dual);
    }

    static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the path was interrupted");
        }
    }

    /** Returns 1 if a longer step keeps the matrix definite, a shorter one that does, or 0. */
    private double stepLength(double[] from, double[] towards) {
        for (double length = settings.trialStep(); length > SHORTEST_STEP; length *= BACKTRACK) {
            if (svec.isDefinite(moved(from, length, towards), backend)) {
                return length > 1 ? 1 : BACKTRACK * length;
            }
        }
        return 0;
    }

    private static double[] moved(double[] from, double length, double[] towards) {
        return length == 0 ? from : Vectors.addScaled(from.clone(), length, towards);
    }

    private double[] ifDefinite(double[] preferred, double[] otherwise) {
        return svec.isDefinite(preferred, backend) ? preferred : otherwise;
    }

    private boolean keepIfBest(double alpha) {
        double centrality = centrality(alpha);
        boolean better = centrality <= CENTRED
                && (best == null || alpha < best.alpha() || (alpha == best.alpha() && centrality < best.centrality()))
                && hasPositiveEigenvalues(point.x())
                && hasPositiveEigenvalues(point.z());
        if (better) {
            best = new Centred(point, alpha, centrality);
        }
        return better;
    }

    /** At the level of rounding this is stricter than the Cholesky test, and it is what the user will see. */
    private boolean hasPositiveEigenvalues(double[] v) {
        return svec.eigenvalues(v, backend).get(svec.order() - 1) > 0;
    }

    /** Returns the largest |λ/α − 1| over the eigenvalues of LᵀZL, which are those of ZX if X = LLᵀ. */
    private double centrality(double alpha) {
        Kernels kernels = new Kernels(backend);
        double worst = 0;
        for (Svec.Part part : svec.parts()) {
            Optional<Matrix> factor = backend.cholesky(part.read(point.x()));
            if (factor.isEmpty()) {
                return Double.POSITIVE_INFINITY;
            }
            for (double value : backend.eigenvalues(kernels.compress(part.read(point.z()), factor.get()))) {
                worst = Math.max(worst, Math.abs(value / alpha - 1));
            }
        }
        return worst;
    }
}

package org.facialreduction.core.face.path;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Lorentz;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.cone.Spectrum;
import org.facialreduction.core.cone.SymmetricCone;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Sizes;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.Projection;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * Takes an exposing vector of known rank from the path to rounding level, by Newton's method on XZ = 0.
 *
 * <p>The exposing vector alone is not enough. Where other constraints also vanish on the face, its equations have a
 * double root and fix the face only to the square root of the precision. The point supplies the missing equations, as
 * the multiplier of a stabilised SQP step. In the common eigenbasis that step is again a {@link Projection}: the one
 * that the path would make at a parameter ε, if the point's eigenvalues on the face were all well above zero. So it
 * serves both sides, and keeps sparse rows sparse.
 */
public final class Polish {
    private static final int ITERATIONS = 25;

    /** Iterations in a row that may fail to halve the residual. */
    private static final int PATIENCE = 2;

    /** The least ε. Each iteration gains about that factor, and the noise divided by it moves the multiplier. */
    private static final double STIFFEST = 1e-10;

    /** The least ε at which a refined Cholesky factorisation still serves. It takes more iterations, but far cheaper ones. */
    private static final double SOFT = 1e-7;

    /** If they stall above this residual the rank is wrong, and QR would not help. */
    private static final double CONVERGING = 1e-7;

    /** The factor by which ε falls in one iteration. */
    private static final double STIFFENING = 30;

    /**
     * The metric lifts small eigenvalues to a share of their mean, and takes the next share when the iteration stalls.
     * Without a lift the step is Newton's, but sends the rounding errors into the smallest eigenvalues.
     */
    private static final double[] LIFTS = {1e-12, 1e-3};

    /** The same where some of the point's eigenvalues are on their way to zero, and must count like the others. */
    private static final double[] LIFTS_IF_BETWEEN = {0.1, 1e-3};

    /** The exposing vector's eigenvalues are never lifted further than this. */
    private static final double MOST_LIFT_OF_EXPOSED = 1e-3;

    /** A stall above this residual is not the metric's fault. */
    private static final double NEARLY = 1e-8;

    /** What a vanishing row is left with, in units of the face's tilt, at the very most. */
    static final double DOUBT = 30;

    private final Subspace subspace;
    private final Kernels kernels;
    private final Layout layout;
    private final Side side;
    private final Rates.Decision decision;

    /**
     * A pair truncated to complementary ranks.
     *
     * @param pair its x is truncated, and its z is A*(y)
     * @param vectors orthonormal; in each block the exposed directions come first
     * @param values the exposing vector's eigenvalue on an exposed direction, and the point's on any other
     * @param residual how far the exposing vector is from its subspace or its rank, relative to its size
     * @param pointResidual the same for the point
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Iterate(Pair pair, Scaling vectors, double[] values, double residual, double pointResidual) {
        public double error() {
            return Math.max(residual, pointResidual);
        }
    }

    public Polish(Subspace subspace, Side side, Rates.Decision decision) {
        this.subspace = subspace;
        this.kernels = subspace.kernels();
        this.layout = subspace.layout();
        this.side = side;
        this.decision = decision;
    }

    /** Returns the path's pair, truncated. */
    public Iterate start(Pair onPath) {
        return truncate(onPath.x(), onPath.y(), false);
    }

    /**
     * Returns the best iterate.
     *
     * @param checkpoint runs before each iteration
     */
    public Iterate run(Iterate start, double alpha, boolean accurate, Runnable checkpoint) {
        if (Sizes.isQuickByQr(subspace.rowCount(), layout.dimension())) {
            return run(start, alpha, STIFFEST, accurate, checkpoint);
        }
        Iterate soft = run(start, Math.max(alpha, SOFT), SOFT, false, checkpoint);
        boolean stalledNearTheEnd = soft.error() > Tolerances.NEGLIGIBLE && soft.residual() < CONVERGING;
        return stalledNearTheEnd && Projection.affordsQr(subspace)
                ? run(soft, alpha, STIFFEST, accurate, checkpoint)
                : soft;
    }

    private Iterate run(Iterate start, double alpha, double stiffest, boolean accurate, Runnable checkpoint) {
        // Later passes build on this one's last digits; the final pass need not wait for them.
        double goal = decision.between() ? 2 * Tolerances.EPSILON : Tolerances.CANCELLATION;
        Iterate best = start;
        double epsilon = decision.between() ? 10 * alpha : alpha;
        for (double lift : decision.between() ? LIFTS_IF_BETWEEN : LIFTS) {
            Iterate current = best;
            int idle = 0;
            for (int k = 0; k < ITERATIONS && idle < PATIENCE && best.error() > goal && isPositive(current); k++) {
                checkpoint.run();
                current = step(current, metric(current, epsilon, lift), accurate);
                idle = current.error() < best.error() / 2 ? 0 : idle + 1;
                best = current.error() < best.error() ? current : best;
                epsilon = Math.min(epsilon, Math.max(stiffest, epsilon / STIFFENING));
            }
            if (best.error() < Tolerances.NEGLIGIBLE || best.residual() > NEARLY) {
                break;
            }
        }
        return best;
    }

    /** Returns whether the exposing vector still has the full rank that was proposed. */
    public boolean isPositive(Iterate iterate) {
        double largest = iterate.pair.exposing(side).norm();
        for (int i = 0; i < layout.degree(); i++) {
            if (decision.exposed()[i] && !(iterate.values[i] > Tolerances.EXPOSED * largest)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the point is positive definite on the face, far beyond its residual. */
    public boolean isInterior(Iterate iterate) {
        double floor = Tolerances.EXPOSED * iterate.pair.point(side).norm();
        return IntStream.range(0, layout.degree()).allMatch(i -> decision.exposed()[i] || iterate.values[i] > floor);
    }

    /** Returns how large a row that should vanish on the face can be left by a tilt that the residual does not see. */
    public double doubt(Iterate iterate) {
        double least = IntStream.range(0, layout.degree())
                .filter(i -> decision.exposed()[i])
                .mapToDouble(i -> iterate.values[i])
                .min()
                .orElseThrow();
        double residual = Math.max(iterate.residual, Tolerances.EPSILON)
                * iterate.pair.exposing(side).norm();
        return DOUBT * Math.sqrt(residual / least);
    }

    /** Returns the scaling G of a path point at ε that has these eigenvectors and, where they are large, these values. */
    private Scaling metric(Iterate at, double epsilon, double lift) {
        double leastExposed = Math.min(lift, MOST_LIFT_OF_EXPOSED) * mean(at.values, true);
        double leastOfPoint = lift * mean(at.values, false);
        double[] scales = new double[layout.degree()];
        for (int i = 0; i < scales.length; i++) {
            double value = Math.max(Math.abs(at.values[i]), decision.exposed()[i] ? leastExposed : leastOfPoint);
            scales[i] = Math.pow(value / Math.sqrt(epsilon), belongsToX(i) ? 0.5 : -0.5);
        }
        return at.vectors.scaleColumns(scales);
    }

    private double mean(double[] values, boolean exposed) {
        return IntStream.range(0, values.length)
                .filter(i -> decision.exposed()[i] == exposed)
                .mapToDouble(i -> Math.abs(values[i]))
                .average()
                .orElse(0);
    }

    private Iterate step(Iterate from, Scaling g, boolean accurate) {
        Blocks v =
                compose(from.vectors, from.values, false).add(-1, from.pair.z()).compress(kernels, g);
        double[] c = Vectors.scaled(-1, subspace.apply(from.pair.x()));
        Projection.Split split = Projection.of(subspace, g, accurate)
                .split(v, c, Tolerances.EPSILON * from.pair.x().norm())
                .split();
        return truncate(
                v.add(-1, split.z()).expand(kernels, g).add(1, from.pair.x()),
                Vectors.addScaled(split.y(), 1, from.pair.y()),
                !decision.between() && from.error() < Math.sqrt(Tolerances.POLISHED));
    }

    /**
     * Splits the space by the exposing vector's eigenvectors.
     *
     * @param complementary whether the pair is near a strictly complementary one. Their difference then has the wider
     *     gap, and so the more accurate eigenvectors.
     */
    private Iterate truncate(Blocks x, double[] y, boolean complementary) {
        Pair pair = new Pair(x, y, subspace.adjoint(y));

        Spectrum spectrum =
                Spectrum.of(kernels, pair.exposing(side).copy().add(complementary ? -1 : 0, pair.point(side)));
        double[] values = spectrum.values();
        Scaling vectors = spectrum.vectors();
        for (int p = 0; p < layout.partCount(); p++) {
            int[] numbers = layout.valuesOf(p);
            Matrix point = pair.point(side).part(p);
            if (layout.cone(p) instanceof Psd) {
                diagonalizeOnFace(point, vectors.part(p), values, numbers[0]);
                continue;
            }
            // Elsewhere the exposing vector's eigenvectors are the point's too, unless it has none to give.
            SymmetricCone cone = layout.algebra(p);
            if (cone instanceof Lorentz && !decision.exposed()[numbers[0]]) {
                Matrix own = cone.decompose(kernels, point).vectors();
                System.arraycopy(own.data(), 0, vectors.part(p).data(), 0, own.data().length);
            }
            double[] diagonal = new double[cone.size()];
            cone.pack(cone.compress(kernels, point, vectors.part(p)), diagonal, 0);
            for (int k = 0; k < numbers.length; k++) {
                values[numbers[k]] = decision.exposed()[numbers[k]] ? values[numbers[k]] : diagonal[k];
            }
        }
        Blocks truncated = compose(vectors, values, true);
        double ofX = relative(Vectors.norm(subspace.apply(truncated)), truncated.norm());
        double ofZ = relative(
                compose(vectors, values, false).add(-1, pair.z()).norm(),
                Math.max(pair.z().norm(), Vectors.norm(y)));
        boolean primal = side == Side.PRIMAL;
        return new Iterate(new Pair(truncated, y, pair.z()), vectors, values, primal ? ofZ : ofX, primal ? ofX : ofZ);
    }

    private static double relative(double residual, double size) {
        return residual == 0 ? 0 : residual / size;
    }

    /** Turns the face's columns of one block into eigenvectors of the point on the face, in place. */
    private void diagonalizeOnFace(Matrix point, Matrix vectors, double[] values, int start) {
        int n = vectors.rows();
        int exposed = 0;
        while (exposed < n && decision.exposed()[start + exposed]) {
            exposed++;
        }
        Matrix face = Matrices.columns(vectors, exposed, n);
        Backend.Eigen eigen = kernels.backend().eigen(kernels.compress(point, face));
        System.arraycopy(
                kernels.times(face, eigen.vectors()).data(), 0, vectors.data(), exposed * n, n * (n - exposed));
        System.arraycopy(eigen.values(), 0, values, start + exposed, n - exposed);
    }

    private boolean belongsToX(int index) {
        return decision.exposed()[index] == (side == Side.DUAL);
    }

    /** Returns the truncated X, or the truncated Z. */
    private Blocks compose(Scaling vectors, double[] values, boolean ofX) {
        double[] own = new double[values.length];
        Arrays.setAll(own, i -> belongsToX(i) == ofX ? values[i] : 0);
        return vectors.outer(kernels, own);
    }
}

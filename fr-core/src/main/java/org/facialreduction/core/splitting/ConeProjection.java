package org.facialreduction.core.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.cone.Free;
import org.facialreduction.core.cone.Nonsymmetric;
import org.facialreduction.core.cone.Orthant;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.cone.SymmetricCone;
import org.facialreduction.core.dense.Cores;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** The Euclidean projection Π of one vector on the cone, with its derivative there. */
final class ConeProjection {
    /** An eigendecomposition of order n takes the time of (3n + 700)n² multiplications: much of it is not in products. */
    private static final double EIGEN_CUBIC = 3;

    private static final double EIGEN_SQUARE = 700;

    /** The passes over a vector that a projection makes, and a scalar's share of one that has to find a root. */
    private static final double PASSES = 10;

    private static final double PASSES_FOR_ROOT = 500;

    /** Up to this share of the eigenvectors are sooner found by themselves. */
    private static final double FEW = 0.1;

    /** The relative step of a difference quotient. */
    private static final double DIFFERENCE = 1e-7;

    /** Π(w), which the caller may keep. */
    final double[] point;

    private final Space space;
    private final boolean alone;
    private final List<UnaryOperator<Matrix>> derivatives;
    private final double[] costs;

    /** Returns Π(w) alone, for which a matrix of nearly one sign needs only its few other eigenvectors. */
    static double[] of(Space space, double[] w) {
        return new ConeProjection(space, w, true).point;
    }

    static ConeProjection withDerivative(Space space, double[] w) {
        return new ConeProjection(space, w, false);
    }

    private ConeProjection(Space space, double[] w, boolean alone) {
        this.alone = alone;
        this.space = space;
        point = new double[w.length];
        int parts = space.layout.partCount();
        derivatives = new ArrayList<>(Collections.nCopies(parts, UnaryOperator.identity()));
        costs = new double[parts];
        space.kernels.checkpoint();
        space.count(work(space));

        Cores.share(parts, sharedWork(space), () -> p -> project(p, space.read(w, p)));
    }

    /** Returns the work of one projection. */
    private static double work(Space space) {
        return IntStream.range(0, space.layout.partCount())
                .mapToDouble(p -> work(space.layout.cone(p)))
                .sum();
    }

    static double work(Cone cone) {
        double n = cone.size();
        return Space.LOOP * (cone instanceof Nonsymmetric ? PASSES_FOR_ROOT : PASSES) * cone.dimension()
                + (cone instanceof Psd ? (EIGEN_CUBIC * n + EIGEN_SQUARE) * n * n : 0);
    }

    /** One matrix that outweighs the rest is left to the backend's own threads. */
    private static double sharedWork(Space space) {
        double largest = IntStream.range(0, space.layout.partCount())
                .mapToDouble(p -> work(space.layout.cone(p)))
                .max()
                .orElse(0);
        return work(space) - largest;
    }

    /** Returns Π′(w)h; where Π has a kink, for one of its generalised derivatives. */
    double[] derivative(double[] h) {
        double[] image = new double[h.length];
        space.kernels.checkpoint();
        space.count(Arrays.stream(costs).sum());
        space.countLoops(PASSES * h.length);
        Cores.share(
                costs.length,
                sharedWork(space),
                () -> p -> space.write(derivatives.get(p).apply(space.read(h, p)), image, p));
        return image;
    }

    private void project(int part, Matrix w) {
        Cone cone = space.layout.cone(part);
        Matrix x;
        if (cone instanceof Nonsymmetric curved) {
            x = ofNonsymmetric(part, curved, w.data());
        } else if (cone instanceof Psd) {
            int positive = space.positives[part];
            x = alone && Math.min(positive, w.rows() - positive) <= FEW * w.rows()
                    ? ofNearlyDefinite(part, w)
                    : ofMatrix(part, w);
        } else if (cone instanceof Orthant) {
            x = ofScalars(part, w);
        } else {
            x = cone instanceof Free ? w : ofSymmetric(part, space.layout.algebra(part), w);
        }
        space.write(x, point, part);
    }

    private Matrix ofScalars(int part, Matrix w) {
        double[] x = w.data();
        for (int i = 0; i < x.length; i++) {
            x[i] = x[i] > 0 ? x[i] : 0;
        }
        derivatives.set(part, h -> {
            double[] image = h.data();
            for (int i = 0; i < x.length; i++) {
                image[i] = x[i] > 0 ? image[i] : 0;
            }
            return h;
        });
        return w;
    }

    /** The derivative is a difference quotient, which is all that an inexact Newton step needs. */
    private Matrix ofNonsymmetric(int part, Nonsymmetric cone, double[] w) {
        double[] x = cone.project(w);
        costs[part] = work(cone);
        derivatives.set(part, h -> {
            double step = DIFFERENCE * Vectors.norm(w) / Vectors.norm(h.data());
            if (!(step > 0 && Double.isFinite(step))) {
                return h;
            }
            double[] moved = cone.project(Vectors.addScaled(w.clone(), step, h.data()));
            return Matrices.column(Vectors.scaled(1 / step, Vectors.addScaled(moved, -1, x)));
        });
        return Matrices.column(x);
    }

    /** In the eigenvectors' frame, Π′h is the S with |w|∘S = Π(w)∘h. */
    private Matrix ofSymmetric(int part, SymmetricCone cone, Matrix w) {
        Kernels kernels = space.kernels;
        Backend.Eigen eigen = cone.decompose(kernels, w);
        Matrix positive = cone.diagonal(Vectors.map(eigen.values(), value -> Math.max(value, 0)));
        double[] sizes = Vectors.map(eigen.values(), value -> Math.abs(value) + Double.MIN_NORMAL);
        derivatives.set(part, h -> {
            Matrix product = cone.product(kernels, positive, cone.compress(kernels, h, eigen.vectors()));
            return cone.expand(kernels, cone.divide(product, sizes), eigen.vectors());
        });
        return cone.expand(kernels, positive, eigen.vectors());
    }

    /** The same with products only as wide as the fewer of the positive and the negative eigenvalues: Π(w) = w + Π(−w). */
    private Matrix ofMatrix(int part, Matrix w) {
        Kernels kernels = space.kernels;
        int n = w.rows();
        Backend.Eigen eigen = kernels.backend().eigen(w);
        double[] values = eigen.values();
        int positive = (int) Arrays.stream(values).filter(value -> value > 0).count();
        space.positives[part] = positive;
        boolean direct = 2 * positive <= n;
        int from = direct ? 0 : positive;
        int to = direct ? positive : n;
        Matrix few = Matrices.columns(eigen.vectors(), from, to);
        costs[part] = 4.0 * n * n * (to - from);
        derivatives.set(part, h -> {
            Matrix turned = kernels.transposeTimes(eigen.vectors(), kernels.times(h, few));
            double[] data = turned.data();
            for (int j = from; j < to; j++) {
                for (int i = 0; i < n; i++) {
                    data[i + (j - from) * n] *= i >= from && i < to ? 1 : 2 * values[j] / (values[j] - values[i]);
                }
            }
            Matrix image = Matrices.symmetrize(kernels.timesTranspose(kernels.times(eigen.vectors(), turned), few));
            if (!direct) {
                Vectors.addScaled(h.data(), -1, image.data());
            }
            return direct ? image : h;
        });
        return compose(few.copy(), Arrays.copyOfRange(values, from, to), direct, w);
    }

    private Matrix ofNearlyDefinite(int part, Matrix w) {
        int n = w.rows();
        boolean direct = 2 * space.positives[part] <= n;
        Backend.Eigen few =
                space.kernels.backend().positiveEigen(direct ? w : Matrix.wrap(n, n, Vectors.scaled(-1, w.data())));
        space.positives[part] = direct ? few.values().length : n - few.values().length;
        return compose(few.vectors(), few.values(), direct, w);
    }

    /** Returns Π(w) from its positive eigenpairs, or else from its negative ones. It overwrites the vectors. */
    private Matrix compose(Matrix vectors, double[] values, boolean positive, Matrix w) {
        double[] roots = Vectors.map(values, value -> Math.sqrt(Math.abs(value)));
        Matrix x = space.kernels.gram(Matrices.scaleColumns(vectors, roots).transpose());
        if (!positive) {
            Vectors.addScaled(x.data(), 1, w.data());
        }
        return x;
    }
}

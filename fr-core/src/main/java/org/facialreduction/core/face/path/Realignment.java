package org.facialreduction.core.face.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Sizes;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Tolerances;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * A second, dense polish, for when the constraints that vanish on a face are left too large.
 *
 * <p>{@link Polish} pins the face with one point. That fails where a vanishing constraint meets the face only in
 * directions in which the point is itself on its way to zero. Here every element of the exposing vector's subspace that
 * nearly vanishes on the face is made to vanish, which asks for all of the restricted kernel and not one point of it.
 *
 * <p>In the exposing vector's eigenbasis, with D its positive part, adding an element whose off-diagonal block is B
 * tilts the face by −D⁻¹B. That changes what another element, with B′, has on the face by −(B′ᵀD⁻¹B + BᵀD⁻¹B′).
 */
public final class Realignment {

    private static final int NEWTON_STEPS = 40;
    private static final int TILTS = 4;

    /** A Newton step that leaves more than this share of the residual has stalled; at a double root it leaves 1/4. */
    private static final double STALLED = 0.8;

    /** Newton's method ignores singular values below this; it halves those of a double root down to about here. */
    private static final double NEWTON_FLOOR = 1e-9;

    /** After that, an element this small on the face is one that should vanish. */
    private static final double VANISHING = 3e-6;

    /** The random elements of the restricted kernel that stand for all of it. */
    private static final int PROBES = 4;

    /** A tilt that the equations see this much more weakly than its size is not fixed by them. */
    private static final double LOOSE = 1e-4;

    private final Subspace subspace;
    private final Kernels kernels;
    private final Layout layout;
    private final Side side;
    private final boolean[] exposed;
    private final boolean settled;
    private final Polish polish;
    private final int[] onFace;

    /** The tilts of the face that the equations leave open to first order. */
    private enum Play {
        NONE,
        /** Only towards directions on which the whole restricted kernel is zero, so that no point moves with them. */
        IDLE,
        LOOSE
    }

    /** The weights of the vanishing elements, and the play among the tilts that those can make. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Tilt(double[] weights, Play play) {}

    private record Step(Pair pair, Play play) {}

    public Realignment(Subspace subspace, Side side, Rates.Decision decision) {
        this.subspace = subspace;
        this.side = side;
        kernels = subspace.kernels();
        layout = subspace.layout();
        exposed = decision.exposed();
        settled = decision.settled();
        polish = new Polish(subspace, side, decision);
        double[] face = new double[layout.degree()];
        Arrays.setAll(face, i -> exposed[i] ? 0 : 1);
        double[] packed = Blocks.unpack(layout, Vectors.filled((int) layout.dimension(), 1))
                .stretch(face)
                .pack();
        onFace = IntStream.range(0, packed.length).filter(k -> packed[k] != 0).toArray();
    }

    /** Returns whether the subspace is small enough. */
    public static boolean fits(Subspace subspace, Side side) {
        return entries(subspace, side) <= Sizes.MOST_FOR_SVD;
    }

    /** Returns whether it is so small that a step takes a few hundredths of a second. */
    public static boolean isCheap(Subspace subspace, Side side) {
        return entries(subspace, side) <= Sizes.QUICK_SVD;
    }

    private static double entries(Subspace subspace, Side side) {
        double dimension = (double) subspace.layout().dimension();
        return dimension * Math.max(1, side == Side.PRIMAL ? subspace.rowCount() : dimension);
    }

    /**
     * Returns an iterate with a new exposing vector and the old point.
     *
     * @param checkpoint runs before each step
     */
    public Polish.Iterate run(Polish.Iterate start, Runnable checkpoint) {
        Polish.Iterate current = start;
        double before = start.residual() > Tolerances.NEGLIGIBLE ? Double.POSITIVE_INFINITY : 0;
        for (int k = 0; k < NEWTON_STEPS && current.residual() < STALLED * before && polish.isPositive(current); k++) {
            checkpoint.run();
            before = k == 0 ? before : current.residual();
            current = polish.start(step(current, false).pair);
        }
        for (int k = 0;
                k < TILTS && current.residual() < Tolerances.POLISHED_IF_INEXACT && polish.isPositive(current);
                k++) {
            checkpoint.run();
            current = polish.start(step(current, true).pair);
        }
        return current;
    }

    /**
     * Returns how large a row that should vanish on a polished iterate's face can be left. Where the equations do not
     * fix the face to first order they have a root of higher order, and it can be off by the fourth root of their
     * residual; by more if a rate lies between 1/2 and 1. Then, or if points move with the tilt, there is no bound.
     */
    public double doubt(Polish.Iterate iterate) {
        return switch (step(iterate, true).play) {
            case NONE -> polish.doubt(iterate);
            case IDLE -> settled ? Math.sqrt(Polish.DOUBT * polish.doubt(iterate)) : Double.POSITIVE_INFINITY;
            case LOOSE -> Double.POSITIVE_INFINITY;
        };
    }

    private Step step(Polish.Iterate from, boolean tilt) {
        Scaling frame = from.vectors();
        Matrix rows = subspace.scaledRows(frame);
        Backend.Qr qr = kernels.backend().qr(side == Side.PRIMAL ? rows : padded(rows));
        Matrix basis = side == Side.PRIMAL ? qr.q() : Matrices.columns(qr.q(), rows.columns(), rows.rows());
        double[] packed = from.pair().exposing(side).compress(kernels, frame).pack();
        double[] c = Matrices.transposeTimes(basis, packed);

        // What each element has on the face, with the exposing vector's own direction held fixed.
        Matrix jacobian = Matrices.select(basis, onFace, Vectors.range(0, c.length));
        double[] residual = Matrices.times(jacobian, c);
        double length = Vectors.dot(c, c);
        for (int j = 0; j < c.length; j++) {
            Vectors.addScaled(jacobian.data(), j * onFace.length, -c[j] / length, residual, 0, onFace.length);
        }
        Backend.Svd svd = kernels.backend().svd(jacobian);
        int alive = countAbove(svd.values(), tilt ? Math.max(VANISHING, polish.doubt(from)) : NEWTON_FLOOR);
        double[] change = Vectors.scaled(-1, solve(svd, alive, residual));
        Play play = Play.NONE;
        if (tilt) {
            Matrix vanishing = Matrices.columns(
                    kernels.backend()
                            .qr(padded(Matrices.columns(svd.v(), 0, alive)))
                            .q(),
                    alive,
                    c.length);
            Tilt found = tilt(
                    from,
                    kernels.times(basis, vanishing),
                    Matrices.times(basis, change),
                    Matrices.columns(svd.u(), 0, alive));
            Vectors.addScaled(change, 1, Matrices.times(vanishing, found.weights));
            play = found.play;
        }
        Pair pair = from.pair();
        if (side == Side.PRIMAL) {
            double[] y = Matrices.solveLowerTransposed(qr.r().transpose(), change);
            return new Step(new Pair(pair.x(), Vectors.addScaled(y, 1, pair.y()), pair.z()), play);
        }
        Blocks x = Blocks.unpack(layout, Matrices.times(basis, Vectors.addScaled(change, 1, c)))
                .expand(kernels, frame);
        return new Step(new Pair(x, pair.y(), pair.z()), play);
    }

    /** Returns the weights of the vanishing elements whose tilt, with that of Newton's change, makes them vanish. */
    private Tilt tilt(Polish.Iterate from, Matrix vanishing, double[] change, Matrix alive) {
        int count = vanishing.columns();
        double[] inverse = new double[layout.degree()];
        Arrays.setAll(inverse, i -> exposed[i] ? 1 / from.values()[i] : 0);
        Matrix system = Matrix.zeros(count, PROBES * count);
        double[] target = new double[PROBES * count];
        SplittableRandom random = new SplittableRandom(1);
        List<Blocks> probes = new ArrayList<>();
        for (int l = 0; l < PROBES; l++) {
            double[] probe = probe(random, alive, vanishing.rows());
            Blocks x = Blocks.unpack(layout, probe);
            probes.add(x);
            Matrix effects = Matrix.zeros(probe.length, count);
            for (int k = 0; k < count; k++) {
                double[] effect = effect(Matrices.columns(vanishing, k, k + 1).data(), inverse, x);
                System.arraycopy(effect, 0, effects.data(), k * effect.length, effect.length);
            }
            System.arraycopy(
                    kernels.transposeTimes(effects, vanishing).data(),
                    0,
                    system.data(),
                    l * count * count,
                    count * count);
            double[] excess = Vectors.addScaled(probe, -1, effect(change, inverse, x));
            System.arraycopy(Matrices.transposeTimes(vanishing, excess), 0, target, l * count, count);
        }
        Backend.Svd svd = kernels.backend().svd(system.transpose());
        return new Tilt(
                solve(svd, countAbove(svd.values(), VANISHING), target),
                play(kernels.times(vanishing, svd.v()), svd.values(), inverse, probes));
    }

    /** Compares each element's tilt with how strongly the equations see it. */
    private Play play(Matrix elements, double[] seen, double[] inverse, List<Blocks> probes) {
        Blocks face = Blocks.diagonal(layout, Vectors.map(inverse, x -> x == 0 ? 1 : 0));
        Play play = Play.NONE;
        for (int k = 0; k < elements.columns(); k++) {
            double[] element = Matrices.columns(elements, k, k + 1).data();
            double size = Vectors.norm(effect(element, inverse, face));
            if (size > VANISHING && seen[k] < LOOSE * size) {
                if (probes.stream().anyMatch(x -> Vectors.norm(effect(element, inverse, x)) > VANISHING)) {
                    return Play.LOOSE;
                }
                play = Play.IDLE;
            }
        }
        return play;
    }

    /** Returns a random matrix on the face that is orthogonal to all that does not vanish there. */
    private double[] probe(SplittableRandom random, Matrix alive, int dimension) {
        double[] values = random.doubles(onFace.length, -1, 1).toArray();
        for (int round = 0; round < 2; round++) {
            Vectors.addScaled(values, -1, Matrices.times(alive, Matrices.transposeTimes(alive, values)));
        }
        double[] packed = new double[dimension];
        for (int k = 0; k < values.length; k++) {
            packed[onFace[k]] = values[k];
        }
        return packed;
    }

    /** Returns D⁻¹BX and its transpose, packed: how an element's tilt changes the others' products with X. */
    private double[] effect(double[] element, double[] inverse, Blocks x) {
        Blocks tilt = Blocks.unpack(layout, element).product(kernels, Blocks.diagonal(layout, inverse));
        return x.product(kernels, tilt).times(4).pack();
    }

    /** Returns the least-squares solution on the leading singular values. */
    private static double[] solve(Backend.Svd svd, int rank, double[] b) {
        double[] weights = Matrices.transposeTimes(svd.u(), b);
        Arrays.setAll(weights, k -> k < rank ? weights[k] / svd.values()[k] : 0);
        return Matrices.times(svd.v(), weights);
    }

    private static int countAbove(double[] values, double floor) {
        return (int) Arrays.stream(values).filter(value -> value > floor).count();
    }

    /** Returns a square matrix whose QR factorisation completes these columns to a basis. */
    private static Matrix padded(Matrix columns) {
        return Matrix.wrap(
                columns.rows(), columns.rows(), Arrays.copyOf(columns.data(), columns.rows() * columns.rows()));
    }
}

package org.facialreduction.core.hkm;

import java.util.List;
import java.util.Optional;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.dense.Cores;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * The Newton system at a moving point. With S = Z⁻¹ and the residual R = C − A*(y) − Z, a direction towards XZ = μI has
 *
 * <pre>  A(ΔX) = b − A(X),   ΔZ = R − A*(Δy),   ΔX = μS − X − the symmetric part of XΔZS.</pre>
 *
 * It holds one point's factors and one direction; a new direction overwrites the one before.
 */
public final class HkmMethod {
    /** Below this order the scaled steps cost little more, and they keep more digits. */
    private static final int LEAST_ORDER = 100;

    /** Further projections remove what rounding left of the residual, while each shrinks it by a factor. */
    private static final int MOST_ROUNDS = 4;

    private static final double GAIN = 4;

    /** The accuracy of the way to the boundary, for a direction that is followed and for one that only steers. */
    private static final double FINE = 5e-3;

    private static final double ROUGH = 0.1;

    private final Subspace subspace;
    private final Layout layout;
    private final Pattern pattern;
    private final double[] b;

    /** The objective, on the pattern. */
    private final double[] objective;

    private final Part[] parts;
    private final Blocks change;
    private Point at;
    private @Nullable Factors factors;

    /** Whether the parts hold the factors of that point. */
    private boolean taken;

    /**
     * X and Z in the interior, with y.
     *
     * @param z on the pattern
     * @param dualResidual R, on the pattern
     * @param infeasibility R as a share of the first point's
     * @param gap ⟨X, Z⟩
     * @param worth ⟨X, R⟩
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Point(
            Blocks x,
            double[] y,
            double[] z,
            double[] primalResidual,
            double[] dualResidual,
            double infeasibility,
            double objective,
            double gap,
            double worth) {}

    /**
     * A direction, whose ΔX this method holds.
     *
     * @param primalReach the step at which X leaves the cone; infinite if it never does
     * @param drift by how much A(ΔX) misses the residual
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Direction(double[] y, double[] z, double primalReach, double dualReach, double drift) {}

    /** A direction whose reach is not known yet. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Change(double[] y, double[] z, double drift) {}

    /** The Schur complement's factor, with S on the pattern and A(XRS). */
    @SuppressWarnings("ArrayRecordComponent")
    private record Factors(Subspace.Factored schur, double[] s, double[] residualImage) {}

    /** Starts at y = 0, and at the diagonal X and Z that have these positive eigenvalues. */
    public HkmMethod(Subspace subspace, List<Sparse> rows, double[] b, Sparse c, double[] x, double[] z) {
        this.subspace = subspace;
        this.b = b;
        layout = subspace.layout();
        pattern = new Pattern(layout, rows, c);
        parts = new Part[layout.partCount()];
        for (int p = 0; p < parts.length; p++) {
            int size = layout.cone(p).size();
            parts[p] = p == layout.scalarPart()
                    ? new ScalarPart(pattern.first(p), size)
                    : new MatrixPart(
                            subspace.kernels(), size, new SparseBlock(size, pattern.first(p), pattern.places(p)));
        }
        change = Blocks.diagonal(layout, z);
        double[] y = new double[b.length];
        objective = pattern.slack(1, y);
        double[] slack = pattern.entriesOf(change);
        at = point(Blocks.diagonal(layout, x), y, slack, Vectors.addScaled(objective.clone(), -1, slack), 1);
    }

    /** Returns whether the cones are matrices and nonnegative scalars. */
    public static boolean knows(Layout layout) {
        for (int p = 0; p < layout.scalarPart(); p++) {
            if (!(layout.cone(p) instanceof Psd)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether it knows these rows' cones, and a step's time goes into a large matrix. */
    public static boolean suits(Subspace subspace) {
        Layout layout = subspace.layout();
        long order = 0;
        for (int p = 0; p < layout.scalarPart(); p++) {
            order = Math.max(order, layout.cone(p).size());
        }

        return knows(layout)
                && order >= LEAST_ORDER
                && subspace.rowCount() < Subspace.ROWS_PER_INDEX * order
                && subspace.entryCount() <= 2 * order * order;
    }

    private Point point(Blocks x, double[] y, double[] z, double[] residual, double infeasibility) {
        double[] entries = pattern.entriesOf(x);
        return new Point(
                x,
                y,
                z,
                Vectors.addScaled(b.clone(), -1, pattern.apply(entries)),
                residual,
                infeasibility,
                pattern.dot(entries, objective),
                pattern.dot(entries, z),
                pattern.dot(entries, residual));
    }

    public Point point() {
        return at;
    }

    /** Returns how far the rows are from dependence, in the point's own norm. */
    public double clearance() {
        return factors().schur.clearance();
    }

    private Factors factors() {
        if (factors == null) {
            if (!taken && !(takePrimal(at.x) && takeDual(at.z))) {
                throw new ArithmeticException("the point has left the cone");
            }
            Blocks s = new Blocks(layout, p -> parts[p].invert());
            Subspace.Factored schur = subspace.factor(at.x, s);
            double[] image = at.infeasibility == 0 ? new double[b.length] : image(at.x, at.dualResidual);
            factors = new Factors(schur, pattern.entriesOf(s), image);
        }
        return factors;
    }

    private double[] solve(double[] rightHandSide) {
        return factors().schur.inverse().apply(rightHandSide);
    }

    /** Sets T to MV, and returns A(TS). */
    private double[] image(Blocks m, double[] v) {
        double[] entries = new double[pattern.size()];
        for (int p = 0; p < parts.length; p++) {
            parts[p].multiply(m.part(p), v, false);
            parts[p].sample(entries);
        }
        return pattern.apply(entries);
    }

    /** Returns the direction towards XZ = μI, with a rough reach. */
    public Direction towards(double mu) {
        return measured(newton(mu, new double[b.length], false, Double.POSITIVE_INFINITY), ROUGH);
    }

    /**
     * Returns the same with the last direction's ΔXΔZ as its second-order term.
     *
     * @param goal the drift down to which it is refined, if that is possible
     */
    public Direction corrected(double mu, Direction last, double goal) {
        return measured(newton(mu, image(change, last.z), true, goal), FINE);
    }

    /** Returns the direction towards XZ = μI with its own second-order term. */
    public Direction corrected(double mu) {
        Change first = newton(mu, new double[b.length], false, Double.POSITIVE_INFINITY);
        return measured(newton(mu, image(change, first.z), true, Double.POSITIVE_INFINITY), FINE);
    }

    private Change newton(double mu, double[] secondOrder, boolean corrects, double goal) {
        double[] rightHandSide = Vectors.addScaled(secondOrder, 1, factors().residualImage);
        Vectors.addScaled(Vectors.addScaled(rightHandSide, 1, b), -mu, pattern.apply(factors().s));
        double[] y = solve(rightHandSide);
        double[] z = Vectors.addScaled(pattern.slack(0, y), 1, at.dualResidual);
        for (int p = 0; p < parts.length; p++) {
            parts[p].multiply(at.x.part(p), z, corrects);
            parts[p].direction(mu, -1, at.x.part(p), change.part(p));
        }
        double[] missing = shortfall(change, at.primalResidual);
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; deservesRound(round, missing, before, goal); round++) {
            double[] more = solve(missing);
            Vectors.addScaled(y, 1, more);
            Vectors.addScaled(z, 1, addToChange(more, 1));
            before = Vectors.norm(missing);
            missing = shortfall(change, at.primalResidual);
        }

        return new Change(y, z, Vectors.norm(missing));
    }

    private Direction measured(Change last, double accuracy) {
        double[] least = new double[2];
        double work = 0;
        for (Part part : parts) {
            work += part.work();
        }

        Cores.share(2, work, () -> k -> least[k] = k == 0 ? leastPrimal(accuracy) : leastDual(last.z, accuracy));
        return new Direction(last.y, last.z, reach(least[0]), reach(least[1]), last.drift);
    }

    /** Sets ΔX to a multiple of itself, plus what a further Δy adds; and returns what that adds to ΔZ. */
    private double[] addToChange(double[] y, double multiple) {
        double[] z = pattern.slack(0, y);
        for (int p = 0; p < parts.length; p++) {
            parts[p].multiply(at.x.part(p), z, false);
            parts[p].direction(0, multiple, change.part(p), change.part(p));
        }
        return z;
    }

    /** Returns the values less A(X). */
    private double[] shortfall(Blocks x, double[] values) {
        return Vectors.addScaled(values.clone(), -1, pattern.apply(pattern.entriesOf(x)));
    }

    private static boolean deservesRound(int round, double[] missing, double before, double goal) {
        return round < MOST_ROUNDS && Vectors.norm(missing) > goal && GAIN * Vectors.norm(missing) < before;
    }

    private double leastPrimal(double accuracy) {
        double least = 0;
        for (int p = 0; p < parts.length; p++) {
            least = Math.min(least, parts[p].leastPrimal(change.part(p), accuracy));
        }
        return least;
    }

    private double leastDual(double[] z, double accuracy) {
        double least = 0;
        for (Part part : parts) {
            least = Math.min(least, part.leastDual(z, accuracy));
        }
        return least;
    }

    private static double reach(double least) {
        return least >= 0 ? Double.POSITIVE_INFINITY : -1 / least;
    }

    /** Returns ⟨X, Z⟩ after steps along the last direction. */
    public double gapAfter(Direction last, double primalStep, double dualStep) {
        return pattern.dot(
                Vectors.addScaled(pattern.entriesOf(at.x), primalStep, pattern.entriesOf(change)),
                Vectors.addScaled(at.z.clone(), dualStep, last.z));
    }

    /** Moves along the last direction, unless that leaves the cone. */
    public boolean move(Direction last, double primalStep, double dualStep) {
        factors = null;
        double[] y = Vectors.addScaled(at.y.clone(), dualStep, last.y);
        double[] residual = Vectors.scaled(1 - dualStep, at.dualResidual);
        double[] z = Vectors.addScaled(pattern.slack(1, y), -1, residual);
        Blocks x = at.x.copy().add(primalStep, change);
        taken = takeDual(z) && takePrimal(x);
        at = taken ? point(x, y, z, residual, (1 - dualStep) * at.infeasibility) : at;
        return taken;
    }

    private boolean takePrimal(Blocks x) {
        boolean inside = true;
        for (int p = parts.length - 1; p >= 0 && inside; p--) {
            inside = parts[p].takePrimal(x.part(p));
        }
        return inside;
    }

    private boolean takeDual(double[] z) {
        boolean inside = true;
        for (int p = parts.length - 1; p >= 0 && inside; p--) {
            inside = parts[p].takeDual(z);
        }
        return inside;
    }

    /**
     * Returns the X with A(X) = b that is nearest in the point's own norm, if the way there is at most a share of that to
     * the boundary. This ends the use of the last direction.
     */
    public Optional<Blocks> nearestPrimal(double share) {
        Blocks x = at.x;
        double[] residual = at.primalResidual;
        double before = Double.POSITIVE_INFINITY;
        double used = 0;
        for (int round = 0; deservesRound(round, residual, before, Tolerances.CANCELLATION); round++) {
            addToChange(solve(residual), 0);

            used -= leastPrimal(round == 0 ? FINE : ROUGH);
            if (!(used < share)) {
                return Optional.empty();
            }
            before = Vectors.norm(residual);
            x = (round == 0 ? x.copy() : x).add(1, change);
            residual = shortfall(x, b);
        }
        return Vectors.norm(residual) <= Tolerances.POLISHED * (1 + x.norm()) ? Optional.of(x) : Optional.empty();
    }

    /** Returns the y whose slack is nearest to Z, in the same way. */
    public Optional<double[]> nearestDual(double share) {
        if (at.infeasibility == 0) {
            return Optional.of(at.y);
        }
        double[] y = solve(factors().residualImage);
        double[] z = Vectors.addScaled(pattern.slack(0, y), 1, at.dualResidual);
        return share * reach(leastDual(z, FINE)) > 1 ? Optional.of(Vectors.addScaled(y, 1, at.y)) : Optional.empty();
    }
}

package org.facialreduction.core.lowrank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * Fits the rank to a nearly stationary R, matrix by matrix. Columns that have died out go. The slack's lowest eigenvectors beside
 * R come in: those of negative eigenvalues to leave a saddle point, and at least one so that Newton's method can find more.
 */
final class Rank {
    /** The steps of Lanczos's method. */
    private static final int STEPS = 32;

    /** A column that has this share of a trace stays, however far R is from stationary. */
    private static final double ALIVE = 1e-4;

    /** A column within this factor of dying out serves as the spare one. */
    private static final double WEAK = 2e3;

    /** A vector that has shrunk so far lay in the space that was taken out of it. */
    private static final double EXHAUSTED = 1e-8;

    private final Kernels kernels;
    private final Lagrangian at;
    private final SplittableRandom random;
    private final double[] curvatures;
    private final double[] stiffness;

    private final List<Part> parts = new ArrayList<>();

    /** An estimate of the slack's least eigenvalue beside R, or zero. */
    double least;

    /**
     * One matrix's new columns.
     *
     * @param needed how many of them, from the first, have to be there
     */
    private record Part(List<double[]> columns, int needed) {}

    Rank(Kernels kernels, Lagrangian at, SplittableRandom random) {
        this.kernels = kernels;
        this.at = at;
        this.random = random;
        curvatures = at.curvatures();
        stiffness = at.problem.sensitivities(Vectors.filled(curvatures.length, 1));
        int[] starts = at.problem.stack.starts;
        for (int b = 0; b + 1 < starts.length; b++) {
            kernels.checkpoint();
            parts.add(fit(starts[b], starts[b + 1] - starts[b]));
        }
    }

    /** Returns the new R. */
    double[][] factor() {
        int rank = padded(parts.stream().mapToInt(Part::needed).max().orElse(1));
        double[][] r = new double[rank][at.problem.order];
        for (int b = 0; b < parts.size(); b++) {
            List<double[]> columns = parts.get(b).columns;
            for (int c = 0; c < Math.min(rank, columns.size()); c++) {
                System.arraycopy(columns.get(c), 0, r[c], at.problem.stack.starts[b], columns.get(c).length);
            }
        }
        return r;
    }

    static int padded(int rank) {
        return (Math.max(1, rank) + Columns.PANEL - 1) / Columns.PANEL * Columns.PANEL;
    }

    /** Neither a column that goes nor a spare one changes the gradient by more than it is. */
    private Part fit(int first, int order) {
        double noise = at.gradient * Math.sqrt(order);
        List<double[]> columns = new ArrayList<>();
        List<double[]> basis = new ArrayList<>();
        double[] start = new double[order];
        double lowest = Double.POSITIVE_INFINITY;
        boolean cramped = true;
        for (double[] column : principal(first, order)) {
            double length = Vectors.norm(column);
            double[] unit = Vectors.scaled(1 / Math.max(length, Double.MIN_NORMAL), column);
            double negligible = noise / curvature(first, unit, 2);
            if (length * length > Math.min(negligible, ALIVE * order)) {
                cramped = length * length > Math.min(WEAK * negligible, Math.sqrt(ALIVE) * order);
                columns.add(column);
                basis.add(unit);
            } else if (length > 0) {
                double quotient = Vectors.dot(unit, at.problem.pattern.blockTimes(at.slack, at.listed, first, unit));
                start = quotient < lowest ? unit : start;
                lowest = Math.min(lowest, quotient);
            }
        }
        Vectors.addScaled(
                start,
                (at.gradient + EXHAUSTED) / Math.sqrt(order),
                random.doubles(order, -1, 1).toArray());
        int needed = columns.size();

        for (Ritz pair : lowest(first, start, basis, columns.size() / 2 + Columns.PANEL)) {
            boolean descends = pair.value < -at.gradient;
            double spare = Math.min(
                            noise / Math.hypot(pair.value, pair.residual),
                            Math.sqrt(noise / curvature(first, pair.vector, 2)))
                    / Columns.PANEL;
            double length = descends ? Math.sqrt(-pair.value / curvature(first, pair.vector, 4) / 2) : spare;
            columns.add(Vectors.scaled(length, pair.vector));
            needed += descends || (cramped && needed == basis.size()) ? 1 : 0;
            least = Math.min(least, pair.value);
        }
        return new Part(columns, needed);
    }

    /** Returns the rows' curvatures, with the penalty's at a length of 1, weighted by a power of a unit vector. */
    private double curvature(int first, double[] unit, int power) {
        double sum = Double.MIN_NORMAL;
        for (int i = 0; i < unit.length; i++) {
            double square = unit[i] * unit[i];
            sum += (curvatures[first + i] + at.terms.penalty() * stiffness[first + i])
                    * (power == 2 ? square : square * square);
        }
        return sum;
    }

    /** Returns orthogonal columns that have the product of some rows of R, the longest first. */
    private List<double[]> principal(int first, int order) {
        if (order == 1) {
            return List.of(new double[] {Math.sqrt(at.squares[first])});
        }
        Matrix r = Matrix.zeros(order, at.r.length);
        for (int c = 0; c < at.r.length; c++) {
            System.arraycopy(at.r[c], first, r.data(), c * order, order);
        }
        double[] turned = kernels.times(
                        r, kernels.backend().eigen(kernels.gram(r)).vectors())
                .data();
        return IntStream.range(0, Math.min(order, at.r.length))
                .mapToObj(c -> Arrays.copyOfRange(turned, c * order, (c + 1) * order))
                .toList();
    }

    /** About an eigenvalue and its unit vector, with the length of their residual. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Ritz(double value, double[] vector, double residual) {}

    /** Returns up to so many of the lowest pairs of one matrix of the slack, in the complement of an orthonormal basis. */
    private List<Ritz> lowest(int first, double[] start, List<double[]> basis, int wanted) {
        int steps = Math.min(STEPS + wanted, start.length - basis.size());
        List<double[]> krylov = new ArrayList<>();
        Matrix tridiagonal = Matrix.zeros(steps, steps);
        double[] next = start;
        double beta;
        for (int k = 0; ; k++) {
            double before = Vectors.norm(next);
            for (double[] known : krylov.subList(Math.max(0, k - 2), k)) {
                Vectors.addScaled(next, -Vectors.dot(next, known), known);
            }
            for (double[] known : basis) {
                Vectors.addScaled(next, -Vectors.dot(next, known), known);
            }
            beta = Vectors.norm(next);
            if (k == steps || !(beta > EXHAUSTED * before)) {
                break;
            }
            krylov.add(Vectors.scaled(1 / beta, next));
            next = at.problem.pattern.blockTimes(at.slack, at.listed, first, krylov.get(k));
            tridiagonal.set(k, k, Vectors.dot(next, krylov.get(k)));
            if (k > 0) {
                tridiagonal.set(k, k - 1, beta);
                tridiagonal.set(k - 1, k, beta);
            }
        }
        int size = krylov.size();
        if (size <= 1) {
            return size == 0 ? List.of() : List.of(new Ritz(tridiagonal.get(0, 0), krylov.get(0), beta));
        }
        int[] taken = Vectors.range(0, size);
        Backend.Eigen eigen = kernels.backend().eigen(Matrices.select(tridiagonal, taken, taken));
        List<Ritz> pairs = new ArrayList<>();
        for (int j = size - 1; j >= Math.max(0, size - wanted); j--) {
            double[] vector = new double[start.length];
            for (int k = 0; k < size; k++) {
                Vectors.addScaled(vector, eigen.vectors().get(k, j), krylov.get(k));
            }
            pairs.add(new Ritz(
                    eigen.values()[j], vector, beta * Math.abs(eigen.vectors().get(size - 1, j))));
        }
        return pairs;
    }
}

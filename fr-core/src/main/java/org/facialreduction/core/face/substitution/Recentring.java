package org.facialreduction.core.face.substitution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Certificate;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;
import org.facialreduction.core.sparse.Accumulator;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.core.sparse.Tolerances;

/**
 * Writes an LMI's substitution anew where it has made the constants grow, since a solver's error grows with them. It was
 * found in balanced units, where a small coefficient can look like a good pivot; a solver sees the problem's own.
 */
public final class Recentring {
    /** Constants may grow by this factor, and a weight may exceed its direction's pivot by as much. */
    private static final double GROWTH = 8;

    /** Each sweep of exchanges raises the pivots' volume, and few are needed. */
    private static final int SWEEPS = 4;

    /** The binary digits of each coordinate of a move to the interior, which so keeps rational data short. */
    private static final int DIGITS = 10;

    private final Problem problem;
    private final double[] norms;
    private final List<Sparse> directions = new ArrayList<>();
    private final int[] pivots;
    private Sparse origin;

    private Recentring(Problem problem, Certificate.Substitution given) {
        this.problem = problem;
        norms = problem.constraints().stream()
                .mapToDouble(a -> Math.max(Double.MIN_NORMAL, Math.sqrt(a.dot(a))))
                .toArray();
        given.directions().forEach(y -> directions.add(sparse(y)));
        origin = sparse(given.origin());
        int[] uses = new int[norms.length];
        directions.forEach(y -> y.indices().forEach(i -> uses[i]++));
        pivots = directions.stream()
                .mapToInt(y -> heaviest(y, i -> uses[i] == 1))
                .toArray();
    }

    /** Returns the same affine set on large pivots, with its origin near the interior point if that is smaller still. */
    public static Optional<Certificate.Substitution> of(
            Problem problem, Certificate.Substitution given, Optional<Witness> point) {
        if (given.origin().entryCount() == 0) {
            return Optional.empty();
        }
        double before = slack(problem, given.origin().toArray());
        if (before <= GROWTH * slack(problem, new double[given.origin().size()])) {
            return Optional.empty();
        }
        Recentring better = new Recentring(problem, given);
        int sweeps = 0;
        while (sweeps < SWEEPS && better.exchange()) {
            sweeps++;
        }
        if (point.orElse(null) instanceof SparseVector y) {
            better.moveTowards(y.toArray());
        }
        return slack(problem, better.vector(better.origin).toArray()) < before / 2
                ? Optional.of(new Certificate.Substitution(
                        better.vector(better.origin),
                        better.directions.stream()
                                .map(better::normalized)
                                .map(better::vector)
                                .toList(),
                        given.relations()))
                : Optional.empty();
    }

    /** Returns whether any pivot changed. */
    private boolean exchange() {
        boolean changed = false;
        for (int j = 0; j < pivots.length; j++) {
            Sparse y = directions.get(j);
            int i = heaviest(y, any -> true);
            if (pivots[j] < 0 || weight(y, i) > GROWTH * weight(y, pivots[j])) {
                Sparse unit = y.times(1 / y.get(i));
                directions.replaceAll(other -> eliminated(other, i, unit));
                directions.set(j, unit.map(Fractions::tidy));
                origin = eliminated(origin, i, unit);
                pivots[j] = i;
                changed = true;
            }
        }
        return changed;
    }

    private static Sparse eliminated(Sparse y, int index, Sparse unit) {
        return y.get(index) == 0 ? y : y.plus(-y.get(index), unit);
    }

    private Sparse normalized(Sparse y) {
        int heaviest = heaviest(y, any -> true);
        double size = weight(y, heaviest);
        Sparse clean = y.where(k -> weight(y, y.index(k)) > Tolerances.EPSILON * size);
        return norms[heaviest] > Double.MIN_NORMAL ? clean.times(1 / Fractions.powerOfTwo(size)) : y;
    }

    private void moveTowards(double[] interior) {
        Accumulator moved = new Accumulator().add(1, origin);
        for (int j = 0; j < pivots.length; j++) {
            double z = pivots[j] < 0
                    ? 0
                    : (interior[pivots[j]] - origin.get(pivots[j]))
                            / directions.get(j).get(pivots[j]);
            double step = Math.scalb(Fractions.powerOfTwo(Math.abs(z)), -DIGITS);
            moved.add(step * Math.rint(z / step), directions.get(j));
        }
        Sparse inside = moved.finish();
        if (GROWTH * slack(problem, vector(inside).toArray())
                < slack(problem, vector(origin).toArray())) {
            origin = inside;
        }
    }

    private int heaviest(Sparse y, IntPredicate allowed) {
        return y.indices()
                .filter(allowed)
                .boxed()
                .max(Comparator.comparingDouble(i -> weight(y, i)))
                .orElse(-1);
    }

    private double weight(Sparse y, int constraint) {
        return Math.abs(y.get(constraint)) * norms[constraint];
    }

    private static double slack(Problem problem, double[] y) {
        BlockMatrix z = problem.slack(y);
        return Math.sqrt(z.dot(z));
    }

    private static Sparse sparse(SparseVector y) {
        Accumulator entries = new Accumulator();
        IntStream.range(0, y.entryCount()).forEach(e -> entries.add(y.index(e), y.value(e)));
        return entries.finish();
    }

    private SparseVector vector(Sparse y) {
        SparseVector.Builder builder = SparseVector.builder(norms.length);
        IntStream.range(0, y.size()).forEach(k -> builder.add(y.index(k), y.value(k)));
        return builder.build();
    }
}

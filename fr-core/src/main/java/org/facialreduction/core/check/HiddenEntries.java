package org.facialreduction.core.check;

import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;
import org.facialreduction.spi.Matrix;

/**
 * The conditions on data that the {@link Units} hide, such as the 1 beside a bound of 1e20. An error that is small in
 * norm can wipe such an entry out. So an exposing vector must stay clear of it, and a point must respect it term by term.
 */
final class HiddenEntries {
    private final Problem problem;
    private final Units units;

    HiddenEntries(Problem problem, Units units) {
        this.problem = problem;
        this.units = units;
    }

    /** Returns the largest weight, in units, that multipliers give to a constraint with a hidden entry. */
    double weightOf(SparseVector y) {
        double[] weights = y.toArray();
        return units.hidingRows()
                .mapToDouble(i -> Math.abs(weights[i]) * units.norm(i))
                .max()
                .orElse(0);
    }

    /** Returns the largest entry that a matrix, in units, has where the data have a hidden one. */
    double weightOf(Matrix[] w) {
        return largest((a, k) -> Math.abs(Dense.at(w, a, k)));
    }

    /** Returns the largest residual of a constraint with a hidden entry, beside the sum of its terms. */
    double primalError(Matrix[] x) {
        double[] b = problem.rightHandSide();
        return units.hidingRows()
                .mapToDouble(i -> {
                    BlockMatrix a = problem.constraints().get(i);
                    double terms = IntStream.range(0, a.entryCount())
                            .mapToDouble(k -> Math.abs(units.scaled(a, k) * Dense.at(x, a, k)))
                            .sum();
                    return Dense.ratio(Math.abs(Dense.dot(a, x, units) - b[i]), terms + Math.abs(b[i]));
                })
                .max()
                .orElse(0);
    }

    /** Returns the largest part of the slack that is off the face at a hidden entry, beside the sum of its terms. */
    double dualError(SparseVector y, Matrix[] offFace) {
        return largest((a, k) -> {
            double residual = Math.abs(Dense.at(offFace, a, k));
            double terms = Math.abs(problem.objective().get(a.block(k), a.row(k), a.column(k)));
            for (int e = 0; e < y.entryCount() && residual > 0; e++) {
                terms += Math.abs(
                        y.value(e) * problem.constraints().get(y.index(e)).get(a.block(k), a.row(k), a.column(k)));
            }
            return Dense.ratio(residual, terms * units.scaled(a, k) / a.value(k));
        });
    }

    private interface Measure {
        double at(BlockMatrix matrix, int entry);
    }

    private double largest(Measure measure) {
        double largest = 0;
        for (int i : units.hidingRows().toArray()) {
            boolean objective = i == problem.constraints().size();
            BlockMatrix a =
                    objective ? problem.objective() : problem.constraints().get(i);
            double norm = objective ? units.objectiveNorm() : units.norm(i);
            for (int k = 0; k < a.entryCount(); k++) {
                largest = Units.hides(a.value(k), units.scaled(a, k), norm)
                        ? Math.max(largest, measure.at(a, k))
                        : largest;
            }
        }
        return largest;
    }
}

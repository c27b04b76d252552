package org.facialreduction.core.lift;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.Problem;
import org.facialreduction.core.cone.Placement;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.CholeskyProjection;
import org.facialreduction.core.newton.Projection;
import org.facialreduction.core.newton.QrProjection;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.RowBasis;
import org.facialreduction.core.sparse.Sparse;
import org.jspecify.annotations.Nullable;

/** A problem's constraints for the Newton system: of unit norm, and set up only if a lift comes to need them. */
final class Constraints {
    /** Up to this many multiplications QR is taken, which does not square the range of the weights. */
    private static final double QR_WORK = 1e9;

    private final Kernels kernels;
    private final Problem problem;
    private final Placement placement;
    private @Nullable Rows rows;

    /** Row k of the subspace is constraint {@code numbers[k]} times {@code scales[k]}. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Rows(Subspace subspace, int[] numbers, double[] scales, boolean independent) {}

    Constraints(Kernels kernels, Problem problem) {
        this.kernels = kernels;
        this.problem = problem;
        placement = new Placement(problem.blocks());
    }

    Kernels kernels() {
        return kernels;
    }

    Problem problem() {
        return problem;
    }

    Placement placement() {
        return placement;
    }

    /** Factorises the rows in a scaling, which ends the use of the projection before. */
    Projection factor(Scaling g) {
        return rows().independent ? new QrProjection(rows().subspace, g) : new CholeskyProjection(rows().subspace, g);
    }

    Subspace subspace() {
        return rows().subspace;
    }

    /** Returns b for the subspace's rows. */
    double[] rightHandSide() {
        double[] b = problem.rightHandSide();
        return Vectors.times(
                rows().scales,
                Arrays.stream(rows().numbers).mapToDouble(i -> b[i]).toArray());
    }

    /** Adds a combination of the subspace's rows to the multipliers of the constraints, in place, and returns those. */
    double[] addTo(double[] y, double[] weights) {
        for (int k = 0; k < weights.length; k++) {
            y[rows().numbers[k]] += rows().scales[k] * weights[k];
        }
        return y;
    }

    private Rows rows() {
        if (rows == null) {
            List<Sparse> all =
                    problem.constraints().stream().map(placement::toSparse).toList();
            int[] used = IntStream.range(0, all.size())
                    .filter(i -> !all.get(i).isZero())
                    .toArray();
            boolean small = placement.layout().dimension() * Math.pow(used.length, 2) <= QR_WORK;
            int[] numbers = small
                    ? Arrays.stream(RowBasis.of(kernels, unit(all, used), true).independent())
                            .map(k -> used[k])
                            .toArray()
                    : used;
            double[] scales = Arrays.stream(numbers)
                    .mapToDouble(i -> 1 / all.get(i).norm())
                    .toArray();
            rows = new Rows(new Subspace(kernels, placement.layout(), unit(all, numbers)), numbers, scales, small);
        }
        return rows;
    }

    private static List<Sparse> unit(List<Sparse> all, int[] numbers) {
        return Arrays.stream(numbers)
                .mapToObj(i -> all.get(i).times(1 / all.get(i).norm()))
                .toList();
    }
}

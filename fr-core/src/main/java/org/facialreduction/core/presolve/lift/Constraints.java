package org.facialreduction.core.presolve.lift;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Equilibration;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Placement;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Sizes;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.CholeskyProjection;
import org.facialreduction.core.newton.Projection;
import org.facialreduction.core.newton.QrProjection;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.RowBasis;
import org.facialreduction.core.sparse.Sparse;
import org.jspecify.annotations.Nullable;

/**
 * A problem in balanced units, in which data are DAD and points are D⁻¹XD⁻¹. Its constraints have unit norm, and are set up
 * for the Newton system only if a lift comes to need them.
 */
final class Constraints {

    /** Units within this factor of each other are left as they are, so that an allowance is the same in all directions. */
    private static final double BALANCED = 0x1p8;

    private final Kernels kernels;
    private final Problem problem;
    private final Placement placement;
    private final double[] units;
    private final double[] inverseUnits;
    private final List<Sparse> all;
    private @Nullable Rows rows;

    /** Row k of the subspace is constraint {@code numbers[k]} times {@code scales[k]}. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Rows(Subspace subspace, int[] numbers, double[] scales, boolean independent) {}

    Constraints(Kernels kernels, Problem problem) {
        this.kernels = kernels;
        this.problem = problem;
        placement = new Placement(problem.blocks());
        List<Sparse> given =
                problem.constraints().stream().map(placement::toSparse).toList();
        double[] d =
                Equilibration.of(layout(), given, problem.rightHandSide(), placement.toSparse(problem.objective()));
        boolean balanced = Vectors.maxAbs(d) * Vectors.maxAbs(Vectors.map(d, unit -> 1 / unit)) <= BALANCED;
        units = balanced ? Vectors.filled(d.length, 1) : d;
        inverseUnits = Vectors.map(units, unit -> 1 / unit);
        all = balanced
                ? given
                : given.stream().map(row -> Equilibration.apply(1, row, units)).toList();
    }

    Kernels kernels() {
        return kernels;
    }

    Problem problem() {
        return problem;
    }

    Layout layout() {
        return placement.layout();
    }

    /** Returns, by index, the factor from a side's own matrices to the balanced ones. */
    double[] factors(Side side) {
        return side == Side.PRIMAL ? inverseUnits : units;
    }

    /** Returns X, or on the dual side Z or any of the data, in the balanced units. */
    Sparse balanced(Side side, BlockMatrix matrix) {
        return Equilibration.apply(1, placement.toSparse(matrix), factors(side));
    }

    Blocks dense(Side side, BlockMatrix matrix) {
        return Blocks.of(layout(), balanced(side, matrix));
    }

    /** Returns the problem's X for a balanced one. */
    BlockMatrix point(Blocks x) {
        return placement.toMatrix(Equilibration.apply(1, x.toSparse(), units));
    }

    /** Returns by how much a side's balanced matrix may miss the cone, in any direction, for a DIMACS error of 1. */
    double scale(Side side) {
        double least = Arrays.stream(factors(side)).min().orElse(1);
        double size = side == Side.PRIMAL
                ? Vectors.maxAbs(problem.rightHandSide())
                : placement.toSparse(problem.objective()).maxAbs();
        return least * least * (1 + size);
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
            int[] used = IntStream.range(0, all.size())
                    .filter(i -> !all.get(i).isZero())
                    .toArray();
            boolean small = Sizes.isQuickByQr(used.length, placement.layout().dimension());
            int[] numbers = small
                    ? Arrays.stream(RowBasis.of(kernels, unit(used), true).independent())
                            .map(k -> used[k])
                            .toArray()
                    : used;
            double[] scales = Arrays.stream(numbers)
                    .mapToDouble(i -> 1 / all.get(i).norm())
                    .toArray();
            rows = new Rows(new Subspace(kernels, placement.layout(), unit(numbers)), numbers, scales, small);
        }
        return rows;
    }

    private List<Sparse> unit(int[] numbers) {
        return Arrays.stream(numbers)
                .mapToObj(i -> all.get(i).times(1 / all.get(i).norm()))
                .toList();
    }
}

package org.facialreduction.core.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.SparseVector;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Equilibration;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Placement;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.Reducer;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Sparse;

/** A problem scaled by powers of two so that its rows, b and C are of size about 1, and the way back. */
final class Equilibrated implements ScaledProblem.Errors {
    final ScaledProblem scaled;
    private final Placement placement;
    private final double[] units;
    private final double[] rowUnits;
    private final double unitOfB;
    private final double unitOfC;

    /** The divisors of the DIMACS errors. */
    private final double primalSize;

    private final double dualSize;

    /**
     * Takes whether graded data start from the reduction's fitted units. Those believe every entry, and round-off too, so they
     * are for a second try.
     */
    Equilibrated(Kernels kernels, Problem problem, boolean fitted) {
        placement = new Placement(problem.blocks());
        Layout layout = placement.layout();
        List<Sparse> rows = new ArrayList<>();
        for (BlockMatrix constraint : problem.constraints()) {
            kernels.checkpoint();
            rows.add(placement.toSparse(constraint));
        }
        double[] given = problem.rightHandSide();
        Sparse cost = placement.toSparse(problem.objective());
        primalSize = 1 + Vectors.maxAbs(given);
        dualSize = 1 + cost.maxAbs();
        units = fitted && Reducer.isGraded(problem)
                ? Equilibration.from(Reducer.fittedUnits(problem), layout, rows, given, cost)
                : Equilibration.of(layout, rows, given, cost);
        rowUnits = new double[given.length];
        for (int i = 0; i < given.length; i++) {
            kernels.checkpoint();
            Sparse row = Equilibration.apply(1, rows.get(i), units);
            rowUnits[i] = Fractions.powerOfTwo(row.norm());
            given[i] /= rowUnits[i];
            rows.set(i, row.times(1 / rowUnits[i]));
        }
        unitOfB = Fractions.powerOfTwo(Vectors.maxAbs(given));
        Sparse objective = Equilibration.apply(1, cost, units);
        unitOfC = Fractions.powerOfTwo(objective.maxAbs());
        scaled = new ScaledProblem(
                new Subspace(kernels, layout, rows),
                rows,
                Vectors.scaled(1 / unitOfB, given),
                objective.times(1 / unitOfC),
                this);
    }

    /** Returns the factor from a scaled objective to the problem's. */
    double unitOfObjective() {
        return unitOfB * unitOfC;
    }

    /** Returns the larger of the DIMACS error and the scaled norm. */
    @Override
    public double primal(double[] residual) {
        return Math.max(
                Vectors.norm(residual),
                Vectors.norm(Vectors.times(residual, Vectors.scaled(unitOfB / primalSize, rowUnits))));
    }

    @Override
    public double dual(Sparse residual) {
        Sparse given = Equilibration.apply(unitOfC / dualSize, residual, Vectors.map(units, unit -> 1 / unit));
        return Math.max(residual.norm(), given.norm());
    }

    /** Returns the problem's X. */
    BlockMatrix point(Blocks x) {
        return placement.toMatrix(Equilibration.apply(unitOfB, x.toSparse(), units));
    }

    /** Returns the problem's y. */
    SparseVector multipliers(double[] y) {
        double[] given = new double[y.length];
        Arrays.setAll(given, i -> y[i] * unitOfC / rowUnits[i]);
        return SparseVector.of(given);
    }
}

package org.facialreduction.core.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Solution;
import org.facialreduction.api.SparseVector;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Equilibration;
import org.facialreduction.core.cone.Free;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Placement;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.newton.Projection;
import org.facialreduction.core.newton.Subspace;
import org.facialreduction.core.reduce.Reducer;
import org.facialreduction.core.sparse.Fractions;
import org.facialreduction.core.sparse.Sparse;
import org.jspecify.annotations.Nullable;

/** A problem in the solver's terms, scaled by powers of two so that its rows, b and C are of size about 1. */
final class ScaledProblem {

    final Problem problem;
    final Kernels kernels;
    final Layout layout;
    final Subspace subspace;
    final double[] b;
    final List<Sparse> rows = new ArrayList<>();
    final Sparse objective;

    /** The objective in dense form, once that is needed. */
    private @Nullable Blocks c;

    private final Placement placement;
    private final double[] units;
    private final double[] rowUnits;
    private final double unitOfB;
    private final double unitOfC;

    /** The divisors of the DIMACS errors. */
    private final double primalSize;

    private final double dualSize;

    ScaledProblem(Kernels kernels, Problem problem) {
        this.problem = problem;
        this.kernels = kernels;
        placement = new Placement(problem.blocks());
        layout = placement.layout();
        for (BlockMatrix constraint : problem.constraints()) {
            rows.add(placement.toSparse(constraint));
        }
        double[] given = problem.rightHandSide();
        Sparse cost = placement.toSparse(problem.objective());
        units = Reducer.isGraded(problem)
                ? Equilibration.from(Reducer.fittedUnits(problem), layout, rows, given, cost)
                : Equilibration.of(layout, rows, given, cost);
        rowUnits = new double[given.length];
        for (int i = 0; i < given.length; i++) {
            Sparse row = Equilibration.apply(1, rows.get(i), units);
            rowUnits[i] = Fractions.powerOfTwo(row.norm());
            given[i] /= rowUnits[i];
            rows.set(i, row.times(1 / rowUnits[i]));
        }
        subspace = new Subspace(kernels, layout, rows);
        unitOfB = Fractions.powerOfTwo(Vectors.maxAbs(given));
        b = Vectors.scaled(1 / unitOfB, given);
        Sparse scaled = Equilibration.apply(1, cost, units);
        unitOfC = Fractions.powerOfTwo(scaled.maxAbs());
        objective = scaled.times(1 / unitOfC);
        primalSize = 1 + Vectors.maxAbs(problem.rightHandSide());
        dualSize = 1 + cost.maxAbs();
    }

    /** Returns the factor from an objective here to the problem's. */
    double unitOfObjective() {
        return unitOfB * unitOfC;
    }

    /** Returns the size of b − A(X): the larger of its DIMACS error and its norm here. */
    double primalError(double[] residual) {
        return Math.max(Vectors.norm(residual), unitOfB * Vectors.norm(Vectors.times(residual, rowUnits)) / primalSize);
    }

    /** Returns the same for C − A*(y) − Z. */
    double dualError(Sparse residual) {
        Sparse given = Equilibration.apply(unitOfC, residual, Vectors.map(units, unit -> 1 / unit));
        return Math.max(residual.norm(), given.norm() / dualSize);
    }

    /** Returns C, which must not be changed. */
    Blocks c() {
        if (c == null) {
            c = Blocks.of(layout, objective);
        }
        return c;
    }

    /** Returns the problem's X and y. */
    Solution solution(Blocks x, double[] y) {
        return new Solution(
                point(x), multipliers(y), BlockMatrix.builder(problem.blocks()).build());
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

    /** Undoes {@link #point}. */
    Blocks scaled(BlockMatrix x) {
        return Blocks.of(
                layout, Equilibration.apply(1 / unitOfB, placement.toSparse(x), Vectors.map(units, unit -> 1 / unit)));
    }

    /** Undoes {@link #multipliers}. */
    double[] scaled(SparseVector y) {
        return Vectors.scaled(1 / unitOfC, Vectors.times(y.toArray(), rowUnits));
    }

    /** Returns C − A*(y). */
    Blocks slack(double[] y) {
        return subspace.adjoint(Vectors.scaled(-1, y)).add(1, c());
    }

    /** Returns whether a step costs so little that no shortcut is worth taking. */
    boolean isSmall() {
        return layout.dimension() * b.length <= Projection.SMALL;
    }

    /** Returns whether a factorisation costs much more than a solve with it. */
    boolean isSchurBound() {
        int order = 0;
        for (int p = 0; p < layout.partCount(); p++) {
            order = Math.max(
                    order, layout.cone(p) instanceof Psd ? layout.cone(p).size() : 0);
        }
        return b.length >= Subspace.ROWS_PER_INDEX * order;
    }

    boolean isFree(int part) {
        return layout.cone(part) instanceof Free;
    }

    /** Returns the sum of the squares of a vector's free variables. */
    double freeSquares(Blocks x) {
        double sum = 0;
        for (int p = 0; p < layout.partCount(); p++) {
            sum += isFree(p) ? Vectors.dot(x.part(p).data(), x.part(p).data()) : 0;
        }
        return sum;
    }

    /** Sets a vector's free variables to zero, in place, and returns it. */
    Blocks dropFree(Blocks x) {
        for (int p = 0; p < layout.partCount(); p++) {
            if (isFree(p)) {
                Arrays.fill(x.part(p).data(), 0);
            }
        }
        return x;
    }

    /** Returns a copy of a vector's free parts, with zeros elsewhere. */
    Blocks onFree(Blocks x) {
        return new Blocks(
                layout, p -> isFree(p) ? x.part(p).copy() : layout.cone(p).zeros());
    }
}

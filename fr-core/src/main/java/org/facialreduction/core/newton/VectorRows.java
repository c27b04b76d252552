package org.facialreduction.core.newton;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.facialreduction.core.cone.Free;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Lorentz;
import org.facialreduction.core.cone.Orthant;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.face.stage.Run;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Matrix;

/**
 * The rows' entries in a part that is a list of scalars. With aₖ the column of scalar k, the Schur complement is Σ wₖaₖaₖᵀ
 * and, for a second-order cone, two more terms of rank one.
 */
final class VectorRows extends PartRows {
    /** Up to this size a second-order cone gives one term for each scalar, which subtracts nothing. */
    private static final int SMALL = 8;

    /** By scalar: the rows that use it, and its coefficients in them. */
    private final int[][] users;

    private final double[][] coefficients;

    VectorRows(Layout layout, int part, List<Sparse> rows, List<Run> runs) {
        super(layout, part, rows, runs);
        int[] counts = new int[order];
        for (int k : position) {
            counts[k]++;
        }
        users = new int[order][];
        coefficients = new double[order][];
        for (int k = 0; k < order; k++) {
            users[k] = new int[counts[k]];
            coefficients[k] = new double[counts[k]];
            counts[k] = 0;
        }
        for (int s = 0; s < rowOf.length; s++) {
            for (int e = start[s]; e < start[s + 1]; e++) {
                int k = position[e];
                users[k][counts[k]] = rowOf[s];
                coefficients[k][counts[k]++] = 2 * half[e];
            }
        }
    }

    @Override
    void complete(Matrix sum) {
        Vectors.addScaled(sum.data(), 1, sum.data());
    }

    @Override
    void couple(SparseNormalEquations.Terms terms) {
        if (isSeparable()) {
            terms.columns().addAll(Arrays.asList(users));
        } else if (!isLargeLorentz()) {
            terms.columns().addAll(Collections.nCopies(order, rowOf));
        } else if (rowOf.length <= terms.wide()) {
            terms.cliques().add(rowOf);
        } else {
            terms.columns().addAll(Arrays.asList(users));
            terms.columns().add(rowOf);
            terms.subtracted().add(rowOf);
        }
    }

    /** Returns whether a scaling only weighs each scalar. */
    private boolean isSeparable() {
        return cone instanceof Orthant || cone instanceof Free;
    }

    private boolean isLargeLorentz() {
        return cone instanceof Lorentz && order > SMALL;
    }

    @Override
    void addSchur(Kernels kernels, Matrix g, NormalEquations schur) {
        if (isSeparable()) {
            for (int k = 0; k < order; k++) {
                schur.addSquares(users[k], Vectors.scaled(g.data()[k] * g.data()[k], coefficients[k]));
            }
        } else if (!isLargeLorentz()) {
            schur.addSquares(rowOf, scaledColumns(kernels, g));
        } else {
            Lorentz lorentz = (Lorentz) cone;
            double eta = lorentz.weight(g);
            for (int k = 0; k < order; k++) {
                schur.addSquares(users[k], Vectors.scaled(eta, coefficients[k]));
            }
            schur.addSquares(rowOf, products(lorentz.spike(g)));
            schur.subtractSquare(rowOf, products(Vectors.scaled(Math.sqrt(2) * eta, lorentz.axis())));
        }
    }

    @Override
    void addSchur(Kernels kernels, Weights weights, NormalEquations schur) {
        double[] products = Vectors.times(weights.x().data(), weights.s().data());
        addSchur(kernels, Matrices.column(Vectors.map(products, v -> Math.sqrt(Math.sqrt(v)))), schur);
    }

    /** Returns AGeₖ for each k, by slice. */
    private double[][] scaledColumns(Kernels kernels, Matrix g) {
        double[][] columns = new double[order][];
        for (int k = 0; k < order; k++) {
            Matrix unit = cone.zeros();
            unit.set(k, 0, 1);
            columns[k] = products(cone.expand(kernels, unit, g).data());
        }
        return columns;
    }

    private double[] products(double[] x) {
        double[] products = new double[rowOf.length];
        for (int s = 0; s < products.length; s++) {
            products[s] = dot(s, x);
        }
        return products;
    }

    @Override
    void writeScaled(Kernels kernels, Matrix g, Matrix target, int offset, int[] columnOfSlice) {
        for (int s = 0; s < rowOf.length; s++) {
            Matrix slice = cone.zeros();
            addSlice(2, s, slice.data());
            cone.pack(cone.compress(kernels, slice, g), target.data(), offset + columnOfSlice[s] * target.rows());
        }
    }
}

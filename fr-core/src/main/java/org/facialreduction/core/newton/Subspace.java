package org.facialreduction.core.newton;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.facialreduction.core.cone.Blocks;
import org.facialreduction.core.cone.Layout;
import org.facialreduction.core.cone.Psd;
import org.facialreduction.core.cone.Scaling;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Sizes;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.core.sparse.Sparse;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/** Symmetric rows Aᵢ as an operator A on block vectors. Z lies in their span, and X in their kernel. */
public final class Subspace {
    /** With this many rows for each index of the largest matrix, the Schur complement outweighs the matrices. */
    public static final int ROWS_PER_INDEX = 4;

    private final Kernels kernels;
    private final Layout layout;
    private final int rowCount;
    private final PartRows[] parts;
    private @Nullable NormalEquations schur;
    private boolean analysed;

    public Subspace(Kernels kernels, Layout layout, List<Sparse> rows) {
        this.kernels = kernels;
        this.layout = layout;
        rowCount = rows.size();
        List<List<PartRows.Run>> runs = new ArrayList<>();
        for (int p = 0; p < layout.partCount(); p++) {
            runs.add(new ArrayList<>());
        }
        for (int i = 0; i < rowCount; i++) {
            Sparse row = rows.get(i);
            int from = 0;
            while (from < row.size()) {
                int part = layout.partOf(row.row(from));
                int to = from + 1;
                while (to < row.size() && layout.partOf(row.row(to)) == part) {
                    to++;
                }
                runs.get(part).add(new PartRows.Run(i, from, to));
                from = to;
            }
        }
        parts = new PartRows[layout.partCount()];
        for (int p = 0; p < parts.length; p++) {
            parts[p] = layout.cone(p) instanceof Psd
                    ? new MatrixRows(layout, p, rows, runs.get(p))
                    : new VectorRows(layout, p, rows, runs.get(p));
        }
    }

    public Kernels kernels() {
        return kernels;
    }

    public Layout layout() {
        return layout;
    }

    public int rowCount() {
        return rowCount;
    }

    /** Returns A(X). */
    public double[] apply(Blocks x) {
        double[] result = new double[rowCount];
        for (int p = 0; p < parts.length; p++) {
            parts[p].apply(x.part(p), result);
        }
        return result;
    }

    /** Returns b − A(X), rounded only at the end: where rows are nearly parallel, its last digits decide the value. */
    public double[] residual(double[] b, Blocks x) {
        double[] sums = b.clone();
        double[] errors = new double[rowCount];
        for (int p = 0; p < parts.length; p++) {
            parts[p].subtract(x.part(p), sums, errors);
        }
        return Vectors.addScaled(sums, 1, errors);
    }

    /** Returns Ã(X) = A(GXGᵀ). */
    public double[] apply(Blocks x, Scaling g) {
        double[] result = new double[rowCount];
        for (int p = 0; p < parts.length; p++) {
            parts[p].applyScaled(kernels, x.part(p), g.part(p), result);
        }
        return result;
    }

    /** Returns A*(y). */
    public Blocks adjoint(double[] y) {
        Blocks result = Blocks.zeros(layout);
        for (int p = 0; p < parts.length; p++) {
            parts[p].adjoint(y, result.part(p));
        }
        return result;
    }

    /** Returns Ã*(y) = GᵀA*(y)G. */
    public Blocks adjoint(double[] y, Scaling g) {
        return adjoint(y).compress(kernels, g);
    }

    /** Returns the rows GᵀAᵢG, packed, as columns. */
    public Matrix scaledRows(Scaling g) {
        if (rowCount > layout.dimension()) {
            throw new ArithmeticException("the rows are dependent");
        }
        Matrix scaled = Matrix.zeros(Math.toIntExact(layout.dimension()), rowCount);
        int offset = 0;
        for (int p = 0; p < parts.length; p++) {
            parts[p].writeScaled(kernels, g.part(p), scaled, offset, parts[p].rowOf);
            offset += (int) layout.cone(p).dimension();
        }
        return scaled;
    }

    /** Returns ÃÃᵀ, in the memory of the one before. */
    NormalEquations schur(Scaling g) {
        NormalEquations sum = normalEquations();
        sum.clear();
        for (int p = 0; p < parts.length; p++) {
            parts[p].addSchur(kernels, g.part(p), sum);
        }
        return sum;
    }

    /**
     * Factorises the matrix of the ⟨Aᵢ, XAⱼS⟩, in a layout of matrices and nonnegative scalars, and returns the solver of its
     * equations. This ends the use of the factorisation before.
     *
     * @throws ArithmeticException if it is singular
     */
    public Factored factor(Blocks x, Blocks s) {
        NormalEquations sum = normalEquations();
        sum.clear();
        for (int p = 0; p < parts.length; p++) {
            parts[p].addSchur(kernels, new Weights(x.part(p), s.part(p)), sum);
        }
        sum.factor();
        return new Factored(sum::solve, sum.clearance());
    }

    /**
     * A Schur complement's inverse.
     *
     * @param clearance as {@link CholeskyProjection#clearance}
     */
    public record Factored(UnaryOperator<double[]> inverse, double clearance) {}

    private NormalEquations normalEquations() {
        analyse();
        if (schur == null) {
            schur = NormalEquations.dense(kernels, rowCount, parts);
        }
        return schur;
    }

    private void analyse() {
        if (!analysed) {
            schur = NormalEquations.sparse(kernels, rowCount, parts).orElse(null);
            analysed = true;
        }
    }

    /** Returns about the least time that a factorisation takes, if it is one long call to the backend. */
    public Duration timeOfFactorisation() {
        analyse();
        if (schur instanceof DenseNormalEquations dense) {
            return dense.lastTime();
        }
        return schur == null ? kernels.timeOfCholesky(rowCount) : Duration.ZERO;
    }

    /** Returns whether the rows are large and nearly full, so that only the backend gets through them quickly. */
    public boolean isLargeAndDense() {
        return entryCount() > Math.max(Sizes.SMALL, layout.dimension() * (rowCount / 2.0));
    }

    public long entryCount() {
        long count = 0;
        for (PartRows part : parts) {
            count += part.half.length;
        }
        return count;
    }
}

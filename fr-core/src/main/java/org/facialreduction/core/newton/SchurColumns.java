package org.facialreduction.core.newton;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.facialreduction.core.dense.Cores;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * A matrix block's Schur complement, column by column and on all cores. A column has a slice's products with itself and
 * the later ones: from two vectors if the slice has rank one, and otherwise by the cheapest {@link Formula}.
 */
final class SchurColumns {
    /** Corners are multiples of this, so that runs of columns share the memory for their product. */
    private static final int CORNER_STEP = 16;

    private final MatrixRows rows;
    private final int count;
    private final int order;
    private final @Nullable Square[] squares;
    private final Formula[] formulas;

    /** By slice: an index below which neither it nor a later one has an entry. */
    private final int[] corners;

    /** By slice: the cost of the columns from it on. */
    private final double[] costs;

    SchurColumns(MatrixRows rows) {
        this.rows = rows;
        count = rows.rowOf.length;
        order = rows.order;
        squares = new Square[count];
        formulas = new Formula[count];
        corners = new int[count];
        costs = new double[count + 1];
        for (int s = count - 1, corner = order; s >= 0; s--) {
            corner = Math.min(corner, rows.right[rows.start[s]]);
            corners[s] = corner - corner % CORNER_STEP;
            int entries = rows.entries(s);
            int later = rows.half.length - rows.start[s];
            Square square = Square.of(rows, s).orElse(null);
            squares[s] = square;
            if (square != null && entries > 1) {
                costs[s] = costs[s + 1] + 2.0 * later + (double) square.indices().length * order;
            } else {
                Formula.Size size =
                        new Formula.Size(entries, entries > 1 ? rows.cover(s).width() : 2, later, order - corner);
                formulas[s] = size.cheapest();
                costs[s] = costs[s + 1] + formulas[s].cost(size);
            }
        }
    }

    /** Returns the cost of so many columns, from the first. */
    double cost(int columns) {
        return costs[0] - costs[columns];
    }

    void addTo(Kernels kernels, Weights weights, int columns, NormalEquations schur) {
        Cores.share(columns, cost(columns), () -> new Worker(kernels, weights, schur));
    }

    /** One thread's scratch space, and the formulas. */
    private final class Worker implements IntConsumer {
        private final Kernels kernels;
        private final Weights weights;
        private final NormalEquations schur;
        private final double[] column = new double[count];
        private final double[] xa = new double[order];
        private final double[] sa;
        private Matrix product = Matrix.zeros(0, 0);

        Worker(Kernels kernels, Weights weights, NormalEquations schur) {
            this.kernels = kernels;
            this.weights = weights;
            this.schur = schur;
            sa = weights.areOne() ? xa : new double[order];
        }

        @Override
        public void accept(int slice) {
            Square square = squares[slice];
            if (square != null && rows.entries(slice) > 1) {
                fromSquare(slice, square);
            } else if (formulas[slice] == Formula.PRODUCT) {
                fromProduct(slice);
            } else if (formulas[slice] == Formula.PANELS) {
                fromPanels(slice);
            } else {
                Arrays.fill(column, slice, count, 0);
                for (int k = rows.start[slice]; k < rows.start[slice + 1]; k++) {
                    addEntry(slice, k);
                }
            }
            schur.addColumn(rows.rowOf, slice, column);
        }

        /** ⟨H + Hᵀ, X(K + Kᵀ)S⟩ = Σ Hᵢⱼ Kₖₗ (Xᵢₖ Sⱼₗ + Xᵢₗ Sⱼₖ + Sᵢₖ Xⱼₗ + Sᵢₗ Xⱼₖ), for one entry of H. */
        private void addEntry(int slice, int entry) {
            int[] left = rows.left;
            int[] right = rows.right;
            int[] owner = rows.owner;
            double[] half = rows.half;
            double[] sums = column;
            double[] x = weights.x().data();
            double[] s = weights.s().data();
            int i = left[entry] * order;
            int j = right[entry] * order;
            boolean twice = weights.areOne() || i == j;
            double factor = twice ? 2 * half[entry] : half[entry];
            for (int e = rows.start[slice]; e < half.length; e++) {
                int k = left[e];
                int l = right[e];
                double sum = x[i + k] * s[j + l] + x[i + l] * s[j + k];
                sums[owner[e]] += factor * half[e] * (twice ? sum : sum + s[i + k] * x[j + l] + s[i + l] * x[j + k]);
            }
        }

        private void fromSquare(int slice, Square square) {
            square.writeImage(weights.x(), xa);
            if (!weights.areOne()) {
                square.writeImage(weights.s(), sa);
            }
            for (int t = slice; t < count; t++) {
                Square other = squares[t];
                column[t] = square.sign() * (other != null ? other.between(xa, sa) : between(t, xa, sa));
            }
        }

        private double between(int slice, double[] u, double[] v) {
            int[] left = rows.left;
            int[] right = rows.right;
            double sum = 0;
            for (int e = rows.start[slice]; e < rows.start[slice + 1]; e++) {
                sum += rows.half[e] * (u[left[e]] * v[right[e]] + u[right[e]] * v[left[e]]);
            }
            return sum;
        }

        private void fromPanels(int slice) {
            int corner = corners[slice];
            Cover.Panels panels = rows.cover(slice).panels(kernels, weights, corner);
            double[] p = panels.left().transpose().data();
            double[] q = panels.right().transpose().data();
            int width = panels.left().columns();
            for (int t = slice; t < count; t++) {
                double sum = 0;
                for (int e = rows.start[t]; e < rows.start[t + 1]; e++) {
                    int i = (rows.left[e] - corner) * width;
                    int j = (rows.right[e] - corner) * width;
                    double below = Vectors.dot(p, i, q, j, width);
                    sum += rows.half[e] * (below + (weights.areOne() ? below : Vectors.dot(p, j, q, i, width)));
                }
                column[t] = sum;
            }
        }

        private void fromProduct(int slice) {
            int corner = corners[slice];
            int span = order - corner;
            Cover.Panels panels = rows.cover(slice).panels(kernels, weights, corner);
            product = product.rows() == span ? product : Matrix.zeros(span, span);
            kernels.backend()
                    .multiply(panels.left(), Backend.Form.PLAIN, panels.right(), Backend.Form.TRANSPOSED, product);
            int[] left = rows.left;
            int[] right = rows.right;
            double[] half = rows.half;
            double[] data = product.data();
            int shift = corner + corner * span;
            boolean symmetric = weights.areOne();
            for (int t = slice; t < count; t++) {
                double sum = 0;
                for (int e = rows.start[t], end = rows.start[t + 1]; e < end; e++) {
                    double below = data[left[e] + right[e] * span - shift];
                    sum += half[e] * (below + (symmetric ? below : data[right[e] + left[e] * span - shift]));
                }
                column[t] = sum;
            }
        }
    }
}

package org.facialreduction.core.newton;

import org.facialreduction.core.dense.Kernels;
import org.facialreduction.spi.Matrix;

/**
 * A matrix block's Schur complement from one column on, where each slice has a {@link Cover} of few hubs and long spokes. For two hubs,
 *
 * <pre>  ⟨aeᵀ + eaᵀ, W(bfᵀ + fbᵀ)W⟩ = 2(aᵀWb·eᵀWf + aᵀWf·eᵀWb),</pre>
 *
 * and the backend forms all the aᵀWb as one product.
 */
final class HubProducts {
    private final MatrixRows rows;
    private final int from;

    /** Slice s has the hubs from {@code first[s]} up to {@code first[s + 1]}. */
    private final int[] first;

    private final int[] hubs;
    private final Matrix spokes;
    private final Matrix products;

    HubProducts(MatrixRows rows, int from) {
        this.from = from;
        this.rows = rows;
        first = new int[rows.rowOf.length + 1];
        for (int s = from; s < rows.rowOf.length; s++) {
            first[s + 1] = first[s] + rows.cover(s).hubCount();
        }
        hubs = new int[first[rows.rowOf.length]];
        spokes = Matrix.zeros(rows.order, hubs.length);
        products = Matrix.zeros(hubs.length, hubs.length);
        for (int s = from; s < rows.rowOf.length; s++) {
            rows.cover(s).write(hubs, spokes, first[s]);
        }
    }

    /** Returns the cost, as {@link Formula} counts it, with so many hubs in all. */
    static double cost(int order, double hubs) {
        return hubs * hubs * (2 + order / (2.0 * Formula.DENSE_ADVANTAGE))
                + hubs * order * order / Formula.DENSE_ADVANTAGE;
    }

    void addTo(Kernels kernels, Matrix g, Matrix w, NormalEquations schur) {
        Matrix scaled = kernels.transposeTimes(g, spokes);
        kernels.backend().gram(scaled, products);
        Matrix images = kernels.times(g, scaled);

        double[] byHub = images.transpose().data();
        double[] sums = new double[hubs.length];
        double[] column = new double[rows.rowOf.length];
        for (int s = from; s < column.length; s++) {
            for (int c = first[s]; c < first[s + 1]; c++) {
                addHub(c, first[s], w.data(), images.data(), byHub, sums);
            }
            for (int t = s; t < column.length; t++) {
                column[t] = 0;
                for (int d = first[t]; d < first[t + 1]; d++) {
                    column[t] += 2 * sums[d];
                    sums[d] = 0;
                }
            }
            schur.addColumn(rows.rowOf, s, column);
        }
    }

    private void addHub(int c, int start, double[] w, double[] images, double[] byHub, double[] sums) {
        int n = rows.order;
        int count = hubs.length;
        int hub = hubs[c];
        double[] inner = products.data();
        for (int d = start; d < count; d++) {
            sums[d] += inner[d + c * count] * w[hubs[d] + hub * n] + images[hubs[d] + c * n] * byHub[d + hub * count];
        }
    }
}

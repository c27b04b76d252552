package org.facialreduction.core.newton;

import java.util.Arrays;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Matrices;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/**
 * A slice of a matrix block, as A = Σ aᶜeᶜᵀ + eᶜaᶜᵀ over a few hubs c that touch every entry. The constraints of control
 * problems, a row and a column each, need one or two.
 */
final class Cover {
    private final PartRows rows;
    private final int slice;
    private final int order;
    private final int from;
    private final int[] hubs;

    /** By entry: which hub takes it, and its other index. */
    private final int[] hubOf;

    private final int[] spoke;

    Cover(PartRows rows, int slice) {
        this.rows = rows;
        this.slice = slice;
        order = rows.order;
        from = rows.start[slice];
        int count = isFull() ? 0 : rows.start[slice + 1] - from;
        int[] degree = new int[order];
        for (int k = from; k < from + count; k++) {
            degree[rows.position[k] % order]++;
            degree[rows.position[k] / order]++;
        }
        hubOf = new int[count];
        spoke = new int[count];
        int[] found = new int[order];
        int[] number = new int[order];
        int hubCount = 0;
        for (int e = 0; e < count; e++) {
            int i = rows.position[from + e] % order;
            int j = rows.position[from + e] / order;
            int hub = degree[i] > degree[j] ? i : j;
            if (number[hub] == 0) {
                found[hubCount] = hub;
                number[hub] = ++hubCount;
            }
            hubOf[e] = number[hub] - 1;
            spoke[e] = i + j - hub;
        }
        hubs = Arrays.copyOf(found, hubCount);
    }

    boolean isFull() {
        return rows.start[slice + 1] - from > rows.cone.dimension() / 2;
    }

    /** Returns the number of hubs. A slice that is more than half full counts as having one for every other index. */
    int hubCount() {
        return isFull() ? (order + 1) / 2 : hubs.length;
    }

    /** Writes the hubs, and the aᶜ as columns, from one place on. */
    void write(int[] allHubs, Matrix spokes, int first) {
        System.arraycopy(hubs, 0, allHubs, first, hubs.length);
        for (int e = 0; e < spoke.length; e++) {
            spokes.set(spoke[e], first + hubOf[e], rows.half[from + e]);
        }
    }

    /** Two matrices whose product, left·rightᵀ, is XASᵀ from some index on. */
    record Panels(Matrix left, Matrix right) {}

    /** Returns those for the rows and columns from a corner on. The weights need not be symmetric here. */
    Panels panels(Kernels kernels, Weights weights, int corner) {
        if (isFull()) {
            Matrix a = Matrix.zeros(order, order);
            rows.addSlice(1, slice, a.data());
            rows.complete(a);
            return new Panels(kernels.times(below(weights.x(), corner), a), below(weights.s(), corner));
        }
        Matrix left = panel(kernels, weights.x(), corner);
        double[] right = (weights.areOne() ? left : panel(kernels, weights.s(), corner)).data();
        int length = right.length / 2;
        Matrix swapped = Matrix.zeros(left.rows(), left.columns());
        System.arraycopy(right, 0, swapped.data(), length, length);
        System.arraycopy(right, length, swapped.data(), 0, length);
        return new Panels(left, swapped);
    }

    private Matrix below(Matrix f, int corner) {
        return corner == 0 ? f : Matrices.select(f, Vectors.range(corner, order), Vectors.range(0, order));
    }

    /** Returns F times the aᶜ, which the backend forms unless they are short, and then F times the eᶜ. */
    private Matrix panel(Kernels kernels, Matrix f, int corner) {
        int span = order - corner;
        Matrix panel = Matrix.zeros(span, 2 * hubs.length);
        if (spoke.length <= order / 2 + hubs.length) {
            for (int e = 0; e < spoke.length; e++) {
                Vectors.addScaled(
                        panel.data(), hubOf[e] * span, rows.half[from + e], f.data(), spoke[e] * order + corner, span);
            }
        } else {
            Matrix spokes = Matrix.zeros(order, hubs.length);
            write(new int[hubs.length], spokes, 0);
            double[] image = kernels.times(f, spokes).data();
            for (int c = 0; c < hubs.length; c++) {
                System.arraycopy(image, c * order + corner, panel.data(), c * span, span);
            }
        }
        for (int c = 0; c < hubs.length; c++) {
            System.arraycopy(f.data(), hubs[c] * order + corner, panel.data(), (hubs.length + c) * span, span);
        }
        return panel;
    }
}

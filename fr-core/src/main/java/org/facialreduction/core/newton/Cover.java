package org.facialreduction.core.newton;

import java.util.Arrays;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Backend;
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

    private boolean isFull() {
        return rows.start[slice + 1] - from > rows.cone.dimension() / 2;
    }

    /** Writes FAFᵀ into the result. */
    void congruence(Kernels kernels, Matrix f, Matrix result) {
        if (isFull()) {
            Matrix a = Matrix.zeros(order, order);
            rows.addSlice(1, slice, a.data());
            rows.complete(a);
            kernels.backend().multiply(kernels.times(f, a), Backend.Form.PLAIN, f, Backend.Form.TRANSPOSED, result);
            return;
        }
        int length = hubs.length * order;
        Matrix left = Matrix.zeros(order, 2 * hubs.length);
        Matrix right = Matrix.zeros(order, 2 * hubs.length);
        writeImage(kernels, f, left.data());
        for (int c = 0; c < hubs.length; c++) {
            System.arraycopy(f.data(), hubs[c] * order, right.data(), c * order, order);
        }
        System.arraycopy(left.data(), 0, right.data(), length, length);
        System.arraycopy(right.data(), 0, left.data(), length, length);
        kernels.backend().multiply(left, Backend.Form.PLAIN, right, Backend.Form.TRANSPOSED, result);
    }

    /** Writes F times the aᶜ, which the backend forms unless they are very sparse. */
    private void writeImage(Kernels kernels, Matrix f, double[] image) {
        if (spoke.length <= order / 2 + hubs.length) {
            for (int e = 0; e < spoke.length; e++) {
                Vectors.addScaled(image, hubOf[e] * order, rows.half[from + e], f.data(), spoke[e] * order, order);
            }
            return;
        }
        Matrix spokes = Matrix.zeros(order, hubs.length);
        for (int e = 0; e < spoke.length; e++) {
            spokes.set(spoke[e], hubOf[e], rows.half[from + e]);
        }
        System.arraycopy(kernels.times(f, spokes).data(), 0, image, 0, spokes.data().length);
    }
}

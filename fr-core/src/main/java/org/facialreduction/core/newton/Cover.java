package org.facialreduction.core.newton;

import java.util.Arrays;
import org.facialreduction.core.dense.Kernels;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/**
 * A slice of a matrix block, as a product of two narrow matrices. It is A = Σ aᶜeᶜᵀ + eᶜaᶜᵀ over a few hubs c that touch
 * every entry: the constraints of control problems, a row and a column each, need one or two. Or it is its own columns
 * times the unit vectors of its support, as for the elements of a structure.
 */
final class Cover {
    private final MatrixRows rows;
    private final int order;
    private final int from;
    private final int to;
    private final int[] hubs;

    /** The indices that have an entry, ascending. */
    private final int[] support;

    /** By entry: which hub takes it, and its other index. */
    private final int[] hubOf;

    private final int[] spoke;

    /** Two matrices whose product, left·rightᵀ, is XASᵀ from some index on. */
    record Panels(Matrix left, Matrix right) {}

    Cover(MatrixRows rows, int slice) {
        this.rows = rows;
        order = rows.order;
        from = rows.start[slice];
        to = rows.start[slice + 1];
        int count = isFull() ? 0 : to - from;
        int[] degree = new int[order];
        int touched = 0;
        for (int k = from; k < from + count; k++) {
            touched += degree[rows.left[k]]++ == 0 ? 1 : 0;
            touched += degree[rows.right[k]]++ == 0 ? 1 : 0;
        }
        support = isFull() ? Vectors.range(0, order) : new int[touched];
        for (int i = 0, next = 0; next < touched; i++) {
            if (degree[i] > 0) {
                support[next++] = i;
            }
        }
        hubOf = new int[count];
        spoke = new int[count];
        int[] found = new int[touched];
        int[] number = new int[order];
        int hubCount = 0;
        for (int e = 0; e < count; e++) {
            int i = rows.left[from + e];
            int j = rows.right[from + e];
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

    /** Returns whether it has more than half of all entries. No hubs are looked for then. */
    boolean isFull() {
        return to - from > rows.cone.dimension() / 2;
    }

    int hubCount() {
        return hubs.length;
    }

    /** Returns the number of columns in its panels. */
    int width() {
        return isFull() ? order : Math.min(support.length, 2 * hubs.length);
    }

    /** Writes the hubs, and the aᶜ as columns, from one place on. */
    void write(int[] allHubs, Matrix spokes, int first) {
        System.arraycopy(hubs, 0, allHubs, first, hubs.length);
        for (int e = 0; e < spoke.length; e++) {
            spokes.set(spoke[e], first + hubOf[e], rows.half[from + e]);
        }
    }

    /** Returns the panels for the rows and columns from a corner on. The weights need not be symmetric here. */
    Panels panels(Kernels kernels, Weights weights, int corner) {
        if (width() == support.length && support.length != 2 * hubs.length) {
            Matrix columns = select(weights.x(), support, corner);
            return new Panels(
                    kernels.times(columns, onSupport()),
                    weights.areOne() ? columns : select(weights.s(), support, corner));
        }
        Matrix left = panel(kernels, weights.x(), corner);
        double[] right = (weights.areOne() ? left : panel(kernels, weights.s(), corner)).data();
        int length = right.length / 2;
        Matrix swapped = Matrix.zeros(left.rows(), left.columns());
        System.arraycopy(right, 0, swapped.data(), length, length);
        System.arraycopy(right, length, swapped.data(), 0, length);
        return new Panels(left, swapped);
    }

    private Matrix onSupport() {
        int size = support.length;
        int[] number = new int[order];
        for (int k = 0; k < size; k++) {
            number[support[k]] = k;
        }
        double[] a = new double[size * size];
        for (int k = from; k < to; k++) {
            int i = number[rows.left[k]];
            int j = number[rows.right[k]];
            a[i + j * size] = rows.half[k];
            a[j + i * size] += rows.half[k];
        }
        return Matrix.wrap(size, size, a);
    }

    /** Returns some columns of F from a corner down, which may be F itself. */
    private Matrix select(Matrix f, int[] columns, int corner) {
        if (corner == 0 && columns.length == order) {
            return f;
        }
        Matrix selected = Matrix.zeros(order - corner, columns.length);
        copy(f.data(), columns, selected, 0);
        return selected;
    }

    /** Copies the lower ends of some columns into a panel, from one of its columns on. */
    private void copy(double[] source, int[] columns, Matrix panel, int first) {
        int span = panel.rows();
        for (int c = 0; c < columns.length; c++) {
            System.arraycopy(source, (columns[c] + 1) * order - span, panel.data(), (first + c) * span, span);
        }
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
            copy(kernels.times(f, spokes).data(), Vectors.range(0, hubs.length), panel, 0);
        }
        copy(f.data(), hubs, panel, hubs.length);
        return panel;
    }
}

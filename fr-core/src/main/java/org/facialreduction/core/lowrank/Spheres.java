package org.facialreduction.core.lowrank;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.core.dense.Vectors;

/**
 * The constraints that are kept exactly. One that fixes a positive combination of diagonal entries, such as an entry or a trace,
 * holds those rows of R on a sphere. In the right units their mean squared length is 1. No row is on two spheres.
 */
final class Spheres {
    /** By sphere: its constraint, and its number of rows. */
    final int[] constraints;

    final int[] sizes;

    /** By row: its sphere, or the number of spheres if it has none. */
    private final int[] sphereOf;

    /** By row on a sphere: the unit of its diagonal entry. */
    final double[] units;

    /** Whether each sphere has one row. */
    final boolean alone;

    /** The shortest constraints are taken first. */
    Spheres(Problem problem, Stack stack) {
        double[] b = problem.rightHandSide();
        List<BlockMatrix> rows = problem.constraints();
        units = new double[stack.order()];
        sphereOf = new int[units.length];
        IntStream.Builder taken = IntStream.builder();
        int[] counts = new int[b.length];
        int count = 0;
        long[] byLength = IntStream.range(0, b.length)
                .mapToLong(k -> (long) rows.get(k).entryCount() << Integer.SIZE | k)
                .sorted()
                .toArray();
        for (long key : byLength) {
            int k = (int) key;
            int sphere = count;
            boolean[] fits = {b[k] != 0};
            int[] size = {0};
            stack.spread(rows.get(k), (i, j, value) -> {
                fits[0] &= i == j && b[k] / value > 0 && units[i] == 0;
                size[0]++;
            });
            if (fits[0] && size[0] > 0) {
                stack.spread(rows.get(k), (i, j, value) -> {
                    units[i] = b[k] / value / size[0];
                    sphereOf[i] = sphere;
                });
                taken.add(k);
                counts[count++] = size[0];
            }
        }
        constraints = taken.build().toArray();
        sizes = Arrays.copyOf(counts, count);
        alone = Arrays.stream(sizes).allMatch(size -> size == 1);
        Arrays.setAll(sphereOf, i -> holds(i) ? sphereOf[i] : sizes.length);
    }

    boolean holds(int row) {
        return units[row] != 0;
    }

    boolean holdAll() {
        return Arrays.stream(sizes).sum() == units.length;
    }

    /** Returns the sum of some numbers of the rows on each sphere, and last on none. */
    double[] sums(double[] byRow) {
        double[] sums = new double[sizes.length + 1];
        for (int i = 0; i < byRow.length; i++) {
            sums[sphereOf[i]] += byRow[i];
        }
        return sums;
    }

    /** Gives each row its sphere's number. */
    void spread(double[] bySphere, double[] byRow) {
        for (int i = 0; i < byRow.length; i++) {
            byRow[i] = bySphere[sphereOf[i]];
        }
    }

    /** Returns the shares by which {@link #average} gives these weights to the rows, if they are of these squared lengths. */
    double[] shares(double[] weights, double[] squares) {
        double[] sums = sums(Vectors.times(weights, squares));
        double[] shares = new double[weights.length];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = units[i] != 0 ? weights[i] / sums[sphereOf[i]] : 0;
        }
        return shares;
    }

    /** Replaces each row's number by a weighted sum over its sphere, and by zero if it has none. */
    void average(double[] shares, double[] byRow) {
        for (int i = 0; i < byRow.length; i++) {
            byRow[i] *= shares[i];
        }
        if (!alone) {
            spread(sums(byRow), byRow);
        }
    }
}

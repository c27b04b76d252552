package org.facialreduction.check;

import java.util.Arrays;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;

/**
 * The equations Ev = f that one side's unknowns must satisfy, in the doubles nearest to their numbers. On the primal side
 * v is X by {@link Places}, and they are A(X) = b. On the dual side v is y, and they say that the slack is zero in the free blocks.
 */
@SuppressWarnings("ArrayRecordComponent")
record Equations(int[][] columns, double[][] values, double[] rightHandSide, int unknowns) {
    static Equations of(Problem problem, Places places, Side side) {
        double[] b = problem.rightHandSide();
        if (side == Side.DUAL) {
            return ofFreeBlocks(problem, places);
        }
        Equations primal = new Equations(new int[b.length][], new double[b.length][], b, places.count());
        for (int i = 0; i < b.length; i++) {
            BlockMatrix a = problem.constraints().get(i);
            primal.columns[i] = new int[a.entryCount()];
            primal.values[i] = new double[a.entryCount()];
            for (int k = 0; k < a.entryCount(); k++) {
                primal.columns[i][k] = places.of(a, k);
                primal.values[i][k] = a.row(k) == a.column(k) ? a.value(k) : 2 * a.value(k);
            }
        }
        return primal;
    }

    private static Equations ofFreeBlocks(Problem problem, Places places) {
        int m = problem.constraints().size();
        int[] free = places.free();
        if (free.length == 0) {
            return new Equations(new int[0][], new double[0][], new double[0], m);
        }
        Equations byPlace = of(problem, places, Side.PRIMAL).transpose();
        double[] c = places.flat(problem.objective());
        return new Equations(
                Arrays.stream(free).mapToObj(place -> byPlace.columns[place]).toArray(int[][]::new),
                Arrays.stream(free).mapToObj(place -> byPlace.values[place]).toArray(double[][]::new),
                Arrays.stream(free).mapToDouble(place -> c[place]).toArray(),
                m);
    }

    int count() {
        return columns.length;
    }

    /** Returns Eᵀ, with a right-hand side of zeros. */
    Equations transpose() {
        int[] counts = new int[unknowns];
        for (int[] row : columns) {
            for (int column : row) {
                counts[column]++;
            }
        }
        int[] noColumns = {};
        double[] noValues = {};
        Equations result = new Equations(new int[unknowns][], new double[unknowns][], new double[unknowns], count());
        for (int j = 0; j < unknowns; j++) {
            result.columns[j] = counts[j] == 0 ? noColumns : new int[counts[j]];
            result.values[j] = counts[j] == 0 ? noValues : new double[counts[j]];
        }
        for (int i = count() - 1; i >= 0; i--) {
            for (int k = 0; k < columns[i].length; k++) {
                int j = columns[i][k];
                result.columns[j][--counts[j]] = i;
                result.values[j][counts[j]] = values[i][k];
            }
        }
        return result;
    }

    /** Returns f − Ev. */
    Dots residual(double[] v) {
        Dots sums = new Dots(count());
        for (int i = 0; i < count(); i++) {
            if (rightHandSide[i] != 0) {
                sums.add(i, rightHandSide[i], 1);
            }
            for (int k = 0; k < columns[i].length; k++) {
                if (v[columns[i][k]] != 0) {
                    sums.add(i, values[i][k], -v[columns[i][k]]);
                }
            }
        }
        return sums;
    }

    /** Returns the size of each equation's terms, for unknowns of these sizes. */
    double[] terms(double[] sizes) {
        double[] terms = new double[count()];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = Math.abs(rightHandSide[i]);
            for (int k = 0; k < columns[i].length; k++) {
                terms[i] += Math.abs(values[i][k]) * sizes[columns[i][k]];
            }
        }
        return terms;
    }

    /** Returns Ev. */
    double[] times(double[] v) {
        double[] image = new double[count()];
        for (int i = 0; i < image.length; i++) {
            for (int k = 0; k < columns[i].length; k++) {
                image[i] += values[i][k] * v[columns[i][k]];
            }
        }
        return image;
    }
}

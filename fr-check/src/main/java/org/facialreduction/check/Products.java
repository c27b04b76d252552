package org.facialreduction.check;

import org.facialreduction.api.BlockMatrix;

/** The entries of a point's products RRᵀ, by {@link Places}. They are semidefinite as they are, and so no repair moves them. */
final class Products {
    final double[] values;
    private final double[] errors;

    Products(Places places, BlockMatrix x) {
        values = new double[places.count()];
        errors = new double[values.length];
        for (int b = 0; b < places.cones.length; b++) {
            double[][] r = x.factor(b).orElse(null);
            if (r != null && places.cones[b] instanceof SemidefiniteCone cone) {
                multiply(r, cone.triangle(), places.start(b));
            }
        }
    }

    private void multiply(double[][] r, Triangle triangle, int first) {
        for (int j = 0, k = 0; j < r.length; j++) {
            for (int end = triangle.start(j + 1); k < end; k++) {
                double[] row = r[triangle.row(j, k)];
                double sum = 0;
                double terms = 0;
                for (int c = 0; c < row.length; c++) {
                    sum += row[c] * r[j][c];
                    terms += Math.abs(row[c] * r[j][c]);
                }
                values[first + k] = sum;
                errors[first + k] = Rounding.up(Rounding.ofProducts(row.length) * terms);
            }
        }
    }

    /** Adds an entry, times the double nearest to a number of the data, to a sum. */
    void addTo(Dots sums, int sum, double datum, int place) {
        if (errors[place] != 0) {
            sums.add(sum, datum, values[place]);
            sums.widen(sum, (Math.abs(datum) + Double.MIN_NORMAL) * errors[place]);
        }
    }
}

package org.facialreduction.conformance;

import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import org.facialreduction.spi.Matrix;

/**
 * The recipe for a test matrix, which is what a failure reports.
 *
 * @param decade the power of ten that multiplies every entry
 */
record Sample(Kind kind, int rows, int columns, int decade, long seed) {
    /** The structures that interior-point paths meet, and on which libraries go wrong. */
    enum Kind {
        GAUSSIAN,
        LOW_RANK,
        /** Rows and columns scaled over twelve decades. */
        GRADED,
        /** Two tight clusters of singular values, near 1 and near 1e-12. */
        CLUSTERED,
        /** A diagonal, and entries of 1e-9 beside it, which must not be taken for zeros. */
        NEARLY_DIAGONAL,
        /** Entries 0 and ±1, with columns that are exactly zero or equal. */
        SPARSE,
        /** A few distinct rows and columns of small integers, repeated. */
        REPEATED,
        ONES,
        ZERO
    }

    /** Orders from 0, mostly small, some beyond the block sizes at which libraries change algorithm. */
    static Arbitrary<Sample> any() {
        Arbitrary<Integer> order = Arbitraries.frequencyOf(
                Tuple.of(4, Arbitraries.integers().between(0, 12)),
                Tuple.of(1, Arbitraries.integers().between(13, 90)));
        return Combinators.combine(
                        Arbitraries.of(Kind.class),
                        order,
                        order,
                        Arbitraries.of(0, 0, -100, -20, 20, 100),
                        Arbitraries.longs())
                .as(Sample::new)
                .withoutEdgeCases();
    }

    Sample shaped(int newRows, int newColumns) {
        return new Sample(kind, newRows, newColumns, decade, seed);
    }

    /** Returns a well-scaled dense matrix to use with this one. */
    Matrix partner(int newRows, int newColumns) {
        return gaussian(newRows, newColumns, new Random(~seed));
    }

    Matrix tall() {
        return shaped(Math.max(rows, columns), Math.min(rows, columns)).matrix();
    }

    Matrix symmetric() {
        Matrix a = shaped(rows, rows).matrix();
        for (int j = 0; j < rows; j++) {
            for (int i = 0; i < j; i++) {
                a.set(i, j, a.get(j, i));
            }
        }
        return a;
    }

    /** Returns AAᵀ + δI, with δ just large enough that Cholesky's method must succeed. */
    Matrix positiveDefinite() {
        Matrix root = new Sample(kind, rows, columns, 0, seed).matrix();
        Matrix a = Reference.product(root, root.transpose());
        double shift = 1e-12 * Math.max(1, Reference.norm(a));
        for (int i = 0; i < rows; i++) {
            a.set(i, i, a.get(i, i) + shift);
        }
        return scaled(a);
    }

    /** Square ones of the kinds that are built from two factors are symmetric, so that they keep their rank. */
    Matrix matrix() {
        Random random = new Random(seed);
        int rank = 1 + random.nextInt(1 + Math.min(rows, columns) / 2);
        Matrix left = gaussian(rank, rows, new Random(seed));
        Matrix right = gaussian(rank, columns, new Random(seed));
        Matrix lowRank = Reference.product(left.transpose(), right);
        Matrix a = Matrix.zeros(rows, columns);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                double noise = random.nextGaussian();
                double entry =
                        switch (kind) {
                            case GAUSSIAN -> noise;
                            case LOW_RANK -> lowRank.get(i, j);
                            case GRADED -> noise * Math.pow(10, -6 * (grade(i, rows) + grade(j, columns)));
                            case CLUSTERED -> (i == j && i % 2 == 0 ? 1 : 0) + 1e-12 * noise;
                            case NEARLY_DIAGONAL -> i == j ? noise : 1e-9 * noise;
                            case SPARSE ->
                                j % 4 == 1 ? 0 : j % 4 == 3 ? a.get(i, j - 1) : Math.signum((int) (noise / 1.5));
                            case REPEATED -> Math.rint(lowRank.get(i % rank, j % rank));
                            case ONES -> 1;
                            case ZERO -> 0;
                        };
                a.set(i, j, entry);
            }
        }
        return scaled(a);
    }

    /** Rises or falls from 0 to 1, since QR and QL iterations each favour one direction. */
    private double grade(int index, int count) {
        return (seed % 2 == 0 ? index : count - 1.0 - index) / count;
    }

    private Matrix scaled(Matrix a) {
        double factor = Math.pow(10, decade);
        for (int k = 0; k < a.data().length; k++) {
            a.data()[k] *= factor;
        }
        return a;
    }

    private static Matrix gaussian(int rows, int columns, Random random) {
        Matrix a = Matrix.zeros(rows, columns);
        for (int k = 0; k < a.data().length; k++) {
            a.data()[k] = random.nextGaussian();
        }
        return a;
    }
}

package org.facialreduction.check;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.LongStream;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/** Numbers the entries of a symmetric matrix that may be other than zero, column by column. Each column ends on the diagonal. */
sealed interface Triangle {
    int size();

    /** Returns the place at which a column starts, or the last one ends. */
    int start(int column);

    int row(int column, int place);

    /** Returns the place of entry (i, j), with i ≤ j. */
    int place(int i, int j);

    /**
     * Returns whether a matrix whose diagonal is from 1 to 4 is positive definite.
     *
     * @param entry gives its entries, by row, column and place
     * @param proved whether the test's own errors count
     */
    boolean isDefinite(Backend backend, Entry entry, boolean proved);

    /** An entry of a matrix. */
    interface Entry {
        double at(int i, int j, int place);
    }

    /** All entries. */
    record Full(int size) implements Triangle {
        @Override
        public int start(int column) {
            return Math.toIntExact(column * (column + 1L) / 2);
        }

        @Override
        public int row(int column, int place) {
            return place - place(0, column);
        }

        @Override
        public int place(int i, int j) {
            return Places.inTriangle(i, j);
        }

        @Override
        public boolean isDefinite(Backend backend, Entry entry, boolean proved) {
            Matrix lower = Matrix.zeros(size, size);
            for (int j = 0, k = 0; j < size; j++) {
                for (int i = 0; i <= j; i++) {
                    lower.set(j, i, entry.at(i, j, k++));
                }
            }
            return proved ? RoundedDefiniteness.isShown(backend, lower) : backend.factorInPlace(lower);
        }
    }

    /** The diagonal, and the entries that some matrices have. */
    final class Sparse implements Triangle {
        private final Tools tools;
        private final int[] starts;
        private final int[] rows;

        /** Takes entries off the diagonal, as column × size + row, in any order and number. */
        Sparse(Tools tools, int size, LongStream entries) {
            this.tools = tools;
            long[] sorted = LongStream.concat(entries, LongStream.range(0, size).map(j -> j * size + j))
                    .toArray();
            Arrays.sort(sorted);
            starts = new int[size + 1];
            rows = new int[sorted.length];
            for (int k = 0, count = 0; k < sorted.length; k++) {
                if (k == 0 || sorted[k] != sorted[k - 1]) {
                    rows[count++] = (int) (sorted[k] % size);
                    starts[(int) (sorted[k] / size) + 1] = count;
                }
            }
        }

        @Override
        public int size() {
            return starts.length - 1;
        }

        @Override
        public int start(int column) {
            return starts[column];
        }

        @Override
        public int row(int column, int place) {
            return rows[place];
        }

        @Override
        public int place(int i, int j) {
            return Objects.checkIndex(Arrays.binarySearch(rows, starts[j], starts[j + 1], i), rows.length);
        }

        @Override
        public boolean isDefinite(Backend backend, Entry entry, boolean proved) {
            int size = size();
            int[] at = new int[starts[size]];
            int[] columns = new int[at.length];
            double[] values = new double[at.length];
            int count = size;
            for (int j = 0; j < size; j++) {
                for (int k = starts[j]; k < starts[j + 1]; k++) {
                    double value = entry.at(rows[k], j, k);
                    if (rows[k] == j || value != 0) {
                        int e = rows[k] == j ? j : count++;
                        at[e] = rows[k];
                        columns[e] = j;
                        values[e] = value;
                    }
                }
            }
            SparseDefiniteness test =
                    new SparseDefiniteness(tools, size, Arrays.copyOf(at, count), Arrays.copyOf(columns, count));
            return proved ? test.isShown(Arrays.copyOf(values, count)) : test.seems(Arrays.copyOf(values, count));
        }
    }
}

package org.facialreduction.api;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The factors of one {@link BlockMatrix}: for some of its blocks the rows of an R, which stands for RRᵀ or RR*. */
final class Factors {
    /** What a listed entry takes while the list is collected. */
    private static final double BYTES_OF_ENTRY = 64;

    private final List<Block> blocks;
    private final Map<Integer, double[][]> byBlock = new TreeMap<>();
    private @Nullable BlockMatrix multipliedOut;

    Factors(List<Block> blocks) {
        this.blocks = blocks;
    }

    void put(int block, double[][] rows) {
        if (blocks.get(block).isDiagonal() || byBlock.containsKey(block)) {
            throw new IllegalArgumentException("block " + block + " has scalars, or a factor already");
        }
        int height = blocks.get(block).size() * (isHermitian(block) ? 2 : 1);
        if (rows.length != height || Arrays.stream(rows).anyMatch(row -> row.length != rows[0].length)) {
            throw new IllegalArgumentException(
                    "the factor of block " + block + " needs " + height + " rows of one length");
        }
        for (double[] row : rows) {
            if (!Double.isFinite(dot(row, row))) {
                throw new NotFiniteException(dot(row, row));
            }
        }
        byBlock.put(block, copy(rows));
    }

    Factors snapshot() {
        Factors same = new Factors(blocks);
        same.byBlock.putAll(byBlock);
        return same;
    }

    Optional<double[][]> copyOf(int block) {
        return Optional.ofNullable(byBlock.get(block)).map(Factors::copy);
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    private boolean isHermitian(int block) {
        return blocks.get(block) instanceof Block.Hermitian;
    }

    boolean isComplex() {
        return byBlock.keySet().stream().anyMatch(this::isHermitian);
    }

    double real(int block, int i, int j) {
        double[][] r = byBlock.get(block);
        if (r == null) {
            return 0;
        }
        return isHermitian(block) ? dot(r[2 * i], r[2 * j]) + dot(r[2 * i + 1], r[2 * j + 1]) : dot(r[i], r[j]);
    }

    double imaginary(int block, int i, int j) {
        double[][] r = byBlock.get(block);
        return r == null || !isHermitian(block) ? 0 : dot(r[2 * i + 1], r[2 * j]) - dot(r[2 * i], r[2 * j + 1]);
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }

    /** Returns the trace inner product of the products with a matrix, in the time of that one's entries. */
    double dot(BlockMatrix a) {
        double sum = 0;
        for (int k = 0; k < a.entryCount(); k++) {
            sum += (a.row(k) == a.column(k) ? 1 : 2) * a.value(k) * real(a.block(k), a.row(k), a.column(k));
        }
        BlockMatrix part = a.imaginaryPart();
        for (int k = 0; k < part.entryCount(); k++) {
            sum += 2 * part.value(k) * imaginary(part.block(k), part.row(k), part.column(k));
        }
        return sum;
    }

    /** Returns the matrix that has these factors, without any. Threads that race here make equal ones. */
    BlockMatrix multipliedOut(BlockMatrix owner) {
        BlockMatrix known = multipliedOut;
        if (known == null) {
            known = multiply(owner.remainder());
            multipliedOut = known;
        }
        return known;
    }

    private BlockMatrix multiply(BlockMatrix remainder) {
        double count = byBlock.keySet().stream()
                .mapToDouble(b -> Math.pow(blocks.get(b).size(), 2) / (isHermitian(b) ? 1 : 2))
                .sum();
        if (count > Integer.MAX_VALUE / 2.0
                || BYTES_OF_ENTRY * count > Runtime.getRuntime().maxMemory()) {
            throw new TooLargeException(
                    "this needs every entry of a matrix that is held as a factor, and those " + (long) count
                            + " entries take about " + (long) (BYTES_OF_ENTRY * count / (1 << 20)) + " MB of memory");
        }
        BlockMatrix.Builder sum = BlockMatrix.builder(blocks);
        int next = 0;
        for (int b = 0; b < blocks.size(); b++) {
            int order = byBlock.containsKey(b) ? blocks.get(b).size() : 0;
            for (int i = 0; i < order; i++) {
                for (int j = i; j < order; j++) {
                    sum.add(b, i, j, remainder.get(b, i, j) + real(b, i, j));
                    if (i < j && isHermitian(b)) {
                        sum.addImaginary(b, i, j, imaginary(b, i, j));
                    }
                }
            }
            for (; next < remainder.entryCount() && remainder.block(next) == b; next++) {
                if (order == 0) {
                    int i = remainder.row(next);
                    if (remainder.isFraction(next)) {
                        sum.add(b, i, remainder.column(next), remainder.exactValue(next));
                    } else {
                        sum.add(b, i, remainder.column(next), remainder.value(next));
                    }
                }
            }
        }
        BlockMatrix part = remainder.imaginaryPart();
        for (int k = 0; k < part.entryCount(); k++) {
            sum.addImaginary(part.block(k), part.row(k), part.column(k), part.value(k));
        }
        return sum.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Factors that
                && byBlock.keySet().equals(that.byBlock.keySet())
                && byBlock.keySet().stream().allMatch(b -> Arrays.deepEquals(byBlock.get(b), that.byBlock.get(b)));
    }

    @Override
    public int hashCode() {
        return byBlock.keySet().hashCode();
    }
}

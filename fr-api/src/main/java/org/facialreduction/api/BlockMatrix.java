package org.facialreduction.api;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric block-diagonal matrix: a constraint, an objective or a point.
 *
 * <p>It stores the non-zeros on and above the diagonal, ordered by block, then row, then column; the methods that take
 * an {@code entry} index that list. Scalar k of a nonnegative or free block stands at (k, k).
 *
 * <p>In a Hermitian block those entries are the real part. The {@linkplain #imaginaryPart() imaginary part} is a
 * second list.
 *
 * <p>A large point may be held as a {@linkplain #remainder() remainder} plus RRᵀ, with a {@linkplain #factor factor} R in some blocks.
 * {@link #get}, {@link #dot} and {@link #toArray} read it so. Its list of entries is multiplied out when first asked for,
 * and throws {@link IllegalArgumentException} if the heap cannot hold it.
 */
public final class BlockMatrix implements Witness {
    private static final int BITS = Integer.bitCount(Block.MAX_SIZE);

    private final List<Block> blocks;
    private final Entries entries;
    private final Entries imaginary;

    /** If there are any, the two lists above are the remainder's. */
    private final @Nullable Factors factors;

    /** Another list that was found equal to the blocks, so that thousands are not compared once for each constraint. */
    private @Nullable List<Block> sameBlocks;

    private BlockMatrix(List<Block> blocks, Entries entries, Entries imaginary, @Nullable Factors factors) {
        this.factors = factors;
        this.imaginary = imaginary;
        this.blocks = blocks;
        this.entries = entries;
    }

    /** Starts a matrix of zeros with these blocks. Matrices share the list if it came from {@link List#copyOf}. */
    public static Builder builder(List<Block> blocks) {
        return new Builder(blocks);
    }

    /** Returns the blocks. */
    public List<Block> blocks() {
        return blocks;
    }

    /** Returns whether some block has a factor. */
    public boolean isFactored() {
        return factors != null;
    }

    /**
     * Returns a block's factor R, if it has one, as a new array of rows. In a Hermitian block, which then holds RR*, each row's
     * real part is followed by a row with its imaginary part.
     */
    public Optional<double[][]> factor(int block) {
        return factors == null ? Optional.empty() : factors.copyOf(block);
    }

    /** Returns this matrix less the products of its factors. */
    public BlockMatrix remainder() {
        return factors == null ? this : new BlockMatrix(blocks, entries, imaginary, null);
    }

    private Entries listed() {
        return factors == null ? entries : factors.multipliedOut(this).entries;
    }

    /** Returns the number of stored entries. */
    public int entryCount() {
        return listed().keys.length;
    }

    /** Returns a stored entry's block. */
    public int block(int entry) {
        return (int) (listed().keys[entry] >>> (2 * BITS));
    }

    /** Returns a stored entry's row, which is at most its column. */
    public int row(int entry) {
        return (int) (listed().keys[entry] >>> BITS) & Block.MAX_SIZE;
    }

    /** Returns a stored entry's column. */
    public int column(int entry) {
        return (int) listed().keys[entry] & Block.MAX_SIZE;
    }

    /** Returns a stored entry's value. */
    public double value(int entry) {
        return listed().values[entry];
    }

    /** Returns a stored entry's fraction: the one that was given, or else its value {@linkplain Rational#asWritten as written}. */
    public Rational exactValue(int entry) {
        return listed().exact(entry);
    }

    /** Returns whether a stored entry was given as a fraction that its value, as written, is not. */
    public boolean isFraction(int entry) {
        return listed().hasFraction(entry);
    }

    /** Returns the value at any position of a block, in either triangle. */
    public double get(int block, int row, int column) {
        double stored = entries.get(key(blocks, block, row, column));
        return factors == null ? stored : stored + factors.real(block, row, column);
    }

    /** Returns the {@linkplain #exactValue fraction} at any position of a block, in either triangle. */
    public Rational getExact(int block, int row, int column) {
        int entry = Arrays.binarySearch(listed().keys, key(blocks, block, row, column));
        return entry < 0 ? Rational.ZERO : listed().exact(entry);
    }

    /** Returns whether any entry has an imaginary part. */
    public boolean isComplex() {
        return imaginary.keys.length > 0 || (factors != null && factors.isComplex());
    }

    /** Returns the imaginary part at any position of a block; below the diagonal it is the negative of that above. */
    public double getImaginary(int block, int row, int column) {
        double above = imaginary.get(key(blocks, block, row, column));
        double stored = row < column ? above : 0 - above;
        return factors == null ? stored : stored + factors.imaginary(block, row, column);
    }

    /** Returns the real matrix whose stored entries, all above the diagonal, are this one's imaginary parts there. */
    public BlockMatrix imaginaryPart() {
        return factors != null && factors.isComplex()
                ? factors.multipliedOut(this).imaginaryPart()
                : new BlockMatrix(blocks, imaginary, Entries.NONE, null);
    }

    /** Returns one block, or its real part, as a new square array. */
    public double[][] toArray(int block) {
        int size = blocks.get(block).size();
        double[][] array = new double[size][size];
        if (factors != null) {
            Arrays.setAll(array, i -> IntStream.range(0, size)
                    .mapToDouble(j -> get(block, i, j))
                    .toArray());
            return array;
        }
        int first = Arrays.binarySearch(listed().keys, key(blocks, block, 0, 0));
        for (int k = first < 0 ? -first - 1 : first; k < entryCount() && block(k) == block; k++) {
            array[row(k)][column(k)] = value(k);
            array[column(k)][row(k)] = value(k);
        }
        return array;
    }

    /** Returns the trace inner product with a matrix that has the same blocks. */
    public double dot(BlockMatrix other) {
        other.requireBlocks(blocks);
        if (other.factors != null) {
            return dot(other.remainder()) + other.factors.dot(this);
        }
        if (factors != null) {
            return other.dot(this);
        }
        double real = realDot(other);
        return isComplex() && other.isComplex() ? real + imaginaryPart().realDot(other.imaginaryPart()) : real;
    }

    private double realDot(BlockMatrix other) {
        if (other.entryCount() < entryCount()) {
            return other.realDot(this);
        }
        long[] theirs = other.entries.keys;
        double sum = 0;
        int next = 0;
        for (int k = 0; k < entryCount() && next < theirs.length; k++) {
            long key = entries.keys[k];
            int at = theirs[next] == key ? next : Arrays.binarySearch(theirs, next, theirs.length, key);
            if (at >= 0) {
                sum += (row(k) == column(k) ? 1 : 2) * value(k) * other.value(at);
            }
            next = at >= 0 ? at + 1 : -at - 1;
        }
        return sum;
    }

    void requireBlocks(List<Block> expected) {
        if (!hasBlocks(expected)) {
            throw new IllegalArgumentException("expected a matrix with the blocks " + expected + ", not " + blocks);
        }
    }

    @SuppressWarnings("ReferenceEquality") // only lists that cannot change come here
    private boolean hasBlocks(List<Block> expected) {
        if (expected == blocks || expected == sameBlocks) {
            return true;
        }
        boolean same = blocks.equals(expected);
        if (same) {
            sameBlocks = expected;
        }
        return same;
    }

    private static long key(List<Block> blocks, int block, int row, int column) {
        if (block < 0 || block >= blocks.size()) {
            throw new IllegalArgumentException("there is no block " + block + " among " + blocks.size());
        }
        int low = Math.min(row, column);
        int high = Math.max(row, column);
        if (low < 0 || high >= blocks.get(block).size()) {
            throw new IllegalArgumentException(
                    "(" + row + ", " + column + ") lies outside block " + block + ", " + blocks.get(block));
        }
        return ((long) block << (2 * BITS)) | ((long) low << BITS) | high;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BlockMatrix that
                && blocks.equals(that.blocks)
                && entries.equals(that.entries)
                && imaginary.equals(that.imaginary)
                && Objects.equals(factors, that.factors);
    }

    @Override
    public int hashCode() {
        return entries.hashCode();
    }

    @Override
    public String toString() {
        return "BlockMatrix[" + blocks.size() + " blocks, " + entries.keys.length
                + (factors == null ? " entries]" : " entries, and factors]");
    }

    /** Collects entries in any order; in the stored order it is fastest. */
    public static final class Builder {
        private final List<Block> blocks;
        private final Entries.Collector collector = new Entries.Collector();
        private Entries.@Nullable Collector imaginary;
        private @Nullable Factors factors;

        private Builder(List<Block> blocks) {
            if (blocks.size() > Block.MAX_SIZE) {
                throw new IllegalArgumentException(blocks.size() + " blocks are more than " + Block.MAX_SIZE);
            }
            this.blocks = List.copyOf(blocks);
        }

        /** Adds a finite value to entry (row, column) of a block, and so to its mirror image. */
        public Builder add(int block, int row, int column, double value) {
            collector.add(place(block, row, column), value);
            return this;
        }

        /** Adds a fraction, which is kept exactly beside its nearest double. */
        public Builder add(int block, int row, int column, Rational value) {
            collector.add(place(block, row, column), value);
            return this;
        }

        /** Adds i times a finite value to an entry off the diagonal of a Hermitian block, and −i times it to its mirror. */
        public Builder addImaginary(int block, int row, int column, double value) {
            imaginary().add(imaginaryPlace(block, row, column), row < column ? value : -value);
            return this;
        }

        /** Adds i times a fraction, which is kept exactly beside its nearest double. */
        public Builder addImaginary(int block, int row, int column, Rational value) {
            imaginary().add(imaginaryPlace(block, row, column), row < column ? value : value.negate());
            return this;
        }

        private Entries.Collector imaginary() {
            if (imaginary == null) {
                imaginary = new Entries.Collector();
            }
            return imaginary;
        }

        private long imaginaryPlace(int block, int row, int column) {
            long key = key(blocks, block, row, column);
            if (row == column || !(blocks.get(block) instanceof Block.Hermitian)) {
                throw new IllegalArgumentException("(" + row + ", " + column + ") of block " + block
                        + " is real: only entries off the diagonal of a Hermitian block have an imaginary part");
            }
            return key;
        }

        private long place(int block, int row, int column) {
            long key = key(blocks, block, row, column);
            if (row != column && blocks.get(block).isDiagonal()) {
                throw new IllegalArgumentException(
                        "(" + row + ", " + column + ") is off the diagonal of block " + block + ", which has scalars");
            }
            return key;
        }

        /** Adds a multiple of a matrix that has the same blocks. */
        public Builder add(double factor, BlockMatrix matrix) {
            matrix.requireBlocks(blocks);
            for (int k = 0; factor != 0 && k < matrix.entryCount(); k++) {
                collector.add(matrix.listed().keys[k], factor * matrix.value(k));
            }
            Entries part = matrix.factors == null ? matrix.imaginary : matrix.imaginaryPart().entries;
            for (int k = 0; factor != 0 && k < part.keys.length; k++) {
                imaginary().add(part.keys[k], factor * part.values[k]);
            }
            return this;
        }

        /** Adds RRᵀ to a semidefinite or Hermitian block that has no {@linkplain BlockMatrix#factor factor} yet, and keeps a copy of R's finite rows. */
        public Builder addFactor(int block, double[][] rows) {
            key(blocks, block, 0, 0);
            factors = factors == null ? new Factors(blocks) : factors;
            factors.put(block, rows);
            return this;
        }

        /** Returns the matrix as it stands. */
        public BlockMatrix build() {
            return new BlockMatrix(
                    blocks,
                    collector.finish(),
                    imaginary == null ? Entries.NONE : imaginary.finish(),
                    factors == null ? null : factors.snapshot());
        }
    }
}

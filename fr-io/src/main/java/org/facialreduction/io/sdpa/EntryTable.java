package org.facialreduction.io.sdpa;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Rational;
import org.facialreduction.io.FormatException;
import org.facialreduction.io.stream.Scalar;
import org.facialreduction.io.stream.TextInput;
import org.jspecify.annotations.Nullable;

/**
 * Collects the lines {@code matrix block row column value} of an SDPA or CSDP file, in any order.
 *
 * <p>Solvers take a repeated entry as an error, as a correction or as a sum, so it is refused. An entry and its mirror
 * image with the same value are one entry.
 */
final class EntryTable {
    private static final int BITS = Integer.bitCount(Block.MAX_SIZE);

    private final TextInput text;
    private final List<Block> blocks;
    private final int first;
    private final Pile[] piles;
    private final Manner manner;
    private int latestCount;

    /** The values that are kept as fractions. */
    private final Map<Place, Rational> fractions = new HashMap<>();

    /** An entry, by its place in its matrix's pile. */
    private record Place(int matrix, int entry) {}

    /** What is being read. */
    enum Manner {
        PROBLEM,
        /** A problem whose entries are a stream of numbers, in which zeros do not count. */
        PROBLEM_AS_CSDP,
        SOLUTION,
        EXACT_SOLUTION
    }

    /** Takes the matrices numbered from {@code first} to {@code last}. */
    EntryTable(TextInput text, List<Block> blocks, int first, int last, Manner manner) {
        this.manner = manner;
        this.text = text;
        this.blocks = blocks;
        this.first = first;
        this.piles = new Pile[last - first + 1];
    }

    /** Reads the entry on this line. */
    void read() throws IOException {
        if (manner != Manner.SOLUTION && manner != Manner.EXACT_SOLUTION && text.peek() == '-' && text.atNumber()) {
            throw text.error("a negative matrix number marks SCIP-SDP's indicator constraints, which are not convex and"
                    + " are not supported; remove the rows that they switch to work on a relaxation");
        }
        int matrix = index("the matrix number", first, first + piles.length - 1) - first;
        int block = index("the block number", 1, blocks.size()) - 1;
        Block shape = blocks.get(block);
        int row = index("the row", 1, shape.size()) - 1;
        int column = index("the column", 1, shape.size()) - 1;
        long key = ((long) block << (2 * BITS)) | ((long) Math.min(row, column) << BITS) | Math.max(row, column);
        double value = value(matrix);
        if (manner == Manner.PROBLEM_AS_CSDP && value == 0) {
            return;
        }
        if (row != column && shape.isDiagonal()) {
            throw text.error("entry (" + (row + 1) + ", " + (column + 1) + ") is off the diagonal, but block "
                    + (block + 1) + " is a diagonal block");
        }
        if (manner != Manner.PROBLEM_AS_CSDP && !text.atLineEnd()) {
            throw text.surplus("the five numbers of an entry");
        }
        if (piles[matrix] == null) {
            // Neighbouring matrices tend to be of one size.
            piles[matrix] = new Pile(Math.max(1, latestCount));
            latestCount = 0;
        }
        latestCount++;
        piles[matrix].add(key, value, row > column ? -text.line() : text.line());
    }

    private int index(String what, int min, int max) throws IOException {
        if (manner == Manner.PROBLEM_AS_CSDP) {
            text.seekData();
        }
        return text.integer(what, min, max);
    }

    private double value(int matrix) throws IOException {
        String what = "the entry's value";
        if (manner == Manner.PROBLEM_AS_CSDP) {
            text.seekData();
        }
        if (manner == Manner.PROBLEM || manner == Manner.PROBLEM_AS_CSDP) {
            double value = text.number(what);
            keep(matrix, text.fraction());
            return value;
        }
        Scalar value = text.scalar(what, manner == Manner.EXACT_SOLUTION);
        keep(matrix, value.exact());
        return value.value();
    }

    private void keep(int matrix, @Nullable Rational fraction) {
        if (fraction != null) {
            fractions.put(new Place(matrix, piles[matrix] == null ? 0 : piles[matrix].count), fraction);
        }
    }

    private Scalar entry(int matrix, Pile pile, int k) {
        return new Scalar(pile.values[k], fractions.isEmpty() ? null : fractions.get(new Place(matrix, k)));
    }

    /** Refuses repeated entries, as {@link #take} would. */
    void check() throws FormatException {
        for (int matrix = 0; matrix < piles.length; matrix++) {
            if (piles[matrix] != null && !piles[matrix].ascending) {
                distinct(piles[matrix], matrix + first);
            }
        }
    }

    /** Returns the highest number of a matrix that has an entry, or one less than the first. */
    int lastUsed() {
        int matrix = piles.length - 1;
        while (matrix >= 0 && piles[matrix] == null) {
            matrix--;
        }
        return matrix + first;
    }

    /** Returns one matrix or its negative, and forgets its entries. */
    BlockMatrix take(int matrix, int sign) throws FormatException {
        BlockMatrix.Builder builder = BlockMatrix.builder(blocks);
        Pile pile = piles[matrix - first];
        piles[matrix - first] = null;
        if (pile != null) {
            int[] order = pile.ascending ? null : distinct(pile, matrix);
            for (int at = 0; at < (order == null ? pile.count : order.length); at++) {
                int k = order == null ? at : order[at];
                long key = pile.keys[k];
                Rational fraction = fractions.isEmpty() ? null : fractions.remove(new Place(matrix - first, k));
                if (fraction == null) {
                    builder.add(block(key), row(key), column(key), sign * pile.values[k]);
                } else {
                    builder.add(block(key), row(key), column(key), sign < 0 ? fraction.negate() : fraction);
                }
            }
        }
        return builder.build();
    }

    /** Returns which of a pile's entries count, in the order of their keys. */
    private int[] distinct(Pile pile, int matrix) throws FormatException {
        long[] keys = Arrays.copyOf(pile.keys, pile.count);
        Arrays.sort(keys);
        int count = 0;
        for (int k = 0; k < pile.count; k++) {
            if (k == 0 || keys[k] != keys[count - 1]) {
                keys[count++] = keys[k];
            }
        }
        int[] order = new int[count];
        Arrays.fill(order, -1);
        int[] mirrorLines = new int[count];
        for (int k = 0; k < pile.count; k++) {
            int at = Arrays.binarySearch(keys, 0, count, pile.keys[k]);
            if (order[at] < 0) {
                order[at] = k;
                continue;
            }
            int line = pile.lines[k];
            int earlier = pile.lines[order[at]];
            if ((earlier < 0) == (line < 0) || mirrorLines[at] != 0) {
                earlier = (earlier < 0) == (line < 0) ? earlier : mirrorLines[at];
                throw repeated(matrix, keys[at], earlier, line, "is given twice");
            }
            if (!entry(matrix - first, pile, order[at]).isSameNumber(entry(matrix - first, pile, k))) {
                throw repeated(matrix, keys[at], earlier, line, "and its mirror image differ");
            }
            mirrorLines[at] = line;
        }
        return order;
    }

    private FormatException repeated(int matrix, long key, int earlier, int line, String fault) {
        return new FormatException(
                text.name(),
                Math.abs(line),
                "repeated entry: (" + (row(key) + 1) + ", " + (column(key) + 1) + ") in block " + (block(key) + 1)
                        + " of matrix " + matrix + " " + fault + ", on line " + Math.abs(earlier) + " and line "
                        + Math.abs(line) + "; solvers disagree on what that means, so keep one");
    }

    private static int block(long key) {
        return (int) (key >>> (2 * BITS));
    }

    private static int row(long key) {
        return (int) (key >>> BITS) & Block.MAX_SIZE;
    }

    private static int column(long key) {
        return (int) key & Block.MAX_SIZE;
    }

    /** One matrix's entries as they came. */
    private static final class Pile {
        private long[] keys;
        private double[] values;

        /** Negated for an entry that was written below the diagonal. */
        private int[] lines;

        private int count;
        private boolean ascending = true;

        private Pile(int capacity) {
            keys = new long[capacity];
            values = new double[capacity];
            lines = new int[capacity];
        }

        private void add(long key, double value, int line) {
            if (count == keys.length) {
                keys = Arrays.copyOf(keys, 2 * count);
                values = Arrays.copyOf(values, 2 * count);
                lines = Arrays.copyOf(lines, 2 * count);
            }
            ascending &= count == 0 || keys[count - 1] < key;
            keys[count] = key;
            values[count] = value;
            lines[count++] = line;
        }
    }
}

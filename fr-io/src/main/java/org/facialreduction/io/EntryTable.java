package org.facialreduction.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;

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
    private int latestCount;

    /** Takes the matrices numbered from {@code first} to {@code last}. */
    EntryTable(TextInput text, List<Block> blocks, int first, int last) {
        this.text = text;
        this.blocks = blocks;
        this.first = first;
        this.piles = new Pile[last - first + 1];
    }

    /** Reads the entry on this line. */
    void read() throws IOException {
        int matrix = text.integer("the matrix number", first, first + piles.length - 1) - first;
        int block = text.integer("the block number", 1, blocks.size()) - 1;
        Block shape = blocks.get(block);
        int row = text.integer("the row", 1, shape.size()) - 1;
        int column = text.integer("the column", 1, shape.size()) - 1;
        if (row != column && shape.isDiagonal()) {
            throw text.error("entry (" + (row + 1) + ", " + (column + 1) + ") is off the diagonal, but block "
                    + (block + 1) + " is a diagonal block");
        }
        double value = text.number("the entry's value");
        if (!text.atLineEnd()) {
            throw text.surplus("the five numbers of an entry");
        }
        if (piles[matrix] == null) {
            // Neighbouring matrices tend to be of one size.
            piles[matrix] = new Pile(Math.max(1, latestCount));
            latestCount = 0;
        }
        latestCount++;
        long key = ((long) block << (2 * BITS)) | ((long) Math.min(row, column) << BITS) | Math.max(row, column);
        piles[matrix].add(key, value, row > column ? -text.line() : text.line());
    }

    /** Returns the highest number of a matrix that has an entry, or one less than the first. */
    int lastUsed() {
        int matrix = piles.length - 1;
        while (matrix >= 0 && piles[matrix] == null) {
            matrix--;
        }
        return matrix + first;
    }

    /** Returns a multiple of one matrix, and forgets its entries. */
    BlockMatrix take(int matrix, double factor) throws FormatException {
        BlockMatrix.Builder builder = BlockMatrix.builder(blocks);
        Pile pile = piles[matrix - first];
        piles[matrix - first] = null;
        if (pile != null) {
            if (!pile.ascending) {
                pile = sorted(pile, matrix);
            }
            for (int k = 0; k < pile.count; k++) {
                add(builder, pile.keys[k], factor * pile.values[k]);
            }
        }
        return builder.build();
    }

    private static void add(BlockMatrix.Builder builder, long key, double value) {
        builder.add(block(key), row(key), column(key), value);
    }

    private Pile sorted(Pile pile, int matrix) throws FormatException {
        Pile sorted = new Pile(pile.count);
        long[] keys = sorted.keys;
        System.arraycopy(pile.keys, 0, keys, 0, pile.count);
        Arrays.sort(keys);
        for (int k = 0; k < pile.count; k++) {
            if (k == 0 || keys[k] != keys[sorted.count - 1]) {
                keys[sorted.count++] = keys[k];
            }
        }
        int[] mirrorLines = new int[sorted.count];
        for (int k = 0; k < pile.count; k++) {
            int at = Arrays.binarySearch(keys, 0, sorted.count, pile.keys[k]);
            int line = pile.lines[k];
            int earlier = sorted.lines[at];
            if (earlier == 0) {
                sorted.lines[at] = line;
                sorted.values[at] = pile.values[k];
            } else if ((earlier < 0) == (line < 0) || mirrorLines[at] != 0) {
                earlier = (earlier < 0) == (line < 0) ? earlier : mirrorLines[at];
                throw repeated(matrix, keys[at], earlier, line, "is given twice");
            } else if (sorted.values[at] != pile.values[k]) {
                throw repeated(matrix, keys[at], earlier, line, "and its mirror image differ");
            } else {
                mirrorLines[at] = line;
            }
        }
        return sorted;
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

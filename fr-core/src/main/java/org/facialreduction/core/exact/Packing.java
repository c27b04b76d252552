package org.facialreduction.core.exact;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.facialreduction.api.Rational;
import org.facialreduction.check.ExactVector;
import org.facialreduction.check.Semidefiniteness;
import org.facialreduction.core.cone.Cone;
import org.facialreduction.core.cone.Lorentz;
import org.facialreduction.core.cone.Psd;

/**
 * Numbers the entries on and above the diagonal of a block-diagonal matrix, so that it is an {@link ExactVector}. Rows
 * and columns are counted through all the blocks. A scalar is a matrix of order 1, a block may be empty, and a second-order
 * cone has only its diagonal.
 */
public final class Packing {
    private static final Rational TWO = Rational.of(2, 1);

    private final List<Cone> cones;
    private final int[] starts;
    private final int[] blockOfIndex;

    /** For each row, the number of its diagonal entry, which the rest of the row follows; and last, their count. */
    private final int[] diagonal;

    private final int[] rowOfEntry;

    /** Takes a {@link Psd} or a {@link Lorentz} for each block. */
    public Packing(List<Cone> cones) {
        this.cones = cones;
        int[] orders = cones.stream().mapToInt(Cone::size).toArray();
        starts = new int[orders.length + 1];
        for (int b = 0; b < orders.length; b++) {
            starts[b + 1] = starts[b] + orders[b];
        }
        blockOfIndex = new int[order()];
        diagonal = new int[order() + 1];
        for (int b = 0; b < orders.length; b++) {
            for (int i = starts[b]; i < starts[b + 1]; i++) {
                blockOfIndex[i] = b;
                diagonal[i + 1] = diagonal[i] + (isVector(b) ? 1 : starts[b + 1] - i);
            }
        }
        rowOfEntry = new int[entryCount()];
        for (int i = 0; i < order(); i++) {
            Arrays.fill(rowOfEntry, diagonal[i], diagonal[i + 1], i);
        }
    }

    /** Returns the same blocks with only some of their rows and columns. */
    public Packing keeping(int[] indices) {
        int[] orders = new int[blockCount()];
        for (int i : indices) {
            orders[blockOfIndex[i]]++;
        }
        return new Packing(IntStream.range(0, orders.length)
                .mapToObj(b -> orders[b] == order(b) ? cones.get(b) : new Psd(orders[b]))
                .toList());
    }

    public List<Cone> cones() {
        return cones;
    }

    /** Returns whether a block is a second-order cone. */
    public boolean isVector(int block) {
        return cones.get(block) instanceof Lorentz;
    }

    /** Returns the number of a block's first entry. */
    public int firstEntry(int block) {
        return diagonal[starts[block]];
    }

    /** Returns the sign of xᵀJx for a second-order cone's entries, or −1 if they point away from its axis. */
    public int position(int block, Rational[] x) {
        boolean rotated = ((Lorentz) cones.get(block)).rotated();
        Rational form = rotated ? x[0].times(x[1]).times(TWO) : x[0].times(x[0]);
        for (int i = rotated ? 2 : 1; i < x.length; i++) {
            form = form.minus(x[i].times(x[i]));
        }
        return (rotated ? x[0].plus(x[1]) : x[0]).signum() > 0 ? form.signum() : -1;
    }

    public int blockCount() {
        return starts.length - 1;
    }

    public int start(int block) {
        return starts[block];
    }

    public int order(int block) {
        return starts[block + 1] - starts[block];
    }

    public int order() {
        return starts[blockCount()];
    }

    public int blockOf(int index) {
        return blockOfIndex[index];
    }

    public int entryCount() {
        return diagonal[order()];
    }

    /** Returns the number of entry (i, j), in either triangle of a block. */
    public int entry(int i, int j) {
        return diagonal[Math.min(i, j)] + Math.abs(i - j);
    }

    public int row(int entry) {
        return rowOfEntry[entry];
    }

    public int column(int entry) {
        return row(entry) + entry - diagonal[row(entry)];
    }

    /** Returns the vector whose plain inner product with a matrix is this one's trace inner product. */
    public ExactVector functional(ExactVector a) {
        ExactVector.Builder doubled = new ExactVector.Builder();
        for (int k = 0; k < a.size(); k++) {
            int entry = a.index(k);
            doubled.add(
                    entry, row(entry) == column(entry) ? a.value(k) : a.value(k).times(TWO));
        }
        return doubled.build();
    }

    /** Takes what is told the work, as a number of products and their factors' binary digits. */
    public boolean isPositiveDefinite(Rational[] a, ObjIntConsumer<Double> work) {
        return IntStream.range(0, order()).allMatch(i -> isVector(blockOf(i)) || a[diagonal[i]].signum() > 0)
                && IntStream.range(0, blockCount()).allMatch(b -> isPositiveDefinite(a, b, work));
    }

    /** Its minors grow to the order times the entries' digits, but most of the work is on far shorter ones. */
    private boolean isPositiveDefinite(Rational[] a, int b, ObjIntConsumer<Double> work) {
        if (isVector(b)) {
            return position(b, Arrays.copyOfRange(a, firstEntry(b), firstEntry(b + 1))) > 0;
        }
        int digits = Arrays.stream(a, diagonal[starts[b]], diagonal[starts[b + 1]])
                .mapToInt(Rational::bitLength)
                .max()
                .orElse(0);
        work.accept(Math.pow(order(b), 3) / 2, digits * order(b) / 3);
        return Semidefiniteness.isPositiveDefinite(block(a, b));
    }

    private Rational[][] block(Rational[] a, int b) {
        Rational[][] block = new Rational[order(b)][order(b)];
        for (int i = 0; i < block.length; i++) {
            for (int j = 0; j < block.length; j++) {
                block[i][j] = a[entry(starts[b] + i, starts[b] + j)];
            }
        }
        return block;
    }
}

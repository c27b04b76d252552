package org.facialreduction.io.sedumi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.io.stream.Scalar;

/**
 * Where a problem's blocks lie in SeDuMi's vector x: free scalars, nonnegative ones, plain and then rotated second-order
 * cones, and each matrix by columns.
 *
 * <p>A complex scalar is two real ones. As in SeDuMi, its imaginary part joins its second-order cone if it lies under
 * the norm, and is free otherwise. Either way it comes after that block's own scalars.
 */
final class SedumiLayout {
    private static final int MATRICES = 4;

    private final List<Block> given;
    private final List<Block> blocks;

    /** The given blocks' numbers in the order of x, and where each of those starts. */
    private final int[] order;

    private final long[] starts;

    /** By given block: where it starts. */
    private final long[] offsets;

    private final long length;

    /** 1 if a free block was put in front for the sake of imaginary parts. */
    private final int shift;

    private final Map<Long, Place> imaginaryPlaces = new HashMap<>();
    private final Map<Place, Long> imaginaryOwners = new HashMap<>();

    private record Place(int block, int index) {}

    /** Takes one part of a component of x. */
    interface Visitor {
        void visit(long index, boolean imaginary, Scalar value);
    }

    /** Lays out any blocks, as a file that is written does. */
    static SedumiLayout sorting(List<Block> blocks) {
        return new SedumiLayout(blocks, true, List.of());
    }

    /** Lays out a file's blocks, of which the scalars at these places in x are complex. */
    static SedumiLayout inOrder(List<Block> blocks, List<Integer> complexScalars) {
        return new SedumiLayout(blocks, false, complexScalars);
    }

    private SedumiLayout(List<Block> given, boolean sort, List<Integer> complexScalars) {
        this.given = given;
        this.order = new int[given.size()];
        this.starts = new long[order.length];
        this.offsets = new long[order.length];
        long next = 0;
        int placed = 0;
        for (int group = 0; group <= MATRICES; group++) {
            for (int b = 0; b < order.length; b++) {
                Block block = given.get(b);
                if ((sort ? group(block) : 0) == group) {
                    order[placed] = b;
                    starts[placed++] = next;
                    offsets[b] = next;
                    next += block.isDiagonal() ? block.size() : (long) block.size() * block.size();
                }
            }
        }
        this.length = next;
        boolean needsFree = complexScalars.stream().anyMatch(index -> !isUnderNorm(index));
        this.shift = needsFree && given.get(0).isCone() ? 1 : 0;
        this.blocks = complexScalars.isEmpty() ? given : widened(complexScalars);
    }

    /** Returns 0 to 4 for the blocks of K.f, K.l, K.q, K.r and K.s. */
    static int group(Block block) {
        return switch (block.kind()) {
            case FREE -> 0;
            case NONNEGATIVE -> 1;
            case LORENTZ -> ((Block.Lorentz) block).rotated() ? 3 : 2;
            case SEMIDEFINITE, HERMITIAN -> MATRICES;
            case EXPONENTIAL, POWER -> throw new IllegalArgumentException("K has no field for " + block);
        };
    }

    private boolean isUnderNorm(long index) {
        int block = blockAt(index);
        return given.get(block) instanceof Block.Lorentz cone && index - offsets[block] > (cone.rotated() ? 1 : 0);
    }

    private List<Block> widened(List<Integer> complexScalars) {
        int[] sizes = new int[given.size() + shift];
        Arrays.setAll(sizes, b -> b < shift ? 0 : given.get(b - shift).size());
        for (long index : complexScalars) {
            int block = isUnderNorm(index) ? blockAt(index) + shift : 0;
            Place place = new Place(block, sizes[block]++);
            imaginaryPlaces.put(index, place);
            imaginaryOwners.put(place, index);
        }
        List<Block> widened = new ArrayList<>();
        for (int b = 0; b < sizes.length; b++) {
            Block block = b < shift ? Block.free(1) : given.get(b - shift);
            widened.add(
                    block instanceof Block.Lorentz cone
                            ? new Block.Lorentz(sizes[b], cone.rotated())
                            : block.isCone() ? block : Block.free(sizes[b]));
        }
        return List.copyOf(widened);
    }

    /** Returns the problem's blocks. */
    List<Block> blocks() {
        return blocks;
    }

    long length() {
        return length;
    }

    /** Returns the length of x before its matrices. */
    long scalars() {
        return given.stream().filter(Block::isDiagonal).mapToLong(Block::size).sum();
    }

    private int blockAt(long index) {
        int found = Arrays.binarySearch(starts, index);
        return order[found >= 0 ? found : -found - 2];
    }

    /** Adds a part of a component of x, or of a coefficient, to a matrix. Only a block's Hermitian part counts. */
    void add(BlockMatrix.Builder matrix, long index, boolean imaginary, Scalar value) {
        int block = blockAt(index);
        Block shape = given.get(block);
        int row = (int) ((index - offsets[block]) % shape.size());
        int column = shape.isDiagonal() ? row : (int) ((index - offsets[block]) / shape.size());
        if (row == column) {
            Place place = imaginary ? imaginaryPlaces.get(index) : null;
            if (place != null) {
                value.addTo(matrix, place.block, place.index, place.index);
            } else if (!imaginary) {
                value.addTo(matrix, block + shift, row, row);
            }
            return;
        }
        // These two halves add up to the value even where halving rounds.
        Scalar half = row < column ? value.times(0.5) : value.plus(value.times(-0.5));
        if (!imaginary) {
            half.addTo(matrix, block + shift, row, column);
        } else if (shape instanceof Block.Hermitian) {
            half.addImaginaryTo(matrix, block + shift, row, column);
        }
    }

    /** Adds a vector that is laid out as x is to a matrix. */
    void add(BlockMatrix.Builder matrix, MatArray vector) {
        for (boolean imaginary : new boolean[] {false, true}) {
            MatArray part = imaginary ? vector.imaginary() : vector;
            for (int k = 0; k < part.entryCount(); k++) {
                add(matrix, part.index(k), imaginary, Scalar.of(part.value(k), false));
            }
        }
    }

    /** Visits the non-zeros of a matrix laid out as x, both triangles included, in no order. */
    void visit(BlockMatrix matrix, boolean exactly, Visitor visitor) {
        for (boolean imaginary : new boolean[] {false, true}) {
            BlockMatrix part = imaginary ? matrix.imaginaryPart() : matrix;
            for (int k = 0; k < part.entryCount(); k++) {
                Scalar value = Scalar.of(part, k, exactly);
                int row = part.row(k);
                int column = part.column(k);
                Long owner = imaginaryOwners.isEmpty() ? null : imaginaryOwners.get(new Place(part.block(k), row));
                if (owner != null) {
                    visitor.visit(owner, true, value);
                    continue;
                }
                int block = part.block(k) - shift;
                long stride =
                        given.get(block).isDiagonal() ? 0 : given.get(block).size();
                visitor.visit(offsets[block] + row + column * stride, imaginary, value);
                if (row != column) {
                    visitor.visit(offsets[block] + column + row * stride, imaginary, value.times(imaginary ? -1 : 1));
                }
            }
        }
    }
}

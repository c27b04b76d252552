package org.facialreduction.core.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.facialreduction.api.Block;
import org.facialreduction.core.dense.Vectors;
import org.facialreduction.spi.Matrix;

/**
 * A product of cones, its blocks, laid one after the other along the diagonal of one matrix. A block may be empty.
 *
 * <p>For dense work the blocks are regrouped into parts. Each is a part of its own, except that all nonnegative scalars
 * form the last part together, so that hundreds of 1 × 1 blocks cost what one vector does.
 *
 * <p>Eigenvalues are numbered block by block too. Where every block has one for each index, the two numberings agree.
 */
public final class Layout {
    private final List<Cone> blocks;
    private final int[] starts;
    private final int[] firstValues;
    private final int[] blockOfIndex;
    private final int[] partOfIndex;
    private final int[] offsetOfIndex;
    private final List<Part> parts = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Part(Cone cone, int[] indices, int[] values) {}

    public Layout(List<Cone> blocks) {
        this.blocks = List.copyOf(blocks);
        starts = new int[blocks.size() + 1];
        firstValues = new int[blocks.size() + 1];
        for (int b = 0; b < blocks.size(); b++) {
            starts[b + 1] = Math.addExact(starts[b], blocks.get(b).size());
            firstValues[b + 1] = firstValues[b] + blocks.get(b).degree();
        }
        blockOfIndex = new int[order()];
        int[] scalars = new int[order()];
        int[] scalarValues = new int[order()];
        int count = 0;
        for (int b = 0; b < blocks.size(); b++) {
            Arrays.fill(blockOfIndex, starts[b], starts[b + 1], b);
            for (int k = 0; hasScalars(b) && k < size(b); k++) {
                scalars[count] = starts[b] + k;
                scalarValues[count++] = firstValues[b] + k;
            }
            if (!hasScalars(b)) {
                parts.add(new Part(
                        blocks.get(b),
                        Vectors.range(starts[b], starts[b + 1]),
                        Vectors.range(firstValues[b], firstValues[b + 1])));
            }
        }
        parts.add(new Part(new Orthant(count), Arrays.copyOf(scalars, count), Arrays.copyOf(scalarValues, count)));
        partOfIndex = new int[order()];
        offsetOfIndex = new int[order()];
        for (int p = 0; p < parts.size(); p++) {
            int[] indices = indicesOf(p);
            for (int k = 0; k < indices.length; k++) {
                partOfIndex[indices[k]] = p;
                offsetOfIndex[indices[k]] = k;
            }
        }
    }

    /** Returns the cone of one of a problem's real blocks. */
    public static Cone coneOf(Block block) {
        return switch (block.kind()) {
            case SEMIDEFINITE -> new Psd(block.size());
            case NONNEGATIVE -> new Orthant(block.size());
            case FREE -> new Free(block.size());
            case LORENTZ -> new Lorentz(block.size(), ((Block.Lorentz) block).rotated());
            case EXPONENTIAL -> new Nonsymmetric(new ExponentialBarrier(), ((Block.Exponential) block).dual());
            case POWER ->
                new Nonsymmetric(
                        new PowerBarrier(((Block.Power) block).weights(), block.size()), ((Block.Power) block).dual());
            case HERMITIAN -> throw new IllegalArgumentException(block + " must be embedded in a real block");
        };
    }

    /** Returns the layout of a face whose bases have these numbers of columns. */
    public Layout resized(int[] sizes) {
        List<Cone> faces = new ArrayList<>();
        for (int b = 0; b < sizes.length; b++) {
            faces.add(blocks.get(b).face(sizes[b]));
        }
        return new Layout(faces);
    }

    /** Returns as many nonnegative scalars in each block as it has indices. */
    public Layout diagonals() {
        return new Layout(
                blocks.stream().<Cone>map(cone -> new Orthant(cone.size())).toList());
    }

    /** Returns whether entry (i, j) is {@linkplain Cone#isSigned signed}: the diagonal, as far as the sieve goes. */
    public boolean isSigned(int i, int j) {
        return i == j && blocks.get(blockOfIndex[i]).isSigned(i - starts[blockOfIndex[i]]);
    }

    /** Returns the number of indices. */
    public int order() {
        return starts[starts.length - 1];
    }

    /** Returns the number of eigenvalues. */
    public int degree() {
        return firstValues[firstValues.length - 1];
    }

    /** Returns the number of coordinates. */
    public long dimension() {
        long dimension = 0;
        for (Part part : parts) {
            dimension += part.cone.dimension();
        }
        return dimension;
    }

    public int blockCount() {
        return blocks.size();
    }

    public Cone block(int block) {
        return blocks.get(block);
    }

    public int start(int block) {
        return starts[block];
    }

    /** Returns the number of a block's first eigenvalue. */
    public int firstValue(int block) {
        return firstValues[block];
    }

    public int size(int block) {
        return starts[block + 1] - starts[block];
    }

    /** Returns whether a block is so many nonnegative scalars, each of which is its own eigenvalue. */
    public boolean hasScalars(int block) {
        Cone cone = blocks.get(block);
        return cone instanceof Orthant || cone.size() == 0 || (cone instanceof Psd && cone.size() == 1);
    }

    /** Returns the block of each index; the caller does not change the array. */
    public int[] blockOfIndex() {
        return blockOfIndex;
    }

    public int partCount() {
        return parts.size();
    }

    /** Returns the last part, which holds the nonnegative scalars. */
    public int scalarPart() {
        return parts.size() - 1;
    }

    /** Returns a part's cone. */
    public Cone cone(int part) {
        return parts.get(part).cone;
    }

    /** Returns whether every cone is. */
    public boolean isSymmetric() {
        return blocks.stream().allMatch(SymmetricCone.class::isInstance);
    }

    /** Returns the cone of a part that is symmetric, as all are on the path. */
    public SymmetricCone algebra(int part) {
        if (cone(part) instanceof SymmetricCone symmetric) {
            return symmetric;
        }
        throw new IllegalStateException(cone(part) + " has no Jordan algebra");
    }

    public int partOf(int index) {
        return partOfIndex[index];
    }

    /** Returns an index's position within its part. */
    public int offsetOf(int index) {
        return offsetOfIndex[index];
    }

    /** Returns where its part's array holds entry (i, j). */
    public int place(int i, int j) {
        return cone(partOfIndex[i]).place(offsetOfIndex[i], offsetOfIndex[j]);
    }

    /** Returns a part's indices, ascending; the caller does not change the array. */
    public int[] indicesOf(int part) {
        return parts.get(part).indices;
    }

    /** Returns the numbers of a part's eigenvalues, ascending; the caller does not change the array. */
    public int[] valuesOf(int part) {
        return parts.get(part).values;
    }

    /** Returns a part's share of an array that has one number for each eigenvalue. */
    double[] gather(double[] values, int part) {
        int[] numbers = valuesOf(part);
        double[] own = new double[numbers.length];
        for (int k = 0; k < own.length; k++) {
            own[k] = values[numbers[k]];
        }
        return own;
    }

    /** Undoes {@link #gather}. */
    void scatter(double[] own, int part, double[] values) {
        int[] numbers = valuesOf(part);
        for (int k = 0; k < own.length; k++) {
            values[numbers[k]] = own[k];
        }
    }

    /** Returns one matrix for each part. */
    Matrix[] each(IntFunction<Matrix> part) {
        Matrix[] matrices = new Matrix[parts.size()];
        for (int p = 0; p < matrices.length; p++) {
            matrices[p] = part.apply(p);
        }
        return matrices;
    }
}

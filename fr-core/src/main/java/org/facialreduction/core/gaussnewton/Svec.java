package org.facialreduction.core.gaussnewton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.spi.Backend;
import org.facialreduction.spi.Matrix;

/**
 * The paper's svec, an isometry, and its inverse sMat, for all cone blocks together. A nonnegative scalar counts as a matrix of order 1, and
 * free blocks are left out.
 */
public final class Svec {
    private static final double ROOT_TWO = Math.sqrt(2);

    /**
     * One semidefinite matrix on the diagonal of X.
     *
     * @param block the problem's block that holds it
     * @param first its first row in that block
     * @param order its order
     * @param offset its first coordinate
     */
    public record Part(int block, int first, int order, int offset) {
        /** Returns the coordinate of entry (i, j), for i ≤ j. */
        int coordinate(int i, int j) {
            return offset + (int) (j * (j + 1L) / 2) + i;
        }

        /** Returns the number of its coordinates. */
        int dimension() {
            return coordinate(0, order) - offset;
        }

        /** Returns this part of sMat(v). */
        public Matrix read(double[] v) {
            return read(v, 0);
        }

        /** Returns this part of the vector that starts at {@code from}. */
        public Matrix read(double[] v, int from) {
            Matrix s = Matrix.zeros(order, order);
            read(v, from, s.data(), 0);
            return s;
        }

        /** Copies this part of the vector that starts at {@code from} into the square that starts at {@code to}. */
        void read(double[] v, int from, double[] square, int to) {
            int next = from + offset;
            for (int j = 0; j < order; j++) {
                for (int i = 0; i < j; i++) {
                    double value = v[next++] / ROOT_TWO;
                    square[to + i + j * order] = value;
                    square[to + j + i * order] = value;
                }
                square[to + j + j * order] = v[next++];
            }
        }

        /** Sets this part of the vector that starts at {@code to} from a symmetric matrix. */
        public void write(Matrix s, double[] v, int to) {
            int next = to + offset;
            for (int j = 0; j < order; j++) {
                for (int i = 0; i <= j; i++) {
                    v[next++] = (i == j ? 1 : ROOT_TWO) * s.get(i, j);
                }
            }
        }
    }

    private final List<Block> blocks;
    private final List<Part> parts = new ArrayList<>();
    private final int[] firstPart;
    private int dimension;
    private int order;

    Svec(List<Block> blocks) {
        this.blocks = blocks;
        this.firstPart = new int[blocks.size()];
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            firstPart[b] = parts.size();
            int size = block.isDiagonal() ? 1 : block.size();
            for (int first = 0; block.isCone() && first < block.size(); first += size) {
                Part part = new Part(b, first, size, dimension);
                parts.add(part);
                dimension += part.dimension();
                order += size;
            }
        }
    }

    /** Returns the number of coordinates that these blocks would have, without laying them out. */
    static double dimensionOf(List<Block> blocks) {
        return blocks.stream()
                .filter(Block::isCone)
                .mapToDouble(block -> block.isDiagonal() ? block.size() : block.size() * (block.size() + 1.0) / 2)
                .sum();
    }

    public List<Part> parts() {
        return parts;
    }

    /** Returns the number of coordinates, the paper's t(n). */
    public int dimension() {
        return dimension;
    }

    /** Returns the paper's n. */
    public int order() {
        return order;
    }

    /** Returns svec(I). */
    public double[] identity() {
        double[] v = new double[dimension];
        for (Part part : parts) {
            for (int i = 0; i < part.order(); i++) {
                v[part.coordinate(i, i)] = 1;
            }
        }
        return v;
    }

    /** Returns svec of a matrix's cone blocks. */
    public double[] vector(BlockMatrix s) {
        double[] v = new double[dimension];
        for (int k = 0; k < s.entryCount(); k++) {
            Block block = blocks.get(s.block(k));
            if (block.isCone()) {
                Part part = parts.get(firstPart[s.block(k)] + (block.isDiagonal() ? s.row(k) : 0));
                int i = s.row(k) - part.first();
                int j = s.column(k) - part.first();
                v[part.coordinate(i, j)] = (i == j ? 1 : ROOT_TWO) * s.value(k);
            }
        }
        return v;
    }

    /** Returns sMat(v), with zeros in the free blocks. */
    public BlockMatrix matrix(double[] v) {
        BlockMatrix.Builder builder = BlockMatrix.builder(blocks);
        for (Part part : parts) {
            Matrix s = part.read(v);
            for (int i = 0; i < part.order(); i++) {
                for (int j = i; j < part.order(); j++) {
                    builder.add(part.block(), part.first() + i, part.first() + j, s.get(j, i));
                }
            }
        }
        return builder.build();
    }

    /** Returns whether sMat(v) has a Cholesky factorisation. */
    public boolean isDefinite(double[] v, Backend backend) {
        return parts.stream().allMatch(part -> backend.cholesky(part.read(v)).isPresent());
    }

    /** Returns the eigenvalues of sMat(v), descending. */
    public List<Double> eigenvalues(double[] v, Backend backend) {
        return parts.stream()
                .flatMapToDouble(part -> Arrays.stream(backend.eigenvalues(part.read(v))))
                .boxed()
                .sorted((a, b) -> Double.compare(b, a))
                .toList();
    }
}

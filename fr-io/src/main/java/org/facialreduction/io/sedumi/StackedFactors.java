package org.facialreduction.io.sedumi;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.io.FormatException;

/** The factors of all a point's matrices as one MATLAB matrix: each below the one before, and padded with columns of zeros. */
record StackedFactors(List<Block> blocks) {
    private int[] matrices() {
        return IntStream.range(0, blocks.size())
                .filter(b -> !blocks.get(b).isDiagonal())
                .toArray();
    }

    private long height() {
        return Arrays.stream(matrices()).mapToLong(b -> blocks.get(b).size()).sum();
    }

    /** Returns how many of a factor's rows stand for one of the block's. */
    private int parts(int block) {
        return blocks.get(block) instanceof Block.Hermitian ? 2 : 1;
    }

    /** Returns the stack, if a point's matrices are nothing but factors. */
    Optional<MatArray> of(BlockMatrix x) throws IOException {
        BlockMatrix rest = x.remainder();
        int[] matrices = matrices();
        List<double[][]> factors = Arrays.stream(matrices)
                .boxed()
                .flatMap(b -> x.factor(b).stream())
                .toList();
        if (factors.isEmpty()
                || factors.size() < matrices.length
                || rest.isComplex()
                || IntStream.range(0, rest.entryCount())
                        .anyMatch(k -> !blocks.get(rest.block(k)).isDiagonal())) {
            return Optional.empty();
        }
        int rank = factors.stream().mapToInt(rows -> rows[0].length).max().orElseThrow();
        MatArray stack = new MatArray(MatWriter.fitting(height()), rank);
        long top = 0;
        for (int f = 0; f < matrices.length; f++) {
            double[][] rows = factors.get(f);
            int parts = parts(matrices[f]);
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < rows[i].length; j++) {
                    (i % parts == 0 ? stack : stack.imaginary())
                            .add(top + i / parts + (long) j * stack.rows(), rows[i][j]);
                }
            }
            top += rows.length / parts;
        }
        return Optional.of(stack);
    }

    /** Adds a stack's factors to a point. */
    void add(BlockMatrix.Builder x, MatArray stack, MatVariables file) throws FormatException {
        if (stack.rows() != height()) {
            throw file.error("R has " + stack.rows() + " rows, but the problem's matrices have " + height());
        }
        int rank = 0;
        List<MatArray> parts = stack.isComplex() ? List.of(stack, stack.imaginary()) : List.of(stack);
        for (MatArray part : parts) {
            rank = Math.max(rank, part.entryCount() == 0 ? 0 : part.column(part.entryCount() - 1) + 1);
        }
        double[][][] rows = new double[parts.size()][stack.rows()][rank];
        for (int p = 0; p < rows.length; p++) {
            for (int k = 0; k < parts.get(p).entryCount(); k++) {
                rows[p][parts.get(p).row(k)][parts.get(p).column(k)] =
                        parts.get(p).value(k);
            }
        }
        int top = 0;
        for (int b : matrices()) {
            double[][] factor = new double[parts(b) * blocks.get(b).size()][];
            for (int i = 0; i < factor.length; i++) {
                factor[i] = i % parts(b) < rows.length ? rows[i % parts(b)][top + i / parts(b)] : new double[rank];
            }
            x.addFactor(b, factor);
            top += blocks.get(b).size();
        }
    }
}

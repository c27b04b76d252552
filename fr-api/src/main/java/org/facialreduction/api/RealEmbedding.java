package org.facialreduction.api;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The real problem that stands for one with Hermitian blocks, and the way back.
 *
 * <p>E replaces each entry a + ib of such a block by [a −b; b a], which doubles its order and its ranks, and keeps a
 * basis's pivots. Data and slacks M become E(M), so their numbers stay as they were written. Points X become E(X)/2, so
 * inner products, values and multipliers y stay the same. Each way undoes the other exactly, and other blocks are left as they are.
 */
public final class RealEmbedding {
    private static final Rational HALF = Rational.of(1, 2);

    private final List<Block> blocks;
    private final List<Block> realBlocks;
    private final boolean needed;

    private RealEmbedding(List<Block> blocks) {
        List<Block> real = new ArrayList<>();
        for (Block block : blocks) {
            real.add(block instanceof Block.Hermitian ? Block.semidefinite(2 * block.size()) : block);
        }
        this.blocks = blocks;
        this.needed = !real.equals(blocks);
        this.realBlocks = needed ? List.copyOf(real) : blocks;
    }

    /** Returns the embedding of problems with these blocks. */
    public static RealEmbedding of(List<Block> blocks) {
        return new RealEmbedding(List.copyOf(blocks));
    }

    /** Returns whether a block is Hermitian. If none is, every method here returns what it is given. */
    public boolean isNeeded() {
        return needed;
    }

    /** Returns the blocks of the real problem. */
    public List<Block> realBlocks() {
        return realBlocks;
    }

    /**
     * Returns the embedding of the problem that a certificate of the complex problem leaves.
     *
     * @throws IllegalArgumentException if the certificate does not fit the blocks
     */
    public RealEmbedding after(Certificate certificate) {
        return needed ? TransformEmbedding.after(this, certificate) : this;
    }

    /** Returns the embedding of the problem that a transform of the real problem leaves, if its faces are complex. */
    public RealEmbedding afterReal(Transform real) {
        return needed ? TransformEmbedding.afterReal(this, real) : this;
    }

    /** Returns the real problem. */
    public Problem embed(Problem problem) {
        return needed ? convert(problem, true) : problem;
    }

    /** Returns the complex problem whose embedding is nearest to a real one. */
    public Problem restore(Problem real) {
        return needed ? convert(real, false) : real;
    }

    private Problem convert(Problem problem, boolean embed) {
        Problem.Builder result = Problem.builder(embed ? realBlocks : blocks);
        double[] b = problem.rightHandSide();
        for (int i = 0; i < b.length; i++) {
            BlockMatrix row = problem.constraints().get(i);
            BlockMatrix converted = embed ? embedData(row) : restoreData(row);
            double value = b[i];
            problem.rightHandSideFraction(i)
                    .ifPresentOrElse(
                            fraction -> result.constrain(converted, fraction),
                            () -> result.constrain(converted, value));
        }
        return result.minimize(embed ? embedData(problem.objective()) : restoreData(problem.objective()))
                .build();
    }

    /** Returns the real problem's solution. */
    public Solution embed(Solution solution) {
        return new Solution(embedPoint(solution.x()), solution.y(), embedData(solution.z()));
    }

    /** Returns the complex problem's solution, which is as feasible and as good, for any of the real problem. */
    public Solution restore(Solution real) {
        return new Solution(restorePoint(real.x()), real.y(), restoreData(real.z()));
    }

    /**
     * Returns the real problem's certificate, with its fingerprint, for one of the complex problem.
     *
     * @throws IllegalArgumentException if the certificate does not fit the blocks
     */
    public Certificate embed(Certificate certificate, String realFingerprint) {
        return needed ? new TransformEmbedding(this, true).convert(certificate, realFingerprint) : certificate;
    }

    /**
     * Returns the complex problem's certificate, with its fingerprint, for one of the real problem.
     *
     * @throws IllegalArgumentException unless each basis of a Hermitian block {@linkplain #restore(Basis) can be restored}
     */
    public Certificate restore(Certificate real, String fingerprint) {
        return needed ? new TransformEmbedding(this, false).convert(real, fingerprint) : real;
    }

    /** Returns E(M), for a constraint, an objective, a slack, or an exposing vector of the primal side. */
    public BlockMatrix embedData(BlockMatrix matrix) {
        return spread(matrix, false);
    }

    /** Returns E(X)/2, for a primal point or an exposing vector of the dual side. */
    public BlockMatrix embedPoint(BlockMatrix x) {
        return spread(x, true);
    }

    /** Returns the M for which E(M) is nearest to a real matrix. */
    public BlockMatrix restoreData(BlockMatrix real) {
        return gather(real, true);
    }

    /** Returns the X for which E(X)/2 is nearest to a real matrix. It is semidefinite if that is. */
    public BlockMatrix restorePoint(BlockMatrix real) {
        return gather(real, false);
    }

    private BlockMatrix spread(BlockMatrix matrix, boolean halve) {
        if (!needed) {
            return matrix;
        }
        matrix.requireBlocks(blocks);
        if (halve && matrix.isFactored()) {
            return withFactors(spread(matrix.remainder(), true), matrix, RealEmbedding::embedFactor);
        }
        BlockMatrix.Builder real = BlockMatrix.builder(realBlocks);
        for (int k = 0; k < matrix.entryCount(); k++) {
            int block = matrix.block(k);
            if (blocks.get(block) instanceof Block.Hermitian) {
                copy(matrix, k, real, 2 * matrix.row(k), 2 * matrix.column(k), 1, halve);
                copy(matrix, k, real, 2 * matrix.row(k) + 1, 2 * matrix.column(k) + 1, 1, halve);
            } else {
                copy(matrix, k, real, matrix.row(k), matrix.column(k), 1, false);
            }
        }
        BlockMatrix imaginary = matrix.imaginaryPart();
        for (int k = 0; k < imaginary.entryCount(); k++) {
            copy(imaginary, k, real, 2 * imaginary.row(k), 2 * imaginary.column(k) + 1, -1, halve);
            copy(imaginary, k, real, 2 * imaginary.row(k) + 1, 2 * imaginary.column(k), 1, halve);
        }
        return real.build();
    }

    private BlockMatrix withFactors(BlockMatrix remainder, BlockMatrix source, UnaryOperator<double[][]> ofHermitian) {
        BlockMatrix.Builder sum = BlockMatrix.builder(remainder.blocks()).add(1, remainder);
        for (int b = 0; b < blocks.size(); b++) {
            int block = b;
            source.factor(b)
                    .map(blocks.get(b) instanceof Block.Hermitian ? ofHermitian : rows -> rows)
                    .ifPresent(rows -> sum.addFactor(block, rows));
        }
        return sum.build();
    }

    /** Returns a factor of E(RR*)/2. It has E(R)/2 twice, since 1/√2 is no double. */
    private static double[][] embedFactor(double[][] rows) {
        int rank = rows[0].length;
        double[][] real = new double[rows.length][4 * rank];
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < 2 * rank; k++) {
                real[i][2 * k] = rows[i][k % rank] / 2;
                real[i][2 * k + 1] = i % 2 == 0 ? -rows[i + 1][k % rank] / 2 : rows[i - 1][k % rank] / 2;
            }
        }
        return real;
    }

    private static void copy(
            BlockMatrix from, int entry, BlockMatrix.Builder to, int row, int column, int sign, boolean halve) {
        if (halve || from.isFraction(entry)) {
            to.add(from.block(entry), row, column, from.exactValue(entry).times(Rational.of(sign, halve ? 2 : 1)));
        } else {
            to.add(from.block(entry), row, column, sign * from.value(entry));
        }
    }

    private BlockMatrix gather(BlockMatrix real, boolean halve) {
        if (!needed) {
            return real;
        }
        real.requireBlocks(realBlocks);
        if (!halve && real.isFactored()) {
            return withFactors(gather(real.remainder(), false), real, rows -> rows);
        }
        // Data are many, and the mean of two doubles loses nothing where they are equal, as in any E(M).
        boolean inDoubles = halve && IntStream.range(0, real.entryCount()).noneMatch(real::isFraction);
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        for (int k = 0; k < real.entryCount(); k++) {
            int block = real.block(k);
            int row = real.row(k);
            int column = real.column(k);
            if (!(blocks.get(block) instanceof Block.Hermitian)) {
                copy(real, k, matrix, row, column, 1, false);
                continue;
            }
            boolean imaginary = row % 2 != column % 2;
            if (imaginary && row / 2 == column / 2) {
                continue;
            }
            // An odd row holds the imaginary part of the entry above the diagonal, and an even one that of its mirror.
            int i = row % 2 == 1 ? row / 2 : column / 2;
            int j = row % 2 == 1 ? column / 2 : row / 2;
            if (inDoubles && imaginary) {
                matrix.addImaginary(block, i, j, real.value(k) / 2);
            } else if (inDoubles) {
                matrix.add(block, i, j, real.value(k) / 2);
            } else if (imaginary) {
                matrix.addImaginary(block, i, j, real.exactValue(k).times(halve ? HALF : Rational.ONE));
            } else {
                matrix.add(block, i, j, real.exactValue(k).times(halve ? HALF : Rational.ONE));
            }
        }
        return matrix.build();
    }

    /** Returns E(V), for a basis in a Hermitian block. */
    public static Basis embed(Basis basis) {
        Basis.Builder real = Basis.builder(2 * basis.rows(), 2 * basis.columns());
        for (int k = 0; k < basis.entryCount(); k++) {
            real.add(2 * basis.row(k), 2 * basis.column(k), basis.exactValue(k));
            real.add(2 * basis.row(k) + 1, 2 * basis.column(k) + 1, basis.exactValue(k));
        }
        Basis imaginary = basis.imaginaryPart();
        for (int k = 0; k < imaginary.entryCount(); k++) {
            real.add(
                    2 * imaginary.row(k),
                    2 * imaginary.column(k) + 1,
                    imaginary.exactValue(k).negate());
            real.add(2 * imaginary.row(k) + 1, 2 * imaginary.column(k), imaginary.exactValue(k));
        }
        return real.build();
    }

    /**
     * Returns V for E(V), from the even columns. Up to round-off, a basis has that form if its span is closed under
     * multiplication by i and each pair of its columns has its pivots in a pair of rows.
     *
     * @throws IllegalArgumentException if its shape is odd, or it has pivots that do not pair up
     */
    public static Basis restore(Basis real) {
        if (real.rows() % 2 != 0 || real.columns() % 2 != 0) {
            throw new IllegalArgumentException(real + " is not the embedding of a complex basis");
        }
        Basis.Builder builder = Basis.builder(real.rows() / 2, real.columns() / 2);
        for (int k = 0; k < real.entryCount(); k++) {
            if (real.column(k) % 2 == 0 && real.row(k) % 2 == 0) {
                builder.add(real.row(k) / 2, real.column(k) / 2, real.exactValue(k));
            } else if (real.column(k) % 2 == 0) {
                builder.addImaginary(real.row(k) / 2, real.column(k) / 2, real.exactValue(k));
            }
        }
        Basis basis = builder.build();
        if (real.pivots().isPresent() && basis.pivots().isEmpty()) {
            throw new IllegalArgumentException("the pivots of " + real + " do not pair up as a complex basis's do");
        }
        return basis;
    }

    /** Returns the blocks of the complex problem. */
    public List<Block> blocks() {
        return blocks;
    }
}

package org.facialreduction.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SparseVector;
import org.facialreduction.api.Witness;

/** A problem and two of its feasible points while they are being disguised. Its blocks lie along one dense matrix. */
final class Draft {
    private final List<Block> blocks = new ArrayList<>();
    private final List<Integer> blockOf = new ArrayList<>();
    private final Side side;
    private final List<Row> rows = new ArrayList<>();
    private final List<double[][]> points = new ArrayList<>();
    private double[][] objective = new double[0][];

    /** A constraint, with its multipliers at the dual side's two points. */
    private static final class Row {
        double[][] matrix;
        double value;
        final double[] y;

        Row(double[][] matrix, double value, double... y) {
            this.matrix = matrix;
            this.value = value;
            this.y = y;
        }
    }

    Draft(List<Block> blocks, Side side) {
        this.side = side;
        blocks.forEach(this::addBlock);
    }

    private void addBlock(Block block) {
        blockOf.addAll(Collections.nCopies(block.size(), blocks.size()));
        blocks.add(block);
    }

    int order() {
        return blockOf.size();
    }

    boolean isInCone(int i) {
        return blocks.get(blockOf.get(i)).isCone();
    }

    /** Returns whether the blocks have an entry (i, j). */
    boolean holds(int i, int j) {
        return i == j
                || (blockOf.get(i).equals(blockOf.get(j))
                        && !blocks.get(blockOf.get(i)).isDiagonal());
    }

    void addRow(double[][] matrix, double value, double optimalY, double interiorY) {
        rows.add(new Row(plus(matrix, 0, matrix), value, optimalY, interiorY));
    }

    void addPoint(double[][] x) {
        points.add(plus(x, 0, x));
    }

    /** Sets the objective from the optimal slack. The primal side's multipliers are still to be chosen. */
    void finish(double[][] slack, SplittableRandom random) {
        objective = slack;
        for (Row row : rows) {
            objective = plus(objective, side == Side.PRIMAL ? random.nextInt(-2, 3) : row.y[0], row.matrix);
        }
    }

    /** Adds up to two dependent rows, and adds rows to each other. */
    void mixRows(SplittableRandom random) {
        for (int count = random.nextInt(3); count > 0; count--) {
            Row empty = new Row(new double[order()][order()], 0, 0, 0);
            add(empty, 1, rows.get(random.nextInt(rows.size())));
            add(empty, random.nextInt(-2, 3), rows.get(random.nextInt(rows.size())));
            rows.add(random.nextInt(rows.size() + 1), empty);
        }
        for (int count = random.nextInt(2 * rows.size()); count > 0; count--) {
            int[] pair = random.ints(0, rows.size())
                    .distinct()
                    .limit(Math.min(2, rows.size()))
                    .toArray();
            if (pair.length == 2) {
                add(rows.get(pair[0]), random.nextBoolean() ? 1 : -1, rows.get(pair[1]));
            }
        }
    }

    private static void add(Row to, int factor, Row from) {
        to.matrix = plus(to.matrix, factor, from.matrix);
        to.value += factor * from.value;
        Arrays.setAll(from.y, p -> from.y[p] - factor * to.y[p]);
    }

    /** Bounds the trace of X; or each multiplier from both sides, or their sum. */
    void bound(double bound, SplittableRandom random) {
        int first = order();
        boolean box = side == Side.DUAL && random.nextBoolean();
        addBlock(Block.nonnegative(box ? 2 * rows.size() : 1));
        UnaryOperator<double[][]> widened = a -> plus(new double[order()][order()], 1, a);
        objective = widened.apply(objective);
        points.replaceAll(widened);
        rows.forEach(row -> row.matrix = widened.apply(row.matrix));
        if (side == Side.PRIMAL) {
            double[][] trace = new double[order()][order()];
            IntStream.range(0, order()).filter(this::isInCone).forEach(i -> trace[i][i] = 1);
            points.forEach(x -> x[first][first] = bound - dot(trace, x));
            addRow(trace, bound, 0, 0);
            return;
        }
        IntStream.range(first, order()).forEach(i -> objective[i][i] = bound);
        for (int r = 0; r < rows.size(); r++) {
            for (int k = 0; k < (box ? 2 : 1); k++) {
                int at = first + (box ? 2 * r + k : 0);
                rows.get(r).matrix[at][at] = 1 - 2 * k;
            }
        }
    }

    List<Integer> ranks(IntPredicate onFace) {
        return IntStream.range(0, blocks.size())
                .filter(b -> blocks.get(b).isCone())
                .mapToObj(b -> (int) IntStream.range(0, order())
                        .filter(i -> blockOf.get(i) == b && onFace.test(i))
                        .count())
                .toList();
    }

    /** Counts the constraints that a reduction to a face of coordinates must leave. */
    int independentRows(IntPredicate onFace) {
        if (side == Side.PRIMAL) {
            return rank((i, j) -> onFace.test(i) && onFace.test(j));
        }
        boolean shrinks = IntStream.range(0, order()).anyMatch(i -> isInCone(i) && !onFace.test(i));
        return rank((i, j) -> true) - rank((i, j) -> shrinks && !(onFace.test(i) && onFace.test(j)));
    }

    private int rank(BiPredicate<Integer, Integer> counts) {
        int n = order();
        double[][] flat = rows.stream()
                .map(row -> IntStream.range(0, n * n)
                        .filter(k -> counts.test(k / n, k % n))
                        .mapToDouble(k -> row.matrix[k / n][k % n])
                        .toArray())
                .toArray(double[][]::new);
        return Reference.orthonormal(flat).size();
    }

    /** Applies a congruence to each matrix block: integer shears, or rotations. */
    void mixCoordinates(SplittableRandom random, boolean rotates) {
        for (int count = random.nextInt(rotates ? order() : 0, 3 * order()); count > 0; count--) {
            int i = random.nextInt(order());
            int j = random.nextInt(order());
            if (i != j && holds(i, j)) {
                double angle = random.nextDouble(Math.PI);
                double c = rotates ? Math.cos(angle) : 1;
                double s = rotates ? Math.sin(angle) : angle < Math.PI / 2 ? 1 : -1;
                double back = rotates ? -s : 0;
                points.forEach(x -> congruence(x, i, j, c, s, back));
                data().forEach(a -> congruence(a, i, j, c, -back, -s));
            }
        }
    }

    /** Replaces rows i and j by c·i + ofJ·j and c·j + ofI·i, and then the columns. */
    private static void congruence(double[][] a, int i, int j, double c, double ofJ, double ofI) {
        for (int k = 0; k < a.length; k++) {
            double old = a[i][k];
            a[i][k] = c * old + ofJ * a[j][k];
            a[j][k] = c * a[j][k] + ofI * old;
        }
        for (double[] row : a) {
            double old = row[i];
            row[i] = c * old + ofJ * row[j];
            row[j] = c * row[j] + ofI * old;
        }
    }

    /** Scales coordinates and rows by powers of two with exponents up to these, and returns the rows' factors. */
    List<Double> scale(SplittableRandom random, int ofCoordinates, int ofRows) {
        double[] d = random.ints(order(), -ofCoordinates, ofCoordinates + 1)
                .mapToDouble(e -> Math.scalb(1.0, e))
                .toArray();
        for (int i = 0; i < d.length; i++) {
            for (int j = 0; j < d.length; j++) {
                for (double[][] a : data()) {
                    a[i][j] *= d[i] * d[j];
                }
                for (double[][] x : points) {
                    x[i][j] /= d[i] * d[j];
                }
            }
        }
        List<Double> factors = new ArrayList<>();
        for (Row row : rows) {
            double factor = Math.scalb(1.0, random.nextInt(-ofRows, ofRows + 1));
            row.matrix = plus(new double[order()][order()], factor, row.matrix);
            row.value *= factor;
            Arrays.setAll(row.y, p -> row.y[p] / factor);
            factors.add(factor);
        }
        return factors;
    }

    private List<double[][]> data() {
        return Stream.concat(rows.stream().map(row -> row.matrix), Stream.<double[][]>of(objective))
                .toList();
    }

    Problem problem() {
        Problem.Builder builder = Problem.builder(blocks);
        rows.forEach(row -> builder.constrain(inBlocks(row.matrix), row.value));
        return builder.minimize(inBlocks(objective)).build();
    }

    List<Witness> points() {
        return IntStream.range(0, 2)
                .<Witness>mapToObj(p -> side == Side.PRIMAL
                        ? inBlocks(points.get(p))
                        : SparseVector.of(
                                rows.stream().mapToDouble(row -> row.y[p]).toArray()))
                .toList();
    }

    private BlockMatrix inBlocks(double[][] a) {
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        for (int i = 0; i < order(); i++) {
            int start = blockOf.indexOf(blockOf.get(i));
            for (int j = i; j < order() && holds(i, j); j++) {
                matrix.add(blockOf.get(i), i - start, j - start, a[i][j]);
            }
        }
        return matrix.build();
    }

    static double dot(double[][] a, double[][] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Reference.dot(a[i], b[i]))
                .sum();
    }

    /** Returns a + factor·b, where b may be of a lower order. */
    static double[][] plus(double[][] a, double factor, double[][] b) {
        double[][] sum = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < b.length; i++) {
            for (int j = 0; j < b.length; j++) {
                sum[i][j] += factor * b[i][j];
            }
        }
        return sum;
    }
}

package org.facialreduction.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.facialreduction.api.Block;
import org.facialreduction.api.BlockMatrix;
import org.facialreduction.api.Problem;
import org.facialreduction.api.Side;
import org.facialreduction.api.SolveStatus;

/**
 * Plants an optimum in exponential and power cones and their duals, in integers. Each block gets a complementary pair and
 * an interior one; two more scalars make the latter feasible. Some blocks are confined to a face that a sign shows, and
 * some problems are made infeasible by a ray that no sign shows.
 */
final class NonsymmetricPlanting {
    private final SplittableRandom random;
    private final Side side;
    private final List<Block> blocks = new ArrayList<>();
    private final List<Integer> ranks = new ArrayList<>();

    /** By scalar. */
    private final List<Scalar> scalars = new ArrayList<>();

    /** A scalar's entries in the optimal pair and in the interior one; and whether an equation makes this side's zero. */
    private record Scalar(int block, int index, double x, double z, double insideX, double insideZ, boolean vanishes) {}

    /** Points of a cone: one of its boundary, one of its interior, and one inside the face where the first scalar vanishes. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Points(double[] boundary, double[] interior, double[] flat) {}

    private NonsymmetricPlanting(SplittableRandom random) {
        this.random = random;
        side = random.nextBoolean() ? Side.PRIMAL : Side.DUAL;
    }

    static KnownOptimum of(SplittableRandom random) {
        NonsymmetricPlanting planting = new NonsymmetricPlanting(random);
        for (int k = random.nextInt(1, 6); k > 0; k--) {
            List<Double> weights = random.ints(random.nextInt(2, 4), 1, 5)
                    .mapToObj(w -> (double) w)
                    .toList();
            Block.Nonsymmetric cone = random.nextBoolean()
                    ? Block.exponential()
                    : Block.power(weights, weights.size() + random.nextInt(1, 3));
            planting.add(random.nextBoolean() ? cone : cone.dualCone());
        }
        return planting.finish();
    }

    /** The boundary points of a cone and of its dual are orthogonal. */
    private static Points points(Block.Nonsymmetric cone) {
        if (!(cone instanceof Block.Power power)) {
            return cone.dual()
                    ? new Points(new double[] {1, -1, 1}, new double[] {2, -1, 1}, new double[] {0, 1, 0})
                    : new Points(new double[] {1, 1, 0}, new double[] {4, 1, -1}, new double[] {0, 0, 1});
        }
        int k = power.weights().size();
        Points points = new Points(new double[cone.size()], new double[cone.size()], new double[cone.size()]);
        points.boundary[k] =
                cone.dual() ? -power.weights().stream().mapToDouble(w -> w).sum() : 1;
        points.interior[k] = points.boundary[k];
        for (int i = 0; i < k; i++) {
            points.boundary[i] = cone.dual() ? power.weights().get(i) : 1;
            points.interior[i] = 2 * points.boundary[i];
            points.flat[i] = i == 0 ? 0 : 1;
        }
        return points;
    }

    private void add(Block.Nonsymmetric cone) {
        Points own = points(side == Side.PRIMAL ? cone : cone.dualCone());
        Points other = points(side == Side.PRIMAL ? cone.dualCone() : cone);
        double[] zero = new double[cone.size()];
        int kind = random.nextInt(5);
        boolean flat = kind == 0;
        double[] optimal = flat ? own.flat : kind == 1 ? own.interior : kind == 2 ? zero : own.boundary;
        double[] opposite = kind < 2 ? zero : kind == 2 ? other.interior : other.boundary;
        double[] inside = flat ? own.flat : own.interior;
        int a = random.nextInt(1, 4);
        int b = random.nextInt(1, 4);
        for (int i = 0; i < cone.size(); i++) {
            scalars.add(
                    side == Side.PRIMAL
                            ? new Scalar(
                                    blocks.size(),
                                    i,
                                    a * optimal[i],
                                    b * opposite[i],
                                    inside[i],
                                    other.interior[i],
                                    flat && i == 0)
                            : new Scalar(
                                    blocks.size(),
                                    i,
                                    b * opposite[i],
                                    a * optimal[i],
                                    other.interior[i],
                                    inside[i],
                                    flat && i == 0));
        }
        blocks.add(cone);
        ranks.add(flat ? (int) Arrays.stream(own.flat).sum() : cone.size());
    }

    private double[] each(ToDoubleFunction<Scalar> entry) {
        return scalars.stream().mapToDouble(entry).toArray();
    }

    private KnownOptimum finish() {
        int n = scalars.size();
        List<double[]> rows = new ArrayList<>();
        for (int i = random.nextInt(1, n); i > 0; i--) {
            rows.add(each(s -> s.vanishes && side == Side.DUAL ? 0 : random.nextInt(-3, 4)));
        }
        scalars.stream()
                .filter(s -> s.vanishes && side == Side.PRIMAL)
                .forEach(zero -> rows.add(each(s -> s.equals(zero) ? 1 : 0)));
        double[] x = each(Scalar::x);
        double[] away = each(s -> s.x - s.insideX);
        // With one more scalar, which is 0 at the optimum, X may be the interior point.
        rows.replaceAll(row -> extended(row, Reference.dot(row, away), 0));
        // The multiplier −1 of this row takes Z to the interior point.
        double[] inwards = each(s -> s.insideZ - s.z);
        rows.add(extended(inwards, 0, 1));
        double[] optimum = extended(x, 0, 1 + Math.abs(Reference.dot(inwards, away)));
        double[] c = extended(each(Scalar::z), 1, 0);
        for (int i = 0; i < rows.size(); i++) {
            addMultiple(c, random.nextInt(-2, 3), rows.get(i));
            addMultiple(rows.get(i), i > 0 ? random.nextInt(-1, 2) : 0, rows.get(Math.max(0, i - 1)));
        }
        blocks.add(Block.nonnegative(2));
        ranks.add(2);
        Problem.Builder problem = Problem.builder(blocks);
        rows.forEach(row -> problem.constrain(matrix(row), Reference.dot(row, optimum)));
        boolean empty = side == Side.PRIMAL && random.nextInt(4) == 0;
        if (empty) {
            double[] ray = extended(each(s -> s.block % 2 == 0 ? s.insideZ : 0), 0, 0);
            addMultiple(ray, 1, rows.get(0));
            problem.constrain(matrix(ray), Reference.dot(rows.get(0), optimum) - 1);
        }
        return new KnownOptimum(
                problem.minimize(matrix(c)).build(),
                side,
                empty ? SolveStatus.INFEASIBLE : SolveStatus.OPTIMAL,
                Reference.dot(c, optimum),
                empty ? OptionalDouble.empty() : OptionalDouble.of(Reference.dot(c, optimum)),
                ranks);
    }

    private static double[] extended(double[] row, double first, double second) {
        return DoubleStream.concat(Arrays.stream(row), DoubleStream.of(first, second))
                .toArray();
    }

    private static void addMultiple(double[] sum, double factor, double[] row) {
        Arrays.setAll(sum, k -> sum[k] + factor * row[k]);
    }

    private BlockMatrix matrix(double[] row) {
        BlockMatrix.Builder matrix = BlockMatrix.builder(blocks);
        for (int k = 0; k < row.length; k++) {
            int index = k < scalars.size() ? scalars.get(k).index : k - scalars.size();
            matrix.add(k < scalars.size() ? scalars.get(k).block : blocks.size() - 1, index, index, row[k]);
        }
        return matrix.build();
    }

    /** Returns whether a point is in a cone once all its signed scalars, and the exponential cone's other one, are raised. */
    static boolean contains(Block.Nonsymmetric cone, double[] x, double raise) {
        if (!(cone instanceof Block.Power power)) {
            double u = x[0] + raise;
            double v = x[cone.dual() ? 2 : 1] + raise;
            return v > 0 && u >= v * Math.exp(-(x[cone.dual() ? 1 : 2] + raise) / v - (cone.dual() ? 1 : 0));
        }
        double total = power.weights().stream().mapToDouble(w -> w).sum();
        double mean = 1;
        for (int i = 0; i < power.weights().size(); i++) {
            double alpha = power.weights().get(i) / total;
            mean *= Math.pow((x[i] + raise) / (cone.dual() ? alpha : 1), alpha);
        }
        double[] rest = Arrays.copyOfRange(x, power.weights().size(), x.length);
        return mean >= Math.sqrt(Reference.dot(rest, rest));
    }
}
